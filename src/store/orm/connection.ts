import type { AbstractSqlConnection, AbstractSqlPlatform, Configuration, Knex } from '@mikro-orm/sqlite';
import type { Session } from '../session.js';
import type { Library } from './library.js';
import { isRead, isSqlValue, SessionLink, type Sent } from './session-link.js';

export type Attachable = AbstractSqlConnection & { attach(session: Session, onWrite?: (sql: string) => void): void };

/** MikroORM lets the caller of a statement name the type of its result, which nothing can check. */
export function asAskedFor<Result>(result: unknown): Result;
export function asAskedFor(result: unknown): unknown {
  return result;
}

/** A MikroORM connection that has no connection of its own: it, and its Knex, send everything to a session. */
export function connectionClass(
  library: Library,
  platform: AbstractSqlPlatform,
): new (config: Configuration) => Attachable {
  const inline = (sql: string, values: readonly unknown[]): string =>
    values.length > 0 && /\$1\b/.test(sql)
      ? sql.replace(/\$(\d+)/g, (_, position) => platform.quoteValue(values[Number(position) - 1]))
      : platform.formatQuery(sql, values);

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

    protected transformRawResult<Result>(sent: Sent | undefined, method: 'all' | 'get' | 'run'): Result {
      const { rows = [], changes = 0 } = sent ?? {};
      const [row] = rows;
      return asAskedFor(
        { all: rows, get: row, run: { affectedRows: changes, insertId: row?.id ?? 0, row, rows } }[method],
      );
    }
  };
}
