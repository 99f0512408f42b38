import { randomUUID } from 'node:crypto';
import { errorText } from '../../errors.js';
import { backfillOf, EXTRAS } from '../../model/fields.js';
import { encode, type Kind } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { Field, Resource } from '../../model/types.js';
import { isAbsent, objectOf, own, type Json } from '../../values/json.js';
import { counted } from '../../values/text.js';
import { addOffender, FIX_ROWS, noOffenders } from '../constraints/constraint.js';
import { SEQUENCE } from '../layout.js';
import type { Store } from '../store.js';
import { quoteName } from '../syntax.js';
import { defaultSql } from './definitions.js';
import type { Obstacles } from './obstacles.js';
import { Rows, type Held } from './rows.js';
import type { Steps } from './steps.js';
import {
  columnOf,
  kindOfStored,
  labelOf,
  withId,
  type StoredColumn,
  type StoredModel,
  type StoredTable,
} from './stored-model.js';
import type { Target } from './target.js';

/** A migration at the point where every column is there, old and new, and the new constraints are not yet. */
export interface Migration {
  readonly steps: Steps;
  readonly store: Store;
  readonly stored: StoredModel;
  readonly between: StoredModel;
  readonly target: Target;
  readonly obstacles: Obstacles;
  /** For the id of a column whose type changes, the column beside it that holds the converted values. */
  readonly converted: Map<string, string>;
  /** The ids of the columns whose values have been written to. */
  readonly written: Set<string>;
}

/** A field, its column, and that column as it was, unless it is new. */
export interface FieldColumn {
  readonly field: Field;
  readonly column: StoredColumn;
  readonly old: StoredColumn | undefined;
}

/** A stored value as a field of another kind would hold it, or undefined if it cannot. A file is of no other kind. */
function converted(value: Json, from: Kind, to: Kind): Json | undefined {
  if (from === to) return value;
  const result = from.isFile ? undefined : to.convert(value);
  return encode(to, result) === null ? undefined : result;
}

/** Brings the values in one table to what the contract says: converts them, and fills the gaps. */
export class TableData {
  readonly rows: Rows;
  /** The table as it was, unless it is new. */
  readonly old: StoredTable | undefined;
  readonly fields: readonly FieldColumn[];

  constructor(
    private readonly migration: Migration,
    readonly table: StoredTable,
    readonly resource: Resource,
  ) {
    this.rows = new Rows(migration.steps.session, withId(migration.between.tables, table.id) ?? table);
    this.old = withId(migration.stored.tables, table.id);
    this.fields = table.columns.flatMap((column) => {
      const field = migration.target.fields.get(column.id);
      return field ? [{ column, field, old: withId(this.old?.columns ?? [], column.id) }] : [];
    });
  }

  columnFor(field: Field): FieldColumn {
    const found = this.fields.find((one) => one.field === field);
    if (!found) throw new Error(`${this.resource.name}.${field.name} has no column`);
    return found;
  }

  /** Where a column's values are now, in their new type. */
  held({ id, name, kind }: StoredColumn): Held {
    return { name: this.migration.converted.get(id) ?? name, kind };
  }

  async convert(): Promise<void> {
    for (const { column, old } of this.fields) if (old && old.kind !== column.kind) await this.#convert(old, column);
  }

  async fill(): Promise<void> {
    await this.#fillSerial();
    for (const { column, field, old } of this.fields) {
      if (old) await this.#takeInLateRename(column);
      const isNew = !old || old.hidden;
      if (isNew) await this.#takeFromExtras(column, field);
      if (isNew || (column.required && !old.required)) await this.#fill(column, field, old);
    }
  }

  async #convert(old: StoredColumn, column: StoredColumn): Promise<void> {
    const { steps, obstacles, written } = this.migration;
    const name = `_specbound_converted_${this.migration.converted.size}`;
    const [from, to] = [kindOfStored(old.kind), kindOfStored(column.kind)];
    const type = steps.session.syntax.columnTypes[to.column];
    await steps.run(`alter table ${quoteName(this.table.name)} add column ${quoteName(name)} ${type}`);
    steps.remark(`convert each ${this.table.name}.${column.name} to ${column.kind}, into ${name}`);
    const offenders = noOffenders();
    const source = { name: column.name, kind: old.kind };
    for await (const batch of this.rows.batches([source], `t.${quoteName(column.name)} is not null`)) {
      const values = new Map<string, Json>();
      for (const {
        serial,
        key,
        values: [value = null],
      } of batch) {
        const result = value === null ? null : converted(value, from, to);
        if (result === undefined) addOffender(offenders, key);
        else values.set(serial, result);
      }
      await this.rows.write({ name, kind: column.kind }, values);
    }
    obstacles.add(
      labelOf(this.table, column),
      offenders,
      `whose ${old.kind} value cannot become ${column.kind} exactly`,
      [
        `keep its type as ${old.kind}`,
        old.hidden ? 'drop the values of the removed field first, with `specbound migrate --prune`' : FIX_ROWS,
        'give the new field another name, and fill it with x-backfill or a hand-written migration',
      ],
    );
    this.migration.converted.set(column.id, name);
    written.add(column.id);
  }

  /** A new column that counts up goes on from the old one, which keeps the order of the records. */
  async #fillSerial(): Promise<void> {
    if (!this.old || this.old.serial === this.table.serial) return;
    const serial = columnOf(this.table, this.table.serial);
    const [from, to] = [columnOf(this.rows.table, this.old.serial).name, this.held(serial).name].map(quoteName);
    await this.migration.steps.run(`update ${quoteName(this.table.name)} set ${to} = ${from} where ${to} is null`);
    if (serial.name !== SEQUENCE) this.migration.written.add(serial.id);
  }

  /**
   * `x-renamed-from` was added after the new name had been served as a field of its own. The values written to that
   * one are the newer, so they change places with the old ones, which stay hidden.
   */
  async #takeInLateRename(column: StoredColumn): Promise<void> {
    const twin = this.old?.columns.find(
      (one) => one.id !== column.id && !one.hidden && one.field === column.field && one.kind === column.kind,
    );
    const hidden = withId(this.table.columns, twin?.id);
    if (!hidden?.hidden || hidden.secret !== column.secret) return;
    const [older, newer] = [this.held(column).name, hidden.name].map(quoteName);
    const standing = defaultSql(hidden);
    const isWritten = `${newer} is not null${standing === undefined ? '' : ` and (${older} is null or ${newer} != ${standing})`}`;
    await this.migration.steps.run(
      `update ${quoteName(this.table.name)} set ${older} = ${newer}, ${newer} = coalesce(${older}, ${newer}) where ${isWritten}`,
    );
    this.migration.written.add(column.id);
  }

  /** A property that `additionalProperties` let in keeps its values when the contract comes to declare it. */
  async #takeFromExtras(column: StoredColumn, field: Field): Promise<void> {
    const extras = this.old?.columns.find((one) => one.name === EXTRAS);
    if (!extras || extras.id === column.id) return;
    for await (const batch of this.rows.batches([extras], `t.${quoteName(extras.name)} is not null`)) {
      const [moved, rests] = [new Map<string, Json>(), new Map<string, Json>()];
      for (const {
        serial,
        values: [all],
      } of batch) {
        const found = own(objectOf(all), field.name);
        const value = isAbsent(found) ? undefined : converted(found, KINDS.json, field.kind);
        if (value === undefined) continue;
        moved.set(serial, value);
        rests.set(serial, { ...objectOf(all), [field.name]: undefined });
        this.migration.written.add(column.id);
      }
      await this.rows.write(this.held(column), moved);
      await this.rows.write(extras, rests);
    }
  }

  async #fill(column: StoredColumn, field: Field, old: StoredColumn | undefined): Promise<void> {
    const { steps, written } = this.migration;
    const name = quoteName(this.held(column).name);
    const standing = defaultSql(column);
    // While it was hidden the database filled it in, so a null there is one that somebody wrote.
    if (old && !column.required && defaultSql(old) !== undefined) return;
    if (standing === undefined) return this.#fillEach(column, field);
    const isAddedFull = !old && columnOf(this.rows.table, column.id).default !== null && !written.has(column.id);
    if (isAddedFull || (await steps.count(this.rows.from, `t.${name} is null`)) === 0) return;
    const table = quoteName(this.table.name);
    const count = await steps.run(`update ${table} set ${name} = ${standing} where ${name} is null`);
    steps.say(`Fill ${labelOf(this.table, column)} in ${counted(count, 'row')}`);
    written.add(column.id);
  }

  async #fillEach(column: StoredColumn, field: Field): Promise<void> {
    const { steps, obstacles, written } = this.migration;
    const expression = backfillOf(this.resource, field);
    const isUuidKey = field === this.resource.key.field && this.resource.key.generate === 'uuid';
    if (!expression && !isUuidKey && field.default === undefined) return;
    const inputs = this.fields.filter((one) => expression?.reads.has(one.field.name));
    const held = this.held(column);
    const offenders = noOffenders();
    let [count, reason] = [0, ''];
    const sources = inputs.map((one) => this.held(one.column));
    for await (const batch of this.rows.batches(sources, `t.${quoteName(held.name)} is null`)) {
      const filled = new Map<string, Json>();
      for (const { serial, key, values } of batch) {
        const self = Object.fromEntries(inputs.map((one, i) => [one.field.name, values[i]]));
        try {
          const value = expression?.evaluate(self) ?? (isUuidKey ? randomUUID() : field.default);
          if (isAbsent(value)) continue;
          if (encode(field.kind, value) === null) throw new Error(`it gives what is not a valid ${column.kind}`);
          filled.set(serial, value);
        } catch (error) {
          reason ||= errorText(error);
          addOffender(offenders, key);
        }
      }
      await this.rows.write(held, filled);
      count += filled.size;
    }
    const label = labelOf(this.table, column);
    obstacles.add(label, offenders, `that cannot be filled in: ${reason}`, ['mend its x-backfill', FIX_ROWS]);
    if (count === 0) return;
    steps.remark(`set each empty ${this.table.name}.${column.name} to ${expression?.source ?? 'its first value'}`);
    steps.say(`Fill ${label} in ${counted(count, 'row')}`);
    written.add(column.id);
  }
}
