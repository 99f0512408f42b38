import type { Dialect } from './dialect.js';
import { forMaintenance, type DatabaseOptions } from './options.js';
import { postgres } from './postgres/dialect.js';
import type { Database, Session } from './session.js';
import { sqlite } from './sqlite/dialect.js';
import type { DialectName } from './syntax.js';

/** Every kind of database. A URL belongs to the first that accepts it. */
const DIALECTS: Record<DialectName, Dialect> = { postgres, sqlite };

export const dialectFor = (url: string): Dialect => Object.values(DIALECTS).find((one) => one.accepts(url)) ?? sqlite;

export const dialectOf = ({ syntax }: Session): Dialect => DIALECTS[syntax.dialect];

export const openDatabase = (options: DatabaseOptions): Promise<Database> => dialectFor(options.url).open(options);

/** Runs a migration or a seed on a database that is open for serving, without its pooler and its time-out. */
export async function maintain<T>(
  serving: Database,
  options: DatabaseOptions,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  // An embedded database's writer has neither, and a second `:memory:` would be another database.
  if (dialectOf(serving).isEmbedded) return work(serving);
  const database = await openDatabase(forMaintenance(options));
  return work(database).finally(() => database.close());
}
