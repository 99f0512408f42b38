import { invalid } from '../../errors.js';
import { onBehalfOf } from '../../model/access/viewer.js';
import { provisosOf } from '../../model/access/writing.js';
import type { Confinement } from '../../model/plan-types.js';
import { ALWAYS, and, compare, exists, isNull, NEVER, not, valueOf, withKey } from '../../model/query/conditions.js';
import type { Condition, Operand } from '../../model/query/tree.js';
import type { Field } from '../../model/types.js';
import { isAbsent, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Run } from './write.js';

/*
 * What can be asked of a write only once its row is there. If it fails, the transaction is undone.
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

/** `changes` are the values that have been written. */
export async function checkAfterwards({ store, context, write }: Run, key: Json, changes: JsonObject): Promise<void> {
  const { resource, request, terms, where: was } = write;
  const asService = { ...context, viewer: onBehalfOf(context.viewer) };
  const meets = (where: Condition): Promise<boolean> =>
    store.has(asService, resource, and(withKey(resource, key), where));

  for (const { where, refusal: refused } of provisosOf(resource, context.viewer))
    if (!(await meets(where))) throw refused();

  for (const confinement of (request && store.model.confinements.get(resource)) ?? []) {
    const { field, own: ours } = confinement;
    const isTouched = [field, ours[0]].some((one) => one && !isAbsent(changes[one.name]));
    if (isTouched && field.reference && (await meets(straying(confinement))))
      throw invalid([noSuch([field.name], field.reference.target)], resource.name);
  }
  await terms?.afterWrite(context, key, was === undefined);
}
