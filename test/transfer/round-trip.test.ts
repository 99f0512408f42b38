import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { integer, list, object, text, things } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { commandsOn, library } from './library.js';
import { withTransfer } from './store.js';

const FORMATS = ['csv', 'json', 'jsonl'];
const AWKWARD = [
  '',
  ' ',
  '=1+1',
  "'=1",
  "''-2",
  "'",
  '@a',
  '\t=b',
  ' +c',
  '\\N',
  'NULL',
  'a,"b";\r\nc\r',
  '007',
  'é😀',
  '\ufeffa',
];

describe.each(DATABASES)('export then import on %s', (kind) => {
  test.each(FORMATS)('%s gives back what the API stored', async (format) => {
    const from = await serve(kind, library());
    const cover = randomBytes(300_000);
    const tags = [await from.create('/tags', { name: 'b' }), await from.create('/tags', { name: 'a' })];
    await from.create('/books', { title: '', note: '', pages: 9, read: 2, tag_ids: tags.map((tag) => tag.id) });
    await from.create('/books', { title: '=A1', note: null, size: { height: 3, unit: '' }, lent: false, weight: -0.1 });
    await from.create('/books', { title: 'Gone' });
    const exact = '{"title": "Exact", "serial": 9223372036854775807, "price": 12345678901234567890.123456789}';
    await from.post('/books').type('json').send(exact).expect(201);
    await from.patch('/books/2').send({ state: null }).expect(200);
    await from.put('/books/1/cover').attach('file', cover, 'front.bin').expect(200);
    await from.delete('/books/3').expect(204);

    const to = await serve(kind, library());
    await withTransfer(from.database, library(), ({ save }) =>
      withTransfer(to.database, library(), async ({ load }) => {
        for (const name of ['tags', 'books']) await load(name, `a.${format}`, await save(name, format));
      }),
    );
    for (const path of ['/tags', '/books']) expect((await to.get(path)).text).toBe((await from.get(path)).text);
    expect((await to.get('/books/4')).text).toMatch(/9223372036854775807.*12345678901234567890.123456789/);
    expect((await to.get('/books/1/cover').expect(200)).body.equals(cover)).toBe(true);
  });

  test('any value survives each format, and no cell is a formula', async () => {
    const words = fc.oneof(
      fc.constantFrom(...AWKWARD),
      fc.string({ unit: 'binary' }).map((one) => one.replaceAll('\0', '')),
    );
    const number = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((one) => Number(one.toFixed(6)) + 0);
    const thing = fc.record({
      name: words,
      note: fc.option(words),
      amount: number,
      words: fc.array(words),
      inner: fc.record({ text: words, count: fc.integer() }),
      anything: fc.oneof(words, fc.constantFrom('5', 'true', '[]'), fc.integer(), fc.boolean()),
      undeclared: words,
    });
    const records = fc.sample(thing, { numRuns: 600, seed: 8 }).map((one, i) => ({ id: i + 1, ...one }));
    const document = things(
      {
        name: text,
        note: { type: ['string', 'null'], default: 'none' },
        amount: { type: 'number' },
        words: list(text),
        inner: object({ text, count: integer }),
        anything: {},
      },
      ['name'],
      { schema: { additionalProperties: true } },
    );
    let file = JSON.stringify(records);
    for (const [read, written] of [
      ['json', 'csv'],
      ['csv', 'jsonl'],
      ['jsonl', 'json'],
    ]) {
      file = await withTransfer(await newDatabase(kind), document, async ({ load, save }) => {
        await load('things', `a.${read}`, file);
        return save('things', written);
      });
      if (written !== 'csv') continue;
      const cells = parse(file).flat();
      expect(cells).toContain("'=1+1");
      expect(cells.filter((cell) => /^(\s*[=+@-]|[\t\r])/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    }
    expect(JSON.parse(file)).toEqual(records);
  });

  test('hashes leave only when asked for, and come back only as hashes', async () => {
    const [from, to] = [await serve(kind, library()), await serve(kind, library())];
    const ada = { username: 'ada', password: 'long enough' };
    await from.create('/users', ada);
    const run = commandsOn(from.database);
    expect(await run('export', 'users')).toEqual({ code: 0, stdout: 'id,username\n1,ada\n', stderr: '' });
    await run('export', 'users', '--password-hashes', '--out', 'users.json');
    const file = join(run.cwd, 'users.json');
    expect(statSync(file).mode & 0o777).toBe(0o600);
    await withTransfer(to.database, library(), async ({ load }) => {
      await expect(load('users', 'a.json', readFileSync(file))).rejects.toThrow(
        /:2: password: .*with --password-hashes/,
      );
      await expect(load('users', 'a.json', JSON.stringify(ada), { passwordHashes: true })).rejects.toThrow(
        'not an Argon2',
      );
    });
    expect(await commandsOn(to.database)('import', 'users', file, '--password-hashes')).toMatchObject({ code: 0 });
    await to.post('/token').send(ada).expect(200);
  });
});

test('a nested password is treated as any other', async () => {
  const document = things({ login: object({ user: text, password: { ...text, maxLength: 10 } }) });
  await withTransfer(':memory:', document, async ({ load, save }) => {
    await load('things', 'a.csv', 'login.user,login.password\nada,secret\n');
    expect(await save('things', 'jsonl')).toBe('{"id":1,"login":{"user":"ada"}}\n');
    const hashed = await save('things', 'jsonl', { passwordHashes: true });
    expect(hashed).toContain('"password":"$argon2id$');
    const again = hashed.replace('"id":1', '"id":2');
    await load('things', 'a.jsonl', again, { passwordHashes: true });
    expect(await save('things', 'jsonl', { passwordHashes: true })).toBe(hashed + again);
  });
});
