import { linkableInBody, linkDenied } from '../../model/access/operations.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { authoriseList, listWritableIn } from '../../model/access/writing.js';
import { encode } from '../../model/kinds/kind.js';
import { ALWAYS, and, equals, isAlways, isAmong, linkedTo, not } from '../../model/query/conditions.js';
import { fromOtherEnd } from '../../model/resources.js';
import type { Field, Link } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import { announce } from '../changes/announce.js';
import type { Change } from '../changes/listener.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Locked } from './write.js';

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

/** The rules at the other end of some links. On a `path` of the link's own, or by a handler's `link`, only those of its lists. */
export async function authoriseFarEnds(
  store: Store,
  context: Context,
  link: Link,
  { add = [], remove = [] }: LinkEdit,
  route: 'path' | 'request' | 'handler',
): Promise<void> {
  const { viewer } = context;
  const target = link.far.reference?.target;
  for (const [edit, keys] of [
    ['link', add],
    ['unlink', remove],
  ] as const) {
    if (!target || keys.length === 0) continue;

    const byRoute = route === 'path' ? ALWAYS : linkableInBody(store.model, link, edit, route, viewer);
    const allowed = and(byRoute, listWritableIn(target, fromOtherEnd(link), viewer));
    const refused = and(isAmong(target.key.field, keys), not(allowed));
    if (!isAlways(allowed) && (await store.has(context, target, refused))) throw linkDenied(target, viewer);
  }
}

/** Adds or removes links by themselves. That is a change to the near record, which must have been locked for one. */
export async function editLinks(
  store: Store,
  context: Context,
  link: Link,
  near: Locked,
  edit: LinkEdit,
): Promise<boolean> {
  const holder = link.near.reference?.target;
  if (holder) authoriseList(holder, link, context.viewer, near.stored);
  await authoriseFarEnds(store, context, link, edit, 'path');
  return changeLinks(store, context.session, link, near.key, edit);
}

/** Makes a record's links these and no others, as the service itself. */
export async function setLinks(
  store: Store,
  session: Session,
  link: Link,
  near: Json,
  wanted: readonly Json[],
): Promise<void> {
  const target = link.far.reference?.target;
  const present = target ? await store.keysWhere({ session, viewer: SYSTEM }, target, linkedTo(link, near)) : [];
  const known = new Set(wanted.map((key) => encode(link.far.kind, key)));
  const remove = present.filter((key) => !known.has(encode(link.far.kind, key)));
  await changeLinks(store, session, link, near, { add: wanted, remove });
}
