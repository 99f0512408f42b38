import { extname } from 'node:path';
import type { DateOrder } from './cells/dates.js';
import type { DecimalMark } from './cells/numbers.js';
import type { Columns } from './columns.js';

/*
 * A file to import, as the reader of each format is given it.
 */

export type Format = 'csv' | 'json' | 'jsonl';

const FORMATS: Readonly<Partial<Record<string, Format>>> = {
  '.csv': 'csv',
  '.tsv': 'csv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};

export const formatOf = (file: string): Format | undefined => FORMATS[extname(file).toLowerCase()];

/** What a person may say about a file, where it does not show it by itself. */
export interface Reading {
  readonly format?: Format | undefined;
  readonly encoding?: string | undefined;
  readonly delimiter?: string | undefined;
  readonly decimal?: DecimalMark | undefined;
  readonly dates?: DateOrder | undefined;
  readonly timeZone?: string | undefined;
}

/** A file that is being read. */
export interface Source {
  readonly name: string;
  /** Enough of its text to tell its layout by. */
  readonly start: string;
  readonly text: AsyncIterable<string>;
  readonly columns: Columns;
  readonly reading: Reading;
  note(text: string): void;
}
