import { setTimeout as sleep } from 'node:timers/promises';
import { readSettings } from '../../src/settings/settings.js';
import { openDatabase } from '../../src/store/dialects.js';
import { forMaintenance } from '../../src/store/options.js';
import { eventually } from '../support/cli.js';
import { text, things } from '../support/contracts.js';
import { newDatabase, POSTGRES_ROUTES, sqlIn } from '../support/databases.js';
import { atEnd } from '../support/files.js';
import { PGBOUNCER, startPgBouncer } from '../support/pgbouncer.js';
import { relayTo } from '../support/relay.js';
import { serve } from '../support/serve.js';

const notes = things({ title: text });
const titlesIn = async (url) => (await sqlIn(url, 'select title from things order by id')).map(({ title }) => title);

async function opened(url, settings = {}, adjust = (options) => options) {
  const database = await openDatabase(
    adjust(readSettings({ ...process.env, DATABASE_URL: url, ...settings }).database),
  );
  atEnd(() => database.close());
  return database;
}

describe.each(POSTGRES_ROUTES)('through %s', (kind) => {
  let url;
  let database;
  beforeAll(async () => {
    url = await newDatabase(kind);
    await sqlIn(url, 'create table t (id int primary key, n int); insert into t values (1, 0), (2, 0)');
    database = await opened(url);
  });

  test('a slow statement is stopped on the server and answered with 503, except in maintenance', async () => {
    const hurried = await opened(url, { STATEMENT_TIMEOUT: '300' });
    const slow = 'update t set n = 9 where id = 1 and pg_sleep(50) is not null';
    const refusal = { status: 503, message: expect.stringContaining('took too long') };
    await expect(hurried.write(slow)).rejects.toMatchObject(refusal);
    await expect(hurried.atomically((session) => session.write(slow))).rejects.toMatchObject(refusal);
    expect(await sqlIn(url, "select 1 from pg_stat_activity where state = 'active' and query = $1", [slow])).toEqual(
      [],
    );
    const patient = await opened(url, { STATEMENT_TIMEOUT: '300' }, forMaintenance);
    expect(await patient.read('select 1 as one from pg_sleep(0.6)')).toEqual([{ one: 1 }]);
  });

  test('of two transactions in a deadlock, one is run again, and each counts once', async () => {
    let runs = 0;
    let holding = 0;
    const cross = (first, second) =>
      database.atomically(async (session) => {
        runs++;
        await session.write('update t set n = n + 1 where id = $1', [first]);
        holding++;
        await eventually(() => expect(holding).toBeGreaterThan(1));
        await session.write('update t set n = n + 1 where id = $1', [second]);
      });
    await Promise.all([cross(1, 2), cross(2, 1)]);
    expect(runs).toBeGreaterThan(2);
    expect(await sqlIn(url, 'select n from t')).toEqual([{ n: 2 }, { n: 2 }]);
  });

  test('a commit that PostgreSQL turns into a rollback is an error', async () => {
    const swallowing = database.atomically(async (session) => {
      await session.write('insert into t values (3, 0)');
      await session.write('insert into t values (1, 0)').catch(() => undefined);
    });
    await expect(swallowing).rejects.toThrow('none of it was saved');
    expect(await sqlIn(url, 'select id from t where id = 3')).toEqual([]);
  });

  test('a statement still works after a migration changes its result', async () => {
    const sql = 'select n from t where id = $1';
    await database.read(sql, [1]);
    await sqlIn(url, 'alter table t alter n type text');
    expect(await database.read(sql, [1])).toEqual([{ n: expect.any(String) }]);
    await sqlIn(url, 'alter table t alter n type int using n::int');
    expect(await database.atomically((session) => session.read(sql, [1]))).toEqual([{ n: expect.any(Number) }]);
  });

  test('when every connection is taken, the next in line is refused and not left hanging', async () => {
    const small = await opened(url, { DATABASE_POOL_SIZE: '1', CONNECT_TIMEOUT: '1500' });
    const held = await small.begin();
    await expect(small.begin()).rejects.toMatchObject({ status: 503, headers: { 'Retry-After': '1' } });
    const waiting = small.atomically((session) => session.read('select 1 as one'));
    await held.rollback();
    expect(await waiting).toEqual([{ one: 1 }]);
    await expect(held.read('select 1')).rejects.toThrow('has ended');
  });
});

describe('when the network fails', () => {
  async function served(settings) {
    const url = await newDatabase('postgres');
    const relay = await relayTo(url);
    const api = await serve('', notes, { database: relay.url, settings });
    await api.create('/things', { title: 'first' });
    return { url, relay, api };
  }

  test('a stale connection costs a retry, for a read and for a write', async () => {
    const { url, relay, api } = await served();
    relay.forget();
    await api.get('/things/1').expect(200);
    relay.forget();
    await sleep(300);
    await api.create('/things', { title: 'second' });
    expect(await titlesIn(url)).toEqual(['first', 'second']);
  });

  test('a write whose answer is lost is not run again', async () => {
    const { url, relay, api } = await served();
    relay.loseAnswerTo('in doubt');
    await api
      .post('/things')
      .send({ title: 'in doubt' })
      .expect(503, /may or may not/);
    expect(await titlesIn(url)).toEqual(['first', 'in doubt']);
  });

  test('a transaction is run again if it broke before its commit, and not if at it', async () => {
    const { url, relay } = await served();
    const database = await opened(relay.url);
    const retitle = (mark) =>
      database.atomically((session) => session.write('update things set title = title || $1', [mark]));
    relay.loseAnswerTo(' before');
    await retitle(' before');
    relay.loseAnswerTo('commit\0');
    await expect(retitle(' at')).rejects.toThrow('may or may not');
    expect(await titlesIn(url)).toEqual(['first before at']);
  });

  test('a database that is waking is waited for; one that is down is 503 until it is back', async () => {
    const { relay, api } = await served();
    relay.down();
    await sleep(300);
    await Promise.all([api.create('/things', { title: 'waking' }), sleep(200).then(relay.up)]);

    relay.down();
    await api.get('/things').expect(503).expect('Retry-After', '1');
    await api.post('/things').send({ title: 'no' }).expect(503);
    await api.get('/readyz').expect(503);
    await api.get('/healthz').expect(200);
    await relay.up();
    await api.get('/readyz').expect(200);
    expect((await api.get('/things')).body).toHaveLength(2);
  });

  (PGBOUNCER ? test : test.skip)('behind PgBouncer, an outage is not taken for a slow statement', async () => {
    const relay = await relayTo(await newDatabase('postgres'));
    const pooler = await startPgBouncer(relay.url);
    atEnd(pooler.stop);
    const api = await serve('', notes, { database: pooler.url, settings: { STATEMENT_TIMEOUT: '0' } });
    await api.get('/things').expect(200);
    relay.down();
    await sleep(200);
    await api.get('/things').expect(503, /not available/);
  });

  test('with no pool, no connection is kept', async () => {
    const { relay, api } = await served({ DATABASE_POOL_SIZE: '0' });
    await Promise.all([1, 2, 3].map(() => api.get('/things/1').expect(200)));
    await eventually(() => expect(relay.connections()).toBe(0), 5000);
  });

  test('migrations go to DATABASE_DIRECT_URL', async () => {
    const [pooled, direct] = [await newDatabase('postgres'), await newDatabase('postgres')];
    await serve('', notes, { database: pooled, settings: { DATABASE_DIRECT_URL: direct } });
    expect(await titlesIn(direct)).toEqual([]);
    await expect(titlesIn(pooled)).rejects.toThrow('does not exist');
  });
});
