import { lineEnds } from './decode.js';
import type { Splitter } from './pieces.js';

/** The text of one record. It is parsed by itself, so that a fault in it does not hide those in the others. */
export interface JsonRow {
  readonly line: number;
  readonly text: string;
  readonly fault?: string;
}

export class JsonLinesSplitter implements Splitter<JsonRow> {
  line = 1;

  split(text: string, isLast: boolean): { rows: JsonRow[]; used: number } {
    const rows: JsonRow[] = [];
    const ends = /\r\n|\n|\r(?!$)/g;
    let used = 0;
    for (let end = ends.exec(text); end; end = ends.exec(text)) {
      rows.push({ line: this.line++, text: text.slice(used, end.index) });
      used = ends.lastIndex;
    }
    if (isLast) rows.push({ line: this.line, text: text.slice(used) });
    return { rows: rows.filter((row) => row.text.trim() !== ''), used };
  }
}

/** Finds the items of an array, or objects that follow one another with no array around them. */
export class JsonSplitter implements Splitter<JsonRow> {
  line = 1;
  /** Before anything, among objects with no list, in the list, past its end, or past a fault that hides the rest. */
  #place: 'start' | 'bare' | 'inside' | 'after' | 'lost' = 'start';

  split(text: string, isLast: boolean): { rows: JsonRow[]; used: number } {
    const rows: JsonRow[] = [];
    const lost = (fault: string): void => {
      rows.push({ line: this.line, text: '', fault });
      this.#place = 'lost';
    };

    const between = /[\s,]*/y;
    let used = 0;
    while (this.#place !== 'lost') {
      between.lastIndex = used;
      const gap = between.exec(text)?.[0] ?? '';
      const start = used + gap.length;
      if (start === text.length) break;

      const isInside = this.#place === 'inside';
      const isListBracket = this.#place !== 'bare' && text[start] === (isInside ? ']' : '[');
      const end = isListBracket ? start + 1 : valueEnd(text, start);
      const isCutOff = end < 0;
      if (isCutOff && !isLast) break;

      this.line += lineEnds(gap);
      if (this.#place === 'after') {
        lost('There is more text after the closing ] of the list');
      } else if (isCutOff) {
        lost('The file ends inside this record. Is it cut short, or is a quote or a bracket left open?');
      } else if (isListBracket) {
        this.#place = isInside ? 'after' : 'inside';
      } else {
        if (this.#place === 'start') this.#place = 'bare';
        const record = text.slice(start, end);
        rows.push({ line: this.line, text: record });
        this.line += lineEnds(record);
      }
      used = end;
    }

    if (isLast && this.#place === 'inside') lost('The file ends before the closing ] of the list. Is it cut short?');
    return { rows, used: this.#place === 'lost' ? text.length : used };
  }
}

/** Where the value that starts at a position ends; -1 if the text ends first. */
function valueEnd(text: string, start: number): number {
  let depth = 0;
  let isInText = false;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (isInText) {
      if (character === '\\') at++;
      else if (character === '"') isInText = false;
    } else if (depth === 0 && at > start && ',]\r\n'.includes(character)) return at;
    else if (character === '"') isInText = true;
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth <= 0) return at + 1;
  }
  return -1;
}
