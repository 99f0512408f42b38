import Big from 'big.js';
import { is, propertiesOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { bodyProblem, type Problem, type ValuePath } from '../errors.js';
import { entriesOf, ExactNumber, isObject, type Json } from '../values/json.js';
import { isInt64 } from '../values/numbers.js';

/** A copy with the nearest double in place of each exact number, since Ajv knows no other kind. */
export function approximate(value: Json): Json {
  if (value instanceof ExactNumber) return Number(value);
  if (Array.isArray(value)) return value.map(approximate);
  return isObject(value)
    ? Object.fromEntries(entriesOf(value).map(([key, member]) => [key, approximate(member)]))
    : value;
}

/** The numbers that would not come back as they were sent. */
export function inexactNumbers(value: Json, schema: Schema | undefined, path: ValuePath): Problem[] {
  if (Array.isArray(value)) return value.flatMap((item, i) => inexactNumbers(item, schema?.items, [...path, i]));
  if (!(value instanceof ExactNumber)) {
    const properties = propertiesOf(schema);
    return entriesOf(value).flatMap(([key, member]) => inexactNumbers(member, properties.get(key), [...path, key]));
  }
  const nearest = Number(value);
  const exact = new Big(value.digits);
  if (!Number.isFinite(nearest) || nearest === 0 || exact.c.length > 1000) {
    return [bodyProblem(path, 'This number is too large or too fine to be stored', 'finite_number')];
  }
  if (is(schema, 'integer')) {
    if (!exact.mod(1).eq(0))
      return [
        bodyProblem(path, 'Input should be a valid integer, got a number with a fractional part', 'int_from_float'),
      ];
    return isInt64(BigInt(exact.toFixed()))
      ? []
      : [bodyProblem(path, 'Input should fit in a 64-bit integer', 'int_parsing_size')];
  }
  const isDouble = schema?.types.includes('number') && schema.format !== 'decimal';
  return isDouble && !exact.eq(nearest)
    ? [bodyProblem(path, 'This number has more digits than this field can store exactly', 'float_parsing')]
    : [];
}
