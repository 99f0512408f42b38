import { notFound, within } from '../../errors.js';
import { sightFor } from '../../model/access/reading.js';
import { isQuery } from '../../model/action.js';
import { readsSelf, type Expression } from '../../model/expressions/compile.js';
import { scopeOn, whereTrue } from '../../model/expressions/query.js';
import type { Builtin, Plan, Terms } from '../../model/plan-types.js';
import { ALWAYS, and } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { OperationTerms } from '../../store/writing/operation-terms.js';
import { listOf, valueAt, type Json, type JsonObject } from '../../values/json.js';
import type { Call } from '../types.js';
import { targetOf } from './target.js';

/*
 * Applies the expressions on an operation. What needs no record is settled when the request has been read, and the rest
 * by the write pipeline, on the locked record.
 */

/** The variables that a request gives to an operation's expressions. */
export const variablesIn = ({ parameters }: Call, body: Json | undefined): JsonObject => ({
  params: parameters.path,
  query: parameters.query,
  body: body ?? null,
});

/** The records that an `x-where` finds for a request. */
export function filteredBy(expression: Expression, resource: Resource, call: Call, value?: Json): Condition {
  const asking = { identity: call.viewer, values: { ...variablesIn(call, call.body), value } };
  return whereTrue(expression, scopeOn(resource, sightFor(call.viewer), asking));
}

/** Refuses a request that the terms rule out by itself, and gives the call with what they ask of its records. */
export async function underTerms(plan: Plan, terms: Terms, store: Store, call: Call): Promise<Call> {
  const termsFor = (body: Json | undefined): OperationTerms =>
    new OperationTerms(plan, terms, store, variablesIn(call, body));
  const { builtin } = plan;
  const { resource, where } = terms;

  const bodies = builtin?.input?.isList ? listOf(valueAt(call.body, builtin.input.wrapper)) : [call.body];
  let allowed = ALWAYS;
  for (const [i, body] of bodies.entries()) {
    allowed = await termsFor(body).allowed(call);
    await termsFor(body)
      .checkRequest(call)
      .catch((error: unknown) => {
        throw builtin?.input?.isList ? within([...builtin.input.wrapper, i], error) : error;
      });
  }

  // A write to many is refused for a record that a list would leave out.
  const isOverMany = builtin !== undefined && isQuery(builtin.action);
  const narrowing = and(where && resource ? filteredBy(where, resource, call) : ALWAYS, isOverMany ? allowed : ALWAYS);
  const termed = { ...call, where: narrowing, termsFor };
  if (builtin?.action.needsRecord && builtin.action.permission === 'read' && needsRecord(terms))
    await termsFor(call.body).checkRecord(call, await keyOfSelf(builtin, termed, store));
  return termed;
}

/** Whether the terms can be applied only to a record that a built-in operation finds or makes. */
export function needsRecord({ criteria, rules }: Terms): boolean {
  return [...criteria.values(), ...rules.map(({ expression }) => expression)].some(readsSelf);
}

async function keyOfSelf(builtin: Builtin, call: Call, store: Store): Promise<Json> {
  const { resource } = builtin.scope;
  const key = await store.keyWhere(call, resource, (await targetOf(builtin, call, store)).where);
  if (key === undefined) throw notFound(resource);
  return key;
}
