import { isAmong } from '../query/conditions.js';
import { asList, type Operator } from './operator.js';

/** `in`: the field has one of the values. */
export const among: Operator<'values'> = {
  takes: 'values',
  condition: (field, values) => isAmong(field, asList(values)),
};
