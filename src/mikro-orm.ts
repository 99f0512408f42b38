import { loadModel } from './runtime/model.js';
import { modelForDatabaseAt } from './runtime/project-model.js';
import { environmentWith } from './settings/environment.js';
import { readSettings } from './settings/settings.js';
import { scriptConfig, type ScriptConfig } from './store/orm/script-config.js';

/*
 * `specbound/mikro-orm`: what `generated/entities.ts` and `mikro-orm.config.ts` import. Importing it loads no MikroORM.
 */

interface ConfigOptions {
  /** The list that `generated/entities.ts` exports, and any entities of your own. */
  readonly entities: ScriptConfig['entities'];
  /** The OpenAPI document. By default `openapi/openapi.yaml`, then `openapi.yaml`. */
  readonly contract?: string;
  /** OpenAPI Overlays to apply to it. */
  readonly overlays?: readonly string[];
  /** A SQLite file or a PostgreSQL URL. By default the one that `specbound serve` would use. */
  readonly database?: string;
}

/**
 * MikroORM's configuration for the service's database, from the contract, the environment and `.env`.
 *
 * @example
 * const orm = await MikroORM.init(await loadConfig({ entities }));
 * const talks = await orm.em.fork().find(Talk, {});
 * await orm.close();
 */
export async function loadConfig({ entities, contract, overlays, database }: ConfigOptions): Promise<ScriptConfig> {
  const model = await loadModel(contract, overlays);
  const settings = readSettings(environmentWith({ DATABASE_URL: database }), model.contract.file);
  return scriptConfig(await modelForDatabaseAt(settings.database, model), settings.database, entities);
}

export { storedAs } from './store/orm/values.js';
export { writeGuard } from './store/orm/write-guard.js';
