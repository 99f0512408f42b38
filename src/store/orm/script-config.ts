import type { AbstractSqlDriver, Options } from '@mikro-orm/knex';
import { UserError } from '../../errors.js';
import type { Model } from '../../model/plan-types.js';
import { dialectFor } from '../dialects.js';
import { migrationsFolder } from '../migrations/hand-written.js';
import { forMaintenance, NEON_SCHEME, type DatabaseOptions } from '../options.js';
import { encryptionsFor } from '../postgres/encryption.js';
import type { DialectName } from '../syntax.js';
import { ORM_OPTIONS } from './entities.js';
import { libraryFor, load } from './library.js';
import { schemaTools } from './schema-tools.js';
import { scriptDriver } from './script-driver.js';
import { sqliteClient } from './sqlite-client.js';

export type ScriptConfig = Options<AbstractSqlDriver>;

interface PostgresClient {
  query(sql: string, done: (error: unknown) => void): void;
}

/** MikroORM reads times and doubles from the text that the server prints, which the server's settings can change. */
const PRINT_SETTINGS = "set datestyle = 'ISO'; set time zone 'UTC'; set extra_float_digits = 3";

const CONNECTIONS: Record<DialectName, (options: DatabaseOptions) => ScriptConfig> = {
  sqlite: sqliteOptions,
  postgres: postgresOptions,
};

/** The configuration of a MikroORM that connects by itself: a script's, or its command line's. */
export function scriptConfig(
  model: Model,
  database: DatabaseOptions,
  entities: ScriptConfig['entities'],
): ScriptConfig {
  refuseSecondCopy(entities);

  const options = forMaintenance(database);
  const { syntax } = dialectFor(options.url);
  const { Driver } = libraryFor(syntax);
  return {
    ...ORM_OPTIONS,
    ...CONNECTIONS[syntax.dialect](options),
    entities,
    driver: scriptDriver(Driver, model),
    // As with `serve`, a misspelt name creates no database on a server.
    ensureDatabase: false,
    extensions: [schemaTools(model, options)],
    migrations: { path: migrationsFolder(model.contract.file), snapshot: false },
  };
}

/** One copy of MikroORM does not know another's entities, and would say only that they were "not discovered". */
function refuseSecondCopy(entities: ScriptConfig['entities'] = []): void {
  const { EntitySchema } = load('@mikro-orm/core');
  const isOfOtherCopy = (entity: unknown): boolean => typeof entity === 'object' && !(entity instanceof EntitySchema);
  if (!entities.some(isOfOtherCopy)) return;
  throw new UserError(
    'The project and Specbound each have their own copy of @mikro-orm/core. Install the version that Specbound ' +
      'depends on. If Specbound is a link to a folder, install a copy of it: npm install --install-links',
  );
}

function sqliteOptions(options: DatabaseOptions): ScriptConfig {
  return { dbName: options.url, driverOptions: { client: sqliteClient(options) } };
}

/** MikroORM passes over a URL's `sslmode`. It cannot try two ways to connect, so TLS is used where it is demanded. */
function postgresOptions({ url }: DatabaseOptions): ScriptConfig {
  const ways = url.startsWith(NEON_SCHEME) ? [true] : encryptionsFor(new URL(url).searchParams);
  const ssl = ways.length === 1 ? ways[0] : false;
  const afterCreate = (client: PostgresClient, done: (error: unknown) => void): void =>
    client.query(PRINT_SETTINGS, done);
  return {
    clientUrl: url.replace(NEON_SCHEME, 'postgresql:'),
    driverOptions: { connection: { ssl } },
    pool: { afterCreate },
  };
}
