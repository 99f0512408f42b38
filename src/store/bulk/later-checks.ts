import { HttpError, type ValuePath } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Resource } from '../../model/types.js';
import { walk } from '../../validation/rules.js';
import { isAbsent, listOf, objectOf, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { toSql } from '../kinds.js';
import type { Where } from '../reading/conditions.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { checkRelatedRules, noSuch } from '../writing/integrity.js';
import type { Table } from '../writing/table.js';
import { Backlog } from './backlog.js';
import type { Candidate } from './candidate.js';
import { below, type Faults, type Origin } from './faults.js';

/** A record that a row says something about. */
interface Mention {
  readonly origin: Origin;
  readonly resource: Resource;
  readonly key: Json;
  /** Values that rules see and nothing stores. */
  readonly sent?: JsonObject;
}

const identity = ({ table, key: { field } }: Resource, key: Json | undefined): string =>
  `${table} ${toSql(field.kind, key)}`;

/** The checks that a later row may yet satisfy: references, and rules that read related records. */
export class LaterChecks {
  readonly #references: Backlog;
  readonly #rules: Backlog;
  readonly #refused = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly faults: Faults,
  ) {
    this.#references = new Backlog(session);
    this.#rules = new Backlog(session);
  }

  /** A row that refers to a bad one is not reported as well. */
  excuse(resource: Resource, key: Json | undefined): void {
    if (!isAbsent(key)) this.#refused.add(identity(resource, key));
  }

  async note(table: Table, rows: readonly Candidate[]): Promise<void> {
    const unresolved = await this.#missing(this.#referencesIn(table, rows));
    await this.#references.add(unresolved.map(packed));
    await this.#rules.add(ruledBy(table, rows).map(packed));
  }

  async run(): Promise<void> {
    const { faults, store, session } = this;
    for await (const page of this.#references.pages()) {
      for (const { origin, resource, key } of await this.#missing(this.#unpacked(page)))
        if (!this.#refused.has(identity(resource, key))) faults.add(origin, [noSuch([], resource)]);
      if (faults.isFull) return;
    }
    // With rows missing, a rule over several records could fail for that reason alone.
    if (faults.badRows > 0) return;
    const broken = new Set<string>();
    for await (const page of this.#rules.pages()) {
      for (const { origin, resource, key, sent } of this.#unpacked(page)) {
        if (broken.has(identity(resource, key))) continue;
        await checkRelatedRules(store, session, resource, key, sent).catch((error: unknown) => {
          if (!(error instanceof HttpError) || error.problems.length === 0) throw error;
          broken.add(identity(resource, key));
          faults.add(origin, sent ? error.problems : error.problems.map((problem) => ({ ...problem, path: [] })));
        });
        if (faults.isFull) return;
      }
    }
  }

  #referencesIn({ fields, nested }: Table, rows: readonly Candidate[]): Mention[] {
    const mentions: Mention[] = [];
    for (const { origin, record } of rows) {
      const add = (resource: Resource | undefined, key: Json | undefined, path: ValuePath): void => {
        if (resource && !isAbsent(key)) mentions.push({ origin: below(origin, path), resource, key });
      };
      for (const { name, reference } of fields) if (reference) add(reference.target, own(record, name), [name]);
      for (const { name, schema } of nested.references) {
        const { valueReferences } = this.store.model;
        walk(own(record, name) ?? null, schema, (key, at, path) => add(valueReferences.get(at), key, path), [name]);
      }
    }
    return mentions;
  }

  /** Those that name no record. They are looked for together, a resource at a time. */
  async #missing(mentions: readonly Mention[]): Promise<Mention[]> {
    const present = new Set<string>();
    for (const resource of new Set(mentions.map((mention) => mention.resource))) {
      const { field } = resource.key;
      const keys = [...new Set(mentions.filter((one) => one.resource === resource).map(({ key }) => key))];
      const where: Where = { conditions: [{ fields: [field], operator: 'in', value: keys }] };
      for (const key of await this.store.keysWhere({ session: this.session, viewer: SYSTEM }, resource, where))
        present.add(identity(resource, key));
    }
    return mentions.filter(({ resource, key }) => !present.has(identity(resource, key)));
  }

  #unpacked(page: readonly Json[]): Mention[] {
    return page.flatMap((item) => {
      const [file, line, path, table, key = null, sent] = listOf(item);
      const resource = this.store.model.resources.find((one) => one.table === table);
      const steps = listOf(path).map((step) => (typeof step === 'number' ? step : scalarText(step)));
      const origin = { file: scalarText(file), line: Number(line), path: steps };
      return resource ? [{ origin, resource, key, sent: sent ? objectOf(sent) : undefined }] : [];
    });
  }
}

function packed({ origin: { file, line, path }, resource, key, sent }: Mention): Json {
  return [file, line, [...path], resource.table, key, sent ?? null];
}

/** The records whose rules these rows could break: their own, and each parent's by the last row that names it. */
function ruledBy({ resource, relatedRules, watchedBy }: Table, rows: readonly Candidate[]): Mention[] {
  const mentions = new Map<string, Mention>();
  for (const { origin, record } of relatedRules.length + watchedBy.length > 0 ? rows : []) {
    for (const { name, reference } of watchedBy) {
      const key = own(record, name);
      if (!reference || isAbsent(key) || mentions.get(identity(reference.target, key))?.sent) continue;
      mentions.set(identity(reference.target, key), { origin: below(origin, [name]), resource: reference.target, key });
    }
    if (relatedRules.length === 0) continue;
    const key = record[resource.key.field.name] ?? null;
    const sent = Object.fromEntries([...resource.transient.keys()].map((name) => [name, own(record, name)]));
    mentions.set(identity(resource, key), { origin, resource, key, sent });
  }
  return [...mentions.values()];
}
