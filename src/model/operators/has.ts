import { overlaps, valueOf } from '../query/conditions.js';
import { asList, type Operator } from './operator.js';

/** The field is a list with at least one of the items. */
export const has: Operator<'items'> = {
  takes: 'items',
  condition: (field, items) => overlaps(valueOf(field), asList(items)),
};
