import { UserError } from '../../errors.js';
import { cached } from '../../values/cache.js';
import { offsetIn } from '../../values/zones.js';

const DAY_MS = 24 * 3600 * 1000;

/** The place whose clocks a file's times were read from. */
export class TimeZone {
  readonly #offsetAt: (moment: number) => number;
  readonly #days = new Map<string, number[]>();

  constructor(readonly name: string) {
    try {
      this.#offsetAt = offsetIn(name);
    } catch {
      throw new UserError(`--time-zone: there is no zone "${name}". Give a name such as UTC or Europe/Berlin.`);
    }
  }

  /** The moments at which its clocks showed a time: none as they went forward, and two as they went back. */
  momentsOf(date: string, time: string): Date[] {
    const shown = Date.parse(`${date}T${time}Z`);
    const midnight = Date.parse(`${date}T00:00:00Z`);
    const around = (): number[] => [
      ...new Set([this.#offsetAt(midnight - DAY_MS), this.#offsetAt(midnight + 2 * DAY_MS)]),
    ];
    const offsets = cached(this.#days, date, around, 10_000);
    const fitting = offsets.filter((offset) => offsets.length === 1 || this.#offsetAt(shown - offset) === offset);
    return fitting.map((offset) => new Date(shown - offset));
  }
}
