import Big from 'big.js';
import { scalarText } from '../../values/json.js';
import { digitsOf, losslessNumber } from '../../values/numbers.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** A double. */
export const number: Kind = {
  ...NO_TRAITS,
  name: 'number',
  column: 'double',
  isNumber: true,
  fits: ({ types }) => types.includes('number') && types.every((type) => type === 'number' || type === 'integer'),
  encode(value) {
    const double = typeof value === 'number' ? value : Number(digitsOf(value));
    return Number.isFinite(double) ? double : undefined;
  },
  convert(value) {
    const exact = losslessNumber(value);
    const double = Number(exact);
    return Number.isFinite(double) && new Big(scalarText(exact)).eq(double) ? double : undefined;
  },
};
