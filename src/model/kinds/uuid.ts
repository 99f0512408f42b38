import { is } from '../../contract/shapes.js';
import { UUID } from '../../values/text.js';
import { NO_TRAITS, type Kind } from './kind.js';

export const uuid: Kind = {
  ...NO_TRAITS,
  name: 'uuid',
  column: 'uuid',
  fits: (schema) => is(schema, 'string') && (schema.format === 'uuid' || schema.format === 'uuid4'),
  encode: (value) => (typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : undefined),
  convert: (value) => value,
};
