/** Null, where an empty cell would stand for a default. It is how PostgreSQL and MySQL write it. */
export const NULL_CELL = '\\N';

/** Text that a spreadsheet would run, and such text behind apostrophes, so that one more can always be taken off. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

export const withoutFormulaGuard = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** A cell that any reader takes as this text, and no spreadsheet as a formula. */
export function textCell(text: string): string {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  const needsQuotes = safe === '' || safe === NULL_CELL || /[",;\t\r\n]|^\s|\s$/.test(safe);
  return needsQuotes ? `"${safe.replaceAll('"', '""')}"` : safe;
}
