import { bodyProblem, refusal, type HttpError, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { isFilledIn } from '../../model/fields.js';
import { ALWAYS, and, equalsInAnyCase, not, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Resource, Unique } from '../../model/types.js';
import { fieldsView } from '../../model/views.js';
import { lazy } from '../../values/cache.js';
import { own, type Json, type JsonObject } from '../../values/json.js';
import { foldCase, isAscii } from '../../values/letter-case.js';
import { listInWords } from '../../values/text.js';
import { dialectOf } from '../dialects.js';
import { uniqueName } from '../layout.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Violation } from '../syntax.js';
import {
  FIX_ROWS,
  type BatchContext,
  type Breach,
  type Candidate,
  type Constraint,
  type Finding,
  type Offenders,
  type StoredRows,
} from './constraint.js';

/** A text as it is compared, if an index cannot fold it. */
const foldedBeyondAscii = (value: Json | undefined): string | undefined =>
  typeof value === 'string' && !isAscii(value) ? foldCase(value) : undefined;

/**
 * No two records have the same values in some fields. An index sees to that, but it folds ASCII letters only. So where
 * case is ignored, which is always for one field, a value with other letters is looked for here.
 */
export class Uniqueness implements Constraint {
  readonly subject;
  readonly #folded: Field | undefined;
  readonly #reader = lazy(() => this.store.reader(fieldsView(this.resource, this.unique.fields)));

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    private readonly unique: Unique,
  ) {
    this.subject = { is: 'unique', unique } as const;
    this.#folded = unique.ignoreCase ? unique.fields[0] : undefined;
  }

  /** Whether it is this constraint's index that refused a write. */
  explains({ index, columns }: Violation & { of: 'unique' }): boolean {
    const { resource, unique } = this;
    return (
      index === uniqueName(resource, unique) || columns.join() === unique.fields.map(({ column }) => column).join()
    );
  }

  refusal(): HttpError {
    const { name } = this.resource;
    const names = listInWords(this.unique.fields.map((field) => field.name));
    return refusal('unique', `${name} with this ${names} already exists`, {
      problems: this.#problems(),
      resource: name,
    });
  }

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    const field = this.#folded;
    if (!field) return false;
    const value = own(sent, field.name);
    if (value === undefined && isNew) return isFilledIn(field);
    return foldedBeyondAscii(value) !== undefined;
  }

  async checkBatch(candidates: readonly Candidate[], { session, seen }: BatchContext): Promise<Finding[]> {
    const field = this.#folded;
    if (!field) return [];

    const findings: Finding[] = [];
    for (const candidate of candidates) {
      const value = own(candidate.values, field.name);
      const folded = foldedBeyondAscii(value);
      if (typeof value !== 'string' || folded === undefined) continue;

      // For an import the table is read once, as a scan for each row would never end.
      if (seen && !seen.has(this)) seen.set(this, await this.#foldedValues(session, field, ALWAYS));
      const taken = seen?.get(this) ?? (await this.#takenLike(session, field, value, candidate));
      if (taken.has(folded)) findings.push(...this.#problems().map((problem) => ({ candidate, problem })));
      taken.add(folded);
    }
    return findings;
  }

  async checkTable(rows: StoredRows): Promise<Breach> {
    const byIndex = await rows.repeating(this.unique);
    return {
      subject: listInWords(this.unique.fields.map(({ name }) => `${this.resource.name}.${name}`)),
      offenders: byIndex.count === 0 && this.#folded ? await repeatingBeyondAscii(rows, this.#folded) : byIndex,
      fault: 'with duplicate values',
      remedies: [FIX_ROWS, 'do not make it unique'],
    };
  }

  #problems(): Problem[] {
    return this.unique.fields.map(({ name }) => bodyProblem([name], 'This value is already taken', 'unique'));
  }

  /** Other records' values that may be this one. Whoever writes the same waits until this transaction has ended. */
  async #takenLike(session: Session, field: Field, value: string, { stored }: Candidate): Promise<Set<string>> {
    const { resource } = this;
    await dialectOf(session).lockName(session, `${resource.table}.${field.column} ${foldCase(value)}`);
    const isOther = stored ? not(withKey(resource, stored[resource.key.field.name] ?? null)) : ALWAYS;
    return this.#foldedValues(session, field, and(equalsInAnyCase(field, value), isOther));
  }

  async #foldedValues(session: Session, field: Field, where: Condition): Promise<Set<string>> {
    const values = new Set<string>();
    for await (const records of this.#reader().records({ session, viewer: SYSTEM }, where))
      for (const record of records) values.add(foldedBeyondAscii(record[field.name]) ?? '');
    return values;
  }
}

/** The first pass finds the values that are repeated, and the second every record that has one. */
async function repeatingBeyondAscii(rows: StoredRows, field: Field): Promise<Offenders> {
  const [seen, repeated] = [new Set<string>(), new Set<string | undefined>()];
  const later = await rows.failing(field, (value) => {
    const folded = foldedBeyondAscii(value);
    if (folded !== undefined) (seen.has(folded) ? repeated : seen).add(folded);
    return repeated.has(folded);
  });
  return later.count === 0 ? later : rows.failing(field, (value) => repeated.has(foldedBeyondAscii(value)));
}
