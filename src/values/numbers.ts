import { isNumeric, numberFrom, type Json } from './json.js';

const DECIMAL = /^-?\d+(\.\d+)?(e[-+]?\d{1,3})?$/i;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d{1,3})?$/i;
const INT64_MAX = 2n ** 63n - 1n;

export const isInt64 = (value: bigint): boolean => value <= INT64_MAX && value >= -INT64_MAX - 1n;

/** The digits of a number, or of a text that is one. */
export function digitsOf(value: Json): string | undefined {
  if (!isNumeric(value) && typeof value !== 'string') return undefined;
  return DECIMAL.test(String(value)) ? String(value) : undefined;
}

/** A number, or a text that is spelt as JSON spells one. `"007"` is not: it would lose its zeros. */
export function losslessNumber(value: Json): Json | undefined {
  if (isNumeric(value)) return value;
  return typeof value === 'string' && JSON_NUMBER.test(value) ? numberFrom(value) : undefined;
}

/** Digits that SQLite reads as this very double. The shortest ones can lie too near the middle between two. */
export function unmistakable(double: number): string {
  const isShort = !/\.\d{5}|e/.test(String(double)) && Math.abs(double) <= Number.MAX_SAFE_INTEGER;
  return isShort ? String(double) : double.toExponential(18);
}
