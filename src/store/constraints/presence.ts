import { bodyProblem, type Problem } from '../../errors.js';
import type { Field, Resource } from '../../model/types.js';
import { MISSING } from '../../validation/problems.js';
import { own } from '../../values/json.js';
import { isReported, type Breach, type Candidate, type Constraint, type StoredRows } from './constraint.js';

/** A required field has a value. */
export class Presence implements Constraint {
  readonly subject;

  constructor(
    private readonly resource: Resource,
    private readonly field: Field,
  ) {
    this.subject = { is: 'presence', field } as const;
  }

  checkRecord(candidate: Candidate): Problem[] {
    const { field, resource } = this;
    const isKey = field === resource.key.field;
    const isLeftToDatabase = isKey && resource.key.generate === 'increment';
    if (isLeftToDatabase || isReported(candidate, field)) return [];

    const value = own(candidate.values, field.name);
    if (value === null) return [bodyProblem([field.name], 'Input cannot be null: every record has this field')];
    if (value === '' && (isKey || resource.pathKey?.includes(field)))
      return [bodyProblem([field.name], 'A key cannot be empty', 'string_too_short')];
    return value === undefined && candidate.isNew ? [{ in: 'body', path: [field.name], ...MISSING }] : [];
  }

  async checkTable(rows: StoredRows): Promise<Breach> {
    return {
      subject: `${this.resource.name}.${this.field.name}`,
      offenders: await rows.lacking(this.field),
      fault: 'with no value for this required field',
      remedies: [
        'give it a default, or an x-backfill expression for the rows that are there',
        'add x-renamed-from, if it had another name',
        'make it optional',
        'fill it in a hand-written migration',
      ],
    };
  }
}
