import type { EntityManager } from '@mikro-orm/core';
import type { Session } from '../session.js';
import type { Store } from '../store.js';

export type { EntityManager };

/** A MikroORM entity manager whose statements run in a session. */
export function entityManagerOn(_store: Store, _session: Session): EntityManager {
  throw new Error('not built');
}
