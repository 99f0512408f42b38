import { UserError } from '../errors.js';
import type { Resource } from '../model/types.js';
import { Load } from '../store/bulk/load.js';
import type { Store } from '../store/store.js';
import { counted } from '../values/text.js';
import { Columns } from './columns.js';
import { faultReport, printable, Progress } from './report.js';
import { readRecords } from './read-records.js';
import type { Reading } from './source.js';

export interface ImportOptions extends Reading {
  readonly ignore?: readonly string[] | undefined;
  readonly dryRun?: boolean | undefined;
  readonly passwordHashes?: boolean | undefined;
  readonly restore?: boolean | undefined;
}

/** Creates a record for each row of a file, or none if any row is bad. Gives their number. */
export async function importFile(
  store: Store,
  resource: Resource,
  file: string,
  options: ImportOptions,
): Promise<number> {
  const columns = new Columns(store.model, resource, options.ignore);
  const progress = new Progress();
  const batches = readRecords(file, columns, options, {
    note(text) {
      progress.clear();
      console.error(printable(text));
    },
    progress: (share) => (progress.share = share),
  });
  let count = 0;
  const passwords = options.passwordHashes ? 'hashes' : 'plain';
  const faults = await Load.run(
    store,
    { passwords, isDryRun: options.dryRun, isRestore: options.restore },
    async (load) => {
      count = await load.addAll(resource, batches, (read) => progress.show(`Read ${counted(read, 'row')}`));
    },
  ).finally(() => progress.clear());
  if (faults.badRows > 0) throw new UserError(faultReport(faults, 'Nothing was imported.'));
  return count;
}
