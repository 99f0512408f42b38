import { is } from '../../contract/shapes.js';
import { isObject, scalarText } from '../../values/json.js';
import { NO_TRAITS, type Kind } from './kind.js';

export const text: Kind = {
  ...NO_TRAITS,
  name: 'text',
  column: 'text',
  isText: true,
  fits: (schema) => is(schema, 'string'),
  encode: scalarText,
  convert: (value) => (isObject(value) || Array.isArray(value) ? undefined : scalarText(value)),
};
