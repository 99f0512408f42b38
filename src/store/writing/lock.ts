import { notFound, refusal } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { authoriseChange, beyondSight, changeDenied } from '../../model/access/writing.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import { and, isAlways, isAmong, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource } from '../../model/types.js';
import { parseJson, type Json } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Locked, Precondition } from './write.js';

/** Finds and locks a record: 404 if the viewer cannot see it. */
export async function lockVisible(
  store: Store,
  context: Context,
  resource: Resource,
  where: Condition,
): Promise<Locked> {
  const stored = await store.readerOf(resource, 'judged').record(context, where, true);
  if (!stored) throw notFound(resource);
  return { key: stored[resource.key.field.name] ?? null, stored };
}

export async function authoriseLocked(
  store: Store,
  context: Context,
  resource: Resource,
  { key, stored }: Locked,
  action: 'update' | 'delete',
): Promise<void> {
  authoriseChange(action, resource, context.viewer, stored);
  const underParents = beyondSight(action, resource, context.viewer);
  const isAllowed =
    isAlways(underParents) || (await store.has(context, resource, and(withKey(resource, key), underParents)));
  if (!isAllowed) throw changeDenied(action, resource, context.viewer);
}

/** Finds and locks the record that a write is about: 404 if the viewer cannot see it, 403 if they may not touch it. */
export async function lockRecord(
  store: Store,
  context: Context,
  resource: Resource,
  where: Condition,
  action: 'update' | 'delete',
  precondition?: Precondition,
): Promise<Locked> {
  const locked = await lockVisible(store, context, resource, where);
  await authoriseLocked(store, context, resource, locked, action);
  if (precondition && !(await meets(store, context, resource, locked.key, precondition)))
    throw refusal('precondition_failed', `This ${resource.name} has changed since you read it`, {
      resource: resource.name,
    });
  return locked;
}

async function meets(
  store: Store,
  context: Context,
  resource: Resource,
  key: Json,
  precondition: Precondition,
): Promise<boolean> {
  for (const extent of precondition.extents) {
    const reader = store.stateReader(resource, extent);
    const mustHold = reader.state && context.session.syntax.fullLock !== '' && listsIn(reader.state).length > 0;
    if (mustHold) await holdWithLists(store, context.session, reader.state, withKey(resource, key));

    const state = (await reader.written(context, key))?.state;
    if (state !== undefined && precondition.holds(state, extent)) return true;
  }
  return false;
}

const listsIn = ({ entries }: View): (ViewEntry & { is: 'relation' })[] =>
  entries.filter((entry) => entry.is === 'relation');

/** A child that is added or changed between the check of a state and the write would be lost all the same. */
async function holdWithLists(store: Store, session: Session, state: View, where: Condition): Promise<void> {
  const context = { session, viewer: SYSTEM };
  const rows = await store.table(state.resource).hold.run(context, 'write', { where });
  if (rows.length === 0) return;

  const keys = rows.map(({ key }) => parseJson(String(key)));
  for (const {
    relation: { join },
    view,
  } of listsIn(state)) {
    if (join.kind === 'link')
      await store.table(join.through).hold.run(context, 'write', { where: isAmong(join.near, keys) });
    else await holdWithLists(store, session, view, isAmong(join.field, keys));
  }
}
