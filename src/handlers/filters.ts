import { is } from '../contract/shapes.js';
import type { Call } from '../http/types.js';
import type { Viewer } from '../model/access/viewer.js';
import { fieldAt, filtered, havingRelated, isField } from '../model/derived.js';
import type { Operator } from '../model/operators/operator.js';
import { isOperatorName, OPERATORS, type OperatorName } from '../model/operators/operators.js';
import type { Builtin, Filter } from '../model/plan-types.js';
import { and, NEVER } from '../model/query/conditions.js';
import type { Condition } from '../model/query/tree.js';
import { relationNamed } from '../model/resources.js';
import type { Field, Resource } from '../model/types.js';
import { vetted } from '../validation/hazards.js';
import { isObject, sameJson, toJson, type Json, type JsonObject } from '../values/json.js';
import { didYouMean } from '../values/names.js';

/** A field of a resource, or a computed, counted, nested or related one, by the name or path that a handler gives. */
export function fieldNamed(resource: Resource, name: string, use: string): Field {
  const field = fieldAt(resource, name);
  if (isField(field)) return field;
  throw new Error(
    `${resource.name} has no stored field "${name}" to ${use}.${didYouMean(name, resource.fields.keys())}`,
  );
}

/** A handler's filter, such as `{ year: { gte: 2000 }, author: { name: 'Austen' } }`. */
export function whereOf(resource: Resource, filter: object, viewer: Viewer): Condition {
  const conditions = Object.entries(filter).flatMap(([name, wanted]: [string, unknown]) => {
    const hasMembers = isObject(wanted) && typeof wanted.toJSON !== 'function';
    if (hasMembers && relationNamed(resource, name)?.form === 'records')
      return havingRelated(resource, name, viewer, (target) => whereOf(target, wanted, viewer));

    const field = fieldNamed(resource, name, 'filter by');
    return Object.entries(hasMembers ? wanted : { eq: wanted }).map(([operator, value]) => {
      if (!isOperatorName(operator))
        throw new Error(`"${operator}" is not one of ${Object.keys(OPERATORS).join(', ')}`);

      const json = storable(value);
      requireSuitable(field, operator, json);
      return filtered(resource, field, operator, json, viewer);
    });
  });
  return and(...conditions);
}

/** Taken as it came, `{ missing: 'true' }` would find the opposite records. */
function requireSuitable(field: Field, name: OperatorName, value: Json): void {
  const { takes }: Operator = OPERATORS[name];
  if (takes === 'flag' && typeof value !== 'boolean') throw new Error(`"${name}" takes true or false`);

  // Released programs may use `contains` on any field.
  const needsText = takes === 'text' && name !== 'contains';
  const hasText = typeof value === 'string' && is(field.schema, 'string') && !field.kind.isFile;
  if (needsText && !hasText) throw new Error(`"${name}" compares text with a text field`);
}

/** `undefined` is a mistake here: taken as "any" or as null, it would reach the wrong records. */
export function storable(value: unknown): Json {
  const json = toJson(value);
  if (json === undefined) throw new Error('A key or a filter value is undefined');
  return vetted(json);
}

/** What a handler asks of the built-in list. An empty list from a request filters nothing; a handler's matches nothing. */
export function listCondition({ scope, listing }: Builtin, call: Call, query: JsonObject, where: unknown): Condition {
  if (!listing && where !== undefined) throw new Error('builtin() takes "where" only for a list');

  const isEmptied = ({ operator, argument: { name } }: Filter): boolean =>
    OPERATORS[operator].takes === 'values' && sameJson(query[name], []) && !sameJson(call.parameters.query[name], []);
  const asked = whereOf(scope.resource, isObject(where) ? where : {}, call.viewer);
  return listing?.filters.some(isEmptied) ? NEVER : asked;
}
