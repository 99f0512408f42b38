import { scalarText } from '../../values/json.js';
import { matches, valueOf } from '../query/conditions.js';
import type { Operator } from './operator.js';

/** The field has the text anywhere in it, in any letter case. */
export const contains: Operator<'text'> = {
  takes: 'text',
  condition: (field, text) => matches(valueOf(field), scalarText(text), 'anywhere'),
};
