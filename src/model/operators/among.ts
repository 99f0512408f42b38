import { equals, isAmong, or } from '../query/conditions.js';
import { asList, type Operator } from './operator.js';

/** `in`: the field has one of the values. */
export const among: Operator<'values'> = {
  takes: 'values',
  condition(field, values) {
    // SQLite compares a list with the digits of a decimal, which only a column has in one form.
    const isLoose = field.derived !== undefined && field.kind.column === 'decimal';
    return isLoose ? or(...asList(values).map((value) => equals(field, value))) : isAmong(field, asList(values));
  },
};
