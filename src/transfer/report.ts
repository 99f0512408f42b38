import { MOST_BAD_ROWS, type Faults } from '../store/bulk/faults.js';
import { counted } from '../values/text.js';

/** A file's text must not start a new line in a report, or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** A line for each fault, as `file:line: column: cause`, and one that sums up. */
export function faultReport(faults: Faults, outcome: string): string {
  const lines = faults.list().map(({ file, line, path, message }) => {
    const column = path.length > 0 ? `${path.join('.')}: ` : '';
    return printable(`${file}:${line}: ${column}${message}`);
  });
  const count = faults.isFull
    ? `Stopped after ${counted(MOST_BAD_ROWS, 'bad row')}`
    : counted(faults.badRows, 'bad row');
  return [...lines, `${count}. ${outcome}`].join('\n');
}

/** One line on a terminal that is written over. It prints nothing anywhere else. */
export class Progress {
  /** How much of the work is done, if that is known. */
  share: number | undefined;
  #shownAt = 0;

  constructor(private readonly isWanted = true) {}

  show(text: string): void {
    if (!this.isWanted || !process.stderr.isTTY || Date.now() - this.#shownAt < 100) return;
    this.#shownAt = Date.now();
    process.stderr.write(`\r${text}${this.share === undefined ? '' : ` (${Math.floor(this.share * 100)}%)`}\x1b[K`);
  }

  clear(): void {
    if (this.#shownAt > 0) process.stderr.write('\r\x1b[K');
    this.#shownAt = 0;
  }
}
