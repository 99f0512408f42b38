import Big from 'big.js';
import type { Field, FieldKind } from '../model/types.js';
import { UUID } from '../validation/formats.js';
import { isInt64 } from '../validation/numbers.js';
import { isNumeric, scalarText, stringifyJson, type Json } from '../values/json.js';
import { isDate, normalDateTime, sortableDateTime } from '../values/time.js';

type Bound = string | number | boolean | null;

const DECIMAL = /^-?\d+(\.\d+)?(e[-+]?\d{1,3})?$/i;

const digitsOf = (value: Json): string | undefined =>
  (isNumeric(value) || typeof value === 'string') && DECIMAL.test(String(value)) ? String(value) : undefined;

/** For each kind of field, the value to bind; undefined if the value cannot be of that kind. */
const TO_SQL: Record<FieldKind, (value: Json) => Bound | undefined> = {
  text: scalarText,
  integer(value) {
    if (typeof value === 'number' && Number.isSafeInteger(value)) return value;
    const digits = digitsOf(value);
    const whole = digits !== undefined && new Big(digits).mod(1).eq(0) ? new Big(digits).toFixed() : undefined;
    if (whole === undefined || !isInt64(BigInt(whole))) return undefined;
    return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
  },
  number: (value) =>
    Number.isFinite(typeof value === 'number' ? value : Number(digitsOf(value))) ? Number(value) : undefined,
  decimal: (value) => (digitsOf(value) === undefined ? undefined : new Big(scalarText(value)).toFixed()),
  boolean: (value) =>
    typeof value === 'boolean' ? value : value === 'true' || value === 'false' ? value === 'true' : undefined,
  uuid: (value) => (typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : undefined),
  date: (value) => (typeof value === 'string' && isDate(value) ? value : undefined),
  datetime(value) {
    const normal = typeof value === 'string' ? normalDateTime(value) : undefined;
    return normal && sortableDateTime(normal);
  },
  json: stringifyJson,
  file: stringifyJson,
};

/** A value as it is bound. One that cannot be of this kind is NULL, which matches no row. */
export function toSql(kind: FieldKind, value: Json | undefined): Bound {
  return value === undefined || value === null ? null : (TO_SQL[kind](value) ?? null);
}

/** The kind by which a field is sorted and compared with a bound: an amount that is kept as text is still a number. */
export function orderedAs({ kind, schema }: Field): FieldKind {
  return kind === 'text' && schema.format === 'decimal' ? 'decimal' : kind;
}
