import { guardianFields, isParentless } from '../../model/access/owners.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { authoriseList, guardedLists, hasOwnUpdateRule } from '../../model/access/writing.js';
import { withKey } from '../../model/query/conditions.js';
import type { Field, Resource } from '../../model/types.js';
import { isAbsent, sameJson, scalarText, textOf, type Json, type JsonObject } from '../../values/json.js';
import type { Change } from '../changes/listener.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';

/*
 * What a write to a child owes to its parents: the rules on their lists, and their privacy once it has left them.
 */

async function parentOf(
  store: Store,
  session: Session,
  field: Field,
  key: Json | undefined,
): Promise<{ resource: Resource; stored: JsonObject } | undefined> {
  const resource = field.reference?.target;
  if (!resource || isAbsent(key)) return undefined;
  const stored = await store.readerOf(resource, 'stored').record({ session, viewer: SYSTEM }, withKey(resource, key));
  return stored && { resource, stored };
}

/** Who may not change a list may not do so from the child's side either. `settled` lists have been authorised. */
export async function authoriseParentLists(
  store: Store,
  { session, viewer }: Context,
  { resource, before, after, settledParents }: Change,
): Promise<void> {
  for (const field of guardedLists(resource, viewer).filter((one) => !settledParents.includes(one))) {
    const [from, to] = [before?.[field.name], after?.[field.name]];
    const stays = sameJson(from, to);
    if (stays && hasOwnUpdateRule(resource)) continue;

    for (const key of stays ? [from] : [from, to]) {
      const parent = await parentOf(store, session, field, key);
      if (parent) authoriseList(parent.resource, { kind: 'many', field }, viewer, parent.stored);
    }
  }
}

/** No subject is empty, so only those who may read every parent see a record with this keeper. */
const NOBODY_IN_PARTICULAR = '';

/** Whose a record is: its owner's, or that of the nearest parent that has one. Null if it is shared. */
export async function keeperOf(
  store: Store,
  session: Session,
  resource: Resource,
  stored: JsonObject,
): Promise<string | null> {
  const seen = new Set<string>();
  for (let at = { resource, stored }; ;) {
    const { owner, keeper, key, table } = at.resource;
    if (owner) return scalarText(at.stored[owner.name] ?? NOBODY_IN_PARTICULAR);

    const field = guardianFields(at.resource).find(({ name }) => !isAbsent(at.stored[name]));
    if (!field) return keeper ? (textOf(at.stored[keeper.name]) ?? null) : NOBODY_IN_PARTICULAR;

    const identity = `${table} ${scalarText(at.stored[key.field.name])}`;
    const parent = seen.has(identity) ? undefined : await parentOf(store, session, field, at.stored[field.name]);
    if (!parent) return NOBODY_IN_PARTICULAR;
    seen.add(identity);
    at = parent;
  }
}

/** A record that leaves its last private parent stays with that parent's owner. */
export async function keeperAfter(
  store: Store,
  session: Session,
  resource: Resource,
  before: JsonObject,
  changes: JsonObject,
): Promise<JsonObject> {
  const { keeper } = resource;
  if (!keeper || isParentless(resource, before) || !isParentless(resource, { ...before, ...changes })) return {};
  return { [keeper.name]: await keeperOf(store, session, resource, before) };
}
