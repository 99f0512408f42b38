import { invalid } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import type { Confinement } from '../../model/plan-types.js';
import {
  ALWAYS,
  and,
  compare,
  equals,
  exists,
  isAmong,
  isNull,
  NEVER,
  not,
  or,
  valueOf,
  withKey,
} from '../../model/query/conditions.js';
import type { Condition, Operand } from '../../model/query/tree.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { isAbsent, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';

/*
 * A request takes no record from under another parent, by a reference or by a link. Both are checked once they are written.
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
export async function checkReferencesConfined(
  store: Store,
  session: Session,
  resource: Resource,
  key: Json,
  changes: JsonObject,
): Promise<void> {
  for (const confinement of store.model.confinements.get(resource) ?? []) {
    const { field, own: ours } = confinement;
    const isTouched = [field, ours[0]].some((one) => one && !isAbsent(changes[one.name]));
    const where = and(withKey(resource, key), straying(confinement));
    if (isTouched && field.reference && (await store.has({ session, viewer: SYSTEM }, resource, where)))
      throw invalid([noSuch([field.name], field.reference.target)], resource.name);
  }
}

/** Whether one of the links that have been added to a record leads under another parent. */
export async function linksStray(
  store: Store,
  session: Session,
  { through, near, far }: Link,
  key: Json,
  added: readonly Json[],
): Promise<boolean> {
  const confinements = store.model.confinements.get(through) ?? [];
  if (confinements.length === 0 || added.length === 0) return false;
  const where = and(equals(near, key), isAmong(far, added), or(...confinements.map(straying)));
  return store.has({ session, viewer: SYSTEM }, through, where);
}
