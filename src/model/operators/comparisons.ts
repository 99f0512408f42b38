import { scalarText, type Json } from '../../values/json.js';
import { isDate } from '../../values/time.js';
import { orderedAs } from '../fields.js';
import { encode } from '../kinds/kind.js';
import { KINDS } from '../kinds/kinds.js';
import { and, compare, converted, equals, isNull, literal, not, valueOf } from '../query/conditions.js';
import type { Comparator, Condition } from '../query/tree.js';
import type { Field } from '../types.js';
import type { Operator } from './operator.js';

/*
 * Equality and ranges. A day that is compared with an instant stands for all of that day, and an instant that is
 * compared with a day for its day.
 */

const isWholeDay = (field: Field, value: Json): value is string =>
  field.kind.column === 'timestamp' && typeof value === 'string' && isDate(value);

const dayIfNeeded = (field: Field, value: Json): Json =>
  field.kind.column === 'date' ? scalarText(value).slice(0, 10) : value;

function inRange(field: Field, comparator: Comparator, bound: Json): Condition {
  const held = valueOf(field);
  if (isWholeDay(field, bound)) {
    const isFromStart = comparator === '>=' || comparator === '<';
    return compare(held, comparator, literal(field.kind, `${bound}T${isFromStart ? '00:00:00' : '23:59:59.999999'}Z`));
  }
  if (orderedAs(field) === KINDS.decimal)
    return compare(converted(held, 'decimal'), comparator, literal(KINDS.decimal, bound));

  // A bound of 1.5 on a whole number is compared as it is.
  const takesFraction = field.kind.isInteger && encode(field.kind, bound) === null;
  return compare(held, comparator, literal(takesFraction ? KINDS.number : field.kind, dayIfNeeded(field, bound)));
}

export const eq: Operator<'value'> = {
  takes: 'value',
  condition(field, value) {
    if (isWholeDay(field, value)) return and(inRange(field, '>=', value), inRange(field, '<=', value));
    return equals(field, dayIfNeeded(field, value));
  },
};

export const ne: Operator<'value'> = {
  takes: 'value',
  condition(field, value) {
    const differs = not(eq.condition(field, value));
    // A day is a range, and a record with no value is neither inside a range nor outside it.
    return isWholeDay(field, value) ? and(not(isNull(valueOf(field))), differs) : differs;
  },
};

export const range = (comparator: Comparator): Operator<'bound'> => ({
  takes: 'bound',
  condition: (field, bound) => inRange(field, comparator, bound),
});
