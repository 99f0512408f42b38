import type { Problem, ValuePath } from '../../errors.js';
import { cached } from '../../values/cache.js';

/** Bad rows after which a load stops reading. */
export const MOST_BAD_ROWS = 1000;

/** Where a record came from. One that is embedded in a row has the path to it. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly path: ValuePath;
}

export const below = ({ file, line, path }: Origin, more: ValuePath): Origin => ({
  file,
  line,
  path: [...path, ...more],
});

export interface Fault extends Origin {
  readonly message: string;
}

/** All that is wrong with the rows of a load. */
export class Faults {
  readonly #files = new Map<string, Fault[]>();
  readonly #rows = new Set<string>();

  get badRows(): number {
    return this.#rows.size;
  }

  get isFull(): boolean {
    return this.#rows.size >= MOST_BAD_ROWS;
  }

  add({ file, line, path }: Origin, problems: readonly Problem[]): void {
    if (problems.length === 0 || this.isFull) return;
    this.#rows.add(`${line} ${file}`);
    const faults = cached(this.#files, file, (): Fault[] => []);
    for (const problem of problems)
      faults.push({ file, line, path: [...path, ...problem.path], message: problem.message });
  }

  /** In the order of each file's lines. */
  list(): Fault[] {
    return [...this.#files.values()].flatMap((faults) => faults.toSorted((a, b) => a.line - b.line));
  }
}
