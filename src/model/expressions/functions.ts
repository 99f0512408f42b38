import { randomUUID } from 'node:crypto';
import Big from 'big.js';
import { lazy } from '../../values/cache.js';
import { stringifyJson } from '../../values/json.js';
import { fromCel, library, standardFunction, type Implementation } from './standard.js';
import { asKey, equal, isList, isMap, list, numberIn, text, toResult } from './values.js';

/*
 * The functions and operators that an expression can call, on the values that `values.ts` describes.
 */

/** Null if there is no letter or digit: an empty slug would be a key that no URL reaches. */
function slug(value: unknown): string | null {
  const unaccented = text(value)
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize();
  return (
    unaccented
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? null
  );
}

function yearsSince(value: unknown): Big {
  if (!(value instanceof Date)) throw new Error('a date is needed');
  const today = now();
  const beforeAnniversary = today.toISOString().slice(5, 10) < value.toISOString().slice(5, 10);
  return new Big(today.getUTCFullYear() - value.getUTCFullYear() - Number(beforeAnniversary));
}

function extreme(operator: '<' | '>'): Implementation {
  const beats = operation(operator);
  return (...values) =>
    (values.length === 1 ? list(values[0]) : values).reduce((best, one) => (beats(one, best) ? one : best));
}

let heldInstant: Date | undefined;

const now = (): Date => heldInstant ?? new Date();

/** Runs synchronous work in which every `now()` gives the same instant. */
export function atOneInstant<Result>(work: () => Result): Result {
  const outer = heldInstant;
  heldInstant = now();
  try {
    return work();
  } finally {
    heldInstant = outer;
  }
}

/** Functions beyond CEL's own. Each can be called as `f(x)` or as `x.f()`. */
const FUNCTIONS = new Map<string, Implementation>([
  ['now', now],
  ['today', () => new Date(now().toISOString().slice(0, 10))],
  ['uuid', () => randomUUID()],
  ['sum', (values) => list(values).reduce<Big>((total, one) => total.plus(numberIn(one)), new Big(0))],
  [
    'distinct',
    (values) => [...new Map(list(values).map((one) => [stringifyJson(toResult(one, undefined)), one])).values()],
  ],
  [
    'round',
    (value, places) => numberIn(value).round(places === undefined ? 0 : numberIn(places).toNumber(), Big.roundHalfUp),
  ],
  ['abs', (value) => numberIn(value).abs()],
  ['min', (...values) => extreme('<')(...values)],
  ['max', (...values) => extreme('>')(...values)],
  ['lower', (value) => text(value).toLowerCase()],
  ['upper', (value) => text(value).toUpperCase()],
  ['slug', slug],
  ['yearsSince', yearsSince],
]);

/** How many values each takes, the receiver included. */
const ARITIES: Record<string, readonly number[]> = {
  now: [0],
  today: [0],
  uuid: [0],
  round: [1, 2],
  min: [1, 2, 3],
  max: [1, 2, 3],
};

export const functionNames = lazy(() => [
  ...FUNCTIONS.keys(),
  ...library()
    .getDefinitions()
    .functions.map(({ name }) => name),
]);

export function accepts(name: string, count: number, isMethod: boolean): boolean {
  if (FUNCTIONS.has(name)) return (ARITIES[name] ?? [1]).includes(count);
  return library()
    .getDefinitions()
    .functions.some(
      (one) =>
        one.name === name && Boolean(one.receiverType) === isMethod && one.params.length + Number(isMethod) === count,
    );
}

export const call = (name: string, count: number, isMethod: boolean): Implementation =>
  FUNCTIONS.get(name) ?? standardFunction(name, count, isMethod);

/** big.js keeps 20 decimals, which would leave nothing of a small quotient. */
function divided(a: Big, b: Big): Big {
  const shift = Math.max(0, b.e - a.e - 3);
  return a.times(`1e${shift}`).div(b).times(`1e-${shift}`);
}

const ON_NUMBERS: Record<string, (a: Big, b: Big) => unknown> = {
  '+': (a, b) => a.plus(b),
  '-': (a, b) => a.minus(b),
  '*': (a, b) => a.times(b),
  '/': divided,
  '%': (a, b) => a.mod(b),
  '<': (a, b) => a.lt(b),
  '<=': (a, b) => a.lte(b),
  '>': (a, b) => a.gt(b),
  '>=': (a, b) => a.gte(b),
};

const ORDERINGS = ['<', '<=', '>', '>='];

function isIn(item: unknown, holder: unknown): boolean {
  if (typeof holder === 'string') return holder.includes(text(item));
  return isMap(holder) ? holder.has(asKey(item)) : list(holder).some((one) => equal(item, one));
}

export function operation(operator: string): Implementation {
  if (operator === '==') return equal;
  if (operator === '!=') return (a, b) => !equal(a, b);
  if (operator === 'in') return isIn;

  const onNumbers = ON_NUMBERS[operator];
  const standard = fromCel(`v0 ${operator} v1`);
  return (a, b) => {
    if (onNumbers && a instanceof Big && b instanceof Big) return onNumbers(a, b);
    // Text is ordered by code point, as CEL says and the databases do. JavaScript goes by UTF-16 unit.
    if (onNumbers && ORDERINGS.includes(operator) && typeof a === 'string' && typeof b === 'string')
      return onNumbers(new Big(Buffer.compare(Buffer.from(a), Buffer.from(b))), new Big(0));
    return operator === '+' && isList(a) && isList(b) ? [...a, ...b] : standard(a, b);
  };
}
