import { libraryFor, load } from './library.js';
import { storedAs } from './values.js';
import { writeGuard } from './write-guard.js';

/**
 * For jiti's `virtualModules`: a project's code gets the MikroORM that is running, whether or not the project has
 * installed one. Each package is loaded only if it is imported, so do not spread the result. Each is given as a copy,
 * which lacks `__esModule`, so that a default import finds the whole package as it does in Node.
 */
export function ormModules(): Record<string, object> {
  return {
    'specbound/mikro-orm': { storedAs, writeGuard },
    get '@mikro-orm/core'() {
      return { ...load('@mikro-orm/core') };
    },
    get '@mikro-orm/knex'() {
      return { ...load('@mikro-orm/knex') };
    },
    get '@mikro-orm/migrations'() {
      return { ...load('@mikro-orm/migrations') };
    },
    get '@mikro-orm/postgresql'() {
      return { ...load('@mikro-orm/postgresql') };
    },
    get '@mikro-orm/sqlite'() {
      return { ...libraryFor({ dialect: 'sqlite' }).exported };
    },
  };
}
