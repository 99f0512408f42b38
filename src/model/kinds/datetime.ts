import { is } from '../../contract/shapes.js';
import { isDate, normalDateTime, sortableDateTime } from '../../values/time.js';
import { NO_TRAITS, type Kind } from './kind.js';

/** An instant in UTC, to the microsecond. */
export const datetime: Kind = {
  ...NO_TRAITS,
  name: 'datetime',
  column: 'timestamp',
  isMoment: true,
  fits: (schema) => is(schema, 'string') && schema.format === 'date-time',
  encode(value) {
    const normal = typeof value === 'string' ? normalDateTime(value) : undefined;
    return normal && sortableDateTime(normal);
  },
  convert(value) {
    if (typeof value !== 'string') return undefined;
    return isDate(value) ? `${value}T00:00:00Z` : normalDateTime(value);
  },
};
