import { invalid, notFound, within, type Problem } from '../../errors.js';
import { admitted, operationDenied } from '../../model/access/operations.js';
import { sightFor } from '../../model/access/reading.js';
import { onBehalfOf } from '../../model/access/viewer.js';
import type { Demand } from '../../model/access/writing.js';
import { ExpressionFailure, readsSelf, type Expression } from '../../model/expressions/compile.js';
import { FULL_SIGHT } from '../../model/expressions/query-scope.js';
import { scopeOn, whereTrue } from '../../model/expressions/query.js';
import type { Builtin, Plan, Terms } from '../../model/plan-types.js';
import { ALWAYS, and, isAlways, isNever, NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource, Rule } from '../../model/types.js';
import {
  breaks,
  inputsOf,
  isBrokenBy,
  refusedAt,
  resultFor,
  withParents,
  type Evaluation,
} from '../../store/evaluation.js';
import type { Context } from '../../store/query/statement.js';
import type { Store } from '../../store/store.js';
import { checkedOrRefused } from '../../store/writing/checked.js';
import type { WriteTerms } from '../../store/writing/write.js';
import { breachOf } from '../../validation/rules.js';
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

/** An operation's terms for one body. */
class RequestTerms implements WriteTerms {
  readonly #values: JsonObject;

  constructor(
    private readonly plan: Plan,
    private readonly terms: Terms,
    private readonly store: Store,
    call: Call,
    body: Json | undefined,
  ) {
    this.#values = variablesIn(call, body);
  }

  get vouched(): string[] {
    const readsRequest = ({ variables }: Expression): boolean =>
      Object.keys(this.#values).some((one) => variables.has(one));
    return [...this.terms.set].flatMap(([{ name }, expression]) => (readsRequest(expression) ? [] : name));
  }

  /** The records on which the operation's `x-access` lets the caller act. Throws if that can be none. */
  async allowed(context: Context): Promise<Condition> {
    const { resource, criteria } = this.terms;
    const { viewer } = context;
    const conditions = new Map<string, Condition>();
    for (const [source, expression] of criteria) {
      const asking = { identity: viewer, values: this.#values };
      if (resource && readsSelf(expression)) {
        conditions.set(source, whereTrue(expression, scopeOn(resource, FULL_SIGHT, asking)));
        continue;
      }
      const result = await resultFor(this.#evaluation(context, expression)).catch(nothingIfUnworkable);
      conditions.set(source, result === true ? ALWAYS : NEVER);
    }

    const allowed = admitted(this.plan, viewer, (source) => conditions.get(source) ?? NEVER);
    if (isNever(allowed)) throw operationDenied(viewer, resource);
    return allowed;
  }

  /** The rules that need no record. */
  async checkRequest(context: Context): Promise<void> {
    const rules = this.terms.rules.filter(({ expression }) => !readsSelf(expression));
    await this.#check(rules, ({ expression }) => breaks(this.#evaluation(context, expression)));
  }

  async checkRecord(context: Context, key: Json): Promise<void> {
    const { resource } = this.terms;
    if (!resource) return;

    const asService = { ...context, viewer: onBehalfOf(context.viewer) };
    for (const demand of await this.demands(context))
      if (!(await this.store.has(asService, resource, and(withKey(resource, key), demand.where))))
        throw demand.refusal();
    await this.checkRules(context, key);
  }

  async demands(context: Context): Promise<Demand[]> {
    const where = await this.allowed(context);
    return isAlways(where) ? [] : [{ where, refusal: () => operationDenied(context.viewer, this.terms.resource) }];
  }

  async checkRules(context: Context, key: Json): Promise<void> {
    const { resource, rules } = this.terms;
    const own = rules.filter(({ expression }) => readsSelf(expression));
    if (resource)
      await this.#check(own, ({ expression }) => isBrokenBy(this.#evaluation(context, expression), resource, key));
  }

  forNew(context: Context, record: JsonObject): Promise<JsonObject> {
    return this.#valuesToSet(context, (evaluation, resource) => withParents(evaluation, resource, record));
  }

  async forLocked(context: Context, key: Json): Promise<JsonObject> {
    await this.checkRecord(context, key);
    return this.#valuesToSet(context, (evaluation, resource) => inputsOf(evaluation, resource, key));
  }

  #evaluation(context: Context, expression: Expression): Evaluation {
    return { store: this.store, context, expression, values: this.#values };
  }

  async #check(rules: readonly Rule[], isBroken: (rule: Rule) => Promise<boolean>): Promise<void> {
    const problems: Problem[] = [];
    for (const rule of rules) if (await isBroken(rule)) problems.push(breachOf(rule));
    if (problems.length > 0) throw invalid(problems, this.terms.resource?.name);
  }

  async #valuesToSet(
    context: Context,
    selfFor: (evaluation: Evaluation, resource: Resource) => Promise<Json | undefined>,
  ): Promise<JsonObject> {
    const { resource, set } = this.terms;
    if (!resource || set.size === 0) return {};

    const values: JsonObject = {};
    for (const [{ name }, expression] of set) {
      const evaluation = this.#evaluation(context, expression);
      const self = readsSelf(expression) ? await selfFor(evaluation, resource) : null;
      values[name] = (await resultFor(evaluation, self).catch(refusedAt(resource, name))) ?? null;
    }
    return checkedOrRefused(this.store, resource, values);
  }
}

/** An expression may fail on a request's values, as by dividing by zero. */
function nothingIfUnworkable(error: unknown): undefined {
  if (error instanceof ExpressionFailure) return undefined;
  throw error;
}

/** Refuses a request that the terms rule out by itself, and gives the call with what they ask of its records. */
export async function underTerms(plan: Plan, terms: Terms, store: Store, call: Call): Promise<Call> {
  const termsFor = (body: Json | undefined): RequestTerms => new RequestTerms(plan, terms, store, call, body);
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

  const isOverMany = builtin?.action.isFiltered === true && !builtin.input?.isList;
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
