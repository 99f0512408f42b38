import type { Field, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { FileOwnership } from './file-ownership.js';
import type { Change, ChangeListener } from './listener.js';
import { ParentRules } from './parent-rules.js';

/*
 * The one place that hears of every change to a record: from a request, a handler, `em`, an import or a cascade.
 */

const listeners = new WeakMap<Store, readonly ChangeListener[]>();

function listenersOf(store: Store): readonly ChangeListener[] {
  return cached(listeners, store, () => [new FileOwnership(), new ParentRules(store), store.hooks]);
}

/** Whether a change to a resource must be announced, and so made in a transaction that knows the record. */
export function isHeard(store: Store, resource: Resource, settledParents: readonly Field[] = []): boolean {
  return listenersOf(store).some((listener) => listener.hears(resource, settledParents));
}

export async function announce(store: Store, session: Session, changes: readonly Change[]): Promise<void> {
  for (const listener of listenersOf(store)) {
    const heard = changes.filter(({ resource, settledParents }) => listener.hears(resource, settledParents));
    if (heard.length > 0) await listener.notify(session, heard);
  }
}
