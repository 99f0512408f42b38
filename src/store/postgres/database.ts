import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { NEON_SCHEME, type DatabaseOptions } from '../options.js';
import { settle, type Database, type Executed, type Row, type SqlValue, type Transaction } from '../session.js';
import { isFailure, Unavailable } from '../unavailable.js';
import type { Connection, Result } from './connection.js';
import { reasonOf } from './failures.js';
import { Pool } from './pool.js';
import { postgresSyntax } from './syntax.js';

/** A connection that has been idle for longer is tried before a write is trusted to it. */
const TRUSTED_IDLE_MS = 250;

const rowsOf = ({ rows }: Result): Row[] => rows;
const changesOf = ({ rows, rowCount }: Result): Executed => ({ rows, changes: rowCount ?? 0 });

/** For a statement that commits. If its connection breaks, nobody knows whether it did, and it is not run again. */
function inDoubt(error: unknown): never {
  throw isFailure(error, 'lost', 'silent') ? new Unavailable('unknown', error.cause) : error;
}

/** Runs again what is known to have left nothing behind. */
async function retried<T>(pool: Pool, attempt: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (isFailure(error, 'lost', 'stale', 'silent', 'unknown')) pool.dropIdle();
      if (!isFailure(error, 'lost', 'stale', 'deadlock') || tries >= LIMITS.databaseAttempts) throw error;
      await sleep(Math.random() * 10 * tries ** 2);
    }
  }
}

function alone<T>(pool: Pool, use: (connection: Connection) => Promise<T>): Promise<T> {
  return retried(pool, async () => {
    const connection = await pool.take();
    try {
      return await use(connection);
    } finally {
      pool.giveBack(connection);
    }
  });
}

/** Only a transaction that can be run again `prepares`: a migration may outdate a prepared statement at any time. */
async function begin(pool: Pool, prepares: boolean): Promise<Transaction> {
  const connection = await pool.take();
  let isOpen = true;
  const run = (sql: string, values?: readonly SqlValue[], isKept = false): Promise<Result> =>
    isOpen ? connection.run(sql, values, isKept) : Promise.reject(new Error('The transaction has ended'));
  const query = (sql: string, values?: readonly SqlValue[]): Promise<Row[]> => run(sql, values, prepares).then(rowsOf);
  const end = (sql: string): Promise<Result> => {
    const ending = run(sql);
    isOpen = false;
    return ending.finally(() => pool.giveBack(connection));
  };
  const transaction: Transaction = {
    syntax: postgresSyntax,
    read: query,
    scan: query,
    write: query,
    execute: (sql) => run(sql).then(changesOf),
    atomically: (work) => work(transaction),
    async commit() {
      if (!isOpen) return;
      const { command } = await end('commit').catch(inDoubt);
      if (command !== 'COMMIT') throw new Error('A statement failed in the transaction, so none of it was saved');
    },
    async rollback() {
      // If this fails, the connection has broken, and that rolls back too.
      if (isOpen) await end('rollback').catch(() => undefined);
    },
  };
  await run('begin').catch((error: unknown) => {
    connection.close();
    pool.giveBack(connection);
    throw error;
  });
  return transaction;
}

async function poolsFor(options: DatabaseOptions): Promise<{ single: Pool; held: Pool; close(): Promise<void> }> {
  if (!options.url.startsWith(NEON_SCHEME)) {
    const pool = new Pool((await import('./tcp.js')).tcpDial(new URL(options.url)), options);
    return { single: pool, held: pool, close: () => pool.close() };
  }
  const dials = (await import('./neon.js')).neonDials(options);
  // A line over HTTP holds nothing on the server, so there is no reason to do without a pool of them.
  const single = new Pool(dials.statements, { ...options, poolSize: options.poolSize || LIMITS.unpooledConnections });
  const held = new Pool(dials.transactions, options);
  return { single, held, close: () => Promise.all([single.close(), held.close()]).then(() => dials.close()) };
}

export async function openPostgres(options: DatabaseOptions): Promise<Database> {
  const { host, pathname, searchParams, protocol } = new URL(options.url);
  const label = `${protocol === NEON_SCHEME ? 'Neon' : 'PostgreSQL'} ${searchParams.get('host') ?? host}${pathname}`;
  const pools = await poolsFor(options);
  const { single, held } = pools;
  try {
    single.giveBack(await single.take(options.connectMs));
  } catch (error) {
    await pools.close();
    throw new UserError(`${label} cannot be reached: ${reasonOf(error)}`);
  }
  const read = (sql: string, values?: readonly SqlValue[]): Promise<Row[]> =>
    alone(single, (connection) => connection.run(sql, values, true)).then(rowsOf);
  const change = (sql: string, values: readonly SqlValue[] | undefined, prepares: boolean): Promise<Result> =>
    alone(single, async (connection) => {
      if (performance.now() - connection.idleSince > TRUSTED_IDLE_MS) await connection.ping();
      return connection.run(sql, values, prepares).catch(inDoubt);
    });
  return {
    syntax: postgresSyntax,
    label,
    read,
    scan: read,
    write: (sql, values) => change(sql, values, true).then(rowsOf),
    execute: (sql) => change(sql, undefined, false).then(changesOf),
    begin: () => retried(held, () => begin(held, false)),
    atomically: (work) => retried(held, async () => settle(await begin(held, true), work)),
    close: () => pools.close(),
  };
}
