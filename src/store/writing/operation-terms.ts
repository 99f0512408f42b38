import { invalid, type Problem } from '../../errors.js';
import { admitted, operationDenied } from '../../model/access/operations.js';
import { onBehalfOf, SYSTEM } from '../../model/access/viewer.js';
import type { Demand } from '../../model/access/writing.js';
import { ExpressionFailure, readsSelf, type Expression } from '../../model/expressions/compile.js';
import { FULL_SIGHT } from '../../model/expressions/query-scope.js';
import { scopeOn, whereTrue } from '../../model/expressions/query.js';
import type { Plan, Terms } from '../../model/plan-types.js';
import { ALWAYS, and, isAlways, isNever, NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource, Rule } from '../../model/types.js';
import { breachOf } from '../../validation/rules.js';
import type { Json, JsonObject } from '../../values/json.js';
import {
  breaks,
  inputsOf,
  isBrokenBy,
  lockHolders,
  refusedAt,
  resultFor,
  unworkable,
  withParents,
  type Evaluation,
} from '../evaluation.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { checkedOrRefused } from './checked.js';
import type { WriteTerms } from './write.js';

/** An operation's terms for one body. */
export class OperationTerms implements WriteTerms {
  constructor(
    private readonly plan: Plan,
    private readonly terms: Terms,
    private readonly store: Store,
    /** The request's `params`, `query` and `body`. */
    private readonly values: JsonObject,
  ) {}

  get vouched(): string[] {
    const readsRequest = ({ variables }: Expression): boolean =>
      Object.keys(this.values).some((one) => variables.has(one));
    return [...this.terms.set].flatMap(([{ name }, expression]) => (readsRequest(expression) ? [] : name));
  }

  /** The records on which the operation's `x-access` lets the caller act. Throws if that can be none. */
  async allowed(context: Context): Promise<Condition> {
    const { resource, criteria } = this.terms;
    const { viewer } = context;
    const conditions = new Map<string, Condition>();
    for (const [source, expression] of criteria) {
      const asking = { identity: viewer, values: this.values };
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
    if (!resource) return;

    const { store } = this;
    const stored = (): Promise<JsonObject | undefined> =>
      store.readerOf(resource, 'stored').record({ ...context, viewer: SYSTEM }, withKey(resource, key));
    await this.#check(own, async ({ expression }) => {
      await lockHolders(store, context.session, resource, expression.reads, stored);
      return isBrokenBy(this.#evaluation(context, expression), resource, key);
    });
  }

  forNew(context: Context, record: JsonObject): Promise<JsonObject> {
    return this.#valuesToSet(context, (evaluation, resource) => withParents(evaluation, resource, record));
  }

  async forLocked(context: Context, key: Json): Promise<JsonObject> {
    await this.checkRecord(context, key);
    return this.#valuesToSet(context, (evaluation, resource) => inputsOf(evaluation, resource, key));
  }

  #evaluation(context: Context, expression: Expression): Evaluation {
    return { store: this.store, context, expression, values: this.values };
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
      values[name] = await resultFor(evaluation, self).catch(refusedAt(resource, name));
      if (values[name] === undefined) throw unworkable(resource, name);
    }
    return checkedOrRefused(this.store, resource, values);
  }
}

/** An expression may fail on a request's values, as by dividing by zero. */
function nothingIfUnworkable(error: unknown): undefined {
  if (error instanceof ExpressionFailure) return undefined;
  throw error;
}
