import { randomUUID } from 'node:crypto';
import { LIMITS } from '../limits.js';
import { ensureOwnTables, type OwnTables } from '../store/own-tables.js';
import type { Database, Row, Session } from '../store/session.js';
import { ABANDONED, RETRY_SECONDS, type Attempt, type JobTable, type NewJob, type StoredJob } from './table.js';

/** `due` is in milliseconds: when a waiting job may start, or when the lease of a running one ends. */
const JOB_TABLES: OwnTables = ({ text, integer }) => [
  `create table if not exists _specbound_jobs (id ${text} primary key, name ${text} not null, payload ${text} not null,
   state ${text} not null, attempts ${integer} not null, due ${integer} not null, error ${text})`,
  'create index if not exists _specbound_jobs_due on _specbound_jobs (state, due)',
];

const IS_DUE = "state = 'waiting' and due <= ?1 and name in (select value from json_each(?2))";
const IS_ABANDONED = "state = 'running' and due <= ?1";
const IS_CURRENT = "state = 'running' and id = ?1 and attempts = ?2";

const inSeconds = (seconds: number): number => Math.round(Date.now() + seconds * 1000);

function attemptOf({ id, name, payload, attempts }: Row): Attempt {
  return { id: String(id), name: String(name), payload: String(payload), attempt: Number(attempts) };
}

class SqliteJobs implements JobTable {
  constructor(private readonly database: Database) {}

  async isInstalled(): Promise<boolean> {
    return (await this.database.read("select 1 from sqlite_schema where name = '_specbound_jobs'")).length > 0;
  }

  install(): Promise<void> {
    return ensureOwnTables(this.database, JOB_TABLES);
  }

  async add(session: Session, { name, payload, delaySeconds, error }: NewJob): Promise<void> {
    const [state, attempts] = error === undefined ? ['waiting', 0] : ['failed', LIMITS.jobAttempts];
    await session.write(
      'insert into _specbound_jobs (id, name, payload, state, attempts, due, error) values (?, ?, ?, ?, ?, ?, ?)',
      [randomUUID(), name, payload, state, attempts, inSeconds(delaySeconds), error ?? null],
    );
  }

  async take(names: readonly string[], count: number): Promise<Attempt[]> {
    const { database } = this;
    const values = [Date.now(), JSON.stringify(names)];
    // These only read, so an idle worker never takes the write lock.
    for (const row of await database.read(`select * from _specbound_jobs where ${IS_ABANDONED}`, [Date.now()]))
      await this.fail(attemptOf(row), ABANDONED);
    if ((await database.read(`select 1 from _specbound_jobs where ${IS_DUE} limit 1`, values)).length === 0) return [];
    const taken = await database.write(
      `update _specbound_jobs set state = 'running', attempts = attempts + 1,
       due = cast(unixepoch('subsec') * 1000 as integer) + ${LIMITS.jobLeaseSeconds * 1000}
       where id in (select id from _specbound_jobs where ${IS_DUE} order by due, rowid limit ?3) returning *`,
      [...values, count],
    );
    return taken.map(attemptOf);
  }

  async renew({ id, attempt }: Attempt): Promise<void> {
    await this.database.write(`update _specbound_jobs set due = ?3 where ${IS_CURRENT}`, [
      id,
      attempt,
      inSeconds(LIMITS.jobLeaseSeconds),
    ]);
  }

  async finish(session: Session, { id, attempt }: Attempt): Promise<boolean> {
    const rows = await session.write(`delete from _specbound_jobs where ${IS_CURRENT} returning id`, [id, attempt]);
    return rows.length > 0;
  }

  async fail({ id, attempt }: Attempt, error: string): Promise<void> {
    const isLast = attempt >= LIMITS.jobAttempts;
    const delay = isLast ? 0 : RETRY_SECONDS * 2 ** (attempt - 1) * (1 + Math.random());
    await this.database.write(`update _specbound_jobs set state = ?3, due = ?4, error = ?5 where ${IS_CURRENT}`, [
      id,
      attempt,
      isLast ? 'failed' : 'waiting',
      inSeconds(delay),
      error,
    ]);
  }

  async list(): Promise<StoredJob[]> {
    const rows = await this.database.scan('select * from _specbound_jobs order by rowid');
    return rows.map(({ id, name, payload, state, attempts, due, error }) => ({
      id: String(id),
      name: String(name),
      payload: String(payload),
      state: state === 'failed' || state === 'running' ? state : 'waiting',
      attempts: Number(attempts),
      due: new Date(Number(due)),
      error: typeof error === 'string' ? error : undefined,
    }));
  }

  async retry({ id }: StoredJob): Promise<void> {
    await this.database.write("update _specbound_jobs set state = 'waiting' where id = ? and state = 'failed'", [id]);
  }

  async discard({ id }: StoredJob): Promise<void> {
    await this.database.write('delete from _specbound_jobs where id = ?', [id]);
  }
}

export const openJobTable = (database: Database): Promise<JobTable> => Promise.resolve(new SqliteJobs(database));
