import { open } from 'node:fs/promises';
import { extname } from 'node:path';
import { errorText, UserError } from '../errors.js';
import type { IncomingRow } from '../store/bulk/row-checker.js';
import type { DateOrder } from './cells/dates.js';
import type { DecimalMark } from './cells/numbers.js';
import type { Columns } from './columns.js';
import { csvRecords } from './csv-records.js';
import { decode } from './files/decode.js';
import { peek } from './files/pieces.js';
import { jsonRecords } from './json-records.js';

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

export interface Listener {
  /** Told of whatever was assumed or passed over. */
  note(text: string): void;
  /** Told what share of the file has been read, if its size is known. */
  progress?(share: number): void;
}

const START_LENGTH = 60_000;

/** The rows of a file, or of standard input for `-`, in batches. */
export async function* readRecords(
  path: string,
  columns: Columns,
  reading: Reading,
  listener: Listener,
): AsyncGenerator<IncomingRow[]> {
  const name = path === '-' ? 'stdin' : path;
  const note = (text: string): void => listener.note(text);
  const decoded = decode(bytesOf(path, listener), { name, encoding: reading.encoding, note });
  try {
    const { start, all } = await peek(decoded, START_LENGTH);
    const format = reading.format ?? formatOf(path) ?? formatShownBy(start);
    // No rows is no text in JSON Lines. In any other format, an empty file is one that something failed to write.
    if (start.trim() === '' && start.length < START_LENGTH && format !== 'jsonl')
      throw new UserError(`${name} is empty.`);
    const source = { name, start, text: all, columns, reading, note };
    yield* format === 'csv' ? csvRecords(source) : jsonRecords(source, format);
  } finally {
    await decoded.return(undefined);
  }
}

const formatShownBy = (start: string): Format => (/^\s*(\{|\[\s*[{\]])/.test(start) ? 'json' : 'csv');

async function* bytesOf(path: string, listener: Listener): AsyncGenerator<Buffer> {
  try {
    const file = path === '-' ? undefined : await open(path);
    const size = (await file?.stat())?.size;
    const stream: AsyncIterable<Buffer> = file?.createReadStream() ?? process.stdin;
    let read = 0;
    for await (const chunk of stream) {
      read += chunk.length;
      if (size) listener.progress?.(read / size);
      yield chunk;
    }
  } catch (error) {
    throw new UserError(`${path} cannot be read: ${systemCause(error)}.`);
  }
}

/** `no such file or directory`, without the code before it and the call after it. */
export const systemCause = (error: unknown): string => errorText(error).replace(/^E[A-Z]+: |, \w+( '.*)?$/gs, '');
