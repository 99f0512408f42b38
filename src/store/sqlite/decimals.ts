import Big from 'big.js';

/*
 * SQLite has no exact decimals. They are text there, and these SQL functions work on them.
 */

export const AS_DECIMAL = '_specbound_decimal';
export const CALCULATE = '_specbound_calculate';
export const SUM = '_specbound_sum';
export const COMPARE = '_specbound_compare';

/** SQLite hands over text, a bigint or a double. A double stands for its shortest digits, as in JSON. */
function exact(value: unknown): Big | undefined {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return isNumber || typeof value === 'string' ? new Big(String(value)) : undefined;
}

function calculate(left: unknown, operator: unknown, right: unknown): string | null {
  const [a, b] = [exact(left), exact(right)];
  if (!a || !b) return null;
  if (operator === '+') return a.plus(b).toString();
  if (operator === '-') return a.minus(b).toString();
  return (operator === '*' ? a.times(b) : a.mod(b)).toString();
}

function compare(left: unknown, right: unknown): number | null {
  const [a, b] = [exact(left), exact(right)];
  return a && b ? a.cmp(b) : null;
}

/** Each gives null for null. */
export const DECIMAL_FUNCTIONS: Readonly<Record<string, (...values: unknown[]) => string | number | null>> = {
  [AS_DECIMAL]: (value) => exact(value)?.toString() ?? null,
  [CALCULATE]: calculate,
  [COMPARE]: compare,
};

/** The steps of `SUM`, which passes over null. */
export const DECIMAL_SUM = {
  start: '0',
  step: (total: unknown, value: unknown): string => calculate(total, '+', value ?? 0) ?? '0',
};
