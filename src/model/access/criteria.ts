import { cached } from '../../values/cache.js';
import type { Expression } from '../expressions/compile.js';
import { FULL_SIGHT } from '../expressions/query-scope.js';
import { scopeOn, whereTrue } from '../expressions/query.js';
import { NEVER } from '../query/conditions.js';
import { kept } from '../query/shape.js';
import type { Condition } from '../query/tree.js';
import type { Resource } from '../types.js';

/*
 * The `{ if: … }` of a policy. It sees every record, so no policy calls on another, and none can loop.
 */

const conditions = new WeakMap<Expression, Condition>();

/** The records for which the viewer of a statement meets a criterion. */
export function meeting(resource: Resource, source: string): Condition {
  const expression = resource.criteria.get(source);
  if (!expression) return NEVER;
  return cached(conditions, expression, () => kept(whereTrue(expression, scopeOn(resource, FULL_SIGHT))));
}

/** Where a stored record, as it is read for a write, says whether its viewer meets a criterion. No property has such a name. */
export const verdictName = ({ criteria }: Resource, source: string): string =>
  `\0${[...criteria.keys()].indexOf(source)}`;
