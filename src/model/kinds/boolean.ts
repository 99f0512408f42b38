import { is } from '../../contract/shapes.js';
import type { Json } from '../../values/json.js';
import { NO_TRAITS, type Kind } from './kind.js';

function asBoolean(value: Json): boolean | undefined {
  if (value === true || value === 'true') return true;
  return value === false || value === 'false' ? false : undefined;
}

export const boolean: Kind = {
  ...NO_TRAITS,
  name: 'boolean',
  column: 'boolean',
  isBoolean: true,
  fits: (schema) => is(schema, 'boolean'),
  encode: asBoolean,
  convert: asBoolean,
};
