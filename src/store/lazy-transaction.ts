import type { Database, Executed, Row, Session, SqlValue, Transaction } from './session.js';

/** A transaction that begins with its first write, so that code which only reads, or waits, blocks nobody. */
export class LazyTransaction implements Transaction {
  readonly syntax;
  #begun: Promise<Transaction> | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #hasEnded = false;

  constructor(private readonly database: Session & Pick<Database, 'begin'>) {
    this.syntax = database.syntax;
  }

  get hasBegun(): boolean {
    return this.#begun !== undefined;
  }

  read(sql: string, values?: readonly SqlValue[]): Promise<Row[]> {
    return this.#begun ? this.#inTurn((session) => session.read(sql, values)) : this.database.read(sql, values);
  }

  scan(sql: string, values?: readonly SqlValue[]): Promise<Row[]> {
    return this.#begun ? this.read(sql, values) : this.database.scan(sql, values);
  }

  write(sql: string, values?: readonly SqlValue[]): Promise<Row[]> {
    return this.atomically((session) => session.write(sql, values));
  }

  execute(sql: string): Promise<Executed> {
    return this.atomically((session) => session.execute(sql));
  }

  /** A step that fails is undone by itself, so a handler may catch its error and go on. */
  atomically<T>(work: (session: Session) => Promise<T>): Promise<T> {
    // Once the response has begun, as in a stream, each write commits by itself.
    if (this.#hasEnded) return this.database.atomically(work);
    this.#begun ??= this.database.begin();
    return this.#inTurn(async (session) => {
      await session.write('savepoint step');
      try {
        return await work(session);
      } catch (error) {
        await session.write('rollback to step');
        throw error;
      } finally {
        await session.write('release step');
      }
    });
  }

  /** Sets, releases or rolls back to a savepoint that spans several steps. */
  async savepoint(sql: string): Promise<void> {
    if (this.#hasEnded) return;
    this.#begun ??= this.database.begin();
    await this.#inTurn((session) => session.execute(sql));
  }

  async commit(): Promise<void> {
    await (await this.#end())?.commit();
  }

  async rollback(): Promise<void> {
    await (await this.#end().catch(() => undefined))?.rollback();
  }

  async #end(): Promise<Transaction | undefined> {
    const begun = this.#begun;
    this.#begun = undefined;
    this.#hasEnded = true;
    await this.#turn;
    return begun;
  }

  /** Steps that are started together run one after another: savepoints cannot overlap. */
  #inTurn<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const begun = this.#begun;
    const result = this.#turn.then(async () => work((await begun) ?? this.database));
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
