import type { Field, Unique } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import { addOffender, noOffenders, type Offenders, type StoredRows } from '../constraints/constraint.js';
import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';
import { uniqueParts } from './definitions.js';
import { columnOf, withId } from './stored-model.js';
import type { Migration, TableData } from './table-data.js';

/** A table as its constraints see it during a migration. */
export class TableRows implements StoredRows {
  readonly session: Session;

  constructor(
    private readonly migration: Migration,
    private readonly data: TableData,
  ) {
    this.session = migration.steps.session;
  }

  lacking(field: Field): Promise<Offenders> {
    return this.data.rows.matching(`t.${quoteName(this.#nameOf(field))} is null`);
  }

  async dangling(field: Field): Promise<Offenders> {
    const { target, converted } = this.migration;
    const { rows } = this.data;
    const parent = withId(target.tables, this.data.columnFor(field).column.references?.table);
    if (!parent) return noOffenders();

    const value = `t.${quoteName(this.#nameOf(field))}`;
    const key = quoteName(converted.get(parent.key) ?? columnOf(parent, parent.key).name);
    const found = `select p.${key} from ${quoteName(parent.name)} p where p.${key} is not null`;
    // As a set difference it is quick in both databases, also where the key has no index yet.
    return rows.matching(`${value} in (select ${value} from ${rows.from} except ${found})`);
  }

  repeating(unique: Unique): Promise<Offenders> {
    const { rows, table, resource } = this.data;
    // A deleted record gives up its unique values, and keeps its key.
    const among = table.softDelete && resource.uniques.includes(unique) ? rows.isLive : 'true';
    const names = unique.fields.map((field) => this.#nameOf(field));
    const parts = uniqueParts(names, unique.ignoreCase);
    const repeated = `select ${parts} from ${rows.from} where ${among} group by ${parts} having count(*) > 1`;
    return rows.matching(`${among} and (${parts}) in (${repeated})`);
  }

  async failing(field: Field, fails: (value: Json) => boolean): Promise<Offenders> {
    const { column, old } = this.data.columnFor(field);
    const held = this.data.held(column);
    const isUniform = !old && !this.migration.written.has(column.id);

    const offenders = noOffenders();
    for await (const batch of this.data.rows.batches([held], `t.${quoteName(held.name)} is not null`)) {
      for (const { key, isDeleted, values } of batch) {
        const [value = null] = values;
        if (!isDeleted && value !== null && fails(value)) addOffender(offenders, key);
      }
      // A column that has just been added has its default in every row, so one batch speaks for all.
      if (isUniform && offenders.count === 0) break;
    }
    return offenders;
  }

  #nameOf(field: Field): string {
    return this.data.held(this.data.columnFor(field).column).name;
  }
}
