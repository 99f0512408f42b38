import { HttpError } from '../../errors.js';
import { operationDenied, type Guards } from '../../model/access/operations.js';
import { sightFor } from '../../model/access/reading.js';
import type { Demand } from '../../model/access/writing.js';
import { scopeOn, whereTrue } from '../../model/expressions/query.js';
import type { Plan, Terms } from '../../model/plan-types.js';
import { and, withKey } from '../../model/query/conditions.js';
import type { Json, JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { OperationTerms } from './operation-terms.js';
import type { WriteTerms } from './write.js';

/**
 * The terms of a write that stands in for one of a record's own operations, inside its parent or in bulk. It must meet the
 * `x-access`, `x-where` and `x-rules` of that operation, besides any terms of its own.
 */
export class StandIn implements WriteTerms {
  readonly #admitting: WriteTerms[];

  constructor(
    private readonly store: Store,
    private readonly values: JsonObject,
    private readonly guards: Guards,
    private readonly own?: WriteTerms,
  ) {
    this.#admitting = own ? [own] : [];
  }

  get vouched(): readonly string[] {
    return this.own?.vouched ?? [];
  }

  async forNew(context: Context, record: JsonObject): Promise<JsonObject> {
    await this.admit(context, this.guards);
    return (await this.own?.forNew(context, record)) ?? {};
  }

  async forLocked(context: Context, key: Json): Promise<JsonObject> {
    await this.admit(context, this.guards, key);
    return (await this.own?.forLocked(context, key)) ?? {};
  }

  async demands(context: Context): Promise<Demand[]> {
    const demands: Demand[] = [];
    for (const terms of this.#admitting) demands.push(...(await terms.demands(context)));
    return demands;
  }

  async checkRules(context: Context, key: Json): Promise<void> {
    for (const terms of this.#admitting) await terms.checkRules(context, key);
  }

  /** Finds in each group an operation that allows the write, or throws the first refusal. A new record has no `key`. */
  async admit(context: Context, guards: Guards, key?: Json): Promise<void> {
    for (const plans of guards) {
      const refusals: HttpError[] = [];
      for (const plan of plans) {
        try {
          if (plan.terms) this.#admitting.push(await this.#meeting(context, plan, plan.terms, key));
          break;
        } catch (error) {
          if (!(error instanceof HttpError)) throw error;
          refusals.push(error);
        }
      }
      if (refusals[0] && refusals.length === plans.length) throw refusals[0];
    }
  }

  async #meeting(context: Context, plan: Plan, terms: Terms, key: Json | undefined): Promise<WriteTerms> {
    const { store, values } = this;
    const { resource, where } = terms;
    const { viewer } = context;
    const applied = new OperationTerms(plan, terms, store, values);
    await applied.allowed(context);
    await applied.checkRequest(context);
    if (key === undefined || !resource) return applied;

    const found = where && whereTrue(where, scopeOn(resource, sightFor(viewer), { identity: viewer, values }));
    if (found && !(await store.has(context, resource, and(withKey(resource, key), found))))
      throw operationDenied(viewer, resource);
    await applied.checkRecord(context, key);
    return applied;
  }
}
