import { HttpError } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { encode } from '../../model/kinds/kind.js';
import type { Resource } from '../../model/types.js';
import { numberFrom, own, type JsonObject } from '../../values/json.js';
import type { Candidate, Constraint } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { dialectOf } from '../dialects.js';
import { SEQUENCE, serialColumn, VERSION } from '../layout.js';
import type { Session, SqlValue } from '../session.js';
import type { Store } from '../store.js';
import { quoteName } from '../syntax.js';
import { keyBelowCeiling } from '../writing/complete.js';
import { freeKeys } from '../writing/keys.js';
import { Inserter, type Column } from './insert.js';

/** Whether a table has ever held a row. */
export async function isUsed(session: Session, resource: Resource): Promise<boolean> {
  if ((await dialectOf(session).lastSerial(session, resource.table, serialColumn(resource))) > 0n) return true;
  return (await session.read(`select 1 as one from ${quoteName(resource.table)} limit 1`)).length > 0;
}

/**
 * A resource's table, held for a load. It counts serial numbers itself, since PostgreSQL does not take back those of
 * a transaction that fails: a dry run or a failed seed would change the keys that the next try gives out.
 */
export class Destination {
  readonly #inserter: Inserter;
  readonly #seen = new Map<Constraint, Set<string>>();
  /** A key that is loaded may have had an earlier holder, whose versions must not match. */
  readonly #version = Date.now();

  private constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly resource: Resource,
    private last: bigint,
  ) {
    const own = serialColumn(resource) === SEQUENCE ? [VERSION, SEQUENCE] : [VERSION];
    const columns: Column[] = [
      ...[...resource.fields.values()].map(({ column, kind }) => ({ column, type: kind.column })),
      ...own.map((column): Column => ({ column, type: 'integer' })),
    ];
    this.#inserter = new Inserter(session, resource.table, columns);
  }

  static async hold(store: Store, session: Session, resource: Resource): Promise<Destination> {
    for (const sql of dialectOf(session).bulk.hold(quoteName(resource.table))) await session.execute(sql);
    const last = await dialectOf(session).lastSerial(session, resource.table, serialColumn(resource));
    return new Destination(store, session, resource, last);
  }

  /** Gives a key to each record that has none, above every key that is known so far. */
  number(records: readonly JsonObject[]): void {
    const { field, generate } = this.resource.key;
    if (generate !== 'increment') return;
    for (const record of records) {
      const given = BigInt(encode(field.kind, record[field.name]) ?? 0);
      if (given > this.last) this.last = given;
    }
    for (const record of records)
      record[field.name] ??= keyBelowCeiling(this.resource.key, this.last) ?? numberFrom(String(++this.last));
  }

  /** Inserts the records that repeat no unique value, and adds to the problems of each of the others. */
  async insert(candidates: readonly Candidate[]): Promise<void> {
    const { session } = this;
    const constraints = constraintsOf(this.store, this.resource);
    for (const unique of constraints.uniques) {
      const findings = await unique.checkBatch(candidates, { session, viewer: SYSTEM, seen: this.#seen });
      for (const { candidate, problem } of findings) candidate.problems.push(problem);
    }

    const distinct = candidates.filter(({ problems }) => problems.length === 0);
    const keys = distinct.map(({ sent }) => own(sent, this.resource.key.field.name) ?? null);
    // A load checks its references at the end in any case.
    await freeKeys(session, this.resource, keys, (work) => work());
    for (const [index, error] of await this.#inserter.insertOrRefuse(distinct.map(({ values }) => this.#row(values)))) {
      const explained = constraints.explain(session, error);
      if (!(explained instanceof HttpError)) throw explained;
      distinct[index]?.problems.push(...explained.problems);
    }
  }

  /** Moves the table's counter past all that was loaded. */
  async release(): Promise<void> {
    const { session, resource } = this;
    await dialectOf(session).passSerial(session, resource.table, serialColumn(resource), String(this.last));
  }

  #row(record: JsonObject): SqlValue[] {
    const row: SqlValue[] = [];
    for (const { kind, name } of this.resource.fields.values()) row.push(encode(kind, own(record, name)));
    row.push(this.#version);
    if (serialColumn(this.resource) === SEQUENCE) row.push(String(++this.last));
    return row;
  }
}
