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

/** A normal schema as JSON Schema 2020-12. `inner` gives the form of each schema inside it. */
export function toJsonSchema(schema: Schema, direction: Direction, inner: (child: Schema) => JsonObject): JsonObject {
  if (isFile(schema)) return {};
  const { types, nullable, properties, additional, items, union } = schema;
  const json: JsonObject = { ...schema.bounds, contentMediaType: undefined };
  if (types.length > 0) json.type = nullable ? [...types, 'null'] : [...types];
  if (schema.enum) json.enum = nullable ? [...schema.enum, null] : [...schema.enum];
  // A branch may have a format and leave its type to the union. Values that are stored already are not held to that.
  if (types.includes('string') || (types.length === 0 && direction === 'request')) json.format = schema.format;
  if (types.includes('integer') && !types.includes('number')) Object.assign(json, integerRange(schema));
  if (properties.size > 0)
    json.properties = Object.fromEntries([...properties].map(([name, one]) => [name, inner(one)]));
  json.required = [...schema.required].filter((name) => {
    const property = properties.get(name);
    return property ? !isLeftOut(name, property, direction) : properties.size === 0 || Boolean(additional);
  });
  // The properties that branches and conditions declare are not additional.
  const declaresMore = union !== undefined || conditionalProperties(schema).size > 0;
  if (additional !== undefined)
    json[declaresMore ? 'unevaluatedProperties' : 'additionalProperties'] = additional && inner(additional);
  if (items) json.items = inner(items);
  const applied = (child: Schema): JsonObject => {
    // A branch or a condition may require what only this schema declares.
    const required = [...child.required].filter((name) => {
      const property = child.properties.size > 0 && !child.properties.has(name) ? properties.get(name) : undefined;
      return direction === 'request' && property && !property.readOnly;
    });
    return required.length > 0 ? { allOf: [inner(child)], required } : inner(child);
  };
  for (const [keyword, held] of schema.applicators) {
    const form = /^(not|if|then|else|dependentSchemas)$/.test(keyword) ? applied : inner;
    if (held instanceof Map) json[keyword] = Object.fromEntries([...held].map(([name, one]) => [name, form(one)]));
    else if (keyword === 'allOf' && Array.isArray(held)) json.allOf = [...listOf(json.allOf), ...held.map(inner)];
    else json[keyword] = Array.isArray(held) ? held.map(inner) : form(held);
  }
  if (union) {
    const choice = unionSchema(union, direction, applied);
    json.allOf = [...listOf(json.allOf), nullable ? { if: { type: 'null' }, else: choice } : choice];
  }
  return Object.fromEntries(Object.entries(json).filter(([, value]) => value !== undefined));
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
function unionSchema(
  { keyword, branches, discriminator }: Union,
  direction: Direction,
  inner: (child: Schema) => JsonObject,
): JsonObject {
  if (!discriminator) return { [direction === 'request' ? keyword : 'anyOf']: branches.map(inner) };
  const { property, tags } = discriminator;
  const cases = [...tags].map(([tag, branch]) => ({
    if: { type: 'object', required: [property], properties: { [property]: { const: tag } } },
    then: inner(branch),
  }));
  return { tagged: { property, tags: [...tags.keys()] }, allOf: cases };
}
