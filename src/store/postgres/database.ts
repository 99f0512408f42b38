import { createHash } from 'node:crypto';
import pg from 'pg';
import { errorText, UserError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { DatabaseOptions } from '../options.js';
import { settle, type Database, type Row, type Session, type SqlValue, type Transaction } from '../session.js';
import { postgresDialect } from './dialect.js';

const names = new Map<string, string>();

/** A name to prepare a statement under. The server keeps each until the connection ends, so their number is bounded. */
function nameOf(sql: string): string | undefined {
  if (!names.has(sql) && names.size < LIMITS.preparedStatements)
    names.set(sql, createHash('sha1').update(sql).digest('hex'));
  return names.get(sql);
}

function sessionOn(client: pg.Pool | pg.PoolClient): Omit<Session, 'atomically'> {
  const query = async (text: string, values: readonly SqlValue[] = []): Promise<Row[]> =>
    (await client.query<Row>({ name: nameOf(text), text, values: [...values] })).rows;
  return {
    dialect: postgresDialect,
    read: query,
    scan: query,
    write: query,
    async execute(sql) {
      const { rows, rowCount } = await client.query<Row>(sql);
      return { rows, changes: rowCount ?? 0 };
    },
  };
}

export async function openPostgres(url: string, options: DatabaseOptions): Promise<Database> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: options.connectMs });
  pool.on('error', () => undefined);
  const { host, pathname } = new URL(url);
  const label = `PostgreSQL ${host}${pathname}`;
  await pool.query('select 1').catch((error: unknown) => {
    throw new UserError(`${label} cannot be reached: ${errorText(error)}`);
  });
  const begin = async (): Promise<Transaction> => {
    const client = await pool.connect();
    const end = (sql: string) => async (): Promise<void> => {
      await client.query(sql).finally(() => client.release());
    };
    await client.query('begin');
    const transaction: Transaction = {
      ...sessionOn(client),
      atomically: (work) => work(transaction),
      commit: end('commit'),
      rollback: end('rollback'),
    };
    return transaction;
  };
  return {
    ...sessionOn(pool),
    label,
    begin,
    atomically: async (work) => settle(await begin(), work),
    close: () => pool.end(),
  };
}
