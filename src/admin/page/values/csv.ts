import { textCell } from '../../../values/csv-cells.js';
import { isAbsent, isNumeric, own, scalarText, type Json, type JsonObject } from '../../../values/json.js';

function cellOf(value: Json | undefined): string {
  if (isAbsent(value)) return '';
  return isNumeric(value) ? String(value) : textCell(scalarText(value));
}

/** Records as CSV, with the byte-order mark that Excel needs to read UTF-8. Nested values are JSON. */
export function csvOf(columns: readonly string[], records: readonly JsonObject[]): string {
  const names = new Set(columns);
  for (const record of records) for (const name of Object.keys(record)) names.add(name);
  const rows = [[...names], ...records.map((record) => [...names].map((name) => own(record, name)))];
  return `\uFEFF${rows.map((row) => `${row.map(cellOf).join(',')}\r\n`).join('')}`;
}
