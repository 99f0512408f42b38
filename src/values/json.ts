import Big from 'big.js';
import { parse as parseLosslessly } from 'lossless-json';

/** A number that a double cannot hold, kept as its digits: a 64-bit integer or a long decimal. */
export class ExactNumber {
  constructor(readonly digits: string) {}
  valueOf(): number {
    return Number(this.digits);
  }
  toString(): string {
    return this.digits;
  }
}

export type Json = null | boolean | number | string | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

export function isObject(value: Json | undefined): value is JsonObject;
export function isObject(value: unknown): value is Record<string, unknown>;
export function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
}

export function isNumeric(value: unknown): value is number | ExactNumber {
  return typeof value === 'number' || value instanceof ExactNumber;
}

export const objectOf = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});
export const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
export const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;

/** An own property: a field called `constructor` or `toString` must not find Object's. */
export const own = (object: JsonObject, key: string): Json | undefined =>
  Object.hasOwn(object, key) ? object[key] : undefined;

/** A scalar as the text that a person would type for it. */
export function scalarText(value: Json | undefined): string {
  if (typeof value === 'string') return value;
  return value === undefined ? '' : stringifyJson(value);
}

export function numberFrom(digits: string): number | ExactNumber {
  const number = Number(digits);
  if (digits.length < 16 && !/e/i.test(digits)) return number;
  if (!Number.isFinite(number)) return new ExactNumber(digits);
  const exact = new Big(digits);
  // Some encoders print every double with 16 or 17 digits: 0.1 is then 0.10000000000000001.
  const isDouble = exact.eq(number) || (digits.includes('.') && [16, 17].some((n) => exact.eq(number.toPrecision(n))));
  const isLongInteger = !Number.isSafeInteger(number) && /^-?\d+$/.test(digits);
  return isDouble && !isLongInteger ? number : new ExactNumber(digits);
}

const MAY_BE_INEXACT = /(?:^|[:,[])\s*-?(?:[\d.]{16}|[\d.]+[eE][+-]?\d{3})/;

/** JSON with its numbers exact. `vet` may refuse the value before the slower, recursive parser sees it. */
export function parseJson(text: string, vet?: (value: Json) => void): Json {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- JSON.parse gives nothing but JSON
  const value: Json = JSON.parse(text);
  vet?.(value);
  if (!MAY_BE_INEXACT.test(text)) return value;
  return (
    toJson(parseLosslessly(text, null, { parseNumber: numberFrom, onDuplicateKey: (key) => key.newValue })) ?? null
  );
}

export function stringifyJson(value: Json): string {
  if (!hasExactNumber(value)) return JSON.stringify(value);
  if (value instanceof ExactNumber) return value.digits;
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(',')}]`;
  const members = entriesOf(value).map(([key, member]) => `${JSON.stringify(key)}:${stringifyJson(member)}`);
  return `{${members.join(',')}}`;
}

export function hasExactNumber(value: Json | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof ExactNumber || Object.values(value).some(hasExactNumber);
}

/** The defined members of an object; none for any other value. */
export function entriesOf(value: Json | undefined): [string, Json][] {
  return Object.entries(objectOf(value)).filter((entry): entry is [string, Json] => entry[1] !== undefined);
}

/** A copy of any program value as JSON. Dates become text, and bigints stay exact. */
export function toJson(value: unknown): Json | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || isNumeric(value)) return value;
  if (typeof value === 'bigint') return numberFrom(String(value));
  if (Array.isArray(value)) return value.map((item) => toJson(item) ?? null);
  if (!isObject(value)) return undefined;
  if (typeof value.toJSON === 'function') return toJson(Reflect.apply(value.toJSON, value, []));
  const members = Object.entries(value).map(([key, member]) => [key, toJson(member)] as const);
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}

export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b || (isAbsent(a) && isAbsent(b))) return true;
  if (isNumeric(a) && isNumeric(b)) return new Big(String(a)).eq(String(b));
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => sameJson(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameJson(own(a, key), own(b, key)));
}

export function valueAt(value: Json | undefined, path: readonly (string | number)[]): Json | undefined {
  let found = value;
  for (const step of path) {
    if (Array.isArray(found)) found = found[Number(step)];
    else if (isObject(found)) found = own(found, String(step));
    else return undefined;
  }
  return found;
}

/** A value that may be written as one text or as a list of them. */
export function textsOf(value: Json | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => typeof item === 'string');
}
