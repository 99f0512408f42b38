import { createRequire } from 'node:module';
import type * as Migrations from '@mikro-orm/migrations';
import type * as Postgres from '@mikro-orm/postgresql';
import type * as Sqlite from '@mikro-orm/sqlite';
import type { Dialect } from '../dialect.js';

/*
 * MikroORM is slow to load, and most services never use it. `em` is a plain property of a handler's
 * context, so it is loaded with `require`, and the classes that extend it are made inside functions.
 */

/** `@mikro-orm/sqlite`, which the build copies in without its `sqlite3`. This module is as deep in `src` as in `dist`. */
const SQLITE_PACKAGE = '../../../dist/assets/mikro-orm-sqlite.cjs';

interface Packages {
  (name: typeof SQLITE_PACKAGE): typeof Sqlite;
  (name: '@mikro-orm/postgresql'): typeof Postgres;
  (name: '@mikro-orm/migrations'): typeof Migrations;
}

export const load: Packages = createRequire(import.meta.url);

/** What the packages for both databases export alike: MikroORM's core, and its SQL layer. */
export type Common = Pick<
  typeof Sqlite,
  | 'AbstractSqlConnection'
  | 'AbstractSqlDriver'
  | 'AbstractSqlPlatform'
  | 'ALIAS_REPLACEMENT'
  | 'EntitySchema'
  | 'JsonType'
  | 'knex'
  | 'RawQueryFragment'
  | 'SqlEntityManager'
  | 'SqlSchemaGenerator'
  | 'Type'
>;

type SharedOptions = Pick<
  Sqlite.Options,
  'entities' | 'dbName' | 'connect' | 'discovery' | 'validateRequired' | 'loadStrategy' | 'allowGlobalContext'
>;

/** A MikroORM that has taken in its entities. */
export interface Started {
  readonly config: Sqlite.Configuration;
  getMetadata(): Sqlite.MetadataStorage;
}

export interface Library extends Common {
  readonly start: (options: SharedOptions) => Started;
  /** MikroORM's own driver, which connects by itself. */
  readonly Driver: unknown;
  readonly knexDialect: string;
  /** All that the package exports. */
  readonly exported: object;
}

const LIBRARIES: Record<Dialect['name'], () => Library> = {
  sqlite() {
    const exported = load(SQLITE_PACKAGE);
    const start: Library['start'] = (options) => exported.MikroORM.initSync(options);
    return { ...exported, exported, start, Driver: exported.SqliteDriver, knexDialect: 'sqlite3' };
  },
  postgres() {
    const exported = load('@mikro-orm/postgresql');
    const start: Library['start'] = (options) => exported.MikroORM.initSync(options);
    return { ...exported, exported, start, Driver: exported.PostgreSqlDriver, knexDialect: 'pg' };
  },
};

export const libraryFor = ({ name }: Dialect): Library => LIBRARIES[name]();
