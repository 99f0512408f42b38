import { hintValue } from '../../contract/hints.js';
import { childrenOf, reachable } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Model } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import { toJsonSchema } from '../../validation/json-schema.js';
import {
  entriesOf,
  listOf,
  objectOf,
  parseJson,
  sameJson,
  stringifyJson,
  textsOf,
  type Json,
  type JsonObject,
} from '../../values/json.js';

/** What a field's values must meet, as one JSON Schema. It is compared with the stored one, never run. */
export function schemaToStore(model: Model, field: Pick<Field, 'schema'>): JsonObject {
  const numbers = new Map<Schema, number>();
  const definitions: JsonObject = {};
  const describe = (schema: Schema): JsonObject => ({
    ...toJsonSchema(schema, 'stored', refer),
    'x-rules': model.valueRules.get(schema)?.map(({ expression }) => expression.source),
  });
  function refer(schema: Schema): JsonObject {
    if (childrenOf(schema).length + schema.applicators.size === 0) return describe(schema);
    if (!numbers.has(schema)) {
      const number = numbers.size;
      numbers.set(schema, number);
      definitions[number] = describe(schema);
    }
    return { $ref: `#/$defs/${numbers.get(schema)}` };
  }
  const root = describe({ ...field.schema, nullable: false });
  return objectOf(parseJson(stringifyJson(numbers.size > 0 ? { ...root, $defs: definitions } : root)));
}

/** The `x-renamed-from` of the properties inside a field's values, as pairs of names. */
export function nestedRenamesOf(field: Field): string[][] {
  if (!field.kind.isNested) return [];
  return [...reachable(field.schema)].flatMap(({ properties }) =>
    [...properties].flatMap(([name, { fieldHints }]) =>
      textsOf(hintValue(fieldHints, 'x-renamed-from')).map((former) => [former, name]),
    ),
  );
}

/** Whether every value that meets one schema plainly meets another, so that no row need be read. */
export function isNoNarrower(before: JsonObject, after: JsonObject): boolean {
  return entriesOf(after).every(([keyword, bound]) => {
    const old = before[keyword];
    return old !== undefined && (sameJson(old, bound) || isLooser(keyword, old, bound));
  });
}

function isLooser(keyword: string, old: Json, bound: Json): boolean {
  if (keyword === 'enum') return listOf(old).every((value) => listOf(bound).some((one) => sameJson(one, value)));
  if (/^(min|exclusiveMin)/.test(keyword)) return Number(bound) < Number(old);
  return /^(max|exclusiveMax)/.test(keyword) && Number(bound) > Number(old);
}
