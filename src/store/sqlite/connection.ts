import sqlite3 from 'sqlite3';
import { errorText } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Row, Session, SqlValue } from '../session.js';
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
        statement.all<Row>(values, (error, rows) => (error ? reject(explained(error)) : resolve(rows)));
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

  async execute(sql: string): Promise<{ rows: Row[]; changes: number }> {
    const all = (text: string): Promise<Row[]> =>
      new Promise((resolve, reject) =>
        this.handle.all<Row>(text, (error, rows) => (error ? reject(explained(error)) : resolve(rows))),
      );
    const rows = await all(sql);
    const changes = /^\s*(insert|update|delete|with)/i.test(sql) ? await all('select changes() as count') : [];
    return { rows, changes: Number(changes[0]?.count ?? 0) };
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
