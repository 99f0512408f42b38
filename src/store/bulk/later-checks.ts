import { HttpError } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { encode } from '../../model/kinds/kind.js';
import type { Resource } from '../../model/types.js';
import { isAbsent, listOf, objectOf, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { rulingParents } from '../changes/parent-rules.js';
import type { Candidate, Finding } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { Backlog } from './backlog.js';
import { below, type Faults, type Origin } from './faults.js';
import type { RowCandidate } from './row-checker.js';

/** A check that waits for the end of a load. */
interface Pending {
  readonly origin: Origin;
  readonly resource: Resource;
  /** For rules, the key of the record to check. */
  readonly key: Json;
  /** For references, the fields that hold them. For a row's own rules, the values that they see and nothing stores. */
  readonly values: JsonObject | undefined;
}

const identity = ({ table, key: { field } }: Resource, key: Json | undefined): string =>
  `${table} ${encode(field.kind, key)}`;

/** The constraints that a later row may yet satisfy: references, and rules that read related records. */
export class LaterChecks {
  readonly #references: Backlog;
  readonly #rules: Backlog;
  readonly #refused = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly faults: Faults,
  ) {
    this.#references = new Backlog(session, 'references');
    this.#rules = new Backlog(session, 'rules');
  }

  /** A row that refers to a bad one is not reported as well. */
  excuse(resource: Resource, key: Json | undefined): void {
    if (!isAbsent(key)) this.#refused.add(identity(resource, key));
  }

  async note(resource: Resource, rows: readonly RowCandidate[]): Promise<void> {
    const unresolved = new Map<Candidate, JsonObject>();
    for (const { candidate, problem } of await this.#danglingIn(resource, rows)) {
      const name = String(problem.path[0]);
      unresolved.set(candidate, { ...unresolved.get(candidate), [name]: candidate.values[name] });
    }

    const waiting = rows.filter((row) => unresolved.has(row));
    await this.#references.add(
      waiting.map((row) => packed({ origin: row.origin, resource, key: null, values: unresolved.get(row) })),
    );
    await this.#rules.add(this.#ruledBy(resource, rows).map(packed));
  }

  async run(): Promise<void> {
    await this.#checkReferences();
    // With rows missing, a rule over several records could fail for that reason alone.
    if (this.faults.badRows === 0) await this.#checkRules();
  }

  async #checkReferences(): Promise<void> {
    for await (const page of this.#references.pages()) {
      const pending = this.#unpacked(page);
      for (const resource of new Set(pending.map((one) => one.resource))) {
        const ofResource = pending.filter((one) => one.resource === resource);
        const origins = new Map(ofResource.map(({ origin, values = {} }) => [candidateWith(values), origin]));
        for (const { candidate, problem, lacks } of await this.#danglingIn(resource, [...origins.keys()])) {
          const origin = origins.get(candidate);
          const isExcused = lacks !== undefined && this.#refused.has(identity(lacks.resource, lacks.key));
          if (origin && !isExcused) this.faults.add(origin, [problem]);
        }
      }
      if (this.faults.isFull) return;
    }
  }

  async #checkRules(): Promise<void> {
    const broken = new Set<string>();
    for await (const page of this.#rules.pages()) {
      for (const { origin, resource, key, values } of this.#unpacked(page)) {
        if (broken.has(identity(resource, key))) continue;
        try {
          await constraintsOf(this.store, resource).checkWritten(
            { session: this.session, viewer: SYSTEM },
            key,
            values,
          );
        } catch (error) {
          if (!(error instanceof HttpError) || error.problems.length === 0) throw error;
          broken.add(identity(resource, key));
          this.faults.add(origin, values ? error.problems : error.problems.map((one) => ({ ...one, path: [] })));
        }
        if (this.faults.isFull) return;
      }
    }
  }

  async #danglingIn(resource: Resource, candidates: readonly Candidate[]): Promise<Finding[]> {
    let findings: Finding[] = [];
    for (const reference of constraintsOf(this.store, resource).references)
      findings = findings.concat(await reference.checkBatch(candidates, { session: this.session, viewer: SYSTEM }));
    return findings;
  }

  /** The records whose rules these rows could break: their own, and each parent's by the last row that names it. */
  #ruledBy(resource: Resource, rows: readonly RowCandidate[]): Pending[] {
    const hasOwnRules = constraintsOf(this.store, resource).rules.some(
      ({ isRelated, awaitsKey }) => isRelated || awaitsKey,
    );
    const pending = new Map<string, Pending>();
    for (const { origin, values: record } of rows) {
      for (const { name, reference } of rulingParents(resource)) {
        const key = own(record, name);
        if (!reference || isAbsent(key) || pending.get(identity(reference.target, key))?.values) continue;
        const parent = { origin: below(origin, [name]), resource: reference.target, key, values: undefined };
        pending.set(identity(reference.target, key), parent);
      }
      if (!hasOwnRules) continue;

      const key = record[resource.key.field.name] ?? null;
      const values = Object.fromEntries([...resource.transient.keys()].map((name) => [name, own(record, name)]));
      pending.set(identity(resource, key), { origin, resource, key, values });
    }
    return [...pending.values()];
  }

  #unpacked(page: readonly Json[]): Pending[] {
    return page.flatMap((item) => {
      const [file, line, path, table, key = null, values] = listOf(item);
      const resource = this.store.model.resources.find((one) => one.table === table);
      const steps = listOf(path).map((step) => (typeof step === 'number' ? step : scalarText(step)));
      const origin = { file: scalarText(file), line: Number(line), path: steps };
      return resource ? [{ origin, resource, key, values: values ? objectOf(values) : undefined }] : [];
    });
  }
}

function packed({ origin: { file, line, path }, resource, key, values }: Pending): Json {
  return [file, line, [...path], resource.table, key, values ?? null];
}

function candidateWith(values: JsonObject): Candidate {
  return { isNew: true, values, sent: values, stored: undefined, problems: [] };
}
