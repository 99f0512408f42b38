import type { AbstractSqlConnection, Knex } from '@mikro-orm/knex';
import { unmistakable } from '../../values/numbers.js';
import { settle, type Database, type Executed, type Row, type Session, type SqlValue } from '../session.js';
import { syntaxOf } from './platform.js';
import { QUOTED } from './session-link.js';

/** The engine marks a value with `$1` for PostgreSQL and with `?1` for SQLite. In quotes, either is text. */
const MARKS = new RegExp(`${QUOTED.source}|[$?](\\d+)`, 'g');

/** MikroORM's own connection as a database for the engine. Its transactions are savepoints in `outer`, if there is one. */
export function databaseOver(connection: AbstractSqlConnection, outer?: Knex.Transaction): Database {
  const platform = connection.getPlatform();
  const literal = (value: SqlValue | undefined): string =>
    typeof value === 'number' ? `(${unmistakable(value)})` : platform.escape(value ?? null);

  /** MikroORM binds nothing: it writes values into its SQL. */
  function inline(sql: string, values: readonly SqlValue[] = []): string {
    if (values.length === 0) return sql;
    return sql.replace(MARKS, (text, position?: string) => (position ? literal(values[Number(position) - 1]) : text));
  }

  function statementsIn(transaction: Knex.Transaction | undefined): Omit<Session, 'atomically'> {
    const execute = async (sql: string): Promise<Executed> => {
      const result = await connection.execute<{ rows?: Row[]; affectedRows: number }>(sql, [], 'run', transaction);
      return { rows: result.rows ?? [], changes: result.affectedRows };
    };
    const query: Session['read'] = async (sql, values) => (await execute(inline(sql, values))).rows;
    return { syntax: syntaxOf(platform), read: query, scan: query, write: query, execute };
  }

  const begin: Database['begin'] = async () => {
    const transaction = await connection.begin({ ctx: outer });
    const session: Session = { ...statementsIn(transaction), atomically: (work) => work(session) };
    return {
      ...session,
      commit: () => connection.commit(transaction),
      rollback: () => connection.rollback(transaction),
    };
  };

  return {
    ...statementsIn(outer),
    label: "MikroORM's connection",
    begin,
    atomically: async (work) => settle(await begin(), work),
    close: () => connection.close(),
  };
}
