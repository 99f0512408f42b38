import { createHash } from 'node:crypto';
import { EXTRAS } from '../../model/fields.js';
import { stringifyJson } from '../../values/json.js';
import { counted } from '../../values/text.js';
import { dialectOf } from '../dialects.js';
import { asStoredFile, removeFile } from '../files.js';
import { DELETED, VERSION } from '../layout.js';
import { quoteName } from '../syntax.js';
import { Obstacles } from './obstacles.js';
import { Rows } from './rows.js';
import type { Steps } from './steps.js';
import {
  columnOf,
  kindOfStored,
  labelOf,
  mapColumns,
  withId,
  without,
  type StoredColumn,
  type StoredModel,
  type StoredTable,
} from './stored-model.js';

/*
 * All that drops anything: `migrate --prune`, and what `serve --watch` added and nobody wrote to.
 */

const valuesIn = (steps: Steps, table: StoredTable, column: StoredColumn): Promise<number> =>
  steps.count(quoteName(table.name), `${quoteName(column.name)} is not null`);

async function drop(steps: Steps, model: StoredModel, ids: ReadonlySet<string>): Promise<StoredModel> {
  const rest = without(model, ids);
  await dialectOf(steps.session).schemaEditor.reshape(steps, model, rest);
  return rest;
}

async function removeFiles(
  steps: Steps,
  table: StoredTable,
  columns: StoredColumn[],
  condition: string,
): Promise<void> {
  const holders = columns.filter(({ kind }) => kindOfStored(kind).isFile);
  if (holders.length === 0) return;
  for await (const batch of new Rows(steps.session, table).batches(holders, condition)) {
    for (const file of batch.flatMap(({ values }) => values.flatMap((value) => asStoredFile(value) ?? [])))
      await removeFile(steps.session, file.id);
  }
}

/** Drops every hidden table and column. */
export async function prune(steps: Steps, model: StoredModel): Promise<StoredModel> {
  const ids = new Set<string>();
  for (const table of model.tables) {
    const columns = table.columns.filter(({ hidden }) => hidden || table.hidden);
    if (table.hidden)
      steps.say(`Drop ${table.resource}: ${counted(await steps.count(quoteName(table.name)), 'record')}`);
    else
      for (const column of columns)
        steps.say(`Drop ${labelOf(table, column)}: ${counted(await valuesIn(steps, table, column), 'value')}`);
    await removeFiles(steps, table, columns, 'true');
    for (const { id } of table.hidden ? [table] : columns) ids.add(id);
  }
  return drop(steps, model, ids);
}

/** Erases the soft-deleted records of each resource that is to be soft-deleted no more, and their links. */
export async function eraseDeleted(steps: Steps, stored: StoredModel, target: StoredModel): Promise<void> {
  const tables = stored.tables.filter((table) => table.softDelete && !withId(target.tables, table.id)?.softDelete);
  const obstacles = new Obstacles();
  const isDeleted = `${DELETED} is not null`;
  const deletes: string[] = [];
  for (const table of tables) {
    const name = quoteName(table.name);
    const count = await steps.count(name, isDeleted);
    if (count === 0) continue;
    steps.say(`Erase ${counted(count, `deleted ${table.resource} record`)}`);
    const keys = `select ${quoteName(columnOf(table, table.key).name)} from ${name} where ${isDeleted}`;
    for (const child of stored.tables) {
      for (const column of child.columns.filter(({ references }) => references?.table === table.id)) {
        const refers = `${quoteName(column.name)} in (${keys})`;
        const stays = tables.includes(child) ? `${refers} and t.${DELETED} is null` : refers;
        if (child.links) deletes.unshift(`delete from ${quoteName(child.name)} where ${refers}`);
        else
          obstacles.add(
            labelOf(child, column),
            await new Rows(steps.session, child).matching(stays),
            `referring to a deleted ${table.resource}`,
            ['keep x-soft-delete', 'delete or change those rows first, in a hand-written migration'],
          );
      }
    }
    await removeFiles(steps, table, table.columns, isDeleted);
    deletes.push(`delete from ${name} where ${isDeleted}`);
  }
  obstacles.refuseIfAny();
  await dialectOf(steps.session).schemaEditor.together(steps, deletes);
}

/** Text that changes with any write to a column, also one that leaves a value the same or that comes as raw SQL. */
async function stateOf({ session }: Steps, table: StoredTable, column: StoredColumn): Promise<string> {
  const hash = createHash('sha256');
  const columns = [column, { name: VERSION, kind: 'integer' } as const];
  for await (const batch of new Rows(session, table).batches(columns, `t.${quoteName(column.name)} is not null`))
    for (const { serial, values } of batch) hash.update(stringifyJson([serial, ...values]));
  return hash.digest('hex').slice(0, 16);
}

/** Marks what a migration under `serve --watch` has added. */
export async function withDrafts(steps: Steps, stored: StoredModel, model: StoredModel): Promise<StoredModel> {
  const tables: StoredTable[] = [];
  for (const table of model.tables) {
    const old = withId(stored.tables, table.id);
    // Values that came out of `_extras` are a user's, though nobody has written since.
    const hasExtras = old?.columns.some(({ name }) => name === EXTRAS);
    const columns: StoredColumn[] = [];
    for (const column of table.columns) {
      const isAdded = column.field !== null && !withId(old?.columns ?? [], column.id);
      columns.push(isAdded ? { ...column, draft: hasExtras ? '' : await stateOf(steps, table, column) } : column);
    }
    tables.push({ ...table, columns, draft: table.draft || !old });
  }
  return { tables };
}

export function withoutDrafts(model: StoredModel): StoredModel {
  const { tables } = mapColumns(model, (column) => ({ ...column, draft: null }));
  return { tables: tables.map((table) => ({ ...table, draft: false })) };
}

/** Drops the drafts that the contract has changed or removed, if no user has put a value in them. */
export async function discardDrafts(steps: Steps, stored: StoredModel, target: StoredModel): Promise<StoredModel> {
  const ids = new Set<string>();
  for (const table of stored.tables.filter(
    ({ draft, columns }) => draft || columns.some((one) => one.draft !== null),
  )) {
    // The last good version is still serving.
    await dialectOf(steps.session).schemaEditor.keepFromWriters(steps.session, table.name);
    const wanted = withId(target.tables, table.id);
    if (table.draft && wanted?.hidden && (await steps.count(quoteName(table.name))) === 0) {
      steps.say(`Drop ${table.resource}, which never held a record`);
      ids.add(table.id);
      continue;
    }
    for (const column of table.columns) {
      const next = withId(wanted?.columns ?? [], column.id);
      if (column.draft === null || column.id === table.key || !next) continue;
      if (stringifyJson(next) === stringifyJson(column) && !next.hidden) continue;
      if ((await valuesIn(steps, table, column)) > 0 && column.draft !== (await stateOf(steps, table, column)))
        continue;
      if (next.hidden) steps.say(`Drop ${labelOf(table, column)}, which nobody wrote to`);
      ids.add(column.id);
    }
  }
  return drop(steps, stored, ids);
}
