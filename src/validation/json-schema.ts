import { conditionalProperties, isFile } from '../contract/shapes.js';
import type { Schema, Union } from '../contract/types.js';
import { isPassword } from '../model/fields.js';
import { listOf, type JsonObject } from '../values/json.js';

/** A request leaves out read-only properties, a response write-only ones and passwords, and a stored value neither. */
export type Direction = 'request' | 'response' | 'stored';

export function isLeftOut(name: string, property: Schema, direction: Direction): boolean {
  if (direction === 'stored') return false;
  return direction === 'request' ? property.readOnly : property.writeOnly || isPassword(name, property);
}

const INTEGER_BITS: Record<string, number> = { int8: 8, int16: 16, int32: 32 };

/** Keywords whose schemas speak of the same value as the schema that holds them. */
const SAME_VALUE_KEYWORDS = new Set(['not', 'if', 'then', 'else', 'dependentSchemas']);

type Convert = (child: Schema) => JsonObject;

/** A normal schema as JSON Schema 2020-12. `inner` gives the form of each schema inside it. */
export function toJsonSchema(schema: Schema, direction: Direction, inner: Convert): JsonObject {
  if (isFile(schema)) return {};

  const json: JsonObject = { ...schema.bounds, contentMediaType: undefined };
  addType(json, schema, direction);
  addMembers(json, schema, direction, inner);
  addApplicators(json, schema, direction, inner);
  return Object.fromEntries(Object.entries(json).filter(([, value]) => value !== undefined));
}

function addType(json: JsonObject, schema: Schema, direction: Direction): void {
  const { types, nullable } = schema;
  if (types.length > 0) json.type = nullable ? [...types, 'null'] : [...types];
  if (schema.enum) json.enum = nullable ? [...schema.enum, null] : [...schema.enum];

  // A branch may have a format and leave its type to the union. Values that are stored already are not held to that.
  const checksFormat = types.includes('string') || (types.length === 0 && direction === 'request');
  if (checksFormat) json.format = schema.format;

  const isWhole = types.includes('integer') && !types.includes('number');
  if (isWhole) Object.assign(json, integerRange(schema));
}

function addMembers(json: JsonObject, schema: Schema, direction: Direction, inner: Convert): void {
  const { properties, additional, items, union } = schema;
  if (properties.size > 0)
    json.properties = Object.fromEntries([...properties].map(([name, one]) => [name, inner(one)]));

  const keepsUndeclared = properties.size === 0 || Boolean(additional);
  json.required = [...schema.required].filter((name) => {
    const property = properties.get(name);
    return property ? !isLeftOut(name, property, direction) : keepsUndeclared;
  });

  // The properties that branches and conditions declare are not additional.
  const declaresMore = union !== undefined || conditionalProperties(schema).size > 0;
  if (additional !== undefined)
    json[declaresMore ? 'unevaluatedProperties' : 'additionalProperties'] = additional && inner(additional);

  if (items) json.items = inner(items);
}

function addApplicators(json: JsonObject, schema: Schema, direction: Direction, inner: Convert): void {
  const applied: Convert = (child) => {
    const required = direction === 'request' ? requiredOfParent(child, schema) : [];
    return required.length > 0 ? { allOf: [inner(child)], required } : inner(child);
  };

  for (const [keyword, held] of schema.applicators) {
    const convert = SAME_VALUE_KEYWORDS.has(keyword) ? applied : inner;
    if (held instanceof Map) json[keyword] = Object.fromEntries([...held].map(([name, one]) => [name, convert(one)]));
    else if (!Array.isArray(held)) json[keyword] = convert(held);
    else if (keyword === 'allOf') json.allOf = [...listOf(json.allOf), ...held.map(inner)];
    else json[keyword] = held.map(inner);
  }

  if (!schema.union) return;
  const choice = unionSchema(schema.union, direction, applied);
  json.allOf = [...listOf(json.allOf), schema.nullable ? { if: { type: 'null' }, else: choice } : choice];
}

/** What a branch or a condition requires, and only the schema around it declares. */
function requiredOfParent(child: Schema, parent: Schema): string[] {
  if (child.properties.size === 0) return [];

  return [...child.required].filter((name) => {
    const property = parent.properties.get(name);
    return !child.properties.has(name) && property !== undefined && !property.readOnly;
  });
}

function integerRange({ format, bounds }: Schema): JsonObject {
  const limit = 2 ** ((INTEGER_BITS[format ?? ''] ?? 64) - 1);
  return {
    minimum:
      bounds.exclusiveMinimum === undefined ? Math.max(Number(bounds.minimum ?? -limit), -limit) : bounds.minimum,
    maximum:
      bounds.exclusiveMaximum === undefined ? Math.min(Number(bounds.maximum ?? limit), limit - 1) : bounds.maximum,
  };
}

/** A discriminator picks one branch, so that only that branch's faults are reported. */
function unionSchema({ keyword, branches, discriminator }: Union, direction: Direction, inner: Convert): JsonObject {
  if (!discriminator) return { [direction === 'request' ? keyword : 'anyOf']: branches.map(inner) };
  const { property, tags } = discriminator;
  const cases = [...tags].map(([tag, branch]) => ({
    if: { type: 'object', required: [property], properties: { [property]: { const: tag } } },
    then: inner(branch),
  }));
  return { tagged: { property, tags: [...tags.keys()] }, allOf: cases };
}
