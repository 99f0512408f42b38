import sqlite3 from 'sqlite3';
import { errorText } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Executed, Row, Session, SqlValue } from '../session.js';
import { Unavailable } from '../unavailable.js';
import { sqliteDialect } from './dialect.js';

/** One connection with its prepared statements. As a session, it is inside whatever transaction its holder began. */
export class Connection implements Session {
  readonly dialect = sqliteDialect;
  readonly #statements = new Map<string, sqlite3.Statement>();

  private constructor(private readonly handle: sqlite3.Database) {}

  static async open(file: string, pragmas: readonly string[]): Promise<Connection> {
    const connection = await new Promise<Connection>((resolve, reject) => {
      const handle: sqlite3.Database = new sqlite3.Database(file, (error) =>
        error ? reject(error) : resolve(new Connection(handle)),
      );
    });
    try {
      for (const pragma of pragmas) await connection.execute(`pragma ${pragma}`);
    } catch (error) {
      await connection.close();
      throw error;
    }
    return connection;
  }

  read(sql: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      const run = (statement: sqlite3.Statement): void => {
        statement.all<Row>(values, (error, rows) => {
          // A statement that found the database busy stays active until it is reset, and no later write would commit.
          if (error) statement.reset(() => reject(explained(error)));
          else resolve(rows);
        });
      };
      const known = this.#statements.get(sql);
      if (known) return run(known);
      const statement: sqlite3.Statement = this.handle.prepare(sql, (error) => {
        if (error) return reject(explained(error));
        run(statement);
        this.#keep(sql, statement);
      });
    });
  }

  scan = this.read.bind(this);
  write = this.read.bind(this);

  async execute(sql: string): Promise<Executed> {
    const all = (text: string): Promise<Row[]> =>
      new Promise((resolve, reject) =>
        this.handle.all<Row>(text, (error, rows) => (error ? reject(explained(error)) : resolve(rows))),
      );
    const rows = await all(sql);
    if (!/^\s*(insert|update|delete|with)/i.test(sql)) return { rows, changes: 0 };
    const [after] = await all('select changes() as count, last_insert_rowid() as id');
    return { rows, changes: Number(after?.count), insertId: /^\s*insert/i.test(sql) ? Number(after?.id) : undefined };
  }

  atomically<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return work(this);
  }

  interrupt(): void {
    this.handle.interrupt();
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.#statements.values()].map((statement) => new Promise((resolve) => statement.finalize(resolve))),
    );
    this.#statements.clear();
    await new Promise((resolve) => this.handle.close(resolve));
  }

  #keep(sql: string, statement: sqlite3.Statement): void {
    const [oldest] = this.#statements.size >= LIMITS.preparedStatements ? this.#statements.keys() : [];
    for (const key of [sql, oldest ?? sql]) {
      this.#statements.get(key)?.finalize();
      this.#statements.delete(key);
    }
    this.#statements.set(sql, statement);
  }
}

function explained(error: Error): Error {
  const code = errorText(error, 'code');
  return code === 'SQLITE_INTERRUPT'
    ? new Unavailable('slow')
    : code === 'SQLITE_BUSY'
      ? new Unavailable('busy')
      : error;
}
