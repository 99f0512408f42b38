import { invalid } from '../../errors.js';
import { onBehalfOf } from '../../model/access/viewer.js';
import { provisosOf, type Demand } from '../../model/access/writing.js';
import type { Confinement } from '../../model/plan-types.js';
import {
  ALWAYS,
  and,
  compare,
  exists,
  isNull,
  literal,
  NEVER,
  not,
  valueOf,
  withKey,
} from '../../model/query/conditions.js';
import { shapeOf } from '../../model/query/shape.js';
import type { Condition, Operand } from '../../model/query/tree.js';
import type { Field } from '../../model/types.js';
import { isAbsent, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Run } from './write.js';

/*
 * What only the database can say of a write, mostly once its row is there. If it fails, the transaction is undone.
 */

/** The key of the record at the end of a chain of references, from the record that is `up` from the one in hand. */
function keyAlong([field, ...rest]: readonly Field[], up: number): Operand {
  const target = field?.reference?.target;
  if (!field || !target) throw new Error('A chain of references is empty');
  if (rest.length === 0) return valueOf(field, up);

  const value = keyAlong(rest, 0);
  return { is: 'lookup', type: value.type, in: { up, join: { kind: 'one', field }, target, where: ALWAYS }, value };
}

/** A record that is under no parent belongs to them all. */
function straying({ field, own: ours, theirs }: Confinement): Condition {
  const target = field.reference?.target;
  const [other, mine] = [keyAlong(theirs, 0), keyAlong(ours, 1)];
  const where = and(not(isNull(other)), not(isNull(mine)), not(compare(other, '=', mine)));
  return target ? exists({ up: 0, join: { kind: 'one', field }, target, where }) : NEVER;
}

/** What the record must meet, by its own policies and by the operation's. */
async function demandsOn({ context, write }: Run): Promise<Demand[]> {
  return [...provisosOf(write.resource, context.viewer), ...((await write.terms?.demands(context)) ?? [])];
}

const meets = ({ store, context, write: { resource } }: Run, key: Json, where: Condition): Promise<boolean> =>
  store.has({ ...context, viewer: onBehalfOf(context.viewer) }, resource, and(withKey(resource, key), where));

/**
 * A change cannot be what allows it, as when a member moves their own seat to another team, or raises its rank. So where a
 * policy reads records of the same kind, it must allow the new values while those records are still as they were.
 */
export async function checkBeforeChange(run: Run, key: Json, changes: JsonObject): Promise<void> {
  const { resource } = run.write;
  const circular = (await demandsOn(run)).filter(({ where }) => shapeOf(where).targets.includes(resource));
  if (circular.length === 0) return;

  const changed = [...resource.fields.values()].filter(
    (field) => Object.hasOwn(changes, field.name) && field !== resource.key.field && !field.secret,
  );
  const values = new Map(changed.map((field) => [field, literal(field.kind, changes[field.name] ?? null)]));
  for (const demand of circular)
    if (!(await meets(run, key, { is: 'supposing', values, where: demand.where }))) throw demand.refusal();
}

/** `changes` are the values that have been written. A new record does not count among those that allow it. */
export async function checkAfterwards(run: Run, key: Json, changes: JsonObject): Promise<void> {
  const { store, context, write } = run;
  const { resource, request, terms } = write;
  const isNew = write.where === undefined;

  for (const demand of await demandsOn(run))
    if (!(await meets(run, key, isNew ? { is: 'unaided', where: demand.where } : demand.where))) throw demand.refusal();

  for (const confinement of (request && store.model.confinements.get(resource)) ?? []) {
    const { field, own: ours } = confinement;
    const isTouched = [field, ours[0]].some((one) => one && !isAbsent(changes[one.name]));
    if (isTouched && field.reference && (await meets(run, key, straying(confinement))))
      throw invalid([noSuch([field.name], field.reference.target)], resource.name);
  }
  if (isNew) await terms?.checkRules(context, key);
}
