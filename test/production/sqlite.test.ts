import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { readSettings } from '../../src/settings/settings.js';
import { openDatabase } from '../../src/store/dialects.js';
import { eventually, serveProcess } from '../support/cli.js';
import { json, query, text, things } from '../support/contracts.js';
import { newDatabase } from '../support/databases.js';
import { atEnd, contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';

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

test('a write that waits for the lock of another process holds up no read', async () => {
  const file = await newDatabase('sqlite');
  const database = await open({ DATABASE_URL: file });
  const other = await openDatabase(readSettings({ DATABASE_URL: file }).database);
  atEnd(() => other.close());
  const lock = await other.begin();
  const write = database.write('insert into numbers values (1)');
  await new Promise((wake) => setTimeout(wake, 50));
  expect(await database.read('select n from numbers')).toEqual([]);
  await lock.rollback();
  await write;
  expect(await other.read('select n from numbers')).toEqual([{ n: 1 }]);
});

test('once SQLite has rolled a transaction back by itself, no later statement of it is committed', async () => {
  const database = await open();
  const transaction = await database.begin();
  await transaction.write('insert into numbers values (1)');
  await expect(transaction.write('insert or rollback into numbers values (1)')).rejects.toThrow(/UNIQUE/);
  await expect(transaction.write('insert into numbers values (2)')).rejects.toThrow(/rolled/);
  await expect(transaction.commit()).rejects.toThrow(/rolled/);
  await database.write('insert into numbers values (3)');
  expect(await database.read('select n from numbers')).toEqual([{ n: 3 }]);
});

test('values come back alike from the writer, the main thread and a reading process', async () => {
  const database = await open();
  const sql = "select 9007199254740993 as big, ?1 as small, ?2 as bytes, typeof(?3) as type, ?3 || '' as text";
  const values = [1e-17, Buffer.from([0, 255]), 5];
  const expected = [{ big: '9007199254740993', small: 1e-17, bytes: values[1], type: 'integer', text: '5' }];
  for (const how of ['write', 'read', 'scan']) expect(await database[how](sql, values)).toEqual(expected);
});

test('a slow list leaves the main thread, gives the same answer elsewhere, and is 503 at the time-out', async () => {
  const database = await newDatabase('sqlite');
  const contract = things({ name: text }, [], { parameters: [query('q', text)] });
  const api = await serve('sqlite', contract, { database, settings: { STATEMENT_TIMEOUT: '3000' } });
  const direct = await openDatabase(readSettings({ DATABASE_URL: database }).database);
  atEnd(() => direct.close());
  await direct.execute(`with recursive c (n) as (select 1 union all select n + 1 from c where n < 5000)
    insert into things (name) select printf('%.2000c', 'a') from c`);
  const needle = await api.create('/things', { name: 'A needle' });
  await api.get('/things?q=NEEDLE').expect(200, [needle]);

  // Matching this takes a million steps for each row.
  const ended = [];
  const slow = api.get(`/things?q=${'a'.repeat(900)}b`).then(({ status }) => ended.push(status));
  await new Promise((wake) => setTimeout(wake, 100));
  await api.get(`/things/${needle.id}`).expect(200, needle);
  await api.create('/things', { name: 'Meanwhile' });
  expect(ended).toEqual([]);
  await slow;
  expect(ended).toEqual([503]);
  await api.get('/things?q=NEEDLE').expect(200, [needle]);
});

test('a reading process that is in an endless query ends when its server is killed', async () => {
  const handlers = `export default { spin: ({ em }) => em.execute(
    'with recursive c (n) as (select 1 union all select n + 1 from c) select count(*) from c') };`;
  const contract = things({ name: text });
  contract.paths['/spin'] = { get: { operationId: 'spin', responses: { 200: json({}) } } };
  const file = join(folder({ 'handlers.js': handlers }), 'handlers.js');
  const server = await serveProcess([contractFile(contract), '--handlers', file]);
  const processes = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,time='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/));

  void fetch(`${server.url}/spin`).catch(() => undefined);
  const [reader] = await eventually(() => {
    const busy = processes().find(([, parent, , time]) => Number(parent) === server.child.pid && /[1-9]/.test(time));
    expect(busy).toBeDefined();
    return busy;
  });
  server.child.kill('SIGKILL');
  await eventually(() =>
    expect(processes().filter(([pid, , state]) => pid === reader && state[0] !== 'Z')).toEqual([]),
  );
});
