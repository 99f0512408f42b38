import { scalarText } from '../../values/json.js';
import { matches, valueOf } from '../query/conditions.js';
import type { Operator } from './operator.js';

/** The field starts with the text, in any letter case. */
export const starts: Operator<'text'> = {
  takes: 'text',
  condition: (field, text) => matches(valueOf(field), scalarText(text), 'start'),
};
