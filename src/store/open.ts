import { forMaintenance, isPostgresUrl, type DatabaseOptions } from './options.js';
import type { Database } from './session.js';

/** Connects. Only the driver that is needed is loaded. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  if (isPostgresUrl(options.url)) return (await import('./postgres/database.js')).openPostgres(options);
  return (await import('./sqlite/database.js')).openSqlite(options.url, options);
}

/** Runs a migration or a seed on a database that is open for serving, without its pooler and its time-out. */
export async function maintain<T>(
  serving: Database,
  options: DatabaseOptions,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  // SQLite's writer has neither, and a second `:memory:` would be another database.
  if (!isPostgresUrl(options.url)) return work(serving);
  const database = await openDatabase(forMaintenance(options));
  return work(database).finally(() => database.close());
}
