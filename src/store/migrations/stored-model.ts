import { ON_DELETE } from '../../contract/extensions.js';
import { UserError } from '../../errors.js';
import type { Kind } from '../../model/kinds/kind.js';
import { kindNamed } from '../../model/kinds/kinds.js';
import type { OnDelete } from '../../model/types.js';
import {
  entriesOf,
  isObject,
  listOf,
  objectOf,
  scalarText,
  textOf,
  textsOf,
  type Json,
  type JsonObject,
} from '../../values/json.js';

/*
 * What a database records about itself. This is the storage format: every later version must read it, so add to it
 * only what may be absent, and raise FORMAT for anything that an older version would misread.
 */

export const FORMAT = 2;

export type StoredColumn = {
  /** Lasts through renames. Its index and its foreign key are named after it. */
  id: string;
  name: string;
  /** Its name in the contract, or null for a column of the engine's own. */
  field: string | null;
  formerly: string[];
  /** The name of its kind. */
  kind: string;
  required: boolean;
  secret: boolean;
  indexed: boolean;
  /** What the database fills in for a process that does not know the column. */
  default: Json;
  /** The expression that fills it in older rows. */
  backfill: string | null;
  references: { table: string; onDelete: OnDelete } | null;
  /** The JSON Schema that its values are known to meet. */
  schema: JsonObject;
  /** Pairs of names that a property inside its values has had. */
  nestedRenames: string[][];
  /** Removed from the contract, with its values kept. */
  hidden: boolean;
  /** Set if `serve --watch` added it: a digest of its values at that time, to tell whether anyone has written since. */
  draft: string | null;
};

export type StoredUnique = { name: string; columns: string[]; ignoreCase: boolean };

/** Who may do one thing: audiences in the words of `x-access`, each of which a caller must be in. */
export type StoredRule = { about: string; who: string[][] };

/** The rules by a name that lasts through renames, and the overlays that may have held some. */
export type StoredAccess = { rules: Record<string, StoredRule>; overlays: string[] };

export type StoredTable = {
  id: string;
  name: string;
  resource: string;
  collection: string;
  formerly: string[];
  /** The ids of the key's column, and of the column that counts up. They may be the same. */
  key: string;
  serial: string;
  columns: StoredColumn[];
  uniques: StoredUnique[];
  /** The columns of each index that serves a rule. */
  ranges: string[][];
  /** The rules that its rows are known to meet. */
  rules: string[];
  /** A digest of what its schemas say of several fields together, which its rows are held to. Null in format 1. */
  conditions: string | null;
  /** The access rules that it was last served with. Null in format 1. */
  guards: StoredAccess | null;
  softDelete: boolean;
  /** For the table behind a many-to-many relation: the relations that have used it, as `TABLE-ID NAME`. */
  links: string[] | null;
  hidden: boolean;
  /** `serve --watch` added it. */
  draft: boolean;
};

export type StoredModel = { tables: StoredTable[] };

export const NO_TABLES: StoredModel = { tables: [] };

export const withId = <Item extends { id: string }>(items: readonly Item[], id: string | undefined): Item | undefined =>
  items.find((item) => item.id === id);

export function columnOf(table: StoredTable, id: string): StoredColumn {
  const column = withId(table.columns, id);
  if (!column) throw damaged();
  return column;
}

/** `Task.title` */
export const labelOf = (table: StoredTable, column: StoredColumn): string =>
  `${table.resource}.${column.field ?? column.name}`;

/** A copy with each table's columns replaced by what a function gives for them. */
export function mapColumns(
  model: StoredModel,
  change: (column: StoredColumn, table: StoredTable) => StoredColumn,
): StoredModel {
  return {
    tables: model.tables.map((table) => ({ ...table, columns: table.columns.map((column) => change(column, table)) })),
  };
}

/** A copy that lacks the tables and columns with these ids. */
export function without(model: StoredModel, ids: ReadonlySet<string>): StoredModel {
  const tables = model.tables
    .filter(({ id }) => !ids.has(id))
    .map((table) => ({
      ...table,
      columns: table.columns.filter(({ id }) => !ids.has(id)),
      uniques: table.uniques.filter(({ columns }) => !columns.some((id) => ids.has(id))),
      ranges: table.ranges.filter((columns) => !columns.some((id) => ids.has(id))),
    }));
  return mapColumns({ tables }, (column) =>
    column.references && ids.has(column.references.table) ? { ...column, references: null } : column,
  );
}

export const damaged = (): Error =>
  new UserError('The storage model in the table _specbound_model is damaged. Restore the database from a backup.');

export function kindOfStored(name: string): Kind {
  const kind = kindNamed(name);
  if (!kind) throw damaged();
  return kind;
}

function oneOf<Choice>(choices: readonly Choice[], value: unknown): Choice {
  const choice = choices.find((one) => one === value);
  if (choice === undefined) throw damaged();
  return choice;
}

export function storedModelFrom(json: Json): StoredModel {
  const { tables } = objectOf(json);
  if (!Array.isArray(tables)) throw damaged();
  return { tables: tables.map(objectOf).map(tableFrom) };
}

function tableFrom(json: JsonObject): StoredTable {
  return {
    id: scalarText(json.id),
    name: scalarText(json.name),
    resource: scalarText(json.resource),
    collection: scalarText(json.collection),
    formerly: textsOf(json.formerly),
    key: scalarText(json.key),
    serial: scalarText(json.serial),
    columns: listOf(json.columns).map(objectOf).map(columnFrom),
    uniques: listOf(json.uniques)
      .map(objectOf)
      .map((one) => ({
        name: scalarText(one.name),
        columns: textsOf(one.columns),
        ignoreCase: one.ignoreCase === true,
      })),
    ranges: listOf(json.ranges).map(textsOf),
    rules: textsOf(json.rules),
    conditions: textOf(json.conditions) ?? null,
    guards: isObject(json.guards) ? accessFrom(json.guards) : null,
    softDelete: json.softDelete === true,
    links: json.links ? textsOf(json.links) : null,
    hidden: json.hidden === true,
    draft: json.draft === true,
  };
}

function accessFrom({ rules, overlays }: JsonObject): StoredAccess {
  const ruleFrom = ({ about, who }: JsonObject): StoredRule => ({
    about: scalarText(about),
    who: listOf(who).map(textsOf),
  });
  const entries = entriesOf(rules).map(([name, rule]) => [name, ruleFrom(objectOf(rule))] as const);
  return { rules: Object.fromEntries(entries), overlays: textsOf(overlays) };
}

function columnFrom(json: JsonObject): StoredColumn {
  const { table, onDelete } = objectOf(json.references);
  return {
    id: scalarText(json.id),
    name: scalarText(json.name),
    field: textOf(json.field) ?? null,
    formerly: textsOf(json.formerly),
    kind: kindOfStored(scalarText(json.kind)).name,
    required: json.required === true,
    secret: json.secret === true,
    indexed: json.indexed === true,
    default: json.default ?? null,
    backfill: textOf(json.backfill) ?? null,
    references: table ? { table: scalarText(table), onDelete: oneOf(ON_DELETE, onDelete) } : null,
    schema: objectOf(json.schema),
    nestedRenames: listOf(json.nestedRenames).map(textsOf),
    hidden: json.hidden === true,
    draft: textOf(json.draft) ?? null,
  };
}
