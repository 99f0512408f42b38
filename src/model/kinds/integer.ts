import Big from 'big.js';
import { is } from '../../contract/shapes.js';
import { digitsOf, isInt64, losslessNumber } from '../../values/numbers.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** 64 bits. One that a double cannot hold is bound as its digits. */
export const integer: Kind = {
  ...NO_TRAITS,
  name: 'integer',
  column: 'integer',
  isNumber: true,
  isInteger: true,
  fits: (schema) => is(schema, 'integer'),
  encode(value) {
    if (typeof value === 'number' && Number.isSafeInteger(value)) return value;

    const digits = digitsOf(value);
    if (digits === undefined || !new Big(digits).mod(1).eq(0)) return undefined;
    const whole = new Big(digits).toFixed();
    if (!isInt64(BigInt(whole))) return undefined;
    return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
  },
  convert: losslessNumber,
};
