import { bodyProblem, type Problem } from '../errors.js';
import type { IncomingRow } from '../store/bulk/row-checker.js';
import { NULL_CELL, withoutFormulaGuard } from '../values/csv-cells.js';
import { objectOf, own, type Json, type JsonObject } from '../values/json.js';
import { counted } from '../values/text.js';
import { cellReader, isFreeText } from './cells/cell.js';
import { Unreadable } from './cells/convention.js';
import { batchReader, styleOf, type Style } from './cells/style.js';
import { isNullWhenEmpty, type Column } from './columns.js';
import { findHeader, isBlank, type Header } from './csv-header.js';
import { CsvSplitter, type CsvRow } from './files/csv.js';
import { rowsOf } from './files/pieces.js';
import type { Source } from './source.js';

/** The value of one cell; undefined if the row leaves it out. */
type ReadColumn = (cell: string, isQuoted: boolean, quotesAll: boolean) => Json | Unreadable | undefined;

/** The records of a table, however it was saved. */
export async function* csvRecords(source: Source): AsyncGenerator<IncomingRow[]> {
  const { name: file, text } = source;
  const header = findHeader(source);
  const style = styleOf(source, header.delimiter);
  const read = rowReader(file, header, style);
  // A header comes again where files were joined.
  const isData = (row: CsvRow): boolean =>
    row.line > header.row.line && !isBlank(row) && !header.row.cells.every((name, i) => name === row.cells[i]);
  const readAll = batchReader(read, style);
  for await (const rows of rowsOf(text, new CsvSplitter(header.delimiter), file)) yield readAll(rows.filter(isData));
}

function rowReader(file: string, header: Header, style: Style): (row: CsvRow) => IncomingRow {
  const { columns, row: names } = header;
  const isPadded = names.cells.some((name, i) => !names.quoted[i] && name !== name.trim());
  const readers = columns.map((column) =>
    typeof column === 'string' ? undefined : columnReader(column, style, isPadded),
  );
  const width = columns.findLastIndex((column) => column !== 'unnamed') + 1;
  const isHeaderQuoted = !names.quoted.includes(false);

  return ({ line, cells, quoted, fault }) => {
    const origin = { file, line, path: [] };
    const cause = fault ?? misalignment(cells, header, width);
    if (cause) return { origin, values: undefined, problems: [bodyProblem([], cause)] };

    const values: JsonObject = {};
    const problems: Problem[] = [];
    const quotesAll = isHeaderQuoted && !quoted.includes(false);
    for (const [i, column] of columns.entries()) {
      const value = readers[i]?.(cells[i] ?? '', quoted[i] ?? false, quotesAll);
      if (value === undefined || typeof column === 'string') continue;
      if (value instanceof Unreadable) problems.push(bodyProblem(column.path, value.cause));
      else place(values, column.path, value);
    }
    return { origin, values, problems };
  };
}

/** Why a row's cells do not line up with the header, if they do not. */
function misalignment(cells: readonly string[], { columns, delimiter }: Header, width: number): string | undefined {
  const stray = cells.findIndex((cell, i) => (columns[i] ?? 'unnamed') === 'unnamed' && cell.trim() !== '');
  if (stray < 0 && cells.length >= width) return undefined;

  const isUnderBlankName = stray >= 0 && stray < columns.length;
  if (isUnderBlankName)
    return `Column ${stray + 1} has a value and no name in the header. To leave it out, add --ignore ${stray + 1}`;

  const hint = stray < 0 ? '' : `. A cell with ${JSON.stringify(delimiter)} in it needs quotes around it`;
  return `This row has ${counted(cells.length, 'cell')}, and the header has ${width}${hint}`;
}

function columnReader({ schema, field }: Column, style: Style, isPadded: boolean): ReadColumn {
  const read = cellReader(schema, style);
  const isText = isFreeText(schema);
  const empty = field && isNullWhenEmpty(field) ? null : undefined;
  const mayBeEmptyText = isText || schema.enum?.includes('') === true;

  return (cell, isQuoted, quotesAll) => {
    const unguarded = withoutFormulaGuard(isPadded && !isQuoted ? cell.trim() : cell);
    const keepsSpaces = isText || schema.enum?.includes(unguarded) === true;
    const text = keepsSpaces ? unguarded : unguarded.trim();

    if (text === '') {
      // Where a program quotes every cell, its quotes say nothing.
      const isQuotedOnPurpose = isQuoted && (!quotesAll || field?.required === true);
      return mayBeEmptyText && isQuotedOnPurpose ? '' : empty;
    }

    const isNullMark = text === NULL_CELL && !isQuoted;
    const isNullWord = text === 'NULL' && !isText && !schema.enum;
    return isNullMark || isNullWord ? null : read(text);
  };
}

function place(holder: JsonObject, [name = '', ...inner]: readonly string[], value: Json): void {
  if (inner.length === 0) {
    // An assignment would drop `__proto__` without a word, where the checks refuse it.
    if (name === '__proto__') Object.defineProperty(holder, name, { value, enumerable: true });
    else holder[name] = value;
    return;
  }
  const nested = objectOf(own(holder, name));
  holder[name] = nested;
  place(nested, inner, value);
}
