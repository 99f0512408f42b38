import { encode } from '../../model/kinds/kind.js';
import { hashedName } from '../../model/sql-names.js';
import type { OnDelete } from '../../model/types.js';
import { unmistakable } from '../../values/numbers.js';
import { DELETED } from '../layout.js';
import { ON_DELETE_SQL, quoteName, quoteText, type Syntax } from '../syntax.js';
import {
  columnOf,
  kindOfStored,
  withId,
  type StoredColumn,
  type StoredModel,
  type StoredTable,
} from './stored-model.js';

/*
 * The parts of a table's definition that both databases spell alike.
 */

/** An index or a constraint. Two with the same name and `form` need no change. */
export interface Definition {
  readonly name: string;
  readonly sql: string;
  readonly form: string;
}

export const isNotNull = (column: StoredColumn): boolean => column.required && !column.hidden;

export function defaultSql({ kind, default: standing, hidden, references }: StoredColumn): string | undefined {
  const value = hidden && references ? null : encode(kindOfStored(kind), standing);
  if (typeof value === 'number') return unmistakable(value);
  if (typeof value === 'string') return quoteText(value);
  return value === null ? undefined : String(value);
}

export function columnSql(syntax: Syntax, column: StoredColumn): string {
  const standing = defaultSql(column);
  const constraints = `${isNotNull(column) ? ' not null' : ''}${standing === undefined ? '' : ` default ${standing}`}`;
  return `${quoteName(column.name)} ${syntax.columnTypes[kindOfStored(column.kind).column]}${constraints}`;
}

/** What is hidden must not block a delete, nor take a record that is in use along with it. */
function actionOf(table: StoredTable, column: StoredColumn, onDelete: OnDelete): OnDelete | undefined {
  const isInUse = !table.hidden && !column.hidden;
  if (isInUse || (onDelete === 'cascade' && !column.hidden)) return onDelete;
  return column.required ? undefined : 'set-null';
}

/** The `references` clause of a column, if the database is to enforce one. */
export function referenceOf(model: StoredModel, table: StoredTable, column: StoredColumn): Definition | undefined {
  const target = withId(model.tables, column.references?.table);
  const action = column.references && actionOf(table, column, column.references.onDelete);
  const key = target && columnOf(target, target.key);
  if (!target || !action || key?.kind !== column.kind) return undefined;
  return {
    name: `${column.id}_fk`,
    sql: `references ${quoteName(target.name)} (${quoteName(key.name)}) on delete ${ON_DELETE_SQL[action]}`,
    form: [key.id, key.kind, target.serial, action].join(),
  };
}

/** What a unique index compares. */
export function uniqueParts(names: readonly string[], ignoreCase: boolean): string {
  return names.map((name) => (ignoreCase ? `lower(${quoteName(name)})` : quoteName(name))).join(', ');
}

export const rangeName = (columns: readonly string[]): string => hashedName('range', columns.join());

export function indexesOf(table: StoredTable): Definition[] {
  const on = `on ${quoteName(table.name)}`;
  const serial = quoteName(columnOf(table, table.serial).name);
  const plain = table.columns
    .filter(({ id, indexed }) => indexed && id !== table.serial)
    .map(({ id, name }) => ({
      name: `${id}_index`,
      sql: `create index ${quoteName(`${id}_index`)} ${on} (${quoteName(name)}, ${serial})`,
      form: table.serial,
    }));
  const uniques = table.uniques.map(({ name, columns, ignoreCase }) => {
    const names = columns.map((id) => columnOf(table, id).name);
    const among = table.softDelete ? ` where ${DELETED} is null` : '';
    return {
      name,
      sql: `create unique index ${quoteName(name)} ${on} (${uniqueParts(names, ignoreCase)})${among}`,
      form: [...columns, among].join(),
    };
  });
  const ranges = table.ranges.map((columns) => {
    const [name, names] = [rangeName(columns), columns.map((id) => quoteName(columnOf(table, id).name))];
    return { name, sql: `create index ${quoteName(name)} ${on} (${names.join(', ')})`, form: '' };
  });
  return [...plain, ...uniques, ...ranges];
}

/** The definitions that the others lack. */
export function lacking(definitions: readonly Definition[], others: readonly Definition[]): Definition[] {
  return definitions.filter(({ name, form }) => !others.some((other) => other.name === name && other.form === form));
}

/** The columns of one table that another state of it lacks. */
export function columnsBeyond(table: StoredTable, other: StoredTable): StoredColumn[] {
  return table.columns.filter(({ id }) => !withId(other.columns, id));
}

/** Drops the indexes and the tables that a later state of the model lacks. */
export function dropsBetween(before: StoredModel, after: StoredModel): string[] {
  const indexes = lacking(before.tables.flatMap(indexesOf), after.tables.flatMap(indexesOf));
  const tables = before.tables.filter(({ id }) => !withId(after.tables, id));
  return [
    ...indexes.map(({ name }) => `drop index if exists ${quoteName(name)}`),
    ...tables.map(({ name }) => `drop table ${quoteName(name)}`),
  ];
}
