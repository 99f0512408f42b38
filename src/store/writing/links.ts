import { SYSTEM } from '../../model/access.js';
import { encode } from '../../model/kinds/kind.js';
import { ALWAYS, and, equals, linkedTo } from '../../model/query/conditions.js';
import type { Field, Link } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import { announce } from '../changes/announce.js';
import type { Change } from '../changes/listener.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';

/*
 * Many-to-many links. Whoever calls these holds the lock on the near record, so two requests cannot add one link.
 */

/** Keys of records at the far end. */
export interface LinkEdit {
  readonly add?: readonly Json[];
  readonly remove?: readonly Json[];
}

/** Adds and removes some links of one record. False if there was nothing to do. */
export async function changeLinks(
  store: Store,
  session: Session,
  link: Link,
  near: Json,
  { add = [], remove = [] }: LinkEdit,
  settledParents: readonly Field[] = [],
): Promise<boolean> {
  const context = { session, viewer: SYSTEM };
  const resource = link.through;
  const table = store.table(resource);
  const rowFor = (far: Json): Record<string, Json> => ({ [link.near.name]: near, [link.far.name]: far });
  const whereFor = (far: Json): ReturnType<typeof and> => and(equals(link.near, near), equals(link.far, far));

  const changes: Change[] = [];
  for (const far of remove) {
    const removed = await table.remove.run(context, 'write', { where: whereFor(far) });
    if (removed.length > 0) changes.push({ resource, before: rowFor(far), after: undefined, settledParents });
  }
  for (const far of add) {
    if (await store.has(context, resource, whereFor(far))) continue;
    await table.insert.run(context, 'write', { where: ALWAYS, values: rowFor(far), version: 1, show: undefined });
    changes.push({ resource, before: undefined, after: rowFor(far), settledParents });
  }

  await announce(store, session, changes);
  return changes.length > 0;
}

/** Makes a record's links these and no others. Links to records that the viewer cannot see are left alone. */
export async function setLinks(
  store: Store,
  context: Context,
  link: Link,
  near: Json,
  wanted: readonly Json[],
  settledParents: readonly Field[] = [],
): Promise<void> {
  const target = link.far.reference?.target;
  const present = target ? await store.keysWhere(context, target, linkedTo(link, near)) : [];
  const beyond = (keys: readonly Json[], others: readonly Json[]): Json[] => {
    const known = new Set(others.map((key) => encode(link.far.kind, key)));
    return keys.filter((key) => !known.has(encode(link.far.kind, key)));
  };
  const edit = { add: beyond(wanted, present), remove: beyond(present, wanted) };
  await changeLinks(store, context.session, link, near, edit, settledParents);
}
