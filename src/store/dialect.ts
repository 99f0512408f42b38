import type { SchemaEditor } from './migrations/schema-editor.js';
import type { DatabaseOptions } from './options.js';
import type { Database, Session } from './session.js';
import type { Syntax } from './syntax.js';

/** What differs in a transaction that writes many rows. */
export interface BulkStatements {
  /** Lets a row refer to one that comes later. */
  readonly begin: readonly string[];
  /** Keeps others from writing to a table until the transaction ends. */
  readonly hold: (quotedTable: string) => readonly string[];
  /** Makes the checks that `begin` put off, if the commit must not be the first to find a fault. */
  readonly end: readonly string[];
}

/** One kind of database: all that differs between them. Its driver is loaded only when it is opened. */
export interface Dialect {
  /** Whether a URL, as the settings give it, names such a database. */
  accepts(url: string): boolean;
  /** Whether it is a file that this process opens. If not, it is a server, and a pooler may stand before it. */
  readonly isEmbedded: boolean;
  open(options: DatabaseOptions): Promise<Database>;
  readonly syntax: Syntax;
  readonly schemaEditor: SchemaEditor;
  readonly bulk: BulkStatements;
  /** Runs statements between which a reference may lead to nothing. They must leave every reference good. */
  withReferencesDeferred(session: Session, work: () => Promise<void>): Promise<void>;
  /** The highest number that a table's counter has given out. */
  lastSerial(session: Session, table: string, column: string): Promise<bigint>;
  /** A number for a row that this transaction is about to insert. */
  nextSerial(session: Session, table: string, column: string): Promise<bigint>;
  /** Moves a table's counter past a number that was inserted by hand. */
  passSerial(session: Session, table: string, column: string, value: string): Promise<void>;
  /** Makes transactions that name the same thing take turns, for a value that no row can be locked for yet. */
  lockName(session: Session, name: string): Promise<void>;
}
