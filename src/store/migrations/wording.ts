import { KEEPER } from '../../model/fields.js';
import { sameJson } from '../../values/json.js';
import { listInWords } from '../../values/text.js';
import { isOrderColumn } from '../layout.js';
import { columnOf, labelOf, withId, type StoredColumn, type StoredModel, type StoredTable } from './stored-model.js';

/** The differences between two stored models, a sentence each. */
export function changesInWords(stored: StoredModel, target: StoredModel): string[] {
  return target.tables.flatMap((table) => {
    const old = withId(stored.tables, table.id);
    if (!old) return [`Create ${table.resource}, in the table "${table.name}"`];
    if (table.hidden) return old.hidden ? [] : [`Hide ${table.resource}; its records are kept`];
    const fields = table.columns.filter(({ field }) => field !== null);
    return [...tableChanges(old, table), ...fields.flatMap((column) => columnChanges(target, old, table, column))];
  });
}

const said = (sentences: readonly (string | false)[]): string[] => sentences.filter((one) => one !== false);

function tableChanges(old: StoredTable, table: StoredTable): string[] {
  const { resource } = table;
  const uniques = (one: StoredTable): string[] =>
    one.uniques.map(({ columns, ignoreCase }) => {
      const names = columns.map((id) => labelOf(table, columnOf(table, id)));
      return `${listInWords(names)} unique${ignoreCase ? ' in any letter case' : ''}`;
    });
  const ranges = (one: StoredTable): string[] =>
    one.ranges.map((columns) => listInWords(columns.map((id) => labelOf(table, columnOf(one, id)))));
  const beyond = (all: string[], others: string[]): string[] => all.filter((one) => !others.includes(one));
  return said([
    old.hidden && `Bring back ${resource}, with its records`,
    old.resource !== resource && `Rename ${old.resource} to ${resource}`,
    old.name !== table.name && `Rename the table "${old.name}" to "${table.name}"`,
    old.key !== table.key && `Make ${labelOf(table, columnOf(table, table.key))} the key`,
    old.softDelete !== table.softDelete &&
      `${table.softDelete ? 'Keep' : 'No longer keep'} deleted ${resource} records`,
    ...beyond(uniques(table), uniques(old)).map((unique) => `Make ${unique}`),
    ...beyond(uniques(old), uniques(table)).map((unique) => `No longer keep ${unique}`),
    ...beyond(ranges(table), ranges(old)).map((range) => `Index ${range}, for a rule`),
    ...beyond(ranges(old), ranges(table)).map((range) => `Remove the index on ${range}`),
    ...table.columns
      .filter(({ id, name }) => isOrderColumn(name) && !withId(old.columns, id))
      .map(({ name }) => `Keep the order of ${resource} records in their list, in "${name}"`),
    ...beyond(table.rules, old.rules).map((rule) => `Add the rule \`${rule}\` to ${resource}`),
    ...beyond(old.rules, table.rules).map((rule) => `Remove the rule \`${rule}\` from ${resource}`),
  ]);
}

function columnChanges(target: StoredModel, before: StoredTable, table: StoredTable, column: StoredColumn): string[] {
  const old = withId(before.columns, column.id);
  const label = labelOf(table, column);
  if (!old) return [`Add ${label} (${column.kind}${column.required ? ', required' : ''})`];
  if (column.hidden) return old.hidden ? [] : [`Hide ${label}; its values are kept`];
  const parent = withId(target.tables, column.references?.table);
  const reference = parent
    ? `Make ${label} refer to ${parent.resource} (on delete: ${column.references?.onDelete})`
    : '';
  return said([
    old.hidden && `Bring back ${label}, with its values`,
    old.field !== column.field && `Rename ${labelOf(table, old)} to ${column.field}`,
    old.kind !== column.kind && `Convert ${label} from ${old.kind} to ${column.kind}`,
    old.kind === column.kind && !sameJson(old.schema, column.schema) && `Change the values that ${label} allows`,
    old.required !== column.required && `Make ${label} ${column.required ? 'required' : 'optional'}`,
    old.secret !== column.secret && `Make ${label} ${column.secret ? 'a password' : 'an ordinary field'}`,
    !sameJson(old.default, column.default) && `Change the default of ${label}`,
    !sameJson(old.references, column.references) && (reference || `Make ${label} refer to nothing`),
    old.indexed !== column.indexed && `${column.indexed ? 'Index' : 'Remove the index on'} ${label}`,
  ]);
}

/** A removal beside an addition may be a rename. That is for the author to say. */
export function renameHints(stored: StoredModel, target: StoredModel): string[] {
  const hint = (removed: string[], added: string[], owner: string): string[] => {
    if (removed.length === 0 || added.length === 0) return [];
    const names = (all: string[]): string => listInWords(all.map((name) => owner + name));
    const example = `\`x-renamed-from: ${removed[0]}\` to ${added[0]}`;
    return [`Hint: this removes ${names(removed)} and adds ${names(added)}. If that is a rename, add ${example}.`];
  };
  const split = <Item extends { id: string; hidden: boolean }>(old: Item[], now: Item[]): [Item[], Item[]] => [
    now.filter(({ id, hidden }) => hidden && withId(old, id)?.hidden === false),
    now.filter(({ id }) => !withId(old, id)),
  ];
  const records = target.tables.filter(({ links }) => !links);
  const [gone = [], fresh = []] = split(stored.tables, records).map((tables) => tables.map((one) => one.resource));
  const ofFields = records.flatMap((table) => {
    const old = withId(stored.tables, table.id)?.columns ?? table.columns;
    const [removed = [], added = []] = split(old, table.columns).map((all) =>
      all.flatMap(({ field }) => (field === KEEPER ? [] : (field ?? []))),
    );
    return hint(removed, added, `${table.resource}.`);
  });
  return [...hint(gone, fresh, ''), ...ofFields];
}
