import type { Model } from '../model/plan-types.js';
import { ANSWER_TABLES } from './answers.js';
import { COUNTER_TABLES } from './counters.js';
import { FILE_TABLES } from './files.js';
import { migrate, refuseIfBehind } from './migrations/migrate.js';
import { ensureOwnTables } from './own-tables.js';
import type { Database } from './session.js';

/** Brings a database to a model, or with `autoMigrate` off checks that it is there. Gives lines to show the operator. */
export async function prepareDatabase(
  database: Database,
  model: Model,
  { autoMigrate, isWatching }: { autoMigrate: boolean; isWatching?: boolean },
): Promise<string[]> {
  if (!autoMigrate) await refuseIfBehind(database, model);
  const outcome = autoMigrate ? await migrate(database, model, { isWatching }) : undefined;
  await ensureEngineTables(database);
  if (!outcome) return [];
  // That a new database gets its tables is no news.
  const steps = outcome.steps.filter((words) => !outcome.isNewDatabase || !/^(Create|Record) /.test(words));
  return [...steps.map((words) => `Migrated: ${words}`), ...outcome.hints];
}

export function ensureEngineTables(database: Database): Promise<void> {
  return ensureOwnTables(database, (types) => [
    ...FILE_TABLES(types),
    ...COUNTER_TABLES(types),
    ...ANSWER_TABLES(types),
  ]);
}
