import { is, isFile } from '../../contract/shapes.js';
import { stringifyJson } from '../../values/json.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** The column holds a file's id, name, type and size. Its bytes are in a table of the engine's own. */
export const file: Kind = {
  ...NO_TRAITS,
  name: 'file',
  column: 'json',
  isFile: true,
  fits: (schema) => is(schema, 'string') && isFile(schema),
  encode: stringifyJson,
  convert: () => undefined,
};
