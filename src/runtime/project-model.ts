import { existsSync } from 'node:fs';
import type { Model } from '../model/plan-types.js';
import { dialectFor, openDatabase } from '../store/dialects.js';
import { forMaintenance, type DatabaseOptions } from '../store/options.js';
import { modelFor } from './model.js';

/** The model that a database would be served with. It is opened only if that can make a difference, and never created. */
export async function modelForDatabaseAt(options: DatabaseOptions, loaded: Model): Promise<Model> {
  const isAbsent = dialectFor(options.url).isEmbedded && !existsSync(options.url);
  if (loaded.claims.length === 0 || isAbsent) return loaded;

  const database = await openDatabase(forMaintenance(options));
  return modelFor(database, loaded).finally(() => database.close());
}
