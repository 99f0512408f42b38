import type { Database } from '../store/session.js';
import type { DialectName } from '../store/syntax.js';
import type { JobTable } from './table.js';

/** Only the one that is needed is loaded. */
const TABLES: Record<DialectName, () => Promise<{ openJobTable(database: Database): Promise<JobTable> }>> = {
  sqlite: () => import('./sqlite.js'),
  postgres: () => import('./postgres.js'),
};

export async function jobTableOf(database: Database): Promise<JobTable> {
  return (await TABLES[database.syntax.dialect]()).openJobTable(database);
}
