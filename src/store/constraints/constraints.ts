import { bodyProblem, invalid, type Problem } from '../../errors.js';
import { holdsNested } from '../../model/fields.js';
import type { Field, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import type { Json, JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Candidate, Constraint } from './constraint.js';
import { FieldSchema } from './field-schema.js';
import { FixedKey } from './fixed-key.js';
import { passwordProofs } from './password-proof.js';
import { Presence } from './presence.js';
import { Reference } from './reference.js';
import { RecordRule } from './rule.js';
import { shownSchemas } from './shown-schema.js';
import { Uniqueness } from './uniqueness.js';

/** All the constraints of one resource, in the order in which their faults are reported. */
export class Constraints {
  readonly all: readonly Constraint[];
  readonly schemas: ReadonlyMap<Field, FieldSchema>;
  readonly rules: readonly RecordRule[];
  readonly references: readonly Reference[];
  readonly uniques: readonly Uniqueness[];
  /** Those on values. A duplicate is looked for only in a record that meets them, and is a conflict, not bad input. */
  readonly #onValues: readonly Constraint[];
  readonly #key: Uniqueness;

  constructor(
    store: Store,
    private readonly resource: Resource,
  ) {
    const fields = [...resource.fields.values()];
    const refers = (field: Field): boolean =>
      field.reference !== undefined || holdsNested(field, (schema) => store.model.valueReferences.has(schema));

    this.schemas = new Map(fields.map((field) => [field, new FieldSchema(store, resource, field)]));
    this.rules = resource.rules.map((rule) => new RecordRule(store, resource, rule));
    this.references = fields.filter(refers).map((field) => new Reference(store, resource, field));
    this.uniques = resource.uniques.map((unique) => new Uniqueness(store, resource, unique));
    this.#key = new Uniqueness(store, resource, { fields: [resource.key.field], ignoreCase: false });
    this.#onValues = [
      ...fields.filter(({ required }) => required).map((field) => new Presence(resource, field)),
      ...passwordProofs(store, resource),
      new FixedKey(resource.key.field),
      ...this.schemas.values(),
      ...shownSchemas(store, resource),
      ...this.rules,
      ...this.references,
    ];
    this.all = [...this.#onValues, this.#key, ...this.uniques];
  }

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return this.all.some((constraint) => constraint.needsTransaction?.(sent, isNew));
  }

  /** Adds to a candidate's problems all that can be told without the database. */
  checkRecord(candidate: Candidate): void {
    const ruleProblems: Problem[] = [];
    for (const constraint of this.#onValues) {
      const problems = constraint.checkRecord?.(candidate);
      // A rule is tried though another that reads the same field is broken.
      if (problems?.length) (constraint instanceof RecordRule ? ruleProblems : candidate.problems).push(...problems);
    }
    candidate.problems.push(...ruleProblems);
  }

  /** Throws a 422 with all that is wrong with a record that is about to be written, or else a 409 for a duplicate. */
  async check(candidate: Candidate, context: Context): Promise<void> {
    this.checkRecord(candidate);
    for (const constraint of this.#onValues) {
      if (!constraint.checkBatch) continue;
      for (const { problem } of await constraint.checkBatch([candidate], context)) candidate.problems.push(problem);
    }
    if (candidate.problems.length > 0) throw invalid(candidate.problems, this.resource.name);

    for (const unique of this.uniques)
      if ((await unique.checkBatch([candidate], context)).length > 0) throw unique.refusal();
  }

  /** Throws a 422 unless a record, as it now stands in the transaction, keeps the rules that read beyond it. */
  async checkWritten(context: Context, key: Json, sent?: JsonObject, old?: JsonObject): Promise<void> {
    const problems: Problem[] = [];
    for (const constraint of this.all)
      if (constraint.checkWritten) problems.push(...(await constraint.checkWritten(context, key, sent, old)));
    if (problems.length > 0) throw invalid(problems, this.resource.name);
  }

  /** The error for a caller, if the database refused a write over a constraint of its own; else the error itself. */
  explain({ syntax }: Session, error: unknown): unknown {
    const violation = syntax.violation(error);
    if (!violation) return error;
    if (violation.of === 'unique') return (this.uniques.find((one) => one.explains(violation)) ?? this.#key).refusal();

    const message =
      violation.of === 'reference'
        ? 'A record that this one refers to is gone'
        : 'A value is too long for the index on its field: about 2,700 bytes';
    return invalid([bodyProblem([], message)], this.resource.name);
  }
}

const compiled = new WeakMap<Store, Map<Resource, Constraints>>();

export function constraintsOf(store: Store, resource: Resource): Constraints {
  const known = cached(compiled, store, () => new Map<Resource, Constraints>());
  return cached(known, resource, () => new Constraints(store, resource));
}
