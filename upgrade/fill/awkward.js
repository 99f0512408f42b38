import { LosslessNumber } from 'lossless-json';
import { faultsOf, flat, isObject, isPassword } from '../../conformance/schema.js';

/*
 * Values that storage is likely to get wrong.
 */

const exact = (...digits) => digits.map((text) => new LosslessNumber(text));

export const TEXTS = [
  `O'Brien said "ja" \\ 100%_ $1 ? :x`,
  'Ünï ßİ 日本語 😀 e\u0301 \u202eטקסט',
  ' two\r\nlines\tand \u0001\u2028 ',
  '007',
  '{"a": [1.0]}',
  '',
];
export const INTEGERS = exact(
  '9223372036854775807',
  '-9223372036854775808',
  '9007199254740993',
  '2147483647',
  '0',
  '-1',
);
export const DOUBLES = [0.1 + 0.2, 1e-17, 5e-324, Number.MAX_VALUE, -1 / 3, 2 ** 63];
export const DECIMALS = exact(
  '12345678901234567890.123456789012345678901234567890',
  '0.000000000000000000000000000001',
  '-0.1',
  '1.10',
  '99999999999999999999999999999999',
  '0',
);
export const DATE_TIMES = [
  '2031-01-31T09:30:00.123456Z',
  '1969-12-31T23:59:59.999999Z',
  '2032-02-29T23:59:59.000001-11:30',
  '0001-01-01T00:00:00Z',
  '9999-12-31T23:59:59.999999Z',
  '2031-06-01T12:00:00.5+05:45',
];
export const DATES = ['2000-02-29', '0001-01-01', '9999-12-31', '1969-12-31', '1582-10-10', '1900-03-01'];
export const TIMES = ['23:59:59.999999Z', '00:00:00Z', '01:30:00+05:45'];
export const ROUNDS = TEXTS.length;

export const inRound = (values, round) => values[round % values.length];

export const freeForm = (round) => ({
  [inRound(TEXTS, round)]: inRound(TEXTS, round + 1),
  numbers: [inRound(INTEGERS, round), inRound(DOUBLES, round), inRound(DECIMALS, round)],
  nested: { nothing: null, no: false, list: [[], {}] },
});

/** Every byte, in no repeating order, after the signature of a PNG. */
export function pictureOf(size) {
  const bytes = Buffer.from(Array.from({ length: size }, (_, index) => (index + Math.floor(index / 257)) % 256));
  bytes.write('89504e470d0a1a0a', 'hex');
  return new File([bytes], `naïve 'π' ${size}.png`, { type: 'image/png' });
}

const TEXTS_BY_FORMAT = { 'date-time': DATE_TIMES, date: DATES, time: TIMES, decimal: DECIMALS.map(String) };

function candidatesFor(sample, { types, format }) {
  if (typeof sample === 'string' && format !== undefined) return TEXTS_BY_FORMAT[format] ?? [];
  // A long text ends with the sample, which keeps a unique field unique.
  if (typeof sample === 'string') return TEXTS.map((text) => (text.length > 15 ? text + sample : text));
  if (typeof sample !== 'number') return [];
  if (types.includes('integer')) return format === 'int32' ? [2 ** 31 - 1, -(2 ** 31), 0] : INTEGERS;
  return format === 'decimal' ? DECIMALS : DOUBLES;
}

/** A valid sample, with an awkward value wherever its schema seems to allow one. Each round gives others. */
export function awkward(sample, written, round) {
  const schema = flat(written);
  if (schema.nullable && round === ROUNDS - 1) return null;
  if (Array.isArray(sample)) return sample.map((item, index) => awkward(item, schema.items, round + index));

  if (isObject(sample)) {
    const members = Object.entries(sample).map(([name, member]) => {
      const isPlain = isPassword(name) || !(name in schema.properties);
      return [name, isPlain ? member : awkward(member, schema.properties[name], round)];
    });
    const declaresNothing = Object.keys(schema.properties).length === 0 && schema.additionalProperties === undefined;
    const isOpen = schema.branches.length === 0 && (declaresNothing || schema.additionalProperties === true);
    return { ...(isOpen && freeForm(round)), ...Object.fromEntries(members) };
  }

  const fits = (value) => faultsOf(value instanceof LosslessNumber ? Number(value.value) : value, schema).length === 0;
  return inRound(candidatesFor(sample, schema).filter(fits), round) ?? sample;
}
