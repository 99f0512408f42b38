import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { PASSWORD, serveReference } from '../reference/service.js';
import { describeInBrowser, openPage } from '../support/browser.js';
import { specbound } from '../support/cli.js';
import { text, things } from '../support/contracts.js';
import { contractFile, folder } from '../support/files.js';
import { compileErrors } from './generated.js';

const USE = `
import { createClient, unwrap } from '@shop/client';
const api = createClient();
const task = await unwrap(api.POST('/tasks', { body: { title: 'a' } }));
task.completed satisfies boolean;
// @ts-expect-error
api.POST('/tasks', { body: {} });
`;

describe('the client as a package', () => {
  let consumer, installed;
  beforeAll(async () => {
    const cwd = folder();
    await specbound(['generate', resolve('openapi/openapi.yaml'), '--package', '@shop/client'], { cwd });
    execFileSync('npm', ['pack', './client', '--offline', '--silent'], { cwd });
    consumer = folder({ 'package.json': '{"type": "module"}', 'use.ts': USE });
    installed = join(consumer, 'node_modules/@shop/client');
    mkdirSync(installed, { recursive: true });
    execFileSync('tar', ['-xzf', join(cwd, 'shop-client-1.0.0.tgz'), '--strip-components=1', '-C', installed]);
    for (const name of ['openapi-fetch', 'openapi-typescript-helpers'])
      cpSync(join('node_modules', name), join(consumer, 'node_modules', name), { recursive: true });
  }, 120_000);

  test('needs only openapi-fetch, loads in Node and has its types', () => {
    expect(Object.keys(JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8')).dependencies)).toEqual([
      'openapi-fetch',
    ]);
    const script = "console.log(Object.keys(await import('@shop/client')).join())";
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: consumer });
    expect(String(printed).trim()).toBe('ApiError,createClient,isApiError,unwrap');
    const files = [join(consumer, 'use.ts'), join(installed, 'client.d.ts'), join(installed, 'schema.d.ts')];
    expect(compileErrors(files, { types: [], lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] })).toEqual([]);
  });

  describeInBrowser('in a browser', () => {
    test('signs in, posts and pages, on the origin of the page', async () => {
      const server = await serveReference('sqlite');
      const { user } = await server.newUser();
      const { outputFiles } = await build({
        entryPoints: [join(installed, 'client.js')],
        bundle: true,
        write: false,
        globalName: 'shop',
      });
      const { page } = await openPage({ bypassCSP: true });
      await page.goto(`${server.url}/forum`);
      await page.addScriptTag({ content: outputFiles[0].text });
      const titles = await page.evaluate(
        async (login) => {
          const api = globalThis.shop.createClient();
          await api.signIn(login);
          for (const title of ['a', 'b', 'c']) await api.POST('/posts', { body: { title, content: 'x' } });
          const found = [];
          for await (const post of api.paginate('/posts', { params: { query: { limit: 2 } } })) found.push(post.title);
          api.signOut();
          return [...found, (await api.GET('/users/me')).response.status];
        },
        { username: user.username, password: PASSWORD },
      );
      expect(titles).toEqual(['c', 'b', 'a', 401]);
    });
  });
});

describe('specbound generate', () => {
  const generate = (cwd, ...args) => specbound(['generate', contractFile(things({ name: text })), ...args], { cwd });

  test('--check fails while a file is stale, and writes nothing', async () => {
    const cwd = folder();
    await generate(cwd);
    writeFileSync(join(cwd, 'generated/client.ts'), 'edited');
    expect(await generate(cwd, '--check')).toMatchObject({ code: 1, stderr: expect.stringContaining('client.ts') });
    expect((await generate(cwd)).stdout).toBe('Wrote generated/client.ts\n');
  });

  test.each([
    ['handlers.ts', []],
    ['package.json', ['--package', 'mine']],
  ])("leaves a user's own %s alone", async (name, args) => {
    const cwd = folder({ [name]: '{}' });
    expect(await generate(cwd, '--out', '.', ...args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(name),
    });
    expect([readdirSync(cwd), readFileSync(join(cwd, name), 'utf8')]).toEqual([[name], '{}']);
  });
});
