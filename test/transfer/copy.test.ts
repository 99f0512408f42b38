import { randomBytes } from 'node:crypto';
import { jobTableOf } from '../../src/jobs/open.js';
import { readSettings } from '../../src/settings/settings.js';
import { openDatabase } from '../../src/store/dialects.js';
import { specbound } from '../support/cli.js';
import { text } from '../support/contracts.js';
import { newDatabase, sqlIn } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { library } from './library.js';

async function inDatabase(url, work) {
  const database = await openDatabase(readSettings({ DATABASE_URL: url }).database);
  return work(database).finally(() => database.close());
}

test('a whole service moves from SQLite to PostgreSQL', async () => {
  const earlier = await serve('sqlite', library({ motto: text }));
  const { database } = earlier;
  const ada = { username: 'ada', password: 'long enough' };
  const cover = randomBytes(600_000);
  const tag = await earlier.create('/tags', { name: 'Old' });
  await earlier.create('/users', ada);
  await earlier.create('/shelves', { name: 'Top' });
  await earlier.create('/shelves', { name: 'Wall' });
  await earlier.create('/shelves', { name: 'Removed' });
  await earlier.patch('/shelves/1').send({ parent_id: 2 }).expect(200);
  await earlier.delete('/shelves/3').expect(204);
  const book = { title: 'A', motto: 'Kept', shelf_id: 1, tag_ids: [tag.id], lent: true, weight: 0.1 + 0.2 };
  await earlier.create('/books', { ...book, bought: '2020-02-29', size: { height: 2 }, note: '' });
  await earlier.create('/books', { title: 'Deleted' });
  await earlier.post('/books').type('json').send('{"title": "B", "serial": 9223372036854775807}').expect(201);
  await earlier.put('/books/1/cover').attach('file', cover, 'front.bin').expect(200);
  await earlier.delete('/books/2').expect(204);
  await earlier.close();
  const from = await serve('sqlite', library(), { database });
  await inDatabase(database, async (source) => {
    const jobs = await jobTableOf(source);
    await jobs.install(['remind']);
    await jobs.add(source, { name: 'remind', payload: '{"book":1}', delaySeconds: 3600 });
    await source.execute('create table by_hand (a)');
  });

  const target = await newDatabase('postgres');
  const copy = () => specbound(['copy', database, '--database', target]);
  expect(await copy()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Copied 8 rows, 1 file and 1 job to .*\nNot copied.*: table by_hand\n$/),
  });
  expect(await copy()).toMatchObject({ code: 1, stderr: expect.stringContaining('already has rows') });

  const to = await serve('postgres', library(), { database: target, settings: { AUTO_MIGRATE: 'false' } });
  for (const path of ['/shelves', '/books', '/tags', '/users'])
    expect((await to.get(path)).body).toEqual((await from.get(path)).body);
  expect((await to.get('/books/3')).text).toContain('9223372036854775807');
  expect((await to.get('/shelves/1')).headers.etag).toBe((await from.get('/shelves/1')).headers.etag);
  expect((await to.get('/books/1/cover').expect(200)).body.equals(cover)).toBe(true);
  await to.post('/token').send(ada).expect(200);
  expect(await to.create('/shelves', { name: 'New' })).toMatchObject({ id: 4 });
  await to.create('/tags', { name: 'New' });
  expect(await sqlIn(target, 'select title from books where _deleted_at is not null')).toEqual([{ title: 'Deleted' }]);
  expect(await inDatabase(target, async (one) => (await jobTableOf(one)).list())).toMatchObject([
    { name: 'remind', state: 'waiting' },
  ]);
  const later = await serve('postgres', library({ motto: text }), { database: target });
  expect((await later.get('/books/1')).body).toMatchObject({ motto: 'Kept' });
});

test('a copy that fails keeps no row, and can be tried again', async () => {
  const from = await serve('sqlite', library());
  await from.create('/books', { title: 'Fine' });
  await from.create('/books', { title: 'Too long for an index', code: randomBytes(4000).toString('base64') });
  const target = await newDatabase('postgres');
  const copy = () => specbound(['copy', from.database], { env: { DATABASE_URL: target } });
  expect(await copy()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Row 2 of books is refused: index row/),
  });
  expect(await sqlIn(target, 'select title from books')).toEqual([]);
  await from.patch('/books/2').send({ code: 'short' }).expect(200);
  expect(await copy()).toMatchObject({ code: 0, stdout: expect.stringContaining('books: 2 rows') });
});

test('a file that is not there is not made', async () => {
  expect(await specbound(['copy', 'typo.sqlite', '--database', await newDatabase('postgres')])).toMatchObject({
    code: 1,
    stderr: 'There is no file typo.sqlite.\n',
  });
});
