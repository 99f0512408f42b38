import Big from 'big.js';
import { hintValue } from '../../contract/hints.js';
import type { Schema } from '../../contract/types.js';
import type { Field, FieldKind } from '../../model/types.js';
import { walk } from '../../validation/rules.js';
import { isNumeric, isObject, numberFrom, own, scalarText, textsOf, type Json } from '../../values/json.js';
import { isDate, normalDateTime } from '../../values/time.js';
import { toSql } from '../kinds.js';
import { hashInPlace, isStoredPassword, passwordsIn } from '../writing/passwords.js';

/*
 * A stored value as a field of another type would hold it. Nothing is rounded or cut: `"007"` is not an integer.
 */

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d{1,3})?$/i;

function asNumber(value: Json): Json | undefined {
  if (isNumeric(value)) return value;
  return typeof value === 'string' && JSON_NUMBER.test(value) ? numberFrom(value) : undefined;
}

const CONVERSIONS: Record<FieldKind, (value: Json) => Json | undefined> = {
  text: (value) => (isObject(value) || Array.isArray(value) ? undefined : scalarText(value)),
  integer: asNumber,
  decimal: asNumber,
  number(value) {
    const exact = asNumber(value);
    const double = Number(exact);
    return Number.isFinite(double) && new Big(scalarText(exact)).eq(double) ? double : undefined;
  },
  boolean: (value) => (/^(true|false)$/.test(scalarText(value)) ? scalarText(value) === 'true' : undefined),
  uuid: (value) => value,
  date: (value) => (typeof value === 'string' ? value.replace(/T00:00:00Z$/, '') : undefined),
  datetime(value) {
    if (typeof value !== 'string') return undefined;
    return isDate(value) ? `${value}T00:00:00Z` : normalDateTime(value);
  },
  json: (value) => value,
  file: () => undefined,
};

/** Undefined if the value cannot be of the new kind. */
export function converted(value: Json, from: FieldKind, to: FieldKind): Json | undefined {
  if (from === to) return value;
  const result = from === 'file' ? undefined : CONVERSIONS[to](value);
  return toSql(to, result) === null ? undefined : result;
}

/** Moves the properties inside a value to the names that its schema now has for them. It changes the value given. */
export function renameInside(value: Json, schema: Schema, pairs: readonly string[][]): void {
  walk(value, schema, (holder, { properties }) => {
    if (!isObject(holder)) return;
    for (const [name, { fieldHints }] of properties) {
      const stated = textsOf(hintValue(fieldHints, 'x-renamed-from'));
      const known = pairs.filter((pair) => pair.includes(name)).flat();
      const former = [...stated, ...known].find((one) => !properties.has(one) && own(holder, one) !== undefined);
      if (former === undefined || own(holder, name) !== undefined) continue;
      holder[name] = holder[former];
      delete holder[former];
    }
  });
}

/** A value with a hash in the place of each password that is not one yet. It may change the value given. */
export async function withHashes(value: Json, field: Field): Promise<Json> {
  const record = { [field.name]: value };
  await hashInPlace(passwordsIn([field], record).filter(({ text }) => !isStoredPassword(text)));
  return record[field.name] ?? null;
}
