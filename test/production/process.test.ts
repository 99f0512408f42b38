import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import supertest from 'supertest';
import { stringify } from 'yaml';
import { eventually, serveProcess, specbound } from '../support/cli.js';
import { inPath, json, object, text, things } from '../support/contracts.js';
import { newDatabase } from '../support/databases.js';
import { folder } from '../support/files.js';
import { SECRET } from '../support/serve.js';

const custom = (operationId, parameters = []) => ({
  get: { operationId, 'x-operation': 'custom', parameters, responses: { 200: json(object({ said: text })) } },
});
const contract = { openapi: '3.1.0', info: { title: 'Test', version: '1' }, ...things({ title: text }) };
for (const name of ['pid', 'wait', 'word', 'fail', 'endless']) contract.paths[`/${name}`] = custom(name);
contract.paths['/reset/{token}'] = custom('reset', inPath('{token}', text));
contract.paths['/endless'].get.responses = { 200: { description: 'Text', content: { 'text/plain': {} } } };
contract.components.schemas.Thing = { $ref: './parts/thing.yaml' };
const thing = (more) => stringify(object({ id: { type: 'integer', readOnly: true }, title: text, ...more }, ['id']));

const HANDLERS = `
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { word } from './parts/word.mjs';
setInterval(() => {}, 1000);
export const services = ({ log, onClose }) => void onClose(() => log.info('services closed'));
export default {
  pid: () => ({ said: String(process.pid) }),
  word: () => ({ said: word }),
  reset: () => ({}),
  async wait({ log, system }) {
    log.info('waiting');
    while (!existsSync('go')) await sleep(20);
    return { said: (await system.Thing.create({ title: 'late' })).title };
  },
  async fail({ em, log }) {
    log.info('the secret is ' + process.env.APP_SECRET);
    Promise.reject(new Error('forgotten'));
    await em.execute("select id from things where nope = ?", ['private']).catch((error) => log.error(error));
    await em.execute("select cast(? as integer)", ['private']);
  },
  endless: ({ stream, log }) => stream((async function* () {
    try { for (;;) yield 'x'.repeat(65536); } finally { log.info('stream ended'); }
  })(), 'text/plain'),
};`;

async function served(args = [], env = {}) {
  const cwd = folder({
    'openapi.yaml': stringify(contract),
    'overlay.yaml':
      'overlay: 1.0.0\ninfo: { title: x, version: "1" }\nactions: [{ target: $.info, update: { title: One } }]',
    'handlers.js': HANDLERS,
    'parts/thing.yaml': thing(),
    'parts/word.mjs': 'export const word = "one";',
  });
  const server = await serveProcess(['--handlers', 'handlers.js', ...args], { cwd, env });
  const write = (file, content) => writeFileSync(join(cwd, file), content);
  const says = (words, stream = 'stdout') => eventually(() => expect(server.output[stream]).toContain(words));
  const socket = () => connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
  return { ...server, cwd, api: supertest(server.url), write, says, socket };
}

test.each([[[]], [['--workers', '2']]])('SIGTERM finishes requests in flight, with %j', async (args) => {
  const { api, says, write, stop, socket } = await served(args);
  await once(socket(), 'connect');
  const waiting = api.get('/wait').then((response) => response);
  await says('waiting');
  const ended = stop();
  // With workers, Node can accept a connection as the last one stops listening, and then never hands it over.
  await eventually(() => expect(api.get('/pid').timeout(1000)).rejects.toThrow());
  write('go', '');
  expect(await waiting).toMatchObject({ status: 200, body: { said: 'late' } });
  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(stdout).toMatch(/"path":"\/wait"[^]*services closed/);
  expect(stdout).not.toContain('cut off');
});

test('slow clients are dropped, and a request that never ends does not hold up a shutdown', async () => {
  const { api, says, socket, stop } = await served([], { REQUEST_TIMEOUT: '1000', SHUTDOWN_TIMEOUT: '200' });
  const stalled = (sent) => {
    const client = socket();
    client.write(sent);
    return client;
  };
  const head = 'POST /things HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\n';
  const deaf = stalled('GET /endless HTTP/1.1\r\nHost: x\r\n\r\n');
  const answers = await Promise.all([head, `${head}Content-Length: 9\r\n\r\n{`].map((sent) => readAll(stalled(sent))));
  for (const answer of answers) expect(answer).toMatch(/^HTTP\/1.1 408/);
  await says('stream ended');
  deaf.destroy();

  const waiting = api.get('/wait').catch(() => 'dropped');
  await says('waiting');
  expect(await stop()).toMatchObject({ code: 0, stdout: expect.stringContaining('were cut off') });
  expect(await waiting).toBe('dropped');
});

test('workers share the port and the metrics, and one that dies is replaced', async () => {
  const { api, says, output } = await served(['--workers', '2']);
  const pids = async () => {
    const answers = [];
    for (let sent = 0; sent < 6; sent++) answers.push((await api.get('/pid').set('Connection', 'close')).body.said);
    return [...new Set(answers)];
  };
  const counted = async () =>
    Number(/^http_requests_total\{operation="pid",status="200"\} (\d+)$/m.exec((await api.get('/metrics')).text)[1]);
  const [first, second] = await pids();
  expect(second).toBeDefined();
  expect(await counted()).toBe(6);
  expect((await api.get('/metrics')).text).toContain('seconds_bucket{operation="pid",le="+Inf"} 6\n');
  expect(output.stdout.match(/^API/gm)).toHaveLength(1);

  process.kill(Number(first), 'SIGKILL');
  await says('Starting another', 'stderr');
  expect(await counted()).toBe(6);
  await eventually(async () => expect(await pids()).toHaveLength(2));
});

test('logs are JSON with request ids, and hold no secret and no value of a statement', async () => {
  const { api, stop } = await served(['--database', await newDatabase('postgres')]);
  const response = await api.get('/things?key=private').set('Authorization', 'Bearer private').expect(200);
  expect(response.headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'x-frame-options': 'DENY' });
  await api.get('/reset/private').expect(200);
  await api.get('/fail').set('X-Request-Id', 'mine').expect(500);
  await api.get('/pid').expect(200);
  const { stdout } = await stop();
  const lines = stdout.match(/^\{.*/gm).map((line) => JSON.parse(line));
  const has = (fields) => expect(lines).toContainEqual(expect.objectContaining(fields));
  has({
    level: 'info',
    requestId: response.headers['x-request-id'],
    operation: 'listThing',
    path: '/things',
    status: 200,
  });
  has({
    level: 'error',
    requestId: 'mine',
    err: expect.objectContaining({ message: expect.stringContaining('invalid input syntax') }),
  });
  has({ err: expect.objectContaining({ message: expect.stringContaining('column "nope" does not exist') }) });
  has({ err: expect.objectContaining({ message: 'forgotten', stack: expect.stringContaining('handlers.js') }) });
  has({ msg: 'the secret is ***' });
  expect(stdout).not.toContain('private');
  expect(stdout).not.toContain(SECRET);
});

test('--watch follows every source, and serves the last good version meanwhile', async () => {
  const flags = ['--watch', '--overlay', 'overlay.yaml'];
  const { api, write, says, output, cwd } = await served(flags, { LOG_FORMAT: 'text' });
  const edit = async (file, content, stream, words) => {
    output[stream] = '';
    write(file, content);
    await says(words, stream);
  };
  await api.post('/things').send({ title: 'kept' }).expect(201);
  await eventually(() => expect(output.stdout).toMatch(/^\d\d:\d\d:\d\d INFO +POST \/things 201 [\d.]+ ms/m));

  await edit('parts/thing.yaml', thing({ colour: { $ref: './colour.yaml' } }), 'stderr', 'last good version');
  await api.get('/things').expect(200, [{ id: 1, title: 'kept' }]);
  await edit('parts/colour.yaml', 'type: string', 'stdout', 'Reloaded');
  await api.post('/things').send({ colour: 'red' }).expect(201, /red/);

  await edit('parts/word.mjs', 'export const word = ', 'stderr', 'last good version');
  await api.get('/word').expect(200, { said: 'one' });
  await edit('parts/word.mjs', 'export const word = "two";', 'stdout', 'Reloaded');
  await api.get('/word').expect(200, { said: 'two' });

  await edit('overlay.yaml', readFileSync(join(cwd, 'overlay.yaml'), 'utf8').replace('One', 'Two'), 'stdout', 'Two:');
  expect((await api.get('/things')).body).toHaveLength(2);
}, 120_000);

test.each([
  [['--no-auth', '--host', '0.0.0.0'], /^--no-auth is only for loopback/],
  [['--workers', '0'], /whole number/],
  [['--workers', '2', '--database', ':memory:'], /^--workers and --watch .*:memory:.*\n$/],
])('serve %j is refused', async (args, message) => {
  const cwd = folder({ 'openapi.yaml': stringify(contract), 'parts/thing.yaml': thing() });
  const refused = await specbound(['serve', '--port', '0', ...args], { cwd });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});
