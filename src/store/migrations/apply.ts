import { UserError } from '../../errors.js';
import { listInWords } from '../../values/text.js';
import { dialectOf } from '../dialects.js';
import type { Store } from '../store.js';
import { checkConstraints, checkRules, checkValues } from './checks.js';
import { columnsBeyond } from './definitions.js';
import { runHandWritten, type HandWritten } from './hand-written.js';
import { Obstacles } from './obstacles.js';
import { rename } from './renames.js';
import type { Steps } from './steps.js';
import { withId, type StoredColumn, type StoredModel, type StoredTable } from './stored-model.js';
import { TableData, type Migration } from './table-data.js';
import type { Target } from './target.js';
import { changesInWords, renameHints } from './wording.js';

/**
 * Takes the tables from a stored model to a target: renames, additions, hand-written migrations, conversions, values
 * for older rows, checks, and last the new constraints. Throws a UserError if the rows do not allow it.
 */
export async function apply(
  steps: Steps,
  store: Store,
  stored: StoredModel,
  target: Target,
  handWritten: readonly HandWritten[],
): Promise<void> {
  const editor = dialectOf(steps.session).schemaEditor;
  for (const words of changesInWords(stored, target)) steps.say(words);
  const renamed = await rename(steps, stored, target);
  const between = widened(renamed, target, handWritten.length > 0);
  await editor.reshape(steps, renamed, between);
  await runHandWritten(steps, store, handWritten, stored.tables.length === 0);

  // What a hand-written migration has written is not known, so all is checked.
  const touched = handWritten.length > 0 ? target.tables : [];
  const written = new Set(touched.flatMap((table) => [table, ...table.columns]).map(({ id }) => id));
  const obstacles = new Obstacles();
  const migration: Migration = { steps, store, stored, between, target, obstacles, written, converted: new Map() };
  const tables = target.tables.flatMap((table) => {
    const resource = target.resources.get(table.id);
    const mayHaveRows = withId(stored.tables, table.id) !== undefined || written.has(table.id);
    return resource && mayHaveRows ? [new TableData(migration, table, resource)] : [];
  });
  const stage = async (...works: ((data: TableData) => Promise<void>)[]): Promise<void> => {
    for (const work of works) for (const data of tables) await work(data);
    obstacles.refuseIfAny(renameHints(stored, target));
  };
  await stage((data) => data.convert());
  await stage((data) => data.fill());
  await stage(
    (data) => checkValues(migration, data),
    (data) => checkConstraints(migration, data),
  );
  await editor.reshape(steps, between, target, migration.converted);
  await stage((data) => checkRules(migration, data));
  for (const { id } of touched) steps.unverified.add(id);
}

export async function verifyReferences(steps: Steps, { tables }: StoredModel): Promise<void> {
  const names = tables.filter(({ id }) => steps.unverified.has(id)).map(({ name }) => name);
  const broken = await dialectOf(steps.session).schemaEditor.brokenReferences(steps.session, names);
  if (broken.length > 0)
    throw new UserError(`Rows in ${listInWords(broken)} would refer to records that are gone. Nothing was changed.`);
}

/**
 * The stored tables with all that the target adds, and none of its demands. For hand-written migrations, the demands
 * that the target drops are gone too.
 */
function widened(stored: StoredModel, target: StoredModel, isLoosened: boolean): StoredModel {
  const tables = target.tables.map((table) => {
    const old = withId(stored.tables, table.id);
    if (!old) return table;
    const kept = isLoosened ? loosened(old, table, stored, target) : old;
    return { ...kept, columns: [...kept.columns, ...columnsBeyond(table, old).map((one) => undemanding(table, one))] };
  });
  return { tables };
}

/** A column that the database can add with its default in place is added so: it then need not write any row. */
function undemanding(table: StoredTable, column: StoredColumn): StoredColumn {
  const isReady = column.default === null ? !column.required && column.backfill === null : !column.references;
  const isCounter = column.id === table.serial;
  return isReady && !isCounter
    ? column
    : { ...column, required: false, default: null, references: null, indexed: false };
}

function loosened(old: StoredTable, table: StoredTable, stored: StoredModel, target: StoredModel): StoredTable {
  const columns = old.columns.map((column) => {
    const wanted = withId(table.columns, column.id);
    if (!wanted || column.id === old.key || column.field === null) return column;
    const parent = column.references?.table;
    const keepsParent =
      wanted.references?.table === parent && withId(stored.tables, parent)?.key === withId(target.tables, parent)?.key;
    return {
      ...column,
      required: column.required && wanted.required && !wanted.hidden,
      references: keepsParent && !wanted.hidden ? column.references : null,
    };
  });
  const uniques = old.uniques.filter((one) =>
    table.uniques.some(({ columns: ids }) => ids.join() === one.columns.join()),
  );
  const ranges = old.ranges.filter((one) => table.ranges.some((ids) => ids.join() === one.join()));
  return { ...old, columns, uniques, ranges };
}
