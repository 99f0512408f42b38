import { HttpError, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Resource, Unique } from '../../model/types.js';
import { numberFrom, own, scalarText, type JsonObject } from '../../values/json.js';
import { quoteName } from '../dialect.js';
import { toSql } from '../kinds.js';
import { SEQUENCE, serialColumn, VERSION } from '../layout.js';
import type { Session, SqlValue } from '../session.js';
import type { Store } from '../store.js';
import { alreadyTaken, explainViolation } from '../writing/integrity.js';
import { keyBelowCeiling } from '../writing/values.js';
import { BULK_DIALECTS } from './dialects.js';
import { Inserter, type Column } from './insert.js';

/** Whether a table has ever held a row. */
export async function isUsed(session: Session, resource: Resource): Promise<boolean> {
  if ((await session.dialect.lastSerial(session, resource.table, serialColumn(resource))) > 0n) return true;
  return (await session.read(`select 1 as one from ${quoteName(resource.table)} limit 1`)).length > 0;
}

/**
 * A resource's table, held for a load. It counts serial numbers itself, since PostgreSQL does not take back those of
 * a transaction that fails: a dry run or a failed seed would change the keys that the next try gives out.
 */
export class Destination {
  readonly #inserter: Inserter;
  readonly #folded = new Map<Unique, Set<string>>();
  /** A key that is loaded may have had an earlier holder, whose versions must not match. */
  readonly #version = Date.now();

  private constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly resource: Resource,
    private last: bigint,
  ) {
    const own = serialColumn(resource) === SEQUENCE ? [VERSION, SEQUENCE] : [VERSION];
    const columns = [...resource.fields.values(), ...own.map((column): Column => ({ column, kind: 'integer' }))];
    this.#inserter = new Inserter(session, resource.table, columns);
  }

  static async hold(store: Store, session: Session, resource: Resource): Promise<Destination> {
    for (const sql of BULK_DIALECTS[session.dialect.name].hold(quoteName(resource.table))) await session.execute(sql);
    const last = await session.dialect.lastSerial(session, resource.table, serialColumn(resource));
    return new Destination(store, session, resource, last);
  }

  /** Gives a key to each record that has none, above every key that is known so far. */
  number(records: readonly JsonObject[]): void {
    const { field, generate } = this.resource.key;
    if (generate !== 'increment') return;
    for (const record of records) {
      const given = BigInt(toSql('integer', record[field.name]) ?? 0);
      if (given > this.last) this.last = given;
    }
    for (const record of records)
      record[field.name] ??= keyBelowCeiling(this.resource.key, this.last) ?? numberFrom(String(++this.last));
  }

  /** Inserts the records that repeat no unique value. Gives the problems of each of the others. */
  async insert(records: readonly JsonObject[]): Promise<Map<JsonObject, readonly Problem[]>> {
    const refused = await this.#foldedDuplicates(records);
    const distinct = records.filter((record) => !refused.has(record));
    for (const [index, error] of await this.#inserter.insertOrRefuse(distinct.map((record) => this.#row(record)))) {
      const explained = explainViolation(this.session, this.resource, error);
      if (!(explained instanceof HttpError)) throw explained;
      refused.set(distinct[index] ?? {}, explained.problems);
    }
    return refused;
  }

  /** Moves the table's counter past all that was loaded. */
  async release(): Promise<void> {
    const { session, resource } = this;
    await session.dialect.passSerial(session, resource.table, serialColumn(resource), String(this.last));
  }

  #row(record: JsonObject): SqlValue[] {
    const row: SqlValue[] = [];
    for (const { kind, name } of this.resource.fields.values()) row.push(toSql(kind, own(record, name)));
    row.push(this.#version);
    if (serialColumn(this.resource) === SEQUENCE) row.push(String(++this.last));
    return row;
  }

  /** An index folds ASCII letters only. Values with others are kept here, as a scan for each would never end. */
  async #foldedDuplicates(records: readonly JsonObject[]): Promise<Map<JsonObject, readonly Problem[]>> {
    const refused = new Map<JsonObject, readonly Problem[]>();
    for (const unique of this.resource.uniques.filter(({ ignoreCase }) => ignoreCase)) {
      const problems = alreadyTaken(unique.fields);
      for (const record of records) {
        const value = folded(unique, record);
        if (value === undefined) continue;
        const taken = this.#folded.get(unique) ?? (await this.#readFolded(unique));
        if (taken.has(value)) refused.set(record, problems);
        taken.add(value);
      }
    }
    return refused;
  }

  async #readFolded(unique: Unique): Promise<Set<string>> {
    const taken = new Set<string>();
    const reader = this.store.readerOf(this.resource, 'stored');
    for await (const records of reader.records({ session: this.session, viewer: SYSTEM }))
      for (const record of records) taken.add(folded(unique, record) ?? '');
    this.#folded.set(unique, taken);
    return taken;
  }
}

/** A unique value in lower case, if it has a character beyond ASCII. */
function folded({ fields }: Unique, record: JsonObject): string | undefined {
  const text = fields.map(({ name }) => scalarText(own(record, name))).join('\0');
  return /\P{ASCII}/u.test(text) ? text.toLowerCase() : undefined;
}
