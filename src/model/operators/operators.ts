import type { Json } from '../../values/json.js';
import { isNull, not, valueOf } from '../query/conditions.js';
import type { Condition } from '../query/tree.js';
import type { Field } from '../types.js';
import { among } from './among.js';
import { eq, ne, range } from './comparisons.js';
import { contains } from './contains.js';
import { ends } from './ends.js';
import { has } from './has.js';
import { missing } from './missing.js';
import type { Operator } from './operator.js';
import { starts } from './starts.js';

/** Every filter operator, by the name that contracts and handlers write. */
export const OPERATORS = {
  eq,
  ne,
  gt: range('>'),
  gte: range('>='),
  lt: range('<'),
  lte: range('<='),
  in: among,
  contains,
  has,
  missing,
  starts,
  ends,
} satisfies Record<string, Operator>;

export type OperatorName = keyof typeof OPERATORS;

export const isOperatorName = (name: unknown): name is OperatorName =>
  typeof name === 'string' && Object.hasOwn(OPERATORS, name);

/** The records that one filter finds. Null finds those with no value, and with `ne` those with one. */
export function filterCondition(field: Field, name: OperatorName, value: Json): Condition {
  if (value !== null) return OPERATORS[name].condition(field, value);
  return name === 'ne' ? not(isNull(valueOf(field))) : isNull(valueOf(field));
}
