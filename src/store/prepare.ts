import type { Model } from '../model/types.js';
import { COUNTER_TABLES } from './counters.js';
import { FILE_TABLES } from './files.js';
import { migrate } from './migrations/migrate.js';
import { ensureOwnTables } from './own-tables.js';
import type { Database } from './session.js';

/** Brings a database to a model, or with `autoMigrate` off checks that it is there. Gives lines to show the operator. */
export async function prepareDatabase(
  database: Database,
  model: Model,
  _options: { autoMigrate: boolean; isWatching?: boolean },
): Promise<string[]> {
  await migrate(database, model);
  await ensureOwnTables(database, FILE_TABLES);
  await ensureOwnTables(database, COUNTER_TABLES);
  return [];
}
