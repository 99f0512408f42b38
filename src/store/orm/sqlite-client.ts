import type { DatabaseOptions } from '../options.js';
import type { Row, SqlValue } from '../session.js';
import type { Handle } from '../sqlite/handle.js';
import { load } from './library.js';
import { isSqlValue } from './session-link.js';

type Done = (error: unknown, rows?: Row[]) => void;

function bindable(value: unknown): SqlValue {
  if (isSqlValue(value)) return value;
  if (typeof value === 'bigint') return String(value);
  throw new TypeError('SQLite binds only text, numbers, booleans, buffers and null. Give a time as ISO text.');
}

/** A handle in the shape of the `sqlite3` connection that Knex drives. */
class KnexConnection {
  constructor(private readonly handle: Handle) {}

  all(sql: string, values: unknown[] | undefined, done: Done): void {
    let rows: Row[];
    try {
      // A transaction that reads before it writes would fail at once, not wait, if the service wrote in between.
      rows = this.handle.query(sql === 'BEGIN;' ? 'begin immediate' : sql, (values ?? []).map(bindable));
    } catch (error) {
      done(error);
      return;
    }
    done(null, rows);
  }

  /** Tells what changed through `this`, and gives rows only if the statement returns some. */
  run(sql: string, values: unknown[] | undefined, done: Done): void {
    this.all(sql, values, (error, rows) => {
      if (error) return done(error);
      const [outcome] = this.handle.query('select changes() as changes, last_insert_rowid() as lastID', []);
      done.call(outcome, null, rows?.length ? rows : undefined);
    });
  }

  close(done: Done): void {
    this.handle.close();
    done(null);
  }
}

/** The Knex client with which MikroORM's `SqliteDriver` runs on the service's SQLite, and needs no `sqlite3`. */
export function sqliteClient({ connectMs, synchronous }: DatabaseOptions): new () => object {
  const pragmas = [`busy_timeout = ${connectMs}`, 'foreign_keys = on', `synchronous = ${synchronous}`];
  const Dialect: new () => object = load('@mikro-orm/knex').SqliteKnexDialect;

  return class SqliteClient extends Dialect {
    declare readonly config: { connection: { filename: string } };

    initializeDriver(): void {
      // Knex would load `sqlite3` here.
    }

    async acquireRawConnection(): Promise<KnexConnection> {
      const { Handle } = await import('../sqlite/handle.js');
      return new KnexConnection(new Handle(this.config.connection.filename, pragmas));
    }
  };
}
