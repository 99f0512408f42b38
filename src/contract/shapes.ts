import { cached } from '../values/cache.js';
import { isObject, own, scalarText, type Json } from '../values/json.js';
import { allowsType, typeOfValue } from './json-types.js';
import { ANY_SCHEMA } from './schemas.js';
import type { JsonType, Schema } from './types.js';

/** Whether a schema allows this type and no other, null aside. */
export function is(schema: Schema | undefined, type: JsonType): boolean {
  return schema?.types.length === 1 && schema.types[0] === type;
}

export const isNumber = (schema: Schema): boolean => is(schema, 'integer') || is(schema, 'number');
export const isScalar = (schema: Schema): boolean => isNumber(schema) || is(schema, 'string') || is(schema, 'boolean');
export const isMoment = (schema: Schema | undefined): boolean =>
  schema?.format === 'date' || schema?.format === 'date-time';
export const isFile = (schema: Schema | undefined): boolean => schema?.format === 'binary';

/** A schema of the engine's own making. */
export function schemaOf(type: JsonType, more: Partial<Schema> = {}): Schema {
  return { ...ANY_SCHEMA, types: [type], nullable: false, ...more };
}

/** The properties that only `then`, `else` or `dependentSchemas` declare. What they must meet depends on the value. */
export function conditionalProperties({ applicators, properties, additional }: Schema): ReadonlyMap<string, Schema> {
  // An object that declares nothing keeps all as it is.
  if (applicators.size === 0 || (properties.size === 0 && additional !== false)) return ANY_SCHEMA.properties;
  return cached(conditionals, applicators, () => {
    const found = new Map<string, Schema>();
    for (const [name, property] of consequencesIn(applicators).flatMap((one) => [...one.properties])) {
      const isAlike = (found.get(name) ?? property).types.join() === property.types.join();
      const unbound = { ...property, bounds: {}, enum: undefined, default: undefined };
      if (!properties.has(name)) found.set(name, isAlike ? unbound : ANY_SCHEMA);
    }
    return found;
  });
}

const conditionals = new WeakMap<object, ReadonlyMap<string, Schema>>();

/** The keywords whose schemas a value may have to meet as a whole. */
const CONSEQUENCES = ['then', 'else', 'dependentSchemas', 'allOf'];

function consequencesIn(applicators: Schema['applicators']): Schema[] {
  return [...applicators]
    .filter(([keyword]) => CONSEQUENCES.includes(keyword))
    .flatMap(([, held]) => (held instanceof Map ? [...held.values()] : held))
    .flatMap((one) => [one, ...consequencesIn(one.applicators)]);
}

/** The properties of an object, with those of every branch of its union and of its conditions. */
export function propertiesOf(schema: Schema | undefined): ReadonlyMap<string, Schema> {
  if (!schema) return ANY_SCHEMA.properties;
  const conditional = conditionalProperties(schema);
  if (!schema.union && conditional.size === 0) return schema.properties;
  const merged = new Map([...schema.properties, ...conditional]);
  for (const [name, property] of schema.union?.branches.flatMap((branch) => [...propertiesOf(branch)]) ?? []) {
    const known = merged.get(name);
    if (!known) merged.set(name, { ...property, default: undefined });
    else if (known.enum && property.enum)
      merged.set(name, { ...known, enum: [...new Set([...known.enum, ...property.enum])] });
    else if (!schema.properties.has(name) && known.types.join() !== property.types.join()) merged.set(name, ANY_SCHEMA);
  }
  return merged;
}

export function requires(schema: Schema, name: string): boolean {
  return schema.required.has(name) || (schema.union?.branches.every((branch) => requires(branch, name)) ?? false);
}

export const isRecord = (schema: Schema | undefined): boolean => propertiesOf(schema).size > 0;

/** The schemas directly inside one, in the places where a value can be. */
export function childrenOf(schema: Schema): Schema[] {
  const { properties, items, additional, union } = schema;
  return [
    ...properties.values(),
    ...(items ? [items] : []),
    ...(additional ? [additional] : []),
    ...(union?.branches ?? []),
  ];
}

/** A schema and all that are inside it, each once. */
export function reachable(...roots: Schema[]): Set<Schema> {
  const found = new Set(roots);
  for (const schema of found) for (const child of childrenOf(schema)) found.add(child);
  return found;
}

/** The branches of a union that a value could belong to, by its tag or else by its type and required properties. */
export function branchesFor(schema: Schema, value: Json): readonly Schema[] {
  const { branches = [], discriminator } = schema.union ?? {};
  if (discriminator && isObject(value)) {
    const tagged = discriminator.tags.get(scalarText(value[discriminator.property]));
    return tagged ? [tagged] : [];
  }
  const typed = branches.filter(({ types }) => allowsType(types, typeOfValue(value)));
  if (!isObject(value)) return typed;
  const fitting = typed.filter((branch) =>
    [...branch.properties].every(([name, { enum: choices, readOnly, writeOnly }]) => {
      const member = own(value, name);
      if (member === undefined) return !branch.required.has(name) || readOnly || writeOnly;
      return member === null || (choices?.includes(member) ?? true);
    }),
  );
  return fitting.length > 0 ? fitting : typed;
}

/** The schema of an array's item. `items` is for those after `prefixItems`. */
export function itemAt({ applicators, items }: Schema, index: number): Schema | undefined {
  const prefix = applicators.get('prefixItems');
  return (Array.isArray(prefix) ? prefix[index] : undefined) ?? items;
}
