import { invalid, refusal } from '../../errors.js';
import type { Builtin, Match, Scope } from '../../model/plan-types.js';
import { equals, type Condition, type Where } from '../../store/reading/conditions.js';
import type { Store } from '../../store/store.js';
import { notFound } from '../../store/writing/values.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, valueAt, type Json } from '../../values/json.js';
import type { Call } from '../types.js';

/*
 * Which records a request is about.
 */

export interface Reached extends Where {
  readonly parentKey: Json | undefined;
}

export const matching = ({ field, parameter }: Match, call: Call): Condition =>
  equals(field, call.parameters.path[parameter.name] ?? '');

/** The records that a path reaches. A parent that is missing, or that the caller may not read, is 404. */
export async function reachedBy(scope: Scope, call: Call, store: Store): Promise<Reached> {
  const conditions = scope.matches.map((match) => matching(match, call));
  if (scope.isCaller) {
    if (!call.caller) throw refusal(401, 'Not authenticated');
    conditions.push(equals(scope.resource.key.field, call.caller.subject));
  }
  if (!scope.parent) return { conditions, parentKey: undefined };
  const { scope: above, join } = scope.parent;
  const parentKey = await store.keyWhere(call, above.resource, await reachedBy(above, call, store));
  if (parentKey === undefined) throw notFound(above.resource);
  if (join.kind === 'link') return { conditions, linked: { link: join, key: parentKey }, parentKey };
  return { conditions: [...conditions, equals(join.field, parentKey)], parentKey };
}

/** The one record that a request names: by its path, as the caller's own, or by the key in its body. */
export async function targetOf({ scope, lookup, input }: Builtin, call: Call, store: Store): Promise<Reached> {
  const reached = await reachedBy(scope, call, store);
  if (scope.isCaller) return reached;
  if (lookup) return { ...reached, conditions: [...reached.conditions, matching(lookup, call)] };
  const { field } = scope.resource.key;
  const path = [...(input?.wrapper ?? []), field.name];
  const key = valueAt(call.body, path);
  if (isAbsent(key)) throw invalid([{ in: 'body', path: [field.name], ...MISSING }]);
  return { ...reached, conditions: [...reached.conditions, equals(field, key)] };
}
