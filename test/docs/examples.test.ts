import { exec } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { EXTENSIONS } from '../../src/contract/extensions.js';
import { serveProcess } from '../support/cli.js';
import { folder } from '../support/files.js';

const read = (file) => readFileSync(file, 'utf8');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function patched(text, diff) {
  const without = (sign) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  expect(text).toContain(without('+'));
  return text.replace(without('+'), without('-'));
}

/** Follows a page as its reader would: saves each titled block, starts each server, and runs each console session. */
test.each([
  ['README.md', 2],
  ['docs/tutorial.md', 9],
])('the examples in %s do what it says', async (page, commands) => {
  const cwd = folder();
  let server;
  let ran = 0;
  for (const [, language, title, code] of read(page).matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm)) {
    if (title) writeFileSync(join(cwd, title), language === 'diff' ? patched(read(join(cwd, title)), code) : code);
    if (code.startsWith('npx specbound serve')) {
      await server?.stop();
      server = await serveProcess(code.trim().split(' ').slice(3), { cwd });
    }
    for (const [, command, expected] of language === 'console' ? code.matchAll(/^\$ (.*)\n(.*)/gm) : []) {
      const local = command
        .replace('localhost:8000', server.url)
        .replace('npx specbound', `node "${resolve('dist/cli/main.js')}"`);
      const { stdout } = await promisify(exec)(local, { cwd, env: { PATH: process.env.PATH } });
      expect(stdout.trim()).toMatch(
        new RegExp(`^${expected.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*')}$`),
      );
      ran++;
    }
  }
  expect(ran).toBe(commands);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsIn = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [
    ...read(page)
      .replace(/^```[^]*?^```/gm, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor !== '' && !anchorsIn(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the manual names every x- key', () => {
  const manual = read('docs/contract-keys.md') + read('docs/decisions.md');
  expect(Object.keys(EXTENSIONS).filter((key) => !manual.includes(`\`${key}`))).toEqual([]);
});
