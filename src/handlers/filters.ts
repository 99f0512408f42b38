import { FILTER_OPERATORS } from '../contract/extensions.js';
import type { Call } from '../http/types.js';
import type { Builtin } from '../model/plan-types.js';
import type { Resource } from '../model/types.js';
import type { Condition, Where } from '../store/reading/conditions.js';
import { vetted } from '../validation/hazards.js';
import { isObject, sameJson, toJson, type Json, type JsonObject } from '../values/json.js';
import { didYouMean } from '../values/names.js';

/** A handler's filter, such as `{ year: { gte: 2000 } }`. */
export function whereOf(resource: Resource, filter: object): Where {
  const conditions = Object.entries(filter).flatMap(([name, wanted]: [string, unknown]): Condition[] => {
    const field = resource.fields.get(name);
    const meant = (): string => didYouMean(name, resource.fields.keys());
    if (!field || field.secret)
      throw new Error(`${resource.name} has no stored field "${name}" to filter by.${meant()}`);
    const comparisons =
      isObject(wanted) && typeof wanted.toJSON !== 'function' ? Object.entries(wanted) : [['eq', wanted] as const];
    return comparisons.map(([written, value]) => {
      const operator = FILTER_OPERATORS.find((one) => one === written);
      if (!operator) throw new Error(`"${written}" is not one of ${FILTER_OPERATORS.join(', ')}`);
      return { fields: [field], operator, value: storable(value), isCallers: true };
    });
  });
  return { conditions };
}

/** `undefined` is a mistake here: taken as "any" or as null, it would reach the wrong records. */
export function storable(value: unknown): Json {
  const json = toJson(value);
  if (json === undefined) throw new Error('A key or a filter value is undefined');
  return vetted(json);
}

/** What a handler asks of the built-in list. An empty list from a request filters nothing; a handler's matches nothing. */
export function listConditions(
  { scope, listing }: Builtin,
  call: Call,
  query: JsonObject,
  where: unknown,
): Condition[] {
  if (!listing && where !== undefined) throw new Error('builtin() takes "where" only for a list');
  const isEmptied = (name: string): boolean => sameJson(query[name], []) && !sameJson(call.parameters.query[name], []);
  const emptied = (listing?.filters ?? [])
    .filter(({ operator, argument }) => operator === 'in' && isEmptied(argument.name))
    .map(({ fields, operator }) => ({ fields, operator, value: [] }));
  return [...emptied, ...whereOf(scope.resource, isObject(where) ? where : {}).conditions];
}
