import { scalarText } from '../../values/json.js';
import { matches, valueOf } from '../query/conditions.js';
import type { Operator } from './operator.js';

/** The field ends with the text, in any letter case. */
export const ends: Operator<'text'> = {
  takes: 'text',
  condition: (field, text) => matches(valueOf(field), scalarText(text), 'end'),
};
