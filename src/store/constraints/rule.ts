import type { Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { queryOf } from '../../model/expressions/query.js';
import { withKey } from '../../model/query/conditions.js';
import type { Resource, Rule } from '../../model/types.js';
import { keyView, readsView } from '../../model/views.js';
import { brokenRules, rulesApartFrom } from '../../validation/rules.js';
import { lazy } from '../../values/cache.js';
import { entriesOf, type Json, type JsonObject } from '../../values/json.js';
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
  /** Whether it reads computed fields or related records, and so is checked after the write. */
  readonly isRelated: boolean;
  /** Whether it reads a key that the database gives, and so is checked on a new record after the write. */
  readonly awaitsKey: boolean;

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
    this.subject = readsOld || varies || readsUnkept ? { is: 'write' } : { is: 'rule', rule };
    this.isRelated = names.some((name) => resource.relations.has(name) || resource.computed.has(name));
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
    session: Session,
    key: Json,
    sent: JsonObject | undefined,
    old: JsonObject | undefined,
  ): Promise<Problem[]> {
    const isNew = sent !== undefined && old === undefined;
    if (!this.isRelated && !(isNew && this.awaitsKey)) return [];
    const written = await this.#reader().record({ session, viewer: SYSTEM }, withKey(this.resource, key));
    return written ? brokenRules([this.rule], { ...sent, ...written }, old) : [];
  }

  /** The tables must have their final shape. Where the rule can be a query, only the records that break it are read. */
  async checkTable({ session }: StoredRows): Promise<Breach> {
    const { resource, rule } = this;
    const query = queryOf(rule.expression, resource, SYSTEM);
    const suspects = 'isFalse' in query ? query.isFalse : undefined;

    const offenders = noOffenders();
    for await (const records of this.#reader().records({ session, viewer: SYSTEM }, suspects)) {
      for (const record of records.filter((one) => brokenRules([rule], one).length > 0))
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
