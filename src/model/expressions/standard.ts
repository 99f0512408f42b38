import { Environment } from '@marcbachmann/cel-js';
import { Duration } from '@marcbachmann/cel-js/evaluator';
import Big from 'big.js';
import { compilePattern } from '../../contract/keywords.js';
import { cached, lazy } from '../../values/cache.js';
import { offsetIn } from '../../values/zones.js';
import { fromLibrary, isList, isMap, list, text, toLibrary, toResult } from './values.js';

/*
 * CEL's own functions. Most are left to cel-js.
 */

export type Implementation = (...values: unknown[]) => unknown;

export const library = lazy(
  () => new Environment({ unlistedVariablesAreDyn: true, homogeneousAggregateLiterals: false }),
);

const delegates = new Map<string, Implementation>();

/** Leaves an operation on `v0`, `v1`, … to cel-js. */
export function fromCel(source: string): Implementation {
  return cached(delegates, source, () => {
    const evaluate = library().parse(source);
    return (...values) =>
      fromLibrary(evaluate(Object.fromEntries(values.map((value, i) => [`v${i}`, toLibrary(value)]))));
  });
}

/** Where cel-js departs from CEL, or cannot take our values. Each gives undefined to leave a value to it. */
const MENDED = new Map<string, Implementation>([
  ['size', (value) => (isList(value) || isMap(value) ? new Big(list(value).length) : undefined)],
  ['int', (value) => (value instanceof Date ? new Big(Math.floor(value.getTime() / 1000)) : undefined)],
  ['getDayOfYear', (value) => (value instanceof Date ? new Big(dayOfYear(value)) : undefined)],
  ['string', asText],
  ['matches', (value, pattern) => cached(patterns, text(pattern), () => re2(text(pattern)), 100).test(text(value))],
]);

const dayOfYear = (date: Date): number => (date.getTime() - new Date(date).setUTCMonth(0, 1)) / 86_400_000;

function asText(value: unknown): unknown {
  if (value instanceof Big) return value.toFixed();
  if (value instanceof Date) return toResult(value, undefined);
  return value instanceof Duration ? `${value.valueOf() / 1000}s` : undefined;
}

const patterns = new Map<string, RegExp>();

/** CEL's patterns know Unicode classes, and may start with flags such as `(?i)`. */
function re2(pattern: string): RegExp {
  const [start = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const compiled = compilePattern(pattern.slice(start.length));
  return new RegExp(compiled, compiled.flags + flags);
}

/** `getHours('Europe/Berlin')`. cel-js goes through this machine's zone, and takes no offset such as `+02:00`. */
function inZone(name: string): Implementation {
  const inUtc = standardFunction(name, 1, true);
  return (moment, zone) =>
    moment instanceof Date ? inUtc(new Date(moment.getTime() + offsetIn(text(zone))(moment.getTime()))) : undefined;
}

export function standardFunction(name: string, count: number, isMethod: boolean): Implementation {
  const [first, ...rest] = Array.from({ length: count }, (_, i) => `v${i}`);
  const standard = fromCel(isMethod ? `${first}.${name}(${rest.join()})` : `${name}(${[first, ...rest].join()})`);
  const mended = /^get[A-Z]/.test(name) && count === 2 ? inZone(name) : MENDED.get(name);
  return mended ? (...values) => mended(...values) ?? standard(...values) : standard;
}
