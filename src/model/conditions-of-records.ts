import { ANY_SCHEMA } from '../contract/schemas.js';
import type { Schema, Union } from '../contract/types.js';
import { entriesOf, textsOf } from '../values/json.js';

/*
 * What a record's schema says of several properties together: its union, `if`, `not` and the `dependent…` keywords.
 */

const WHOLE_VALUE_KEYWORDS = ['if', 'then', 'else', 'not', 'dependentSchemas', 'allOf'];

function conditionsIn({ applicators }: Schema): Schema[] {
  return [...applicators]
    .filter(([keyword]) => WHOLE_VALUE_KEYWORDS.includes(keyword))
    .flatMap(([, held]) => (held instanceof Map ? [...held.values()] : held));
}

export const hasConditions = (schema: Schema): boolean =>
  schema.union !== undefined || schema.bounds.dependentRequired !== undefined || conditionsIn(schema).length > 0;

function namedBy(schema: Schema): string[] {
  return [...schema.properties.keys(), ...schema.required, ...namesInConditions(schema)];
}

/** The properties that a schema's conditions speak of. */
export function namesInConditions(schema: Schema): Set<string> {
  const { union, bounds, applicators } = schema;
  const dependent = applicators.get('dependentSchemas');
  return new Set([
    ...(union?.discriminator ? [union.discriminator.property] : []),
    ...(dependent instanceof Map ? dependent.keys() : []),
    ...entriesOf(bounds.dependentRequired).flatMap(([name, others]) => [name, ...textsOf(others)]),
    ...[...(union?.branches ?? []), ...conditionsIn(schema)].flatMap(namedBy),
  ]);
}

/** The conditions of a schema by themselves, as far as they speak of some properties. */
export function conditionsOver(schema: Schema, names: ReadonlySet<string>): Schema {
  return { ...narrowedTo(schema, names), properties: ANY_SCHEMA.properties, required: ANY_SCHEMA.required };
}

/** A schema that asks what this one does of some properties, and nothing of any other. */
function narrowedTo(schema: Schema, names: ReadonlySet<string>): Schema {
  const narrow = (one: Schema): Schema => narrowedTo(one, names);
  const required = [...schema.required].filter((name) => names.has(name));
  const declared = [...schema.properties].filter(([name]) => names.has(name));
  const dependent = entriesOf(schema.bounds.dependentRequired).map(
    ([name, others]) => [name, textsOf(others).filter((other) => names.has(other))] as const,
  );
  // A null is no value, and is not there when this schema is tried.
  const isNeeded = (name: string): boolean => schema.properties.get(name)?.nullable !== true;

  return {
    ...ANY_SCHEMA,
    nullable: false,
    properties: new Map([...required.map((name) => [name, ANY_SCHEMA] as const), ...declared]),
    required: new Set(required.filter(isNeeded)),
    bounds: dependent.length > 0 ? { dependentRequired: Object.fromEntries(dependent) } : {},
    union: schema.union && narrowedUnion(schema.union, narrow),
    applicators: narrowedConditions(schema, names, narrow),
  };
}

function narrowedUnion({ keyword, branches, discriminator }: Union, narrow: (branch: Schema) => Schema): Union {
  const narrowed = new Map(branches.map((branch) => [branch, narrow(branch)]));
  const tags = [...(discriminator?.tags ?? [])].map(([tag, branch]) => [tag, narrowed.get(branch) ?? branch] as const);
  return {
    keyword,
    branches: [...narrowed.values()],
    discriminator: discriminator && { ...discriminator, tags: new Map(tags) },
  };
}

/** A test that reads another property cannot be made, so nothing follows from it. */
function narrowedConditions(
  { applicators }: Schema,
  names: ReadonlySet<string>,
  narrow: (one: Schema) => Schema,
): Schema['applicators'] {
  const narrowed = new Map<string, Schema | Schema[] | Map<string, Schema>>();
  for (const [keyword, held] of applicators) {
    if (!WHOLE_VALUE_KEYWORDS.includes(keyword)) continue;
    if (held instanceof Map) narrowed.set(keyword, new Map([...held].map(([name, one]) => [name, narrow(one)])));
    else if (Array.isArray(held)) narrowed.set(keyword, held.map(narrow));
    else if (keyword === 'then' || keyword === 'else' || namedBy(held).every((name) => names.has(name)))
      narrowed.set(keyword, narrow(held));
  }
  if (!narrowed.has('if')) for (const keyword of ['then', 'else']) narrowed.delete(keyword);
  return narrowed;
}
