import iconv from 'iconv-lite';
import { start } from '../support/cli.js';
import { integer, list, object, text, things } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { commandsOn, library, lines } from './library.js';
import { withTransfer } from './store.js';

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1));

describe.each(DATABASES)('import on %s', (kind) => {
  test('every bad row is reported by line, column and cause, and no row is kept', async () => {
    const api = await serve(kind, library());
    await api.create('/books', { title: 'There', code: 'A' });
    const run = commandsOn(api.database, {
      'books.csv': lines(
        'id,title,code,pages,read,shelf_id,bought',
        '10,"Good, on\r\ntwo lines",B,10,5,,',
        '11,,C,0,,,',
        '12,Stored code,A,,,,',
        '',
        '13,Earlier code,B,,,,',
        '10,Earlier key,D,,,,',
        '14,Rule,E,10,11,,',
        '15,No shelf,F,,,7,03/04/2025',
        '16,One, too many,G,,,,x',
      ),
    });
    expect(await run('import', 'books', 'books.csv')).toEqual({
      code: 1,
      stdout: '',
      stderr: lines(
        'books.csv:4: pages: Input should be greater than or equal to 1',
        'books.csv:4: title: Field required',
        'books.csv:5: code: This value is already taken',
        'books.csv:7: code: This value is already taken',
        'books.csv:8: id: This value is already taken',
        'books.csv:9: read: More is read than there is',
        'books.csv:10: bought: "03/04/2025" could have the day or the month first. Say which with --dates dmy or --dates mdy',
        'books.csv:10: shelf_id: There is no such Shelf',
        'books.csv:11: This row has 8 cells, and the header has 7. A cell with "," in it needs quotes around it',
        '7 bad rows. Nothing was imported.',
      ),
    });
    expect((await api.get('/books')).body).toHaveLength(1);
    expect(await api.create('/books', { title: 'Next' })).toMatchObject({ id: 2 });
  });

  test('keys and timestamps are kept, a dry run leaves no trace, and later creates do not collide', async () => {
    const api = await serve(kind, library());
    const rows = lines(
      '{"title": "No key"}',
      '{"id": 500, "title": "Old", "created_at": "2001-02-03T04:05:06.000007Z"}',
    );
    const run = commandsOn(api.database, { 'books.jsonl': rows });
    expect(await run('import', 'Book', 'books.jsonl', '--dry-run')).toMatchObject({
      code: 0,
      stdout: 'Would import 2 Book records. Nothing was kept.\n',
    });
    expect(await api.create('/books', { title: 'First' })).toMatchObject({ id: 1 });
    const piped = start(['import', 'books', '-', ...run.flags]);
    piped.child.stdin.end(rows);
    expect(await piped.ended).toEqual({ code: 0, stdout: 'Imported 2 Book records.\n', stderr: '' });
    expect((await api.get('/books')).body).toMatchObject([
      { id: 1 },
      { id: 500, created_at: '2001-02-03T04:05:06.000007Z', state: 'new' },
      { id: 501, title: 'No key' },
    ]);
    expect(await api.create('/books', { title: 'Next' })).toMatchObject({ id: 502 });
  });

  test('a row may refer to one that comes many batches later', async () =>
    withTransfer(await newDatabase(kind), things({ name: text, parent_id: integer }), async ({ load, records }) => {
      const rows = range(4000, (i) => `${i},${'x'.repeat(40)},4001`);
      await expect(load('things', 'a.csv', lines('id,name,parent_id', ...rows))).rejects.toThrow(
        /a.csv:2: parent_id: There is no such Thing\n[^]*Stopped after 1,000 bad rows/,
      );
      await expect(
        load('things', 'a.csv', lines('id,name,parent_id', ...rows, '4001,Top,', '7,Again,')),
      ).rejects.toThrow(/^\S*a.csv:4003: id: This value is already taken\n1 bad row/);
      await load('things', 'a.csv', lines('id,name,parent_id', ...rows, '4001,Top,'));
      expect((await records('things')).filter((thing) => thing.parent_id === 4001)).toHaveLength(4000);
    }));

  test('children and links come with their record, and rules over them hold', async () =>
    withTransfer(await newDatabase(kind), library(), async ({ load, records }) => {
      const shelf = (books) => JSON.stringify([{ name: 'Top', books }]);
      await expect(load('shelves', 'a.json', shelf([{ title: 'A' }, { pages: 3 }]))).rejects.toThrow(
        'a.json:1: books.1.title: Field required',
      );
      await expect(load('shelves', 'a.json', shelf(range(4, () => ({ title: 'A' }))))).rejects.toThrow(
        /a.json:1: .*A shelf holds three books\n1 bad row/,
      );
      await load('shelves', 'a.json', shelf([{ id: 8, title: 'A', tags: [{ name: 'New' }] }, { title: 'B' }]));
      const [tag] = await records('tags');
      expect(await records('books')).toMatchObject([
        { id: 8, shelf_id: 1, tag_ids: [tag.id] },
        { id: 9, shelf_id: 1, tag_ids: [] },
      ]);
      await expect(load('books', 'a.csv', lines('title,shelf_id', 'C,1', 'D,1'))).rejects.toThrow(
        'a.csv:3: shelf_id: A shelf holds three books',
      );
      await expect(load('books', 'a.csv', lines('title,tag_ids', `C,${crypto.randomUUID()}`))).rejects.toThrow(
        /a.csv:2: tag_ids.0.*There is no such Tag/,
      );
    }));

  test('a reference inside a nested value must name a record', async () => {
    const document = things({ parts: list(object({ thing_id: { ...integer, 'x-references': 'Thing' } })) });
    await withTransfer(await newDatabase(kind), document, ({ load }) =>
      expect(load('things', 'a.json', '[{"parts": [{"thing_id": 1}, {"thing_id": 9}]}]')).rejects.toThrow(
        /^\S*a.json:1: parts.1.thing_id: There is no such Thing\n1 bad row/,
      ),
    );
  });

  test('passwords are checked and hashed, and a name is taken in any letter case', async () => {
    const api = await serve(kind, library());
    await api.create('/users', { username: 'Émile', password: 'long enough' });
    await withTransfer(api.database, library(), async ({ load }) => {
      const bad = lines(
        'username,password',
        'éMILE,long enough',
        'Zoë,long enough',
        'ZOË,long enough',
        'a,short',
        'b,',
      );
      await expect(load('users', 'a.csv', bad)).rejects.toThrow(
        /:2: username: .*taken\n.*:4: username: .*taken\n.*:5: password: .*at least 8.*\n.*:6: password: Field required/,
      );
      await load('users', 'a.csv', lines('username,password', 'ada,long enough'));
    });
    await api.post('/token').send({ username: 'ada', password: 'long enough' }).expect(200);
  });
});

test('a mistake on the command line is named', async () => {
  const run = commandsOn(await newDatabase('sqlite'));
  expect(await run('import', 'novels', 'a.csv')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no resource "novels".*Book/),
  });
  expect(await run('import', 'books', 'a.csv')).toMatchObject({
    code: 1,
    stderr: 'a.csv cannot be read: no such file or directory.\n',
  });
});

test('every flag for reading a file reaches it', async () => {
  const table = lines('Title~Weight~Bought~Created at~Mine', 'Łódź~1,234~03/04/2025~2025-07-01 12:00~x');
  const row = iconv.encode(table, 'windows-1250');
  const run = commandsOn(await newDatabase('sqlite'), { 'books.json': row });
  const flags =
    '--format csv --encoding windows-1250 --delimiter ~ --decimal comma --dates mdy --time-zone Europe/Warsaw --ignore mine';
  expect(await run('import', 'books', 'books.json', ...flags.split(' '))).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse((await run('export', 'books', '--format', 'json')).stdout)).toMatchObject([
    { title: 'Łódź', weight: 1.234, bought: '2025-03-04', created_at: '2025-07-01T10:00:00Z' },
  ]);
});
