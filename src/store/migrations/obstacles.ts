import { UserError } from '../../errors.js';
import { stringifyJson } from '../../values/json.js';
import { counted } from '../../values/text.js';
import type { Offenders } from '../constraints/constraint.js';

/** The changes that stored rows do not allow. They are gathered, so that one message has them all. */
export class Obstacles {
  readonly #found: string[] = [];

  /** `fault` follows the number of rows: "with no value". */
  add(subject: string, { count, keys }: Offenders, fault: string, ways: readonly string[]): void {
    if (count === 0) return;
    const shown = `${count === 1 ? 'key' : 'keys'} ${keys.map(stringifyJson).join(', ')}${count > keys.length ? ', …' : ''}`;
    this.#found.push(
      [`${subject}: ${counted(count, 'row')} ${fault} (${shown}). You can:`, ...ways.map((way) => `  - ${way}`)].join(
        '\n',
      ),
    );
  }

  get isEmpty(): boolean {
    return this.#found.length === 0;
  }

  refuseIfAny(hints: readonly string[] = []): void {
    if (this.isEmpty) return;
    const heading = 'The stored records do not fit the contract. Nothing was changed.';
    throw new UserError([heading, ...this.#found, ...hints].join('\n\n'));
  }
}
