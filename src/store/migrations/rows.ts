import { encode } from '../../model/kinds/kind.js';
import { parseJson, textOf, type Json } from '../../values/json.js';
import { SHOWN_KEYS, type Offenders } from '../constraints/constraint.js';
import { DELETED } from '../layout.js';
import { withShortDoubles } from '../printed-doubles.js';
import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';
import { columnOf, kindOfStored, type StoredTable } from './stored-model.js';

/** A column as it is in the database at this point of a migration. */
export interface Held {
  readonly name: string;
  /** The name of its kind. */
  readonly kind: string;
}

export interface StoredRow {
  readonly serial: string;
  readonly key: Json;
  readonly isDeleted: boolean;
  /** One for each column that was asked for. */
  readonly values: readonly Json[];
}

/** Two bound values for each make a statement that both databases prepare quickly. */
const BATCH = 500;

const jsonFrom = (text: unknown): Json => parseJson(withShortDoubles(textOf(text) ?? 'null'));

/** The rows of a table in the middle of a migration, when no model describes them. In conditions the table is `t`. */
export class Rows {
  readonly from: string;
  readonly #serial: string;

  constructor(
    private readonly session: Session,
    readonly table: StoredTable,
  ) {
    this.from = `${quoteName(table.name)} t`;
    this.#serial = quoteName(columnOf(table, table.serial).name);
  }

  /** The condition that a row is not soft-deleted. */
  get isLive(): string {
    return this.table.columns.some(({ name }) => name === DELETED) ? `t.${DELETED} is null` : 'true';
  }

  async *batches(columns: readonly Held[], condition: string): AsyncGenerator<StoredRow[]> {
    const selected = [
      `cast(t.${this.#serial} as text) as serial`,
      `${this.#key} as key`,
      `case when ${this.isLive} then 0 else 1 end as deleted`,
      ...columns.map((column, i) => `${this.#json(column)} as value${i}`),
    ];
    for (let after = 'true'; ;) {
      const { rows } = await this.session.execute(
        `select ${selected.join(', ')} from ${this.from} where ${after} and (${condition})
         order by t.${this.#serial} limit ${BATCH}`,
      );
      yield rows.map((row) => ({
        serial: String(row.serial),
        key: jsonFrom(row.key),
        isDeleted: Number(row.deleted) === 1,
        values: columns.map((_, i) => jsonFrom(row[`value${i}`])),
      }));
      if (rows.length < BATCH) return;
      after = `t.${this.#serial} > ${BigInt(String(rows.at(-1)?.serial))}`;
    }
  }

  /** Sets one column in some rows of a batch, which are given by their serials, in order. */
  async write(held: Held, values: ReadonlyMap<string, Json>): Promise<void> {
    if (values.size === 0) return;
    const { syntax } = this.session;
    const kind = kindOfStored(held.kind);
    const table = quoteName(this.table.name);
    const pairs = [...values].map(
      (_, i) => `(${syntax.parameter(2 * i + 1, 'integer')}, ${syntax.parameter(2 * i + 2, kind.column)})`,
    );
    // Without the range, SQLite reads the whole table for each batch.
    const range = [1, 2 * values.size - 1].map((position) => syntax.parameter(position, 'integer')).join(' and ');
    await this.session.write(
      `with _given (serial, value) as (values ${pairs.join(', ')})
       update ${table} set ${quoteName(held.name)} = _given.value from _given where ${table}.${this.#serial} = _given.serial
       and ${table}.${this.#serial} between ${range}`,
      [...values].flatMap(([serial, value]) => [serial, encode(kind, value)]),
    );
  }

  /** How many rows meet a condition, and the keys of the first few. */
  async matching(condition: string): Promise<Offenders> {
    const { rows } = await this.session.execute(
      `select ${this.#key} as key from ${this.from} where ${condition} order by t.${this.#serial} limit ${SHOWN_KEYS}`,
    );
    const keys = rows.map(({ key }) => jsonFrom(key));
    if (keys.length < SHOWN_KEYS) return { count: keys.length, keys };
    const counted = await this.session.execute(`select count(*) as total from ${this.from} where ${condition}`);
    return { count: Number(counted.rows[0]?.total), keys };
  }

  get #key(): string {
    return this.#json(columnOf(this.table, this.table.key));
  }

  #json({ name, kind }: Held): string {
    const value = `t.${quoteName(name)}`;
    return `case when ${value} is not null then ${this.session.syntax.json(value, kindOfStored(kind).column)} end`;
  }
}
