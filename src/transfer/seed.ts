import type { Store } from '../store/store.js';

/** Loads a file for each resource, parents first, into a new database only. Gives lines to show the operator. */
export function seed(_store: Store, _folder: string): Promise<string[]> {
  throw new Error('not built');
}
