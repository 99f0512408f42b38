import { hashedName } from '../model/sql-names.js';
import { VERSION_NAME } from '../model/state-views.js';
import type { Field, Resource, Unique } from '../model/types.js';

/*
 * The columns that the engine adds to a resource's table. A field's column never starts with an underscore.
 */

/** Counts up on each change. */
export const VERSION = VERSION_NAME;
/** When a soft-deleted record was deleted. */
export const DELETED = '_deleted_at';
/** The order of creation, in a table whose key does not count up. */
export const SEQUENCE = '_seq';

/** A row's place in the list that this reference puts it in. It is null until the list is given an order of its own. */
export const orderColumn = (reference: Field): string => `_order_${reference.column}`;
export const isOrderColumn = (name: string): boolean => name.startsWith('_order_');

/** The column that the database counts up, which is also the order of a list that asks for none. */
export function serialColumn({ key }: Resource): string {
  return key.generate === 'increment' ? key.field.column : SEQUENCE;
}

function indexName(table: string, columns: readonly string[], role: 'index' | 'unique' | 'folded'): string {
  return hashedName(`${table}_${columns.join('_')}_${role}`, JSON.stringify([table, columns, role]));
}

export function uniqueName(resource: Resource, { fields, ignoreCase }: Unique): string {
  return indexName(
    resource.table,
    fields.map((field) => field.column),
    ignoreCase ? 'folded' : 'unique',
  );
}
