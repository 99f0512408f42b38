import type { Configuration, DatabaseSchema, DatabaseTable, MigrationResult, SqlEntityManager } from '@mikro-orm/knex';
import { UserError } from '../../errors.js';
import type { Model } from '../../model/plan-types.js';
import { openDatabase } from '../dialects.js';
import { SEQUENCE } from '../layout.js';
import { migrate, type Outcome } from '../migrations/migrate.js';
import type { DatabaseOptions } from '../options.js';
import { load } from './library.js';

interface Extension {
  register(orm: { config: Configuration; em: object }): void;
}

/** Not by `instanceof`: pnpm gives `@mikro-orm/postgresql` a copy of `@mikro-orm/knex` of its own. */
const isForSql = (em: object): em is SqlEntityManager => 'getKnex' in em;

const refuse = (instead: string): Promise<never> =>
  Promise.reject(new UserError(`Specbound keeps this database's tables. Use \`specbound ${instead}\`.`));

/**
 * MikroORM has one `primary` for two things: what identifies an entity, and its table's PRIMARY KEY. Where a key does
 * not count up, the first is the key and the second is `_seq`, so the table that MikroORM derives needs telling.
 */
function declarePrimaryKey(table: DatabaseTable): void {
  const primaryKey = table.getPrimaryKey();
  if (!primaryKey || !table.hasColumn(SEQUENCE)) return;

  primaryKey.columnNames = [SEQUENCE];
  for (const column of table.getColumns()) column.primary = column.name === SEQUENCE;
}

/**
 * Takes the place of MikroORM's schema generator and migrator. Its differ would drop what Specbound hides, and its
 * migrator would run migrations a second time, so whatever changes tables goes through Specbound's planner or is refused.
 */
export function schemaTools(model: Model, options: DatabaseOptions): Extension {
  async function run(isRehearsal: boolean): Promise<Outcome> {
    const opened = await openDatabase(options);
    return migrate(opened, model, { isRehearsal }).finally(() => opened.close());
  }

  class Planner extends load('@mikro-orm/knex').SqlSchemaGenerator {
    override getUpdateSchemaSQL = async (): Promise<string> => (await run(true)).statements.join('\n');
    override updateSchema = async (): Promise<void> => void (await run(false));
    override createSchema = this.updateSchema;
    override dropSchema = (): Promise<never> => refuse('migrate --prune');

    override getTargetSchema(namespace?: string): DatabaseSchema {
      const schema = super.getTargetSchema(namespace);
      schema.getTables().forEach(declarePrimaryKey);
      return schema;
    }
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

  return {
    register({ config, em }) {
      if (!isForSql(em)) return;
      // If MikroORM used its own generator while it connected, it would keep that one.
      config.resetServiceCache();
      config.registerExtension('@mikro-orm/schema-generator', () => new Planner(em));
      config.registerExtension('@mikro-orm/migrator', () => new BlankMigrator(em));
    },
  };
}
