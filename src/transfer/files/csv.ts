import { lineEnds } from './decode.js';
import type { Splitter } from './pieces.js';

/*
 * An import must know which cells were quoted, to tell null from empty text. csv-parse says so only
 * through `cast`, which makes it more than ten times slower, and alone takes longer than a row may.
 */

export interface CsvRow {
  readonly line: number;
  readonly cells: string[];
  readonly quoted: boolean[];
  readonly fault?: string | undefined;
}

const [QUOTE, SPACE, CR, LF] = [0x22, 0x20, 0x0d, 0x0a];

export class CsvSplitter implements Splitter<CsvRow> {
  line = 1;
  readonly #delimiter: number;

  constructor(delimiter: string) {
    this.#delimiter = delimiter.charCodeAt(0);
  }

  split(text: string, isLast: boolean): { rows: CsvRow[]; used: number } {
    const rows: CsvRow[] = [];
    let used = 0;
    while (used < text.length) {
      const { row, end } = this.#row(text, used);
      // A CR at the very end may be the first half of a line end.
      if (!isLast && end + 1 >= text.length) break;

      rows.push(row);
      this.line += 1 + (row.quoted.includes(true) ? lineEnds(text.slice(used, end)) : 0);
      used = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
    }
    return { rows, used };
  }

  /** One row, and the position of its line end. */
  #row(text: string, start: number): { row: CsvRow; end: number } {
    const cells: string[] = [];
    const quoted: boolean[] = [];
    let fault: string | undefined;
    for (let at = start; ; at++) {
      let opening = at;
      while (text.charCodeAt(opening) === SPACE && this.#delimiter !== SPACE) opening++;
      const isQuoted = text.charCodeAt(opening) === QUOTE;
      const closing = isQuoted ? closingQuote(text, opening) : at - 1;
      const end = this.#cellEnd(text, closing + 1);

      const rest = text.slice(closing + 1, end);
      if (closing >= text.length) fault = 'A quote opens in this row and is never closed';
      else if (isQuoted && rest.trim() !== '')
        fault ??= `Cell ${cells.length + 1} has text after its closing quote. Inside quotes, write a quote twice`;

      cells.push(isQuoted ? text.slice(opening + 1, closing).replaceAll('""', '"') : rest);
      quoted.push(isQuoted);
      at = end;
      if (text.charCodeAt(at) !== this.#delimiter) return { row: { line: this.line, cells, quoted, fault }, end };
    }
  }

  #cellEnd(text: string, start: number): number {
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === this.#delimiter || code === LF || code === CR) return at;
    }
    return text.length;
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}
