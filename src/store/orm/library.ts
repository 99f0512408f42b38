import { createRequire } from 'node:module';
import type * as Core from '@mikro-orm/core';
import type * as Sql from '@mikro-orm/knex';
import type * as Migrations from '@mikro-orm/migrations';
import type * as Postgres from '@mikro-orm/postgresql';
import type * as Sqlite from '@mikro-orm/sqlite';
import type { DialectName, Syntax } from '../syntax.js';

/*
 * MikroORM is slow to load, and most services never use it. `em` is a plain property of a handler's
 * context, so it is loaded with `require`, and the classes that extend it are made inside functions.
 * Users do not have `@mikro-orm/sqlite`, so no exported type may name it.
 */

/** `@mikro-orm/sqlite`, which the build copies in without its `sqlite3`. This module is as deep in `src` as in `dist`. */
const SQLITE_PACKAGE = '../../../dist/assets/mikro-orm-sqlite.cjs';

interface Packages {
  (name: '@mikro-orm/core'): typeof Core;
  (name: '@mikro-orm/knex'): typeof Sql;
  (name: '@mikro-orm/postgresql'): typeof Postgres;
  (name: '@mikro-orm/migrations'): typeof Migrations;
}

export const load: Packages = createRequire(import.meta.url);
const loadCopy: (file: typeof SQLITE_PACKAGE) => typeof Sqlite = createRequire(import.meta.url);

/** What the packages for both databases export alike: MikroORM's core, and its SQL layer. */
type Shared = Pick<
  typeof Sql,
  | 'AbstractSqlConnection'
  | 'AbstractSqlDriver'
  | 'AbstractSqlPlatform'
  | 'ALIAS_REPLACEMENT'
  | 'knex'
  | 'RawQueryFragment'
>;

type SharedOptions = Pick<
  Sql.Options,
  'entities' | 'dbName' | 'connect' | 'discovery' | 'validateRequired' | 'loadStrategy' | 'allowGlobalContext'
>;

/** A MikroORM that has taken in its entities. */
export interface Started {
  readonly config: Sql.Configuration;
  getMetadata(): Sql.MetadataStorage;
}

export type DriverClass = new (config: Sql.Configuration) => Sql.AbstractSqlDriver;

export interface Library extends Shared {
  readonly start: (options: SharedOptions) => Started;
  /** MikroORM's own driver, which connects by itself. */
  readonly Driver: DriverClass;
  readonly knexDialect: string;
  /** All that the package exports. */
  readonly exported: object;
}

const LIBRARIES: Record<DialectName, () => Library> = {
  sqlite() {
    const exported = loadCopy(SQLITE_PACKAGE);
    const start: Library['start'] = (options) => exported.MikroORM.initSync(options);
    return { ...exported, exported, start, Driver: exported.SqliteDriver, knexDialect: 'sqlite3' };
  },
  postgres() {
    const exported = load('@mikro-orm/postgresql');
    const start: Library['start'] = (options) => exported.MikroORM.initSync(options);
    return { ...exported, exported, start, Driver: exported.PostgreSqlDriver, knexDialect: 'pg' };
  },
};

export const libraryFor = ({ dialect }: Pick<Syntax, 'dialect'>): Library => LIBRARIES[dialect]();
