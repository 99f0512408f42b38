import { cached } from '../values/cache.js';
import { entriesOf, isObject, own, sameJson, scalarText, type Json } from '../values/json.js';
import { allowsType, typeOfValue } from './json-types.js';
import { compilePattern } from './keywords.js';
import { ANY_SCHEMA } from './schemas.js';
import type { JsonType, Schema, Union } from './types.js';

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

/** The properties that only a condition, or a second union, declares. What they must meet depends on the value. */
export function conditionalProperties({
  applicators,
  properties,
  additional,
  union,
}: Schema): ReadonlyMap<string, Schema> {
  // An object that declares nothing keeps all as it is.
  const isFreeForm = properties.size === 0 && additional !== false && !union;
  if (applicators.size === 0 || isFreeForm) return ANY_SCHEMA.properties;
  return cached(conditionals, applicators, () => {
    const found = new Map<string, Schema>();
    for (const [name, property] of held(applicators, CONSEQUENCES).flatMap((one) => [...declaredIn(one)])) {
      const unbound = { ...property, bounds: {}, enum: undefined, default: undefined };
      const known = found.get(name);
      if (!properties.has(name)) found.set(name, known ? eitherOf(known, unbound) : unbound);
    }
    // An `if` says what a property may be, and never what it must be.
    for (const name of held(applicators, ['if', ...CONSEQUENCES]).flatMap((one) => [...one.properties.keys()]))
      if (!properties.has(name) && !found.has(name)) found.set(name, ANY_SCHEMA);
    return found;
  });
}

const conditionals = new WeakMap<object, ReadonlyMap<string, Schema>>();

/** The keywords whose schemas a value may have to meet as a whole. */
const CONSEQUENCES = ['then', 'else', 'dependentSchemas', 'allOf'];

/** The schemas under some keywords, and under the same keywords of those. */
function held(applicators: Schema['applicators'], keywords: readonly string[]): Schema[] {
  return [...applicators]
    .filter(([keyword]) => keywords.includes(keyword))
    .flatMap(([, schemas]) => (schemas instanceof Map ? [...schemas.values()] : schemas))
    .flatMap((one) => [one, ...held(one.applicators, keywords)]);
}

const declaredIn = (schema: Schema): ReadonlyMap<string, Schema> =>
  schema.union ? propertiesOf({ ...schema, applicators: ANY_SCHEMA.applicators }) : schema.properties;

/** The schemas that a value may have to meet as a whole, because of a condition or a second union. */
export const consequencesOf = ({ applicators }: Schema): Schema[] => held(applicators, CONSEQUENCES);

const allProperties = new WeakMap<Schema, ReadonlyMap<string, Schema>>();

/** The properties of an object, with those of every branch of its union and of its conditions. */
export function propertiesOf(schema: Schema | undefined): ReadonlyMap<string, Schema> {
  if (!schema) return ANY_SCHEMA.properties;
  const conditional = conditionalProperties(schema);
  if (!schema.union && conditional.size === 0) return schema.properties;

  return cached(allProperties, schema, () => {
    const merged = new Map([...schema.properties, ...conditional]);
    for (const [name, property] of schema.union?.branches.flatMap((branch) => [...propertiesOf(branch)]) ?? []) {
      const known = merged.get(name);
      const isOnlyNarrowed = schema.properties.has(name) && !(known?.enum && property.enum);
      if (!known) merged.set(name, { ...property, default: undefined });
      else if (!isOnlyNarrowed) merged.set(name, eitherOf(known, property));
    }
    return merged;
  });
}

/** A schema that allows what either of two does. In all else it is the first. */
function eitherOf(a: Schema, b: Schema): Schema {
  const choices = a.enum && b.enum && [...new Set([...a.enum, ...b.enum])];
  if (a.types.join() !== b.types.join() && !choices) return ANY_SCHEMA;

  const either: Schema = {
    ...a,
    enum: choices,
    bounds: Object.fromEntries(entriesOf(a.bounds).filter(([keyword, bound]) => sameJson(bound, b.bounds[keyword]))),
    readOnly: a.readOnly && b.readOnly,
    writeOnly: a.writeOnly && b.writeOnly,
  };
  if (a.items && b.items && a.items !== a) return { ...either, items: eitherOf(a.items, b.items) };
  if (isScalar(a) || (a.name !== undefined && a.name === b.name) || holdsAlike(a, b)) return either;

  const { properties, required, additional, applicators, items } = ANY_SCHEMA;
  const union: Union = { keyword: 'anyOf', branches: [a, b], discriminator: undefined };
  return { ...either, properties, required, additional, applicators, items, union };
}

/** Whether two schemas are known to say the same of the values inside them. */
function holdsAlike(a: Schema, b: Schema): boolean {
  const outline = ({ types, nullable, enum: choices, bounds, required, properties }: Schema): string =>
    JSON.stringify([types, nullable, choices, bounds, [...required], [...properties.keys()]]);
  const [ours, theirs] = [[...reachable(a)].slice(1), [...reachable(b)].slice(1)];
  const declareAlike = outline({ ...a, bounds: {} }) === outline({ ...b, bounds: {} });
  return declareAlike && ours.map(outline).join() === theirs.map(outline).join();
}

/** A schema, with every branch and condition that may describe the same value. */
export function withAlternatives(...schemas: Schema[]): Schema[] {
  const found = new Set(schemas);
  for (const schema of found)
    for (const other of [...(schema.union?.branches ?? []), ...consequencesOf(schema)]) found.add(other);
  return [...found];
}

export function requires(schema: Schema, name: string): boolean {
  return schema.required.has(name) || (schema.union?.branches.every((branch) => requires(branch, name)) ?? false);
}

export const isRecord = (schema: Schema | undefined): boolean => propertiesOf(schema).size > 0;

/** The schemas directly inside one, in the places where a value can be. */
export function childrenOf(schema: Schema): Schema[] {
  const { properties, items, additional, union, applicators } = schema;
  return [
    ...properties.values(),
    ...(items ? [items] : []),
    ...(additional ? [additional] : []),
    ...(union?.branches ?? []),
    ...(applicators.size > 0 ? [...prefixItemsOf(schema), ...patternsOf(schema).values()] : []),
    ...consequencesOf(schema).flatMap(childrenOf),
  ];
}

export function prefixItemsOf({ applicators }: Schema): readonly Schema[] {
  const prefix = applicators.get('prefixItems');
  return Array.isArray(prefix) ? prefix : [];
}

/** `patternProperties` */
export function patternsOf({ applicators }: Schema): ReadonlyMap<string, Schema> {
  const patterns = applicators.get('patternProperties');
  return patterns instanceof Map ? patterns : ANY_SCHEMA.properties;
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
export const itemAt = (schema: Schema, index: number): Schema | undefined =>
  prefixItemsOf(schema)[index] ?? schema.items;

/** The schema of a property that an object's schema does not name. */
export function otherMember(schema: Schema, name: string): Schema | false | undefined {
  return [...patternsOf(schema)].find(([pattern]) => compilePattern(pattern).test(name))?.[1] ?? schema.additional;
}

/** The type of a number that may also be sent as its digits. With `isId`, the string need not be limited to digits. */
export function numberTypeOf({ types, bounds, format }: Schema, isId = false): 'integer' | 'number' | undefined {
  const type = types.find((one) => one === 'integer' || one === 'number');
  if (!type || types.some((one) => one !== type && one !== 'string')) return undefined;
  if (!types.includes('string')) return type;

  const pattern = typeof bounds.pattern === 'string' ? compilePattern(bounds.pattern) : undefined;
  const isDigits = pattern ? pattern.test('1') && !pattern.test('a1') : /^int\d\d$/.test(format ?? '') || isId;
  return isDigits ? type : undefined;
}
