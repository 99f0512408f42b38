import type { Database, Session, Transaction } from '../session.js';
import type { Steps } from './steps.js';
import type { StoredModel } from './stored-model.js';

/** For the id of a column whose type changes, the name of the column beside it that holds its converted values. */
export type Converted = ReadonlyMap<string, string>;

/** All that differs between databases in a migration. */
export interface SchemaEditor {
  /** The names of the tables, views and indexes that are there. */
  names(session: Session): Promise<Set<string>>;
  /** Runs work in a transaction that no other migration overlaps, and that has no time limit. Work ends it. */
  exclusively<T>(database: Database, work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** Keeps other processes from changing a table until the migration ends. */
  keepFromWriters(session: Session, table: string): Promise<unknown>;
  /** Takes the tables from one model to another. What has the same id in both has the same name. */
  reshape(steps: Steps, before: StoredModel, after: StoredModel, converted?: Converted): Promise<void>;
  /** Runs statements that leave every reference whole together, though not one by one. */
  together(steps: Steps, statements: readonly string[]): Promise<void>;
  /** The tables with a row whose reference the database failed to enforce during the migration. */
  brokenReferences(session: Session, tables: readonly string[]): Promise<string[]>;
}
