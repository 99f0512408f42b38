import type { AbstractSqlConnection, AbstractSqlPlatform, Configuration, Knex } from '@mikro-orm/knex';
import type { Executed, Session } from '../session.js';
import type { Library } from './library.js';
import { isRead, isSqlValue, QUOTED, SessionLink } from './session-link.js';

export type Attachable = AbstractSqlConnection & { attach(session: Session, onWrite?: (sql: string) => void): void };

/** MikroORM lets the caller of a statement name the type of its result, which nothing can check. */
export function asAskedFor<Result>(result: unknown): Result;
export function asAskedFor(result: unknown): unknown {
  return result;
}

const MARKS = new RegExp(`${QUOTED.source}|\\$(\\d+)|\\?`, 'g');

/** A MikroORM connection that has no connection of its own: it, and its Knex, send everything to a session. */
export function connectionClass(
  library: Library,
  platform: AbstractSqlPlatform,
): new (config: Configuration) => Attachable {
  const inline = (sql: string, values: readonly unknown[]): string => {
    if (values.length === 0) return sql;
    const quoted = (position: number): string => platform.quoteValue(values[position - 1]);
    // Knex marks each value with `$1`, `$2` for PostgreSQL and with `?` for SQLite. In quotes, either is text.
    let marks = 0;
    return sql.replace(MARKS, (text: string, position: string | undefined) => {
      if (position) return quoted(Number(position));
      const isMark = text === '?' && library.knexDialect === 'sqlite3';
      return isMark ? quoted(++marks) : text;
    });
  };

  return class SessionConnection extends library.AbstractSqlConnection {
    #link: SessionLink | undefined;

    attach(session: Session, onWrite?: (sql: string) => void): void {
      this.#link = new SessionLink(session, inline, onWrite);
    }

    createKnex(): void {
      this.client = library.knex({ client: library.knexDialect, useNullAsDefault: true });
      Object.assign(this.client.client, {
        acquireConnection: () => Promise.resolve(this.#link),
        releaseConnection: () => Promise.resolve(),
      });
      this.connected = true;
    }

    getDefaultClientUrl(): string {
      return '';
    }

    /** MikroORM writes values into its SQL. Bound, its reads are a few statements that the session prepares once. */
    override async execute<Result>(
      query: string | Knex.QueryBuilder | Knex.Raw,
      values: unknown[] = [],
      method: 'all' | 'get' | 'run' = 'all',
    ): Promise<Result> {
      const { sql, bindings } = typeof query === 'string' ? { sql: query, bindings: values } : query.toSQL();
      const isBound = /^select (distinct )?(["`]|count\()/.test(sql) && isRead(sql) && bindings.every(isSqlValue);
      const statement = isBound
        ? this.getKnex().raw(sql, bindings).toSQL().toNative()
        : { sql: platform.formatQuery(sql, bindings), bindings: [] };
      return this.transformRawResult(await this.#link?.send(statement.sql, statement.bindings), method);
    }

    protected transformRawResult<Result>(sent: Executed | undefined, method: 'all' | 'get' | 'run'): Result {
      const { rows = [], changes = 0, insertId = 0 } = sent ?? {};
      const [row] = rows;
      return asAskedFor(
        { all: rows, get: row, run: { affectedRows: changes, insertId: row?.id ?? insertId, row, rows } }[method],
      );
    }
  };
}
