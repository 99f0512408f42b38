import type { AbstractSqlDriver, SqlEntityManager } from '@mikro-orm/knex';
import { cached } from '../../values/cache.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { associationsOf } from './associations.js';
import { driverMaker, type DriverMaker } from './driver.js';
import { entitiesOf, ORM_OPTIONS } from './entities.js';
import { EntityWrites } from './entity-writes.js';
import { libraryFor } from './library.js';

export type EntityManager = SqlEntityManager;

const makers = new WeakMap<Store, DriverMaker>();

/** Loads MikroORM and has it take in a store's entities. It connects to nothing. */
function start(store: Store): DriverMaker {
  const { model, database } = store;
  const library = libraryFor(database.syntax);
  const entities = entitiesOf(model);
  const orm = library.start({ ...ORM_OPTIONS, entities, dbName: 'specbound', connect: false });
  const known = new Map(model.resources.map((one) => [one.name, [one, associationsOf(model, one)] as const]));
  return driverMaker(library, orm, (entity, session) => {
    const found = known.get(entity);
    if (!found) throw new Error(`There is no entity "${entity}".`);
    return new EntityWrites(store, session, ...found);
  });
}

/** A MikroORM driver whose statements run in a session. `onWrite` hears of the SQL that changes something. */
export function driverOn(store: Store, session: Session, onWrite?: (sql: string) => void): AbstractSqlDriver {
  return cached(makers, store, () => start(store))(session, onWrite);
}

/** A MikroORM entity manager whose statements run in a session. */
export function entityManagerOn(store: Store, session: Session): EntityManager {
  return driverOn(store, session).createEntityManager<AbstractSqlDriver>(false);
}
