import type { Configuration, MigrationResult, Options, SqlEntityManager } from '@mikro-orm/knex';
import { UserError } from '../../errors.js';
import type { Model } from '../../model/types.js';
import { migrationsFolder } from '../migrations/hand-written.js';
import { migrate, type Outcome } from '../migrations/migrate.js';
import { openDatabase } from '../open.js';
import { forMaintenance, isPostgresUrl, NEON_SCHEME, type DatabaseOptions } from '../options.js';
import { postgresDialect } from '../postgres/dialect.js';
import { encryptionsFor } from '../postgres/encryption.js';
import { sqliteDialect } from '../sqlite/dialect.js';
import { entitiesOf, ORM_OPTIONS } from './entities.js';
import { libraryFor, load } from './library.js';

const refuse = (instead: string): Promise<never> =>
  Promise.reject(new UserError(`Specbound keeps this database's tables. Use \`specbound ${instead}\`.`));

/**
 * The configuration for MikroORM's own command line. Its differ would drop what Specbound hides, and its migrator
 * would run migrations a second time, so whatever changes tables goes through Specbound's planner or is refused.
 */
export function cliConfig(model: Model, database: DatabaseOptions): Omit<Options, 'driver'> & { driver: unknown } {
  const options = forMaintenance(database);
  const isPostgres = isPostgresUrl(options.url);
  const dialect = isPostgres ? postgresDialect : sqliteDialect;
  const library = libraryFor(dialect);

  async function run(isRehearsal: boolean): Promise<Outcome> {
    const opened = await openDatabase(options);
    return migrate(opened, model, { isRehearsal }).finally(() => opened.close());
  }

  class Planner extends library.SqlSchemaGenerator {
    override getUpdateSchemaSQL = async (): Promise<string> => (await run(true)).statements.join('\n');
    override updateSchema = async (): Promise<void> => void (await run(false));
    override createSchema = this.updateSchema;
    override dropSchema = (): Promise<never> => refuse('migrate --prune');
  }

  class BlankMigrator extends load('@mikro-orm/migrations').Migrator {
    override up = (): Promise<never> => refuse('migrate');
    override down = (): Promise<never> => refuse('migrate OLDER-CONTRACT');
    override getExecutedMigrations = (): Promise<never> => refuse('migrate --history');
    override getPendingMigrations = (): Promise<never> => refuse('migrate --plan');

    override createMigration(
      path?: string,
      _blank?: boolean,
      _initial?: boolean,
      name?: string,
    ): Promise<MigrationResult> {
      return super.createMigration(path, true, false, name);
    }
  }

  const isForSql = (em: unknown): em is SqlEntityManager => em instanceof library.SqlEntityManager;
  const register = ({ config, em }: { config: Configuration; em: unknown }): void => {
    if (!isForSql(em)) return;
    config.registerExtension('@mikro-orm/schema-generator', () => new Planner(em));
    config.registerExtension('@mikro-orm/migrator', () => new BlankMigrator(em));
  };
  return {
    ...ORM_OPTIONS,
    ...(isPostgres ? postgresOptions(options.url) : { dbName: options.url }),
    driver: library.Driver,
    entities: entitiesOf(library, model, dialect),
    extensions: [{ register }],
    migrations: { path: migrationsFolder(model.contract.file), snapshot: false },
  };
}

/** MikroORM passes over a URL's `sslmode`. It cannot try two ways to connect, so TLS is used where it is demanded. */
function postgresOptions(url: string): Pick<Options, 'clientUrl' | 'driverOptions'> {
  const ways = url.startsWith(NEON_SCHEME) ? [true] : encryptionsFor(new URL(url).searchParams);
  const ssl = ways.length === 1 ? ways[0] : false;
  return { clientUrl: url.replace(NEON_SCHEME, 'postgresql:'), driverOptions: { connection: { ssl } } };
}
