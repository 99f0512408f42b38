import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { specbound } from '../support/cli.js';
import { atEnd, folder } from '../support/files.js';

const CLEAN = readFileSync('template/openapi.yaml', 'utf8');
const NO_SUMMARY = CLEAN.replace('      summary: Copy a note\n', '');
const NO_LICENCE = CLEAN.replace(/^ {2}license:.*\n/m, '');

const SEVERAL_FILES = {
  'openapi.yaml': `openapi: 3.1.0
info:
  title: Cafés
  version: '1'
  description: { $ref: about.md }
paths:
  /ping: { $ref: paths/ping.yaml }
`,
  'about.md': '# About: [cafés',
  'paths/ping.yaml': `# Café
get:
  responses:
    '204': { description: Alive }
`,
  'redocly.yaml': 'rules: { struct: error, no-unresolved-refs: error, operation-summary: error }\n',
};
const IGNORE_SUMMARY = "paths/ping.yaml:\n  operation-summary: ['#/get/summary']\n";

const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;
const overlayOf = (action) => `overlay: 1.0.0\ninfo: { title: More, version: '1' }\nactions:\n  - ${action}\n`;

async function lint(files, ...args) {
  const { code, stdout, stderr } = await specbound(['lint', ...args], { cwd: folder(files) });
  expect(stderr).toBe('');
  const lines = stdout.trimEnd().split('\n');
  return { code, findings: lines.slice(0, -1), total: lines.at(-1) };
}

const clean = { code: 0, findings: [], total: '0 errors, 0 warnings' };
const only = (code, pattern) => ({ code, findings: [expect.stringMatching(pattern)] });

test('the template is clean, and so is the reference contract', async () => {
  expect(await lint({ 'openapi.yaml': CLEAN })).toEqual(clean);
  expect(await specbound(['lint'], { cwd: process.cwd() })).toMatchObject({ code: 0, stdout: `${clean.total}\n` });
});

test("Redocly's errors exit 1, and its warnings 0", async () => {
  const line = lineOf(NO_SUMMARY, 'operationId: copyNote') - 1;

  expect(await lint({ 'openapi.yaml': NO_SUMMARY })).toEqual({
    ...only(1, `^error +openapi.yaml:${line}: .*\\[operation-summary]$`),
    total: '1 error, 0 warnings',
  });
  expect(await lint({ 'openapi.yaml': NO_LICENCE })).toMatchObject(only(0, /^warning openapi.yaml:3: .*info-license]/));
});

test("the engine's errors exit 1, after Redocly's findings", async () => {
  const contract = NO_LICENCE.replace('[trim]', '[shout]').replace("default: ''", 'x-unique: 5');

  expect(await lint({ 'openapi.yaml': contract })).toMatchObject({
    code: 1,
    findings: [
      expect.stringMatching(/^warning .*info-license]/),
      expect.stringMatching(`^error +openapi.yaml:${lineOf(contract, 'shout')}: .*x-transform`),
      expect.stringMatching(`^error +openapi.yaml:${lineOf(contract, 'x-unique')}: .*x-unique`),
    ],
  });
});

test("the engine's warnings exit 0", async () => {
  const contract = CLEAN.replace('/notes/{id}/copy', '/notes/:id/copy');
  const result = await lint({ 'openapi.yaml': contract, 'redocly.yaml': 'rules: {}' });

  expect(result).toMatchObject(only(0, `^warning openapi.yaml:${lineOf(contract, ':id')}: .* is read as`));
});

describe('redocly.yaml', () => {
  test('is found beside the contract, with the rules of its entry in `apis`', async () => {
    const config = 'extends: [recommended]\napis: { notes: { root: notes.yaml, rules: { operation-summary: warn } } }';
    const result = await lint({ 'api/notes.yaml': NO_SUMMARY, 'api/redocly.yaml': config }, 'api/notes.yaml');

    expect(result).toMatchObject(only(0, /^warning api.notes.yaml:.*operation-summary]/));
  });

  test.each([
    ['rules: [', 1, /^error +redocly.yaml:\d: This is not valid YAML/],
    ['extends: [recomended]', 1, /^error +redocly.yaml:1: .*recomended/],
    ['extends: [missing.yaml]', 1, /^error +redocly.yaml:1: .*missing.yaml/],
    ['rules:\n  operation-sumary: error', 0, /^warning redocly.yaml:2: .*operation-sumary/],
    ['telemetry: off\nrulez: {}', 0, /^warning redocly.yaml:2: .*rulez.*Did you mean rules/],
  ])('%j is reported', async (config, code, finding) => {
    expect(await lint({ 'openapi.yaml': CLEAN, 'redocly.yaml': config })).toMatchObject(only(code, finding));
  });
});

describe('a contract in several files', () => {
  const inPing = only(1, /^error +paths.ping.yaml:2: .*operation-summary]/);
  const withBom = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;

  test.each([
    ['UTF-8', (text) => text],
    ['UTF-8 with a byte-order mark and CRLF', withBom],
    ['UTF-16', (text) => Buffer.from(withBom(text), 'utf16le')],
  ])('saved as %s has its findings in their own file, and can ignore them', async (_, save) => {
    const files = Object.fromEntries(Object.entries(SEVERAL_FILES).map(([name, text]) => [name, save(text)]));

    expect(await lint(files)).toMatchObject(inPing);
    expect(await lint({ ...files, '.redocly.lint-ignore.yaml': save(IGNORE_SUMMARY) })).toEqual(clean);
  });

  test('keeps those places under an overlay', async () => {
    const files = { ...SEVERAL_FILES, 'more.yaml': overlayOf('{ target: $.info, update: { title: Bars } }') };
    const ignoring = { ...files, '.redocly.lint-ignore.yaml': IGNORE_SUMMARY };

    expect(await lint(files, '--overlay', 'more.yaml')).toMatchObject(inPing);
    expect(await lint(ignoring, '--overlay', 'more.yaml')).toEqual(clean);
  });

  test('is mended by an overlay, and a fault that an overlay brings is placed there', async () => {
    const overlay = overlayOf('target: $.paths.*.get\n    update:\n      summary: Ping\n      deprecated: maybe');
    const result = await lint({ ...SEVERAL_FILES, 'more.yaml': overlay }, '--overlay', 'more.yaml');

    expect(result).toMatchObject(only(1, /^error +more.yaml:7: .*boolean.*struct]/));
  });
});

test('Swagger 2.0 is linted as it was written', async () => {
  const contract = (version) => `info: { title: Old, version: '1' }
swagger: ${version}
paths:
  /ping:
    get:
      produces: [text/plain]
      responses: { '204': { description: Alive } }
`;
  const lintAt = (version) => lint({ ...SEVERAL_FILES, 'openapi.yaml': contract(version) });

  expect(await lintAt("'2.0'")).toMatchObject(only(1, /^error +openapi.yaml:5: .*operation-summary]/));
  expect(await lintAt('2.0')).toMatchObject(only(1, /^error +openapi.yaml:2: Redocly needs a version/));
});

test('a contract that cannot be read is reported once', async () => {
  expect(await lint({ 'openapi.yaml': 'openapi: 3.1.0\ninfo: [' })).toMatchObject(only(1, /yaml:\d: .*not valid YAML/));
});

test('nothing remote is fetched, for the contract or for its rules', async () => {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), response.end('{}')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/remote.yaml`;

  for (const files of [
    { 'openapi.yaml': CLEAN.replace('#/components/schemas/Problem', url) },
    { 'openapi.yaml': CLEAN, 'redocly.yaml': `extends: ['${url}']` },
  ]) {
    const { code, findings } = await lint(files);
    expect(code).toBe(1);
    expect(findings).toContainEqual(expect.stringMatching(/^error +\w+.yaml:\d+: .*never fetched/));
  }
  expect(requests).toEqual([]);
});
