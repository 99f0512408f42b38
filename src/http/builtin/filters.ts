import { LIMITS } from '../../limits.js';
import { readableIn } from '../../model/access/reading.js';
import { encode } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import { everyValueOf } from '../../model/lists.js';
import type { OperatorInput } from '../../model/operators/operator.js';
import { filterCondition, OPERATORS } from '../../model/operators/operators.js';
import type { Argument, Builtin, Filter } from '../../model/plan-types.js';
import { ALWAYS, and, or } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { isAbsent, scalarText, type Json } from '../../values/json.js';
import type { Call } from '../types.js';
import { refuse, valueOf } from './list-query.js';
import { reachedBy } from './target.js';

/** Gives a request's value as an operator takes it, or undefined if it filters nothing. It may refuse the value. */
type ReadInput = (value: Json, field: Field, argument: Argument) => Json | undefined;

function checkedBound(value: Json, { kind }: Field, argument: Argument): Json {
  const kinds = kind.isMoment ? [KINDS.date, KINDS.datetime] : [kind.isInteger ? KINDS.number : kind];
  if (kinds.every((one) => encode(one, value) === null)) refuse(argument, `Input should be a valid ${kind.name}`);
  return value;
}

const INPUTS: Record<OperatorInput, ReadInput> = {
  // Any other value that a field cannot hold just matches nothing.
  value: (value, field, argument) => (field.kind.isBoolean ? checkedBound(value, field, argument) : value),
  bound: checkedBound,
  values: (value) => (typeof value === 'string' ? value.split(',') : value),
  items: (value) => value,
  text(value, _, argument) {
    if (scalarText(value).length > LIMITS.searchLength)
      refuse(argument, `String should have at most ${LIMITS.searchLength} characters`, 'string_too_long');
    return value === '' ? undefined : value;
  },
  flag: (value, _, argument) =>
    encode(KINDS.boolean, value) ?? refuse(argument, 'Input should be a valid boolean', 'bool_parsing'),
};

function conditionOf({ argument, fields, operator }: Filter, resource: Resource, call: Call): Condition {
  const sent = valueOf(argument, call);
  const [first] = fields;
  const isEmpty = isAbsent(sent) || (Array.isArray(sent) && sent.length === 0);
  if (isEmpty || !first || sent === everyValueOf(argument.schema, first)) return ALWAYS;

  const value = INPUTS[OPERATORS[operator].takes](sent, first, argument);
  if (value === undefined) return ALWAYS;
  return or(
    ...fields.map((field) => and(filterCondition(field, operator, value), readableIn(resource, field, call.viewer))),
  );
}

/** The records that a request's path reaches and its filters find, narrowed by a handler that wraps the operation. */
export async function selectionOf({ scope, listing }: Builtin, call: Call, store: Store): Promise<Condition> {
  const { where } = await reachedBy(scope, call, store);
  const filters = (listing?.filters ?? []).map((filter) => conditionOf(filter, scope.resource, call));
  return and(where, ...filters, call.where ?? ALWAYS);
}
