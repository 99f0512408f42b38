import { existsSync } from 'node:fs';
import { errorText, UserError } from '../errors.js';
import { copyJobs } from '../jobs/copy.js';
import { copyRows } from '../store/bulk/copy.js';
import { dialectFor, openDatabase } from '../store/dialects.js';
import { forMaintenance, type DatabaseOptions } from '../store/options.js';
import type { Database } from '../store/session.js';
import { counted } from '../values/text.js';
import { Progress } from './report.js';

/** Copies a whole service from a SQLite file into a new PostgreSQL database. Gives lines to show the operator. */
export async function copyService(file: string, options: DatabaseOptions): Promise<string[]> {
  if (file.includes('://') || dialectFor(options.url).isEmbedded)
    throw new UserError('A copy goes from a SQLite file to PostgreSQL: specbound copy FILE --database postgresql://…');
  // Opening it would make it.
  if (!existsSync(file)) throw new UserError(`There is no file ${file}.`);
  const source = await openDatabase({ ...forMaintenance(options), url: file });
  try {
    const target = await openDatabase(forMaintenance(options));
    return await whileUnchanging(source, () => copy(source, target)).finally(() => target.close());
  } finally {
    await source.close();
  }
}

/** Keeps every other process from writing, so that all that is read is of one moment. */
async function whileUnchanging<T>(database: Database, work: () => Promise<T>): Promise<T> {
  const lock = await database.begin();
  return work().finally(() => lock.rollback());
}

async function copy(source: Database, target: Database): Promise<string[]> {
  const progress = new Progress();
  const show = (count: number): void => progress.show(`Copied ${counted(count, 'row')}`);
  const { rows, files, leftBehind } = await copyRows(source, target, show).finally(() => progress.clear());
  const jobs = await copyJobs(source, target).catch((error: unknown) => {
    throw new UserError(`The rows were copied, but not the jobs: ${errorText(error)}. Copy again into a new database.`);
  });
  const total = [...rows.values()].reduce((sum, count) => sum + count, 0);
  return [
    ...[...rows].map(([table, count]) => `${table}: ${counted(count, 'row')}`),
    `Copied ${counted(total, 'row')}, ${counted(files, 'file')} and ${counted(jobs, 'job')} to ${target.label}.`,
    ...leftBehind.map((what) => `Not copied, since Specbound did not make it: ${what}`),
  ];
}
