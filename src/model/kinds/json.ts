import { stringifyJson } from '../../values/json.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** Objects, lists, and whatever may be of several types. */
export const json: Kind = {
  ...NO_TRAITS,
  name: 'json',
  column: 'json',
  isNested: true,
  fits: () => true,
  encode: stringifyJson,
  convert: (value) => value,
};
