import { bodyProblem, describeProblem, type Problem } from '../../errors.js';
import { holdsNested } from '../../model/fields.js';
import { encode } from '../../model/kinds/kind.js';
import type { Field, Resource } from '../../model/types.js';
import type { Check } from '../../validation/check.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isAbsent, own, type Json, type JsonObject } from '../../values/json.js';
import { isStoredPassword, passwordsIn } from '../passwords.js';
import type { Store } from '../store.js';
import {
  FIX_ROWS,
  isReported,
  placedAt,
  type Breach,
  type Candidate,
  type Constraint,
  type StoredRows,
} from './constraint.js';

/** A field's value fits its column, meets its schema, and keeps the rules of the objects nested in it. */
export class FieldSchema implements Constraint {
  readonly subject;
  /** What the schema alone finds wrong with a value. A request's own schema has done this for its values. */
  readonly faultsIn: Check;
  readonly #hasRules: boolean;

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    readonly field: Field,
  ) {
    this.subject = { is: 'schema', field } as const;
    this.faultsIn = store.validator.compile(field.schema, 'stored');
    this.#hasRules = holdsNested(field, (schema) => store.model.valueRules.has(schema));
  }

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return this.#hasRules && !isNew && own(sent, this.field.name) !== undefined;
  }

  checkRecord(candidate: Candidate): Problem[] {
    const { field } = this;
    const { name, kind } = field;
    const value = own(candidate.values, name);
    if (isAbsent(value) || kind.isText) return [];

    if (!kind.isNested) {
      // Text from a path, say, where a number is stored.
      const isMisfit = encode(kind, value) === null && !isReported(candidate, field);
      return isMisfit ? [bodyProblem([name], `Input should be a valid ${kind.name}`)] : [];
    }
    if (isReported(candidate, field) && !candidate.isNew) return [];

    const isMerged = field !== this.resource.extras && candidate.merged?.includes(field);
    const faults = isMerged ? this.#besidesHashes(this.faultsIn(value), value) : [];
    const known = candidate.problems
      .filter(({ path }) => path[0] === name)
      .map((problem) => ({ ...problem, path: problem.path.slice(1) }));
    return placedAt([name], [...faults, ...this.#brokenRules(value, [...known, ...faults])]);
  }

  async checkTable(rows: StoredRows): Promise<Breach> {
    let reason = '';
    const offenders = await rows.failing(this.field, (value) => {
      const fault = this.#faultOfStored(value);
      if (fault) reason ||= fault.path.length > 0 ? describeProblem(fault) : fault.message;
      return fault !== undefined;
    });
    return {
      subject: `${this.resource.name}.${this.field.name}`,
      offenders,
      fault: `with a value that its schema refuses: ${reason}`,
      remedies: ['loosen the schema so that it allows them', FIX_ROWS],
    };
  }

  #brokenRules(value: Json, known: readonly Problem[]): Problem[] {
    return this.#hasRules ? brokenValueRules(this.store.model, value, this.field.schema, known) : [];
  }

  #faultOfStored(stored: Json): Problem | undefined {
    const { field } = this;
    // A nested property that the contract no longer has stays in the value, and is never shown.
    const value = field.kind.isNested ? shape(stored, field.schema, 'stored', 'everywhere') : stored;
    const faults = this.faultsIn(value);
    faults.push(...this.#brokenRules(value, faults));
    return this.#besidesHashes(faults, value)[0];
  }

  /** What a contract says of a password cannot be asked of its hash. */
  #besidesHashes(faults: Problem[], value: Json): Problem[] {
    if (faults.length === 0) return faults;

    const { field } = this;
    const hashes = passwordsIn([field], { [field.name]: value })
      .filter(({ text }) => isStoredPassword(text))
      .map(({ path }) => path.slice(1).join());
    return faults.filter(({ path }) => !hashes.includes(path.join()));
  }
}
