import { errorText, UserError } from '../../errors.js';
import { dialectOf } from '../dialects.js';
import { adoptSchema } from '../migrations/adopt.js';
import { readStoredModel } from '../migrations/journal.js';
import { columnOf, kindOfStored, type StoredModel } from '../migrations/stored-model.js';
import { ensureEngineTables } from '../prepare.js';
import { settle, type Database, type Session, type SqlValue } from '../session.js';
import { quoteName } from '../syntax.js';
import { Inserter, type Column } from './insert.js';

/*
 * Copies a SQLite database row for row. It goes by the layout that the database records, not by a contract, so
 * deleted records, versions and the fields that a contract has lost all come along.
 */

interface Copied {
  readonly name: string;
  readonly columns: readonly Column[];
  /** Rows that are held in memory at a time. */
  readonly batch: number;
  readonly serial?: string;
}

export interface Tally {
  /** By table. */
  readonly rows: ReadonlyMap<string, number>;
  readonly files: number;
  /** What somebody added to the source by hand, in SQL that only SQLite need understand. */
  readonly leftBehind: readonly string[];
}

const FILES: Copied = {
  name: '_specbound_files',
  columns: [
    { column: 'id', type: 'text' },
    { column: 'loose_since', type: 'integer' },
  ],
  batch: 1000,
};

const FILE_CHUNKS: Copied = {
  name: '_specbound_file_chunks',
  columns: [
    { column: 'file', type: 'text' },
    { column: 'position', type: 'integer' },
    { column: 'content', type: 'bytes' },
  ],
  batch: 16,
};

function tablesOf({ tables }: StoredModel): Copied[] {
  return tables.map((table) => ({
    name: table.name,
    columns: table.columns.map(({ name, kind }) => ({ column: name, type: kindOfStored(kind).column })),
    batch: 512,
    serial: columnOf(table, table.serial).name,
  }));
}

const layoutOf = (model: StoredModel): string[] =>
  model.tables.flatMap((table) => table.columns.map(({ name, kind }) => `${table.name}.${name} ${kind}`));

/** Copies all rows or none into a database that has none. `onRows` is told how many are done. */
export async function copyRows(source: Database, target: Database, onRows: (count: number) => void): Promise<Tally> {
  const model = await readStoredModel(source);
  if (!model) throw new UserError(`${source.label} has no tables that Specbound made.`);
  const present = await readStoredModel(target);
  // A copy that failed has left its empty tables, and can be tried again.
  if (!present) await adoptSchema(source, target);
  else if (layoutOf(present).sort().join() !== layoutOf(model).sort().join())
    throw new UserError(`${target.label} already has other tables that Specbound made. Copy into a new database.`);
  await ensureEngineTables(target);

  const tables = tablesOf(model);
  const { begin, hold, end } = dialectOf(target).bulk;
  const rows = new Map<string, number>();
  let total = 0;
  const count = (more: number): void => onRows((total += more));
  const files = await settle(await target.begin(), async (session) => {
    for (const sql of [...begin, ...tables.flatMap(({ name }) => hold(quoteName(name)))]) await session.execute(sql);
    for (const { name } of tables) {
      if ((await session.read(`select 1 as one from ${quoteName(name)} limit 1`)).length > 0)
        throw new UserError(`${target.label} already has rows in ${name}. Copy into a new database.`);
    }
    for (const table of tables) rows.set(table.name, await copyTable(source, session, table, count));
    const files = await copyTable(source, session, FILES, count);
    await copyTable(source, session, FILE_CHUNKS, count);
    for (const sql of end) {
      await session.execute(sql).catch((error: unknown) => {
        if (!session.syntax.violation(error)) throw error;
        throw new UserError(
          `A row in ${source.label} refers to nothing: ${errorText(error, 'detail')} Nothing was copied.`,
        );
      });
    }
    for (const { name, serial = '' } of tables) {
      const last = await dialectOf(source).lastSerial(source, name, serial);
      await dialectOf(session).passSerial(session, name, serial, String(last));
      await session.execute(`analyze ${quoteName(name)}`);
    }
    return files;
  });
  return { rows, files, leftBehind: await addedByHand(source, tables) };
}

async function copyTable(
  source: Session,
  target: Session,
  table: Copied,
  count: (rows: number) => void,
): Promise<number> {
  const { name, columns, batch } = table;
  const inserter = new Inserter(target, name, columns);
  const selected = columns.map(({ column }, i) => `${quoteName(column)} as c${i}`);
  const select = `select cast(_rowid_ as text) as _place, ${selected.join(', ')} from ${quoteName(name)}`;
  const page = `order by _rowid_ limit ${batch}`;
  let copied = 0;
  for (let rows = await source.scan(`${select} ${page}`); rows.length > 0;) {
    const values = rows.map((row) => columns.map((_, i) => sqlValue(row[`c${i}`])));
    for (const [index, error] of await inserter.insertOrRefuse(values)) {
      const place = String(rows[index]?._place);
      throw new UserError(`Row ${place} of ${name} is refused: ${errorText(error)}. Nothing was copied.`);
    }
    copied += rows.length;
    count(rows.length);
    rows = await source.scan(`${select} where _rowid_ > cast(?1 as integer) ${page}`, [String(rows.at(-1)?._place)]);
  }
  return copied;
}

const sqlValue = (value: unknown): SqlValue =>
  typeof value === 'string' || typeof value === 'number' || Buffer.isBuffer(value) ? value : null;

async function addedByHand(source: Session, tables: readonly Copied[]): Promise<string[]> {
  const found: string[] = [];
  const sql = `select type, name from sqlite_master
    where type <> 'index' and name not glob 'sqlite_*' and name not glob '_specbound_*' order by name`;
  for (const { type, name } of await source.read(sql)) {
    const table = tables.find((one) => one.name === name);
    if (!table) found.push(`${String(type)} ${String(name)}`);
    for (const row of table ? await source.read('select name from pragma_table_info(?1)', [table.name]) : [])
      if (!table?.columns.some(({ column }) => column === row.name))
        found.push(`column ${String(name)}.${String(row.name)}`);
  }
  return found;
}
