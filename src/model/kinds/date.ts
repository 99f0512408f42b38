import { is } from '../../contract/shapes.js';
import { isDate } from '../../values/time.js';
import { NO_TRAITS, type Kind } from './kind.js';

export const date: Kind = {
  ...NO_TRAITS,
  name: 'date',
  column: 'date',
  isMoment: true,
  fits: (schema) => is(schema, 'string') && schema.format === 'date',
  encode: (value) => (typeof value === 'string' && isDate(value) ? value : undefined),
  convert: (value) => (typeof value === 'string' ? value.replace(/T00:00:00Z$/, '') : undefined),
};
