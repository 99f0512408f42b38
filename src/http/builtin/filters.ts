import { LIMITS } from '../../limits.js';
import { filtered } from '../../model/derived.js';
import { encode } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import { everyValueOf } from '../../model/lists.js';
import type { OperatorInput } from '../../model/operators/operator.js';
import { OPERATORS } from '../../model/operators/operators.js';
import type { Argument, Builtin, Filter } from '../../model/plan-types.js';
import { ALWAYS, and, or } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { isAbsent, scalarText, type Json } from '../../values/json.js';
import type { Call } from '../types.js';
import { refuse, valueOf } from './list-query.js';
import { reachedBy } from './target.js';
import { filteredBy } from './terms.js';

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

function conditionOf({ argument, fields, operator }: Filter, resource: Resource, call: Call): Condition | undefined {
  const sent = valueOf(argument, call);
  const [first] = fields;
  const isEmpty = isAbsent(sent) || (Array.isArray(sent) && sent.length === 0);
  if (isEmpty || !first || sent === everyValueOf(argument.schema, first)) return undefined;

  const value = INPUTS[OPERATORS[operator].takes](sent, first, argument);
  if (value === undefined) return undefined;
  return or(...fields.map((field) => filtered(resource, field, operator, value, call.viewer)));
}

/** What each of a request's filters asks. One that it does not use is left out. */
export function filtersIn({ scope: { resource }, listing }: Builtin, call: Call): Condition[] {
  const byFields = (listing?.filters ?? []).flatMap((filter) => conditionOf(filter, resource, call) ?? []);
  const byExpressions = (listing?.conditions ?? []).flatMap(({ argument, expression }) => {
    const value = valueOf(argument, call);
    return value === undefined ? [] : filteredBy(expression, resource, call, value);
  });
  return [...byFields, ...byExpressions];
}

/** The records that a request's path reaches and its filters find, narrowed by a handler that wraps the operation. */
export async function selectionOf(builtin: Builtin, call: Call, store: Store): Promise<Condition> {
  const { where } = await reachedBy(builtin.scope, call, store);
  return and(where, ...filtersIn(builtin, call), call.where ?? ALWAYS);
}
