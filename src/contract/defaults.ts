import { lazy } from '../values/cache.js';
import { entriesOf, isObject, own, sameJson, stringifyJson, type Json, type JsonObject } from '../values/json.js';
import { newAjv } from './ajv.js';
import { allowsType, typeOfValue } from './json-types.js';
import type { Schema } from './types.js';

/*
 * Whether a default is a value that its own schema allows. Nothing validates it later, so it is checked as it is read.
 */

const ajv = lazy(() => newAjv());

export function allowsValue(schema: Schema, value: Json): boolean {
  if (value === null) return schema.nullable;

  const isChoice = schema.enum?.some((choice) => sameJson(choice, value)) ?? true;
  const fitsBranch = schema.union?.branches.some((branch) => allowsValue(branch, value)) ?? true;
  if (!allowsType(schema.types, typeOfValue(value)) || !isChoice || !fitsBranch) return false;
  if (!isWithinBounds(schema, value)) return false;

  if (Array.isArray(value)) return allowsItems(schema, value);
  return !isObject(value) || allowsMembers(schema, value);
}

function isWithinBounds({ bounds, format }: Schema, value: Json): boolean {
  if (format === undefined && Object.keys(bounds).length === 0) return true;

  // Ajv knows no exact numbers, so it is given doubles.
  const approximate: unknown = JSON.parse(stringifyJson(value));
  return ajv().validate({ ...bounds, ...(format === undefined ? {} : { format }) }, approximate);
}

function allowsItems({ applicators, items }: Schema, list: readonly Json[]): boolean {
  const prefix = applicators.get('prefixItems');
  return list.every((item, index) => {
    const schema = (Array.isArray(prefix) ? prefix[index] : undefined) ?? items;
    return !schema || allowsValue(schema, item);
  });
}

function allowsMembers({ properties, required, additional, applicators }: Schema, value: JsonObject): boolean {
  const isSupplied = (name: string): boolean => {
    const property = properties.get(name);
    return own(value, name) !== undefined || property?.default !== undefined || property?.readOnly === true;
  };
  const undeclared = applicators.has('patternProperties') ? undefined : additional;
  const isAllowed = ([name, member]: [string, Json]): boolean => {
    const schema = properties.get(name) ?? undeclared;
    return schema === undefined || (schema !== false && allowsValue(schema, member));
  };
  return [...required].every(isSupplied) && entriesOf(value).every(isAllowed);
}

/**
 * A parameter is not stored, and its default may be out of bounds on purpose: `limit: { minimum: 1, default: -1 }`
 * means "no limit".
 */
export function withWrittenDefaults(schema: Schema): Schema {
  const restored = (one: Schema): Schema =>
    one.forbiddenDefault === undefined ? one : { ...one, default: one.forbiddenDefault };

  const members = [...schema.properties];
  if (members.every(([, member]) => member.forbiddenDefault === undefined)) return restored(schema);
  return { ...restored(schema), properties: new Map(members.map(([name, member]) => [name, restored(member)])) };
}
