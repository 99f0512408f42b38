import Big from 'big.js';
import { is, isMoment, propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { entriesOf, isNumeric, isObject, numberFrom, scalarText, type Json } from '../../values/json.js';
import { dateTimeOf } from '../../values/time.js';

/*
 * Inside an expression every number is a Big, so that there is no int and double and no rounding of money.
 * Dates and date-times are Dates, objects are Maps, and durations are cel-js's own.
 */

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);
export const isMap = (value: unknown): value is Map<unknown, unknown> => value instanceof Map;

export function fromJson(value: Json | undefined, schema: Schema | undefined): unknown {
  if (isNumeric(value)) return new Big(String(value));
  if (Array.isArray(value)) return value.map((item) => fromJson(item, schema?.items));
  if (isObject(value)) {
    const properties = propertiesOf(schema);
    return new Map(entriesOf(value).map(([name, member]) => [name, fromJson(member, properties.get(name))]));
  }
  if (typeof value !== 'string') return value ?? null;
  if (isMoment(schema)) return new Date(value);
  return schema?.format === 'decimal' && /^-?\d+(\.\d+)?$/.test(value) ? new Big(value) : value;
}

/** A result as the JSON that a field of this schema holds. */
export function toResult(value: unknown, schema: Schema | undefined): Json {
  if (value === null) return null;
  // The type of a claim, or of a place in an open object, is known only now.
  const types = typesFor(value);
  if (schema && schema.types.length > 0 && !types.some((type) => schema.types.includes(type)))
    throw new Error(`the result is not of the type ${schema.types.join(' or ')}`);

  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (value instanceof Big) return numberResult(value, schema);
  if (value instanceof Date) return timeResult(value, schema);
  if (isList(value)) return value.map((item) => toResult(item, schema?.items));
  if (!isMap(value)) throw new Error('the result is a duration or bytes, which no field can hold');

  const properties = propertiesOf(schema);
  return Object.fromEntries(
    [...value].map(([name, member]) => [String(name), toResult(member, properties.get(String(name)))]),
  );
}

/** The types that a value can be given as. */
function typesFor(value: unknown): Schema['types'] {
  if (typeof value === 'string') return ['string'];
  if (typeof value === 'boolean') return ['boolean'];
  if (value instanceof Big || value instanceof Date) return ['number', 'integer', 'string'];
  return isList(value) ? ['array'] : ['object'];
}

function numberResult(value: Big, schema: Schema | undefined): Json {
  const rounded = schema ? toStep(value, schema) : value;
  if (is(schema, 'string')) return rounded.toFixed(placesIn(schema));
  if (is(schema, 'integer') && value.abs().gte(2 ** 63)) throw new Error('the result is too large for an integer');
  if (is(schema, 'integer')) return numberFrom(value.toFixed(0, Big.roundDown));
  return schema?.format === 'decimal' ? numberFrom(rounded.toFixed()) : rounded.toNumber();
}

function timeResult(value: Date, schema: Schema | undefined): Json {
  if (is(schema, 'integer')) return Math.floor(value.getTime() / 1000);
  return schema?.format === 'date' ? value.toISOString().slice(0, 10) : dateTimeOf(value);
}

function toStep(value: Big, { bounds: { multipleOf: step } }: Schema): Big {
  return typeof step === 'number' ? value.div(step).round(0, Big.roundHalfUp).times(step) : value;
}

/** The decimals that a pattern such as `^\d+\.\d{2}$` demands of an amount in text. */
function placesIn(schema: Schema | undefined): number | undefined {
  const places = /\\\.(?:\\d|\[0-9\])\{(?:\d+,)?(\d+)\}/.exec(scalarText(schema?.bounds.pattern))?.[1];
  return places === undefined ? undefined : Number(places);
}

export function toLibrary(value: unknown): unknown {
  if (value instanceof Big) return value.mod(1).eq(0) ? BigInt(value.toFixed()) : value.toNumber();
  return isList(value) ? value.map(toLibrary) : value;
}

export function fromLibrary(value: unknown): unknown {
  if (typeof value === 'bigint' || typeof value === 'number') return new Big(String(value));
  return isList(value) ? value.map(fromLibrary) : value;
}

export function equal(a: unknown, b: unknown): boolean {
  if (a instanceof Big) return b instanceof Big && a.eq(b);
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, i) => equal(item, b[i]));
  if (isMap(a)) return isMap(b) && a.size === b.size && [...a].every(([key, member]) => equal(member, b.get(key)));
  return (
    a === b ||
    (typeof a === 'object' && a !== null && typeof b === 'object' && b !== null && a.valueOf() === b.valueOf())
  );
}

/** The keys of a JSON object are text, so a number as a key is its digits. */
export const asKey = (key: unknown): unknown => (key instanceof Big ? key.toFixed() : key);

export function numberIn(value: unknown): Big {
  if (value instanceof Big) return value;
  throw new Error('a number is needed');
}

export function text(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new Error('a text is needed');
}

export function list(value: unknown): unknown[] {
  if (isList(value)) return value;
  if (isMap(value)) return [...value.keys()];
  throw new Error('a list is needed');
}
