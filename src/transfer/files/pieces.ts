import { UserError } from '../../errors.js';

/** Characters in one row. It has room for a few files; a quote that is never closed must not fill the memory. */
const ROW_LENGTH = 64 * 1024 * 1024;

/** Cuts text into rows, each with the line that it starts on. */
export interface Splitter<Row> {
  /** The line that is being read. */
  readonly line: number;
  /** The whole rows in some text, and how much of it they take. The rest is offered again, with more after it. */
  split(text: string, isLast: boolean): { rows: Row[]; used: number };
}

export async function* rowsOf<Row>(
  pieces: AsyncIterable<string>,
  splitter: Splitter<Row>,
  file: string,
): AsyncGenerator<Row[]> {
  let text = '';
  let wanted = 0;
  // Text is split only once there is more, so that a short file comes as one batch.
  for await (const piece of pieces) {
    if (text.length >= wanted) {
      const { rows, used } = splitter.split(text, false);
      text = text.slice(used);
      // A long row is tried again only when there is twice as much of it.
      wanted = Math.min(text.length * 2, ROW_LENGTH + 1);
      yield rows;
      if (text.length > ROW_LENGTH)
        throw new UserError(`${file}:${splitter.line}: This row is over 64 MB. Is a quote or a bracket left open?`);
    }
    text += piece;
  }
  yield splitter.split(text, true).rows;
}

/** The start of some text, and then all of it. */
export async function peek(
  pieces: AsyncGenerator<string>,
  length: number,
): Promise<{ start: string; all: AsyncIterable<string> }> {
  let start = '';
  while (start.length < length) {
    const next = await pieces.next();
    if (next.done) break;
    start += next.value;
  }
  async function* all(): AsyncGenerator<string> {
    yield start;
    yield* pieces;
  }
  return { start, all: all() };
}
