import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { shownPath } from '../../contract/place.js';
import { errorText, UserError } from '../../errors.js';
import { byText } from '../../values/names.js';
import type { Store } from '../store.js';
import type { Steps } from './steps.js';

/** A MikroORM migration in a project's `migrations/` folder. */
export interface HandWritten {
  /** The name of its file, without the ending, so that it is the same when compiled. */
  readonly name: string;
  readonly file: string;
}

const SOURCE = /(?<!\.d)\.[cm]?[jt]s$/;
const IS_MIGRATION = /@mikro-orm\/migrations|\bextends\s+[\w.]*Migration\b/;
const NOT_THERE = /no such (table|column)|has no column named|(relation|column) .* does not exist/;

/** Beside the contract, or beside the `openapi/` folder that holds it. */
export function migrationsFolder(contractFile: string): string {
  const folder = dirname(resolve(contractFile));
  return join(basename(folder) === 'openapi' ? dirname(folder) : folder, 'migrations');
}

/** Those that have not run, in the order of their names. Other tools' files in the folder are left alone. */
export function pendingHandWritten(contractFile: string, done: readonly string[]): HandWritten[] {
  const folder = migrationsFolder(contractFile);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  const found = readdirSync(folder)
    .filter((file) => SOURCE.test(file))
    .map((file) => ({ name: file.replace(SOURCE, ''), file: join(folder, file) }))
    .filter(({ name, file }) => !done.includes(name) && IS_MIGRATION.test(readFileSync(file, 'utf8')));
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return [...new Map(found.map((one) => [one.name, one])).values()].sort((a, b) =>
    byText(padded(a.name), padded(b.name)),
  );
}

/** A new database never had the columns that older contracts had, so a migration that needs one has nothing to move. */
export async function runHandWritten(
  steps: Steps,
  store: Store,
  migrations: readonly HandWritten[],
  isNewDatabase: boolean,
): Promise<void> {
  const { session } = steps;
  for (const { name, file } of migrations) {
    const { runMigrationFile } = await import('../orm/migration-file.js');
    steps.remark(`the hand-written migration ${name}`);
    await session.execute('savepoint hand_written');
    try {
      await runMigrationFile(file, store, session, (sql) => steps.statements.push(sql.replace(/;?\s*$/, ';')));
      steps.say(`Run the hand-written migration ${name}`);
    } catch (error) {
      if (!isNewDatabase || !NOT_THERE.test(errorText(error)))
        throw new UserError(`${shownPath(file)} failed, and nothing was changed: ${errorText(error).trim()}`);
      await session.execute('rollback to savepoint hand_written');
      steps.say(`Pass over the hand-written migration ${name}: it needs a table or column that a new database lacks`);
    }
    await session.execute('release savepoint hand_written');
  }
}
