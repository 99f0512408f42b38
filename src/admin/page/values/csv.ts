import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../../values/json.js';

/** What a spreadsheet would run, in full-width forms too, whatever space comes before it. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function cellOf(value: Json | undefined): string {
  if (isAbsent(value)) return '';
  const text = typeof value === 'string' && FORMULA.test(value) ? `'${value}` : scalarText(value);
  // Quotes tell empty text from null, and keep a cell whole where the separator is a semicolon or a tab.
  return text === '' || /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Records as CSV, with the byte-order mark that Excel needs to read UTF-8. Nested values are JSON. */
export function csvOf(columns: readonly string[], records: readonly JsonObject[]): string {
  const names = new Set(columns);
  for (const record of records) for (const name of Object.keys(record)) names.add(name);
  const rows = [[...names], ...records.map((record) => [...names].map((name) => own(record, name)))];
  return `\uFEFF${rows.map((row) => `${row.map(cellOf).join(',')}\r\n`).join('')}`;
}
