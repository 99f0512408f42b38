import { guardianFields, isParentless } from '../../model/access/owners.js';
import { onBehalfOf, SYSTEM } from '../../model/access/viewer.js';
import { authoriseList, changeDenied, hasOwnRule, mayChange, parentGuardsOf } from '../../model/access/writing.js';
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
  { session, viewer }: Context,
  field: Field,
  key: Json | undefined,
): Promise<{ resource: Resource; stored: JsonObject } | undefined> {
  const resource = field.reference?.target;
  if (!resource || isAbsent(key)) return undefined;
  const stored = await store
    .readerOf(resource, 'judged')
    .record({ session, viewer: onBehalfOf(viewer) }, withKey(resource, key));
  return stored && { resource, stored };
}

/** Who may not change a list may not do so from the child's side either. `settled` lists have been authorised. */
export async function authoriseParentLists(
  store: Store,
  { session, viewer }: Context,
  { resource, before, after, settledParents }: Change,
): Promise<void> {
  if (before)
    await authoriseAsPart(store, { session, viewer }, resource, before, after ? 'update' : 'delete', settledParents);

  for (const field of parentGuardsOf(resource, viewer).lists.filter((one) => !settledParents.includes(one))) {
    const [from, to] = [before?.[field.name], after?.[field.name]];
    const stays = sameJson(from, to);
    if (stays && hasOwnRule('update', resource)) continue;

    for (const key of stays ? [from] : [from, to]) {
      const parent = await parentOf(store, { session, viewer }, field, key);
      if (parent) authoriseList(parent.resource, { kind: 'many', field }, viewer, parent.stored);
    }
  }
}

/** A part that has no rule of its own is changed or deleted only by those who may change each record that it is in. */
async function authoriseAsPart(
  store: Store,
  { session, viewer }: Context,
  resource: Resource,
  stored: JsonObject,
  action: 'update' | 'delete',
  settled: readonly Field[],
): Promise<void> {
  const parts = hasOwnRule(action, resource) ? [] : [{ resource, stored }];
  const seen = new Set<string>();
  for (const part of parts) {
    const wholes = parentGuardsOf(part.resource, viewer).wholes;
    for (const field of part.stored === stored ? wholes.filter((one) => !settled.includes(one)) : wholes) {
      const identity = `${field.reference?.target.table} ${scalarText(part.stored[field.name])}`;
      const whole = seen.has(identity)
        ? undefined
        : await parentOf(store, { session, viewer }, field, part.stored[field.name]);
      seen.add(identity);
      if (!whole) continue;

      if (!mayChange('update', whole.resource, viewer, whole.stored)) throw changeDenied(action, resource, viewer);
      if (!hasOwnRule('update', whole.resource)) parts.push(whole);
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
    const parent = seen.has(identity)
      ? undefined
      : await parentOf(store, { session, viewer: SYSTEM }, field, at.stored[field.name]);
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
