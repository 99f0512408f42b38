import { onBehalfOf } from '../../model/access/viewer.js';
import { provisosOf, type Demand } from '../../model/access/writing.js';
import { and, literal, withKey } from '../../model/query/conditions.js';
import { shapeOf } from '../../model/query/shape.js';
import type { Condition } from '../../model/query/tree.js';
import type { Json, JsonObject } from '../../values/json.js';
import { checkReferencesConfined } from './confinement.js';
import type { Run } from './write.js';

/*
 * What only the database can say of a write, mostly once its row is there. If it fails, the transaction is undone.
 */

/** What the record must meet, by its own policies and by the operation's. */
async function demandsOn({ context, write }: Run): Promise<Demand[]> {
  return [...provisosOf(write.resource, context.viewer), ...((await write.terms?.demands(context)) ?? [])];
}

const meets = ({ store, context, write: { resource } }: Run, key: Json, where: Condition): Promise<boolean> =>
  store.has({ ...context, viewer: onBehalfOf(context.viewer) }, resource, and(withKey(resource, key), where));

/**
 * A change cannot be what allows it, as when a member moves their own seat to another team, or raises its rank. So where a
 * policy reads records of the same kind, it must allow the new values while those records are still as they were. True if
 * that has settled what the policies say of the new values, so that one who steps down is not refused for having done so.
 */
export async function checkBeforeChange(run: Run, key: Json, changes: JsonObject): Promise<boolean> {
  const { resource } = run.write;
  const demands = await demandsOn(run);
  if (!demands.some(({ where }) => shapeOf(where).targets.includes(resource))) return false;

  const changed = [...resource.fields.values()].filter((field) => Object.hasOwn(changes, field.name));
  const supposed = changed.filter((field) => field !== resource.key.field && !field.secret);
  const values = new Map(supposed.map((field) => [field, literal(field.kind, changes[field.name] ?? null)]));
  for (const demand of demands)
    if (!(await meets(run, key, { is: 'supposing', values, where: demand.where }))) throw demand.refusal();
  return !changed.includes(resource.key.field);
}

/** `changes` are the values that have been written. A new record does not count among those that allow it. */
export async function checkAfterwards(run: Run, key: Json, changes: JsonObject, isAllowed = false): Promise<void> {
  const { store, context, write } = run;
  const { resource, request, terms } = write;
  const isNew = write.where === undefined;

  for (const demand of isAllowed ? [] : await demandsOn(run))
    if (!(await meets(run, key, isNew ? { is: 'unaided', where: demand.where } : demand.where))) throw demand.refusal();

  if (request) await checkReferencesConfined(store, context.session, resource, key, changes);
  if (isNew) await terms?.checkRules(context, key);
}
