import type { DatabaseOptions } from './options.js';
import type { Database } from './session.js';

/** Connects. Only the driver that is needed is loaded. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  if (/^postgres(ql)?:/.test(options.url))
    return (await import('./postgres/database.js')).openPostgres(options.url, options);
  return (await import('./sqlite/database.js')).openSqlite(options.url, options);
}
