import { createJiti } from 'jiti';
import { isObject } from '../../values/json.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { driverOn } from './entity-manager.js';
import { libraryFor, load } from './library.js';
import { ormModules } from './virtual-modules.js';

/** Runs the `up` of a MikroORM migration in a session. TypeScript needs no build step. */
export async function runMigrationFile(
  file: string,
  store: Store,
  session: Session,
  onWrite: (sql: string) => void,
): Promise<void> {
  const migrations = load('@mikro-orm/migrations');
  // Under pnpm, each database's package has its own copy of the SQL layer.
  const { exported } = libraryFor(session.syntax);
  const virtualModules = Object.defineProperty(ormModules(), '@mikro-orm/knex', { value: exported });
  const loaded = await createJiti(file, { moduleCache: false, interopDefault: false, virtualModules }).import(file);
  const Class = Object.values(isObject(loaded) ? loaded : {}).find(
    (value) => typeof value === 'function' && value.prototype instanceof migrations.Migration,
  );
  const driver = driverOn(store, session, onWrite);
  const migration: unknown = typeof Class === 'function' && Reflect.construct(Class, [driver, driver.config]);
  if (!(migration instanceof migrations.Migration))
    throw new Error('It exports no class that extends Migration, from @mikro-orm/migrations.');
  await migration.up();
  await migration.getEntityManager().flush();
  for (const query of migration.getQueries()) await driver.execute(query);
}
