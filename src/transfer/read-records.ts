import { open } from 'node:fs/promises';
import { errorText, UserError } from '../errors.js';
import type { IncomingRow } from '../store/bulk/row-checker.js';
import type { Columns } from './columns.js';
import { csvRecords } from './csv-records.js';
import { decode } from './files/decode.js';
import { peek } from './files/pieces.js';
import { jsonRecords } from './json-records.js';
import { formatOf, type Format, type Reading } from './source.js';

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
    const isEmpty = start.trim() === '' && start.length < START_LENGTH;
    if (isEmpty && format !== 'jsonl') throw new UserError(`${name} is empty.`);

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
