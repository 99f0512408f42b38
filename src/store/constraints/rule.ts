import type { Problem } from '../../errors.js';
import { isService, SYSTEM } from '../../model/access/viewer.js';
import { readsCaller } from '../../model/expressions/compile.js';
import { breachesByChild } from '../../model/expressions/query-changes.js';
import { FULL_SIGHT } from '../../model/expressions/query-scope.js';
import { queryOf, scopeOn } from '../../model/expressions/query.js';
import { and, isAmong, or, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { isToOne, listsOver } from '../../model/resources.js';
import type { Field, Relation, Resource, Rule } from '../../model/types.js';
import { keyView, readsView } from '../../model/views.js';
import { breachOf, brokenRules, rulesApartFrom } from '../../validation/rules.js';
import { cached, lazy } from '../../values/cache.js';
import { entriesOf, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { dialectOf } from '../dialects.js';
import { isBrokenBy, lockHolders } from '../evaluation.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import {
  addOffender,
  FIX_ROWS,
  noOffenders,
  type Breach,
  type Candidate,
  type Constraint,
  type StoredRows,
  type Subject,
} from './constraint.js';

/** One of a resource's `x-rules`. */
export class RecordRule implements Constraint {
  readonly subject: Subject;
  /** Whether it reads computed fields, related records or the caller, and so is checked after the write. */
  readonly isRelated: boolean;
  /** Whether it reads a key that the database gives, and so is checked on a new record after the write. */
  readonly awaitsKey: boolean;

  readonly #breaches = new Map<Field, { all: Condition[] | undefined }>();
  readonly #reader = lazy(() => {
    const { resource, rule } = this;
    const view = readsView(resource, rule.expression.reads);
    const key = rule.expression.reads.has(resource.key.field.name) ? [] : keyView(resource).entries;
    return this.store.reader({ ...view, entries: [...key, ...view.entries] });
  });

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    readonly rule: Rule,
  ) {
    const { reads, readsOld, varies } = rule.expression;
    const names = [...reads.keys()];
    const readsUnkept = names.some((name) => resource.transient.has(name) || resource.fields.get(name)?.secret);
    this.subject =
      readsOld || varies || readsUnkept || readsCaller(rule.expression) ? { is: 'write' } : { is: 'rule', rule };
    this.isRelated =
      readsCaller(rule.expression) || names.some((name) => resource.relations.has(name) || resource.computed.has(name));
    this.awaitsKey = resource.key.generate === 'increment' && reads.has(resource.key.field.name);
  }

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return this.isRelated || (isNew ? this.awaitsKey : this.#isTouchedBy(sent));
  }

  checkRecord({ isNew, values, sent, stored, problems }: Candidate): Problem[] {
    const { resource } = this;
    const bad = problems.map(({ path }) => path[0]);
    const rules = this.isRelated || (isNew && this.awaitsKey) ? [] : rulesApartFrom([this.rule], bad);
    if (isNew) return brokenRules(rules, values);

    const transient = entriesOf(sent).filter(([name]) => resource.transient.has(name));
    const changes = { ...values, ...Object.fromEntries(transient) };
    if (!stored || !this.#isTouchedBy(changes)) return [];
    const old = Object.fromEntries(entriesOf(stored).filter(([name]) => !resource.fields.get(name)?.secret));
    return brokenRules(rules, { ...old, ...changes }, old);
  }

  async checkWritten(
    context: Context,
    key: Json,
    sent: JsonObject | undefined,
    old: JsonObject | undefined,
  ): Promise<Problem[]> {
    const { store, resource, rule } = this;
    const { expression } = rule;
    const isNew = sent !== undefined && old === undefined;
    if (!this.isRelated && !(isNew && this.awaitsKey)) return [];
    if ((expression.readsOld && isNew) || (readsCaller(expression) && isService(context.viewer))) return [];
    if (sent && old && !this.#mayBeBrokenBy(sent, old)) return [];

    await this.#takeTurn(context, sent);
    // When only a child has changed, the record is as it was.
    const isAsItWas = expression.readsOld && !old;
    const former = isAsItWas ? await store.readerOf(resource, 'stored').record(context, withKey(resource, key)) : old;
    return (await isBrokenBy({ store, context, expression }, resource, key, sent, former)) ? [breachOf(rule)] : [];
  }

  /** The same for a parent, one of whose children has been written. Undefined if the whole rule must be tried. */
  async checkChild(
    session: Session,
    child: Resource,
    reference: Field,
    keys: readonly Json[],
  ): Promise<Problem[] | undefined> {
    const breaches = cached(this.#breaches, reference, () => ({
      all: breachesByChild(this.rule.expression, this.resource, reference),
    })).all;
    if (!breaches) return undefined;

    const where = and(isAmong(child.key.field, keys), or(...breaches));
    return keys.length > 0 && (await this.store.has({ session, viewer: SYSTEM }, child, where))
      ? [breachOf(this.rule)]
      : [];
  }

  /** Its lists and the caller are as they were before the change. Its parents may have changed since it was last written. */
  #mayBeBrokenBy(sent: JsonObject, old: JsonObject): boolean {
    const { relations, computed } = this.resource;
    const { reads, readsOld } = this.rule.expression;
    const isSent = ({ join }: Relation): boolean =>
      listsOver(this.resource, join).some(({ name }) => sent[name] !== undefined);
    return (
      readsOld ||
      [...reads.keys()].some((name) => {
        const relation = relations.get(name);
        if (relation) return isToOne(relation) || isSent(relation);
        return computed.has(name) || !sameJson(sent[name], old[name]);
      })
    );
  }

  async #takeTurn({ session }: Context, record: JsonObject | undefined): Promise<void> {
    const { store, resource } = this;
    const { reads, needsSql } = this.rule.expression;
    if (needsSql) await dialectOf(session).lockName(session, `tree ${resource.table}`);
    await lockHolders(store, session, resource, reads, () => Promise.resolve(record));
  }

  /** The tables must have their final shape. Where the rule can be a query, only the records that break it are read. */
  async checkTable({ session }: StoredRows): Promise<Breach> {
    const { resource, rule } = this;
    const query = queryOf(rule.expression, scopeOn(resource, FULL_SIGHT));
    const suspects = 'isFalse' in query ? query.isFalse : undefined;

    const offenders = noOffenders();
    for await (const records of this.#reader().records({ session, viewer: SYSTEM }, suspects)) {
      for (const record of records.filter((one) => rule.expression.needsSql || brokenRules([rule], one).length > 0))
        addOffender(offenders, record[resource.key.field.name] ?? null);
    }
    return {
      subject: rule.field ? `${resource.name}.${rule.field}` : resource.name,
      offenders,
      fault: `breaking the rule \`${rule.expression.source}\``,
      remedies: [FIX_ROWS, 'loosen the rule so that it allows them'],
    };
  }

  /** A change tries only the rules that read something it changes, so an old record can still be edited elsewhere. */
  #isTouchedBy(changes: JsonObject): boolean {
    const { reads, readsOld } = this.rule.expression;
    return readsOld || Object.keys(changes).some((name) => reads.has(name));
  }
}
