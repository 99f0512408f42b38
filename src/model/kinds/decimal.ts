import Big from 'big.js';
import { is } from '../../contract/shapes.js';
import { digitsOf, losslessNumber } from '../../values/numbers.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** A number with `format: decimal`, which keeps every digit. */
export const decimal: Kind = {
  ...NO_TRAITS,
  name: 'decimal',
  column: 'decimal',
  isNumber: true,
  fits: (schema) => is(schema, 'number') && schema.format === 'decimal',
  encode(value) {
    const digits = digitsOf(value);
    return digits === undefined ? undefined : new Big(digits).toFixed();
  },
  convert: losslessNumber,
};
