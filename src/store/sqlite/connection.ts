import type { Executed, Row, Session, SqlValue } from '../session.js';
import { Remote, startThread } from './remote.js';
import { sqliteSyntax } from './syntax.js';

/** The connection that writes, which has a thread of its own. As a session, it is inside the transaction that is open. */
export class Connection implements Session {
  readonly syntax = sqliteSyntax;
  #needsTransaction = false;

  private constructor(private readonly remote: Remote) {}

  static async open(file: string, pragmas: readonly string[]): Promise<Connection> {
    const remote = new Remote(startThread);
    try {
      await remote.run({ is: 'open', file, pragmas });
    } catch (error) {
      await remote.stop();
      throw error;
    }
    return new Connection(remote);
  }

  async write(sql: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    const { rows } = await this.remote.run({ is: 'query', sql, values, needsTransaction: this.#needsTransaction });
    return rows;
  }

  read = this.write.bind(this);
  scan = this.write.bind(this);

  execute(sql: string): Promise<Executed> {
    return this.remote.run({ is: 'execute', sql, values: [], needsTransaction: this.#needsTransaction });
  }

  atomically<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return work(this);
  }

  async begin(): Promise<void> {
    await this.write('begin immediate');
    this.#needsTransaction = true;
  }

  /** If it cannot commit, it rolls back and throws. */
  async commit(): Promise<void> {
    try {
      await this.write('commit');
      this.#needsTransaction = false;
    } catch (error) {
      await this.rollback();
      throw error;
    }
  }

  async rollback(): Promise<void> {
    // SQLite has already rolled back after some errors, and then says that there is nothing to roll back.
    await this.write('rollback').catch(() => undefined);
    this.#needsTransaction = false;
  }

  async close(): Promise<void> {
    if (this.remote.hasEnded) return;
    await this.remote.run({ is: 'close' }).finally(() => this.remote.stop());
  }
}
