import type { ColumnType } from '../../model/kinds/kind.js';
import { cached } from '../../values/cache.js';
import type { Session, SqlValue } from '../session.js';
import { quoteName } from '../syntax.js';

export interface Column {
  readonly column: string;
  readonly type: ColumnType;
}

/** Bound values in one statement. SQLite takes quadratic time to prepare more, and gains nothing by it. */
const PARAMETERS = 4000;

/** Inserts many rows with each statement. */
export class Inserter {
  readonly #statements = new Map<number, string>();

  constructor(
    private readonly session: Session,
    private readonly table: string,
    private readonly columns: readonly Column[],
  ) {}

  async insert(rows: readonly SqlValue[][]): Promise<void> {
    const most = Math.max(1, PARAMETERS / this.columns.length);
    for (let start = 0; start < rows.length;) {
      // Powers of two keep the number of prepared statements small.
      const count = 2 ** Math.floor(Math.log2(Math.min(most, rows.length - start)));
      const values: SqlValue[] = [];
      for (const row of rows.slice(start, start + count)) values.push(...row);
      await this.session.write(this.#statement(count), values);
      start += count;
    }
  }

  /** Inserts the rows that no constraint refuses. Gives the error for each of the others, by its index. */
  async insertOrRefuse(rows: readonly SqlValue[][], first = 0): Promise<Map<number, unknown>> {
    const { session } = this;
    await session.write('savepoint batch');
    try {
      await this.insert(rows);
      await session.write('release batch');
      return new Map();
    } catch (error) {
      if (!session.syntax.violation(error)) throw error;
      await session.write('rollback to batch');
      await session.write('release batch');
      if (rows.length === 1) return new Map([[first, error]]);
    }
    const half = Math.ceil(rows.length / 2);
    const early = await this.insertOrRefuse(rows.slice(0, half), first);
    return new Map([...early, ...(await this.insertOrRefuse(rows.slice(half), first + half))]);
  }

  #statement(count: number): string {
    const { columns, session, table } = this;
    return cached(this.#statements, count, () => {
      const rows = Array.from({ length: count }, (_, row) =>
        columns.map(({ type }, i) => session.syntax.parameter(row * columns.length + i + 1, type)).join(', '),
      );
      const names = columns.map(({ column }) => quoteName(column)).join(', ');
      return `insert into ${quoteName(table)} (${names}) values (${rows.join('), (')})`;
    });
  }
}
