import { scalarText, toJson } from '../../values/json.js';
import {
  columnsBeyond,
  columnSql,
  defaultSql,
  dropsBetween,
  indexesOf,
  isNotNull,
  lacking,
  referenceOf,
} from '../migrations/definitions.js';
import type { Converted, SchemaEditor } from '../migrations/schema-editor.js';
import type { Steps } from '../migrations/steps.js';
import { withId, type StoredColumn, type StoredModel, type StoredTable } from '../migrations/stored-model.js';
import type { Database, Transaction } from '../session.js';
import { quoteName, quoteText } from '../syntax.js';
import { isFailure } from '../unavailable.js';
import { lastSerial } from './counter.js';
import { sqliteSyntax } from './syntax.js';

/** How long a start waits for another process's migration. */
const PATIENCE_MS = 3600_000;
const REBUILT = '_specbound_rebuilt';

export const sqliteEditor: SchemaEditor = {
  async names(session) {
    const rows = await session.read("select lower(name) as name from sqlite_master where type != 'trigger'");
    return new Set(rows.map(({ name }) => String(name)));
  },

  async exclusively(database, work) {
    // Else dropping a table that is being rebuilt deletes its children. Inside a transaction this would do nothing.
    await database.execute('pragma foreign_keys = off');
    try {
      return await work(await beginPatiently(database));
    } finally {
      await database.execute('pragma foreign_keys = on');
    }
  },

  // There is one writer at a time.
  keepFromWriters: () => Promise.resolve(),

  async reshape(steps, before, after, converted = new Map()) {
    for (const sql of dropsBetween(before, after)) await steps.run(sql);
    for (const table of after.tables) {
      const old = withId(before.tables, table.id);
      const isRebuilt = old !== undefined && !onlyGrows(before, old, after, table, converted);
      if (!old) await steps.run(`create table ${quoteName(table.name)} (${columnsOf(after, table).join(', ')})`);
      else if (isRebuilt) await rebuild(steps, old, after, table, converted);
      else
        for (const column of columnsBeyond(table, old))
          await steps.run(`alter table ${quoteName(table.name)} add column ${definitionOf(after, table, column)}`);
      for (const { sql } of lacking(indexesOf(table), old && !isRebuilt ? indexesOf(old) : [])) await steps.run(sql);
    }
  },

  async together(steps, statements) {
    for (const sql of statements) await steps.run(sql);
  },

  async brokenReferences(session, tables) {
    const broken: string[] = [];
    for (const table of tables) {
      const { rows } = await session.execute(`select 1 from pragma_foreign_key_check(${quoteText(table)}) limit 1`);
      if (rows.length > 0) broken.push(table);
    }
    return broken;
  },
};

async function beginPatiently(database: Database): Promise<Transaction> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await database.begin();
    } catch (error) {
      if (!isFailure(error, 'busy') || Date.now() > deadline) throw error;
    }
  }
}

function definitionOf(model: StoredModel, table: StoredTable, column: StoredColumn): string {
  const reference = referenceOf(model, table, column);
  const own =
    column.id === table.serial
      ? `${quoteName(column.name)} integer not null primary key autoincrement`
      : `${columnSql(sqliteSyntax, column)}${column.id === table.key ? ' unique' : ''}`;
  return reference ? `${own} ${reference.sql}` : own;
}

const columnsOf = (model: StoredModel, table: StoredTable): string[] =>
  table.columns.map((column) => definitionOf(model, table, column));

/** Whether `add column` is enough, which is all that SQLite can do to a table in place. */
function onlyGrows(
  before: StoredModel,
  old: StoredTable,
  after: StoredModel,
  table: StoredTable,
  converted: Converted,
): boolean {
  const definitions = columnsOf(after, table);
  return (
    columnsOf(before, old).every((definition) => definitions.includes(definition)) &&
    !table.columns.some(({ id }) => converted.has(id)) &&
    columnsBeyond(table, old).every((column) => !isNotNull(column) || defaultSql(column) !== undefined)
  );
}

/** Copies a table to a new one. Its counter, and any column, index or trigger that someone added by hand, go along. */
async function rebuild(
  steps: Steps,
  old: StoredTable,
  after: StoredModel,
  table: StoredTable,
  converted: Converted,
): Promise<void> {
  const { session } = steps;
  const [name, text] = [quoteName(table.name), quoteText(table.name)];
  const ours = new Set([...old.columns.map((column) => column.name), ...converted.values()]);
  const added = (await session.execute(`select * from pragma_table_xinfo(${text})`)).rows
    .filter((row) => !ours.has(String(row.name)))
    .map((row) => {
      const standing = row.dflt_value === null ? '' : ` default (${scalarText(toJson(row.dflt_value))})`;
      const column = quoteName(String(row.name));
      return { column, sql: `${column} ${String(row.type)}${row.notnull ? ' not null' : ''}${standing}` };
    });
  const ourIndexes = indexesOf(old).map((index) => index.name);
  const attached = await session.execute(
    `select name, sql from sqlite_master where tbl_name = ${text} collate nocase and type != 'table' and sql is not null`,
  );
  const last = await lastSerial(session, table.name);
  const kept = table.columns.filter(({ id }) => withId(old.columns, id));
  const into = [...kept.map((column) => quoteName(column.name)), ...added.map(({ column }) => column)];
  const from = into.map((column, i) => {
    const beside = converted.get(kept[i]?.id ?? '');
    return beside ? quoteName(beside) : column;
  });

  await steps.run(
    `create table ${REBUILT} (${[...columnsOf(after, table), ...added.map(({ sql }) => sql)].join(', ')})`,
  );
  await steps.run(`insert into sqlite_sequence (name, seq) values ('${REBUILT}', ${last})`);
  await steps.run(`insert into ${REBUILT} (${into.join(', ')}) select ${from.join(', ')} from ${name}`);
  await steps.run(`drop table ${name}`);
  // Without this, a view of the table that has just gone stops the rename.
  await session.execute('pragma legacy_alter_table = on');
  await steps
    .run(`alter table ${REBUILT} rename to ${name}`)
    .finally(() => session.execute('pragma legacy_alter_table = off'));
  for (const row of attached.rows) if (!ourIndexes.includes(String(row.name))) await steps.run(String(row.sql));
  steps.unverified.add(table.id);
}
