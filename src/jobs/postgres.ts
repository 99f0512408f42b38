import { createHash } from 'node:crypto';
import PgBoss from 'pg-boss';
import { errorText, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { settle, type Database, type Session, type SqlValue } from '../store/session.js';
import { ABANDONED, RETRY_SECONDS, type Attempt, type JobTable, type NewJob, type StoredJob } from './table.js';

/*
 * pg-boss, with a queue for each job name. It has no connection or timer of its own here. Version 10 cannot renew a
 * lease, list jobs or tell one attempt from the next, so those are statements on its table.
 */

const IS_CURRENT = "state = 'active' and name = $1 and id = $2::uuid and retry_count + 1 = $3::int";

/** pg-boss binds lists of UUIDs, JSON objects and scalars. */
function bound(value: unknown): SqlValue {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (value === undefined || value === null) return null;
  return Array.isArray(value) ? `{${value.join()}}` : JSON.stringify(value);
}

function through(session: Session): PgBoss.Db {
  return { executeSql: async (text, values = []) => ({ rows: await session.write(text, values.map(bound)) }) };
}

/** Some of its SQL is a whole transaction in one text. That runs in one of ours, which is sure to be ended. */
function withScripts(database: Database): PgBoss.Db {
  return {
    async executeSql(text, values) {
      const [, script] = /^\s*BEGIN;(.*)COMMIT;\s*$/s.exec(text) ?? [];
      if (script === undefined) return through(database).executeSql(text, values);
      await settle(await database.begin(), (session) => session.execute(script));
      return { rows: [] };
    },
  };
}

class PostgresJobs implements JobTable {
  readonly #boss: PgBoss;
  readonly #jobs: string;

  constructor(
    private readonly database: Database,
    private readonly schema: string,
  ) {
    this.#boss = new PgBoss({ db: withScripts(database), schema, supervise: false, schedule: false });
    this.#jobs = `${schema}.job`;
  }

  async isInstalled(): Promise<boolean> {
    return Boolean(await this.#boss.isInstalled());
  }

  async install(names: readonly string[]): Promise<void> {
    try {
      await this.#boss.start();
      for (const name of names) await this.#boss.createQueue(name);
    } catch (error) {
      throw new UserError(`The schema ${this.schema}, which holds the jobs, cannot be set up: ${errorText(error)}`);
    }
  }

  async add(session: Session, { name, payload, delaySeconds, error }: NewJob): Promise<void> {
    const db = through(session);
    // As text, the payload keeps its long numbers and its NUL characters, which jsonb would not.
    const id = await this.#boss.send(
      name,
      { payload },
      {
        db,
        startAfter: delaySeconds.toFixed(3),
        expireInSeconds: LIMITS.jobLeaseSeconds,
        retryLimit: error === undefined ? LIMITS.jobAttempts - 1 : 0,
        retryDelay: RETRY_SECONDS,
        retryBackoff: true,
      },
    );
    if (id === null) throw new Error(`There is no queue for the job "${name}"`);
    if (error !== undefined) await this.#boss.fail(name, id, { error }, { db });
  }

  async take(names: readonly string[], count: number): Promise<Attempt[]> {
    // One look at all the queues, so that an idle worker costs one query however many kinds of job there are.
    const ready = await this.database.read(
      `select name, bool_or(state = 'active') as abandoned from ${this.#jobs}
       where state < 'active' and start_after < now() or state = 'active' and started_on + expire_in < now()
       group by name order by min(start_after)`,
    );
    if (ready.some(({ abandoned }) => abandoned)) await this.#boss.expire();
    const taken: Attempt[] = [];
    for (const name of ready.map((row) => String(row.name))) {
      if (taken.length === count || !names.includes(name)) continue;
      const options = { batchSize: count - taken.length, includeMetadata: true } as const;
      for (const { id, data, retryCount } of await this.#boss.fetch<{ payload: string }>(name, options))
        taken.push({ id, name, payload: data.payload, attempt: retryCount + 1 });
    }
    return taken;
  }

  async renew(attempt: Attempt): Promise<void> {
    await this.#hold(this.database, attempt);
  }

  async finish(session: Session, { name, id, attempt }: Attempt): Promise<boolean> {
    const rows = await session.write(`delete from ${this.#jobs} where ${IS_CURRENT} returning id`, [name, id, attempt]);
    return rows.length > 0;
  }

  fail(attempt: Attempt, error: string): Promise<void> {
    return this.database.atomically(async (session) => {
      if (await this.#hold(session, attempt))
        await this.#boss.fail(attempt.name, attempt.id, { error }, { db: through(session) });
    });
  }

  async list(): Promise<StoredJob[]> {
    const rows = await this.database.scan(
      `select id::text, name, data->>'payload' as payload, state::text, output->>'error' as error,
       output is not null as has_failed, retry_count + (started_on is not null)::int as attempts,
       (extract(epoch from start_after) * 1000)::float8 as due
       from ${this.#jobs} order by created_on, id`,
    );
    return rows.map(storedJob);
  }

  async retry({ name, id }: StoredJob): Promise<void> {
    await this.#boss.retry(name, id);
  }

  async discard({ name, id }: StoredJob): Promise<void> {
    await this.#boss.deleteJob(name, id);
  }

  /** Renews the lease, and locks the job for the rest of a transaction. False if the attempt is void. */
  async #hold(session: Session, { name, id, attempt }: Attempt): Promise<boolean> {
    const sql = `update ${this.#jobs} set started_on = now() where ${IS_CURRENT} returning id`;
    return (await session.write(sql, [name, id, attempt])).length > 0;
  }
}

/** Services that share a database, each in a schema of its own, do not share their jobs. */
export async function openJobTable(database: Database): Promise<JobTable> {
  const [row] = await database.read('select current_schema() as name');
  const home = String(row?.name);
  const suffix = home === 'public' ? '' : `_${createHash('sha256').update(home).digest('hex').slice(0, 8)}`;
  return new PostgresJobs(database, `_specbound_jobs${suffix}`);
}

function storedJob(row: Readonly<Record<string, unknown>>): StoredJob {
  // A job that failed with no error of its own was given up by its worker.
  const silentFailure = row.has_failed ? ABANDONED : undefined;
  return {
    id: String(row.id),
    name: String(row.name),
    payload: String(row.payload),
    state: stateOf(row.state),
    attempts: Number(row.attempts),
    due: new Date(Number(row.due)),
    error: typeof row.error === 'string' ? row.error : silentFailure,
  };
}

function stateOf(bossState: unknown): StoredJob['state'] {
  if (bossState === 'failed') return 'failed';
  return bossState === 'active' ? 'running' : 'waiting';
}
