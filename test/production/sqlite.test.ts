import { readSettings } from '../../src/settings/settings.js';
import { openDatabase } from '../../src/store/open.js';
import { newDatabase } from '../support/databases.js';
import { atEnd } from '../support/files.js';

async function open(settings = {}) {
  const database = await openDatabase(readSettings({ DATABASE_URL: ':memory:', ...settings }).database);
  atEnd(() => database.close());
  await database.execute('create table numbers (n integer unique)');
  return database;
}

test('lists that never end hold up no read and no write, and are stopped at the time-out', async () => {
  const database = await open({ STATEMENT_TIMEOUT: '1000' });
  const endless = 'with recursive c (n) as (select 1 union all select n + 1 from c) select count(*) from c';
  const ended = [];
  const scans = [1, 2, 3].map(() => database.scan(endless).catch(({ status }) => ended.push(status)));
  await database.write('insert into numbers values (1)');
  expect(await database.read('select n from numbers')).toEqual([{ n: 1 }]);
  expect(ended).toEqual([]);
  await Promise.all(scans);
  expect(ended).toEqual([503, 503, 503]);
});

test('of writes that share a commit, one that fails takes no other with it, and each is readable once answered', async () => {
  const database = await open();
  const insert = (session, n) => session.write('insert into numbers values (?1)', [n]);
  const isStored = async (n) => (await database.read('select n from numbers where n = ?1', [n])).length === 1;
  const outcomes = await Promise.allSettled([
    insert(database, 1).then(() => isStored(1)),
    insert(database, 2).then(() => isStored(2)),
    insert(database, 2),
    database.atomically((session) => insert(session, 3).then(() => insert(session, 1))),
    database.atomically((session) => insert(session, 4)).then(() => isStored(4)),
  ]);
  expect(outcomes.map(({ value }) => value)).toEqual([true, true, undefined, undefined, true]);
  expect(await database.read('select n from numbers order by n')).toEqual([{ n: 1 }, { n: 2 }, { n: 4 }]);
});

test('after a write has found the database busy, later writes are committed', async () => {
  const file = await newDatabase('sqlite');
  const database = await open({ DATABASE_URL: file, CONNECT_TIMEOUT: '50' });
  const other = await openDatabase(readSettings({ DATABASE_URL: file }).database);
  atEnd(() => other.close());
  const lock = await other.begin();
  await expect(database.write('update numbers set n = ?1', [2])).rejects.toMatchObject({ status: 503 });
  await lock.rollback();
  await database.write('insert into numbers values (?1)', [1]);
  expect(await other.read('select n from numbers')).toEqual([{ n: 1 }]);
});
