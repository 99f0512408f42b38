import { isNull, not, valueOf } from '../query/conditions.js';
import type { Operator } from './operator.js';

/** With true the field has no value, and with false it has one. */
export const missing: Operator<'flag'> = {
  takes: 'flag',
  condition: (field, isMissing) => (isMissing === true ? isNull(valueOf(field)) : not(isNull(valueOf(field)))),
};
