import { HttpError } from '../../errors.js';
import { LazyTransaction } from '../lazy-transaction.js';
import type { Executed, Session, SqlValue } from '../session.js';

type Done = (error: unknown, result?: unknown) => void;

const WRITES = /\b(insert|update|delete|for (key )?share|nextval|setval|pg_advisory\w*)\b/i;
export const QUOTED = /'[^']*'|"[^"]*"|`[^`]*`|--.*|\/\*[^]*?\*\//g;

export const isRead = (sql: string): boolean =>
  /^[\s(]*(select|with)\b/i.test(sql) && !WRITES.test(sql.replace(QUOTED, ''));

export const isSqlValue = (value: unknown): value is SqlValue =>
  value === null || ['string', 'number', 'boolean'].includes(typeof value) || Buffer.isBuffer(value);

/** A trigger's body has semicolons of its own, up to its `end`. */
const STATEMENT = /create\s+(temp\w*\s+)?trigger\b[^;]*\bbegin\b[^]*?;\s*end\b|[^;\s][^;]*/gi;

/** SQLite would run the first of several statements and pass over the rest. PostgreSQL takes a function's text whole. */
function statementsIn(sql: string): string[] {
  const bare = sql.replace(QUOTED, (quoted) => (/^[-/]/.test(quoted) ? ' ' : '_').repeat(quoted.length));
  if (/\bbegin\s+atomic\b|\$\w*\$/i.test(bare)) return [sql];
  return [...bare.matchAll(STATEMENT)].map(({ index, 0: text }) => sql.slice(index, index + text.length));
}

/**
 * A session in the shape of the connections that Knex drives: node-postgres's `query`, and sqlite3's `all` and `run`.
 * Reads begin nothing. MikroORM's transactions become savepoints in the session's own.
 */
export class SessionLink {
  constructor(
    private readonly session: Session,
    /** Writes values into a statement, since only `execute` tells how many rows changed. */
    private readonly inline: (sql: string, values: readonly unknown[]) => string,
    private readonly onWrite?: (sql: string) => void,
  ) {}

  query({ text, values = [] }: { text: string; values?: unknown[] }, done: Done): void {
    const command = isRead(text) ? 'SELECT' : /\w+/.exec(text)?.[0].toUpperCase();
    this.send(text, values).then(
      ({ rows, changes }) => done(null, { command, rows, rowCount: changes }),
      (error) => done(withOwnWords(error)),
    );
  }

  all(sql: string, values: unknown[] | undefined, done: Done): void {
    this.send(sql, values ?? []).then(
      ({ rows, changes, insertId }) => done.call({ changes, lastID: insertId }, null, rows),
      (error) => done(withOwnWords(error)),
    );
  }

  run = this.all.bind(this);

  async send(sql: string, values: readonly unknown[]): Promise<Executed> {
    const { session } = this;
    if (isRead(sql)) {
      const rows = values.every(isSqlValue)
        ? await session.scan(sql, values)
        : await session.scan(this.inline(sql, values));
      return { rows, changes: rows.length };
    }
    let result: Executed = { rows: [], changes: 0 };
    const savepoints = savepointsFor(sql);
    for (const statement of savepoints ?? [])
      await (session instanceof LazyTransaction ? session.savepoint(statement) : session.execute(statement));
    for (const statement of savepoints ? [] : statementsIn(this.inline(sql, values))) {
      this.onWrite?.(statement);
      result = await session.execute(statement);
    }
    return result;
  }
}

function savepointsFor(sql: string): string[] | undefined {
  if (/^(savepoint|release|rollback to)\b/i.test(sql)) return [sql];
  if (/^begin\b/i.test(sql)) return ['savepoint orm'];
  if (/^commit\b/i.test(sql)) return ['release savepoint orm'];
  return /^rollback\b/i.test(sql) ? ['rollback to savepoint orm', 'release savepoint orm'] : undefined;
}

/** Knex writes the statement before an error's message. That of an HttpError goes to the caller, so it must stay. */
function withOwnWords(error: unknown): unknown {
  if (!(error instanceof HttpError)) return error;
  const { message } = error;
  return Object.defineProperty(error, 'message', { get: () => message, set: () => undefined, configurable: true });
}
