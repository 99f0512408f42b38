import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { readSettings } from '../../src/settings/settings.js';
import { serveProcess, specbound } from '../support/cli.js';
import { text, things } from '../support/contracts.js';
import { newDatabase, sqlIn } from '../support/databases.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';

const notes = things({ title: text });
const yaml = stringify({ openapi: '3.1.0', info: { title: 'Test', version: '1' }, ...notes });
const AWKWARD = `p@ss:w/rd#?&%zz "é' \\$`;

function complaint(environment) {
  try {
    readSettings(environment);
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['db.sqlite', 'db.sqlite'],
  ['C:\\data\\db.sqlite', 'C:\\data\\db.sqlite'],
  ['sqlite:///db.sqlite', 'db.sqlite'],
  ['sqlite:////var/db.sqlite', '/var/db.sqlite'],
  ['sqlite+aiosqlite:///./my%20db.sqlite?check_same_thread=false', './my db.sqlite'],
  ['sqlite://', ':memory:'],
  ['sqlite:///:memory:', ':memory:'],
  ['postgres://u:p@db/app', 'postgresql://u:p@db/app'],
  ['postgresql+psycopg://u:p%40@db:6432/app?sslmode=require', 'postgresql://u:p%40@db:6432/app?sslmode=require'],
  ['postgresql://u:12/a@b#c@db/app?application_name=a@b', 'postgresql://u:12%2Fa%40b%23c@db/app?application_name=a@b'],
  ['postgresql+asyncpg://u@[::1]/app?ssl=require', 'postgresql://u@[::1]/app?ssl=require&sslmode=require'],
  ['postgresql://u@/app?host=/run/postgresql', 'postgresql://u@localhost/app?host=/run/postgresql'],
  ['postgresql+neonserverless://u:p@ep.example/app', 'postgresql+neonserverless://u:p@ep.example/app'],
])('DATABASE_URL %s is %s', (given, url) => expect(readSettings({ DATABASE_URL: given }).database.url).toBe(url));

test.each([
  ['mysql://u:hunter2@db/app'],
  ['postgresql://u:hunter2@db:port/app'],
  ['postgresql://u:hunter2@db/app?sslmode=maybe'],
  ['host=db password=hunter2'],
  ['u:hunter2@db/app'],
])('DATABASE_URL %s is refused without being shown', (url) => {
  expect(complaint({ DATABASE_URL: url })).toContain('DATABASE_URL');
  expect(complaint({ DATABASE_URL: url })).not.toContain('hunter2');
});

test('every problem is listed at once, and no secret', () => {
  const wrong = {
    PORT: 'tcp://u:hunter2@db',
    APP_SECRET: 'hunter2',
    RATE_LIMIT: 'often',
    CORS_WHITELIST: 'example.com',
    TRUSTED_PROXIES: 'everyone',
    DOCS_PATH: 'docs',
    ADMIN_PATH: '/redoc',
    DATABASE_POOL_SIZE: '-1',
    DATABASE_DIRECT_URL: 'postgresql://u:hunter2@db/app',
    JWT_ISSUER_FILE: 'hunter2',
  };
  const lines = complaint(wrong).split('\n').slice(1);
  expect(lines.map((line) => line.trim().split(' ')[0]).sort()).toEqual(Object.keys(wrong).sort());
  expect(lines.join()).not.toContain('hunter2');
  expect(lines.join()).toContain('not "often"');
});

test.each([
  ['100', 100, 60],
  ['5/second', 5, 1],
  ['20/10s', 20, 10],
  ['1000 per 2 hours', 1000, 7200],
])('RATE_LIMIT %s', (given, requests, seconds) =>
  expect(readSettings({ RATE_LIMIT: given }).rateLimit).toEqual({ requests, seconds }),
);

test.each([['["https://a.example/", "http://B.example:3000"]'], ['https://a.example:443, http://b.example:3000']])(
  'CORS_WHITELIST %s',
  (given) =>
    expect(readSettings({ CORS_WHITELIST: given }).corsOrigins).toEqual(['https://a.example', 'http://b.example:3000']),
);

test('POSTGRES_* reach a real server, with any character in the password, read from a file', async () => {
  const url = new URL(await newDatabase('postgres'));
  const name = url.pathname.slice(1);
  await sqlIn(url, `create user ${name} password $q$${AWKWARD} $q$; alter database ${name} owner to ${name}`);
  const file = join(folder({ password: `${AWKWARD} \r\n` }), 'password');
  const settings = { POSTGRES_USER: name, POSTGRES_HOST: url.hostname, POSTGRES_PORT: url.port };
  const api = await serve('', notes, { database: '', settings: { ...settings, POSTGRES_PASSWORD_FILE: file } });
  await api.create('/things', { title: 'a' });
  expect(await sqlIn(url, 'select title from things')).toEqual([{ title: 'a' }]);

  const wrong = serve('', notes, { database: '', settings: { ...settings, POSTGRES_PASSWORD: 'hunter2' } });
  await expect(wrong).rejects.toThrow(/^PostgreSQL [\w.:/]+ cannot be reached: password authentication failed/);
});

const DOTENV = '# café\r\nexport PORT = "a b" # no\r\nLOG_LEVEL=x#y\r\nRATE_LIMIT=z # no\r\nAUTO_MIGRATE=file\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFFBODY_LIMIT=first\r\n${DOTENV}`)],
  ['UTF-16', Buffer.from(`\uFEFFBODY_LIMIT=first\r\n${DOTENV}`, 'utf16le')],
  ['ANSI', Buffer.from(`BODY_LIMIT=first\r\n${DOTENV}`, 'latin1')],
])('.env is read as %s, after the environment', async (_, bytes) => {
  const options = { cwd: folder({ '.env': bytes }), env: { AUTO_MIGRATE: 'environment' } };
  const { stderr } = await specbound(['token', '--subject', 'a'], options);
  expect(stderr.match(/not ".*"/g).sort()).toEqual(['not "a b"', 'not "environment"', 'not "first"', 'not "z"']);
  expect(stderr).toContain('LOG_LEVEL must be');
});

test('a quote can be escaped in single quotes', async () => {
  const cwd = folder({ '.env': "DATABASE_URL='ada\\'s.sqlite'", 'openapi.yaml': yaml });
  expect((await specbound(['migrate'], { cwd })).stdout).toContain("Migrated SQLite ada's.sqlite.");
});

test('a value in a code page is refused, not guessed', async () => {
  const cwd = folder({ '.env': Buffer.from('DATABASE_URL=café.sqlite\r\nUNREAD=é', 'latin1') });
  const { stderr } = await specbound(['token', '--subject', 'a'], { cwd });
  expect(stderr).toMatch(/:\n {2}DATABASE_URL has text that is not UTF-8.*\n$/);
});

test('each contract has a default database of its own, which moves with the project', async () => {
  const files = ['a/b-c.yaml', 'a-b/c.yaml', 'x/a/b-c.yaml', 'a/b-c.json', '../a/b-c.yaml'];
  expect(new Set(files.map((file) => readSettings({}, file).database.url)).size).toBe(files.length);

  const parent = folder({ 'old/openapi.yaml': yaml, 'old/.env/pyvenv.cfg': '' });
  const first = await serveProcess([], { cwd: join(parent, 'old') });
  const headers = { 'Content-Type': 'application/json' };
  await fetch(`${first.url}/things`, { method: 'POST', headers, body: '{"title":"kept"}' });
  await first.stop();
  renameSync(join(parent, 'old'), join(parent, 'new'));
  const second = await serveProcess([], { cwd: join(parent, 'new') });
  expect(await (await fetch(`${second.url}/things`)).json()).toEqual([{ id: 1, title: 'kept' }]);
  expect(readdirSync(join(parent, 'new/data')).filter((name) => name.endsWith('.sqlite'))).toHaveLength(1);
});

test('built-in pages move or go', async () => {
  const settings = { DOCS_PATH: '/api/try/', OPENAPI_PATH: '/api/contract', ADMIN_PATH: 'off', METRICS_PATH: 'off' };
  const api = await serve('sqlite', notes, { settings });
  for (const path of ['/docs', '/openapi.json', '/admin', '/metrics']) await api.get(path).expect(404);
  await api.get('/api/try').expect(200, /data-document="\/api\/contract"/);
  const links = (await api.get('/')).text.match(/(?<=<a href=")[^"]+/g);
  expect(links).toEqual(['/api/try', '/redoc', '/api/contract']);

  const hidden = await serve('sqlite', notes, { settings: { OPENAPI_PATH: 'off' } });
  for (const path of ['/docs', '/redoc', '/openapi.json']) await hidden.get(path).expect(404);
});
