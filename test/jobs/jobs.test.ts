import { join } from 'node:path';
import { jest } from '@jest/globals';
import { copyJobs } from '../../src/jobs/copy.js';
import { jobTableOf } from '../../src/jobs/open.js';
import { LIMITS } from '../../src/limits.js';
import { readSettings } from '../../src/settings/settings.js';
import { openDatabase } from '../../src/store/dialects.js';
import { eventually, serveProcess, specbound } from '../support/cli.js';
import { text, things } from '../support/contracts.js';
import { DATABASES, newDatabase, POSTGRES_ROUTES } from '../support/databases.js';
import { atEnd, contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';

const CONTRACT = things({ name: text });

/** Creating a thing queues a job, which makes another with "done" before its name. It stalls if STALL is set. */
const HANDLERS = `
export default {
  async createThing({ builtin, jobs }) {
    const thing = await builtin();
    await jobs.queue('echo', thing);
    return thing;
  },
};
export const jobs = {
  async echo({ name }, { system, attempt }) {
    console.log('started', name, 'attempt', attempt);
    await new Promise((wake) => setTimeout(wake, Number(process.env.STALL ?? 0)));
    await system.Thing.create({ name: 'done ' + name });
  },
};`;

const MAKE_DUE = {
  sqlite: 'update _specbound_jobs set due = 0',
  postgres:
    "update _specbound_jobs.job set start_after = now() - interval '1s', started_on = started_on - interval '1h'",
};

async function openJobs(kind) {
  const url = await newDatabase(kind);
  const database = await openDatabase(readSettings({ DATABASE_URL: url }, undefined).database);
  atEnd(() => database.close());
  const table = await jobTableOf(database);
  const add = (job) => table.add(database, { name: 'echo', payload: '{"name":"a"}', delaySeconds: 0, ...job });
  const passTime = () => database.execute(MAKE_DUE[database.syntax.dialect]);
  const take = async () => (await table.take(['echo'], 1))[0];
  return { url, database, table, add, passTime, take };
}

const namesAt = async ({ url }) => (await (await fetch(`${url}/things`)).json()).map(({ name }) => name);
const post = ({ url }, name) =>
  fetch(`${url}/things`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ name }),
  });
const startServer = (database, env) =>
  serveProcess(
    [contractFile(CONTRACT), '--database', database, '--handlers', join(folder({ 'h.js': HANDLERS }), 'h.js')],
    { env },
  );

describe.each([...new Set([...DATABASES, ...POSTGRES_ROUTES])])('jobs on %s', (kind) => {
  const serveWith = (createThing, jobs) => serve(kind, CONTRACT, { handlers: { default: { createThing }, jobs } });

  test('a job commits or rolls back with its request, waits for its delay, and gets its payload as it was', async () => {
    const seen = [];
    const api = await serveWith(
      async ({ body: { name }, builtin, jobs }) => {
        await jobs.queue('note', [name, "it's \0 🥧", { price: 0.1 }], { delaySeconds: name === 'later' ? 3600 : 0 });
        if (name === 'bad') throw new Error('No');
        return builtin();
      },
      { note: (payload) => seen.push(payload) },
    );
    await api.post('/things').send({ name: 'bad' }).expect(500);
    await api.create('/things', { name: 'later' });
    await api.create('/things', { name: 'good' });
    await eventually(() => expect(seen).not.toEqual([]));
    await api.close();
    expect(seen).toEqual([['good', "it's \0 🥧", { price: 0.1 }]]);
    expect((await specbound(['jobs', '--database', api.database])).stdout).toBe('1 waiting, 0 running, 0 failed\n');
  });

  test("a failed attempt's writes are undone, and it is tried again", async () => {
    const api = await serveWith(async ({ builtin, jobs }) => (await jobs.queue('flaky'), builtin()), {
      async flaky(_, { system, attempt }) {
        await system.Thing.create({ name: `attempt ${attempt}` });
        if (attempt === 1) throw new Error('Not yet');
      },
    });
    await api.create('/things', { name: 'a' });
    await eventually(async () => expect(await namesAt(api)).toEqual(['a', 'attempt 2']));
  });

  test('closing waits for a job that is running', async () => {
    const steps = [];
    const api = await serveWith(async ({ builtin, jobs }) => (await jobs.queue('slow'), builtin()), {
      async slow() {
        steps.push('started');
        await new Promise((wake) => setTimeout(wake, 500));
        steps.push('ended');
      },
    });
    await api.create('/things', { name: 'a' });
    await eventually(() => expect(steps).toContain('started'));
    await api.close();
    expect(steps).toEqual(['started', 'ended']);
  });
});

describe.each(DATABASES)('the table of jobs on %s', (kind) => {
  test('each retry waits longer, and the last failure is kept until it is retried or discarded', async () => {
    const { url, table, add, take, passTime } = await openJobs(kind);
    await table.install(['echo']);
    await add();
    for (let attempt = 1; attempt <= LIMITS.jobAttempts; attempt++) {
      const taken = await eventually(async () => (await take()) ?? Promise.reject(new Error('None is due')));
      const failedAt = Date.now();
      expect(taken.attempt).toBe(attempt);
      await table.fail(taken, 'The mail server is away');
      const [{ due, state }] = await table.list();
      if (state === 'waiting') expect(due - failedAt).toBeGreaterThanOrEqual(2 ** attempt * 1000 - 1);
      await passTime();
    }
    expect(await take()).toBeUndefined();

    const jobs = (...args) => specbound(['jobs', '--database', url, ...args]);
    const [{ id }] = await table.list();
    expect((await jobs()).stdout).toBe(
      `0 waiting, 0 running, 1 failed\n\n${id}  echo  attempt 5, given up\n  error:   The mail server is away\n  payload: {"name":"a"}\n`,
    );
    expect(await jobs('--retry', 'nothing')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no failed job'),
    });
    await jobs('--retry', id);
    await table.fail(await take(), 'Still away');
    expect(JSON.parse((await jobs('--json')).stdout)).toEqual([
      { id, name: 'echo', state: 'failed', attempts: 6, error: 'Still away', payload: { name: 'a' } },
    ]);
    await jobs('--discard', 'all');
    expect(await table.list()).toEqual([]);
  });

  test('a renewed lease keeps a job, and an attempt whose lease ran out can no longer end it', async () => {
    const { database, table, add, take, passTime } = await openJobs(kind);
    await table.install(['echo', 'unknown']);
    await add({ name: 'unknown' });
    await add();
    await passTime();
    const first = await take();
    await passTime();
    await table.renew(first);
    expect(await take()).toBeUndefined();
    expect(await table.list()).toMatchObject([{ state: 'waiting', attempts: 0 }, { state: 'running' }]);
    await passTime();
    await take();
    await passTime();
    const second = await take();
    await table.fail(first, 'Too late');
    expect([await table.finish(database, first), await table.finish(database, second)]).toEqual([false, true]);
  });

  test('waiting and failed jobs are copied to the other database', async () => {
    const [source, target] = [await openJobs(kind), await openJobs(DATABASES.find((other) => other !== kind))];
    expect(await copyJobs(source.database, target.database)).toBe(0);
    await source.table.install(['echo']);
    await source.add({ payload: '9007199254740993', delaySeconds: 3600 });
    await source.add({ error: 'Broken' });
    expect(await copyJobs(source.database, target.database)).toBe(2);
    expect(await target.take()).toBeUndefined();
    expect((await target.table.list()).sort((a, b) => a.state.localeCompare(b.state))).toMatchObject([
      { state: 'failed', error: 'Broken' },
      { state: 'waiting', payload: '9007199254740993' },
    ]);
  });
});

test('a job that takes too long is failed, and lets go of the database', async () => {
  const replaced = jest.replaceProperty(LIMITS, 'jobSeconds', 1);
  const api = await serve('sqlite', CONTRACT, {
    handlers: {
      default: { createThing: async ({ builtin, jobs }) => (await jobs.queue('stuck'), builtin()) },
      jobs: {
        async stuck(_, { system, attempt }) {
          replaced.restore();
          await system.Thing.create({ name: `attempt ${attempt}` });
          if (attempt === 1) await new Promise(() => {});
        },
      },
    },
  });
  await api.create('/things', { name: 'a' });
  await eventually(async () => expect(await namesAt(api)).toEqual(['a', 'attempt 2']));
});

test.concurrent.each(DATABASES)(
  'on %s, two processes finish the job of a killed one, and run no job twice',
  async (kind) => {
    const database = await newDatabase(kind);
    const doomed = await startServer(database, { STALL: '600000' });
    await post(doomed, 'first');
    await eventually(() => expect(doomed.output.stdout).toContain('started first attempt 1'));
    await doomed.stop('SIGKILL');

    const servers = [await startServer(database), await startServer(database)];
    const names = Array.from({ length: 30 }, (_, i) => `n${i}`);
    await Promise.all(names.map((name, i) => post(servers[i % 2], name)));
    const expected = ['first', ...names].flatMap((name) => [name, `done ${name}`]).sort();
    await eventually(async () => expect((await namesAt(servers[0])).sort()).toEqual(expected), 45_000);
    const printed = (await Promise.all(servers.map((server) => server.stop()))).map(({ stdout }) => stdout).join('');
    expect(printed).toContain('started first attempt 2');
    expect(printed.match(/^started /gm)).toHaveLength(31);
  },
  120_000,
);
