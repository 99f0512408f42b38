import type { Syntax } from './syntax.js';

export type SqlValue = string | number | boolean | null | Buffer;
export type Row = Readonly<Record<string, unknown>>;

export interface Executed {
  readonly rows: Row[];
  readonly changes: number;
  /** The serial number that an insert gave out last, where the database says so unasked. */
  readonly insertId?: number | undefined;
}

/** Somewhere to run SQL: the database itself, or a transaction on it. Statements are prepared once for each connection. */
export interface Session {
  readonly syntax: Syntax;
  /** A statement that changes nothing and is quick. */
  read(sql: string, values?: readonly SqlValue[]): Promise<Row[]>;
  /** A statement that changes nothing and may be slow. It never holds up a `read`. */
  scan(sql: string, values?: readonly SqlValue[]): Promise<Row[]>;
  /** A statement that changes something. Outside a transaction, it is committed before it is answered. */
  write(sql: string, values?: readonly SqlValue[]): Promise<Row[]>;
  /** A statement that is run once and not kept, such as DDL. */
  execute(sql: string): Promise<Executed>;
  /** All of the work or none. The work must be short, wait for nothing but SQL, and be safe to run again. */
  atomically<T>(work: (session: Session) => Promise<T>): Promise<T>;
}

export interface Transaction extends Session {
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Database extends Session {
  /** Where it is, with no password. */
  readonly label: string;
  /** A transaction that may stay open while other code runs. */
  begin(): Promise<Transaction>;
  close(): Promise<void>;
}

/** Runs work in a transaction that has been begun, and ends it. */
export async function settle<T>(transaction: Transaction, work: (session: Session) => Promise<T>): Promise<T> {
  let result: T;
  try {
    result = await work(transaction);
  } catch (error) {
    await transaction.rollback();
    throw error;
  }
  await transaction.commit();
  return result;
}
