import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import supertest from 'supertest';
import { serveProcess, specbound } from '../support/cli.js';
import { contract, crud, id, json, object, text } from '../support/contracts.js';
import { contractFile, folder } from '../support/files.js';

const secured = { more: { security: [{ bearer: ['read'] }] } };
const file = contractFile(
  contract(
    {
      ...crud('/things', 'Thing', secured),
      ...crud('/users', 'User'),
      '/teapot': { get: { operationId: 'brew', responses: { 200: json(text) } } },
    },
    {
      Thing: object({ id, name: text }),
      User: object({ id, username: text, password: text, role: { enum: ['user', 'admin'], default: 'user' } }, [], {
        'x-account': true,
        'x-access': { read: 'anyone' },
      }),
    },
    { components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } } },
  ),
);

test('every command has an example in its help', async () => {
  const commands = [...(await specbound(['--help'])).stdout.matchAll(/^ {2}([a-z]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'help');
  expect(commands).toEqual(
    expect.arrayContaining([
      'serve',
      'explain',
      'generate',
      'migrate',
      'diff',
      'import',
      'export',
      'token',
      'docs',
      'init',
    ]),
  );
  for (const command of commands)
    expect((await specbound([command, '--help'])).stdout).toMatch(new RegExp(`Example:\\n.*specbound ${command}`));
});

test('with no APP_SECRET, one is made and kept private, and `token` signs with it', async () => {
  const options = { cwd: folder(), env: { APP_SECRET: '' } };
  const { stdout } = await specbound(['token', '--subject', 'ada', '--scope', 'read'], options);
  expect(stdout).toMatch(/^[\w-]+\.[\w-]+\.[\w-]+\n$/);
  expect(statSync(join(options.cwd, 'data/app-secret')).mode & 0o777).toBe(0o600);
  const api = supertest((await serveProcess([file], options)).url);
  await api.get('/things').auth(stdout.trim(), { type: 'bearer' }).expect(200);
  const elsewhere = await specbound(['token', '--subject', 'ada', '--scope', 'read'], { env: options.env });
  await api.get('/things').auth(elsewhere.stdout.trim(), { type: 'bearer' }).expect(401);
});

test('`role` makes the first admin, and no password is stored in clear', async () => {
  const cwd = folder();
  const server = await serveProcess([file, '--database', 'db.sqlite'], { cwd });
  await supertest(server.url).post('/users').send({ username: 'ada', password: 'plain-to-see' }).expect(201);
  const role = (...values) => specbound(['role', ...values, '--contract', file, '--database', 'db.sqlite'], { cwd });
  expect(await role('ada', 'emperor')).toMatchObject({ code: 1, stderr: expect.stringMatching(/'user' or 'admin'/) });
  expect(await role('bob', 'admin')).toMatchObject({ code: 1, stderr: expect.stringMatching(/no User "bob"/) });
  expect((await role('ADA', 'admin')).code).toBe(0);
  await supertest(server.url).get('/users/1').expect(200, { id: 1, username: 'ada', role: 'admin' });
  await server.stop();
  const stored = readFileSync(join(cwd, 'db.sqlite'), 'latin1');
  expect(stored).toContain('$argon2id$');
  expect(stored).not.toContain('plain-to-see');
});

describe('--handlers', () => {
  test.each([
    [
      'handlers.ts',
      "import { HttpError } from 'specbound';\nimport { status } from './status.js';\n" +
        "export default { brew(): string { throw new HttpError(status, 'Short and stout'); } };",
    ],
    [
      'handlers.cjs',
      "const { HttpError } = require('specbound');\nmodule.exports = { brew() { throw new HttpError(418, 'Short and stout'); } };",
    ],
    [
      'handlers.mjs',
      "import { HttpError } from 'specbound';\nexport function brew() { throw new HttpError(418, 'Short and stout'); }",
    ],
  ])('%s runs with no build step and nothing installed', async (name, source) => {
    const cwd = folder({ [name]: source, 'status.ts': 'export const status: number = 418;' });
    await supertest((await serveProcess([file, '--handlers', name], { cwd })).url)
      .get('/teapot')
      .expect(418, /Short and stout/);
  });

  test('an HttpError from another copy of Specbound keeps its status', async () => {
    const copy = `${pathToFileURL('dist/errors.js').href}?another`;
    const source = `import { HttpError } from '${copy}'; export function brew() { throw new HttpError(418); }`;
    const cwd = folder({ 'handlers.mjs': source });
    await supertest((await serveProcess([file, '--handlers', 'handlers.mjs'], { cwd })).url)
      .get('/teapot')
      .expect(418);
  });

  test.each([
    ['export default {', /handlers\.ts cannot be loaded/],
    ['export default { brew: 5 }', /"brew" is not a function/],
    ['export default { brw() {} }', /no such operation/],
  ])('`%s` stops the start with a message and no stack', async (source, message) => {
    const { code, stderr } = await specbound(['serve', file, '--handlers', 'handlers.ts'], {
      cwd: folder({ 'handlers.ts': source }),
    });
    expect(code).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
