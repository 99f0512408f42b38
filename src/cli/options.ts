import { Option, type Command } from 'commander';
import type { Model } from '../model/plan-types.js';
import type { Settings } from '../settings/settings.js';
import { forMaintenance } from '../store/options.js';
import type { Database } from '../store/session.js';
import { Store } from '../store/store.js';

/*
 * What several commands share. A command imports the rest when it runs, so that `--help` and `token` stay quick.
 */

export interface ContractFlags {
  readonly overlay?: string[];
}

export interface DatabaseFlags extends ContractFlags {
  readonly database?: string;
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const CONTRACT_ARGUMENT = [
  '[contract]',
  'the OpenAPI document (default: openapi/openapi.yaml, then openapi.yaml)',
] as const;
export const contractOption = (): Option => new Option('--contract <file>', CONTRACT_ARGUMENT[1]);
export const overlayOption = (): Option =>
  new Option('--overlay <file>', 'an OpenAPI Overlay to apply; can be repeated').argParser(collect);
export const databaseOption = (): Option =>
  new Option('--database <url>', 'a SQLite file or a PostgreSQL URL (default: DATABASE_URL)');
export const handlersOption = (): Option =>
  new Option('--handlers <file>', 'a TypeScript or JavaScript module of handlers');

export function withExample(command: Command, ...examples: string[]): Command {
  return command.addHelpText('after', `\nExample:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export async function modelOf(contract: string | undefined, { overlay }: ContractFlags): Promise<Model> {
  return (await import('../runtime/model.js')).loadModel(contract, overlay);
}

/** The model as the project's database has it. Without --database, no server is asked unless `asksServer`. */
export async function heldModelOf(loaded: Model, flags: DatabaseFlags, asksServer = false): Promise<Model> {
  if (loaded.claims.length === 0) return loaded;

  const [{ modelForDatabaseAt }, { dialectFor }] = await Promise.all([
    import('../runtime/project-model.js'),
    import('../store/dialects.js'),
  ]);
  const { database } = await settingsOf(loaded.contract.file, flags);
  const mayAsk = asksServer || flags.database !== undefined || dialectFor(database.url).isEmbedded;
  return mayAsk ? modelForDatabaseAt(database, loaded) : loaded;
}

export async function settingsOf(contractFile: string | undefined, { database }: DatabaseFlags): Promise<Settings> {
  const [{ readSettings }, { environmentWith }] = await Promise.all([
    import('../settings/settings.js'),
    import('../settings/environment.js'),
  ]);
  return readSettings(environmentWith({ DATABASE_URL: database }), contractFile);
}

/** Opens a database for the length of some work, and changes nothing in it. */
export async function withDatabase<T>(settings: Settings, work: (database: Database) => Promise<T>): Promise<T> {
  const database = await (await import('../store/dialects.js')).openDatabase(forMaintenance(settings.database));
  return work(database).finally(() => database.close());
}

/** Opens a contract's database, brought to the contract as `serve` would, for the length of some work. */
export async function withStore<T>(
  contract: string | undefined,
  flags: DatabaseFlags,
  work: (store: Store, settings: Settings) => Promise<T>,
): Promise<T> {
  const loaded = await modelOf(contract, flags);
  const settings = await settingsOf(loaded.contract.file, flags);
  const [{ modelFor }, { prepareDatabase }, { Store }] = await Promise.all([
    import('../runtime/model.js'),
    import('../store/prepare.js'),
    import('../store/store.js'),
  ]);
  return withDatabase(settings, async (database) => {
    const model = await modelFor(database, loaded);
    for (const note of await prepareDatabase(database, model, settings)) console.error(note);
    return work(new Store(model, database), settings);
  });
}
