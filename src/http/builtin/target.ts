import { invalid, notFound, refusal } from '../../errors.js';
import { knownMembers, listReadableIn, readableIn } from '../../model/access/reading.js';
import type { Builtin, Match, Scope } from '../../model/plan-types.js';
import { ALWAYS, and, equals, isAlways, linkedTo, NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { isSingleton } from '../../model/resources.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, valueAt, type Json } from '../../values/json.js';
import type { Call } from '../types.js';

/*
 * Which records a request is about.
 */

interface FieldValue {
  readonly field: Field;
  readonly value: Json;
}

export interface Target {
  readonly where: Condition;
  /** The values that every such record has, and that a new one gets. */
  readonly fixed: readonly FieldValue[];
  readonly parentKey: Json | undefined;
}

const EVERY_RECORD: Target = { where: ALWAYS, fixed: [], parentKey: undefined };

export const pathValueOf = ({ field, parameter }: Match, call: Call): FieldValue => ({
  field,
  value: call.parameters.path[parameter.name] ?? '',
});

/** A path finds no record by a value that the caller may not read there. Its key is how they name it, so that always does. */
export function matching(resource: Resource, { field, value }: FieldValue, { viewer }: Call): Condition {
  return and(equals(field, value), field === resource.key.field ? ALWAYS : readableIn(resource, field, viewer));
}

function narrowed({ where, fixed, parentKey }: Target, resource: Resource, one: FieldValue, call: Call): Target {
  return { where: and(where, matching(resource, one, call)), fixed: [...fixed, one], parentKey };
}

/** The records that a path reaches. A parent that is missing, or that the caller may not read, is 404. */
export async function reachedBy(scope: Scope, call: Call, store: Store): Promise<Target> {
  const { resource } = scope;
  let target = EVERY_RECORD;
  for (const match of scope.matches) target = narrowed(target, resource, pathValueOf(match, call), call);
  if (scope.isCaller) {
    if (!call.caller) throw refusal('not_authenticated', 'Not authenticated');
    target = narrowed(target, resource, { field: resource.key.field, value: call.caller.subject }, call);
  }
  if (!scope.parent) return target;

  const { scope: above, join } = scope.parent;
  const parentKey = await store.keyWhere(call, above.resource, (await reachedBy(above, call, store)).where);
  if (parentKey === undefined) throw notFound(above.resource);

  // A nested path shows what the parent's own list would.
  const listReadable = listReadableIn(above.resource, join, call.viewer);
  const isListed =
    isAlways(listReadable) ||
    (await store.has(call, above.resource, and(withKey(above.resource, parentKey), listReadable)));
  const where = and(target.where, isListed ? knownMembers(above.resource, join, resource, call.viewer) : NEVER);
  if (join.kind === 'link') return { ...target, where: and(where, linkedTo(join, parentKey)), parentKey };

  const parent = { field: join.field, value: parentKey };
  return { where: and(where, equals(join.field, parentKey)), fixed: [...target.fixed, parent], parentKey };
}

/** Where each owner has one record, the caller's is meant, unless the path names the owner. */
function ofCaller(target: Target, { owner }: Resource, { caller }: Call): Target {
  const isNamed = target.fixed.some(({ field }) => field === owner);
  return owner && caller && !isNamed ? { ...target, where: and(target.where, equals(owner, caller.subject)) } : target;
}

/** The one record that a request names: by its path, as the caller's own, or by the key in its body. */
export async function targetOf({ scope, lookup, input }: Builtin, call: Call, store: Store): Promise<Target> {
  const byPath = await reachedBy(scope, call, store);
  const reached = call.where ? { ...byPath, where: and(byPath.where, call.where) } : byPath;
  if (scope.isCaller) return reached;
  if (lookup) return narrowed(reached, scope.resource, pathValueOf(lookup, call), call);
  if (isSingleton(scope.resource)) return ofCaller(reached, scope.resource, call);

  const { field } = scope.resource.key;
  const key = valueAt(call.body, [...(input?.wrapper ?? []), field.name]);
  if (isAbsent(key)) throw invalid([{ in: 'body', path: [field.name], ...MISSING }], scope.resource.name);
  return narrowed(reached, scope.resource, { field, value: key }, call);
}
