import { UserError } from '../../errors.js';
import { stringifyJson, type Json } from '../../values/json.js';
import { counted } from '../../values/text.js';

export const SHOWN_KEYS = 5;

/** The rows that do not meet something. */
export interface Unmet {
  count: number;
  readonly keys: Json[];
}

export const noRows = (): Unmet => ({ count: 0, keys: [] });

export function tally(unmet: Unmet, key: Json): void {
  if (unmet.count++ < SHOWN_KEYS) unmet.keys.push(key);
}

export const FIX_ROWS = 'change those rows first, under the old contract or in a hand-written migration';

/** The changes that stored rows do not allow. They are gathered, so that one message has them all. */
export class Obstacles {
  readonly #found: string[] = [];

  /** `fault` follows the number of rows: "with no value". */
  add(subject: string, { count, keys }: Unmet, fault: string, ways: readonly string[]): void {
    if (count === 0) return;
    const shown = `${count === 1 ? 'key' : 'keys'} ${keys.map(stringifyJson).join(', ')}${count > keys.length ? ', …' : ''}`;
    this.#found.push(
      [`${subject}: ${counted(count, 'row')} ${fault} (${shown}). You can:`, ...ways.map((way) => `  - ${way}`)].join(
        '\n',
      ),
    );
  }

  refuseIfAny(hints: readonly string[] = []): void {
    if (this.#found.length === 0) return;
    const heading = 'The stored records do not fit the contract. Nothing was changed.';
    throw new UserError([heading, ...this.#found, ...hints].join('\n\n'));
  }
}
