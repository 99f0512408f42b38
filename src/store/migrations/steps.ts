import { errorText, UserError } from '../../errors.js';
import type { Session } from '../session.js';

/** A migration under way: where its statements run, and the account of what it does. */
export class Steps {
  readonly words: string[] = [];
  readonly statements: string[] = [];
  /** The ids of the tables whose references must be checked before the commit. */
  readonly unverified = new Set<string>();

  constructor(
    readonly session: Session,
    private readonly onWords?: (words: string) => void,
  ) {}

  say(words: string): void {
    this.words.push(words);
    this.onWords?.(words);
  }

  /** Notes work that is done a batch of rows at a time, and so has no one statement. */
  remark(remark: string): void {
    this.statements.push(`-- ${remark.replace(/\s+/g, ' ')}`);
  }

  /** Gives the number of rows that changed. */
  async run(sql: string): Promise<number> {
    this.statements.push(`${sql};`);
    try {
      return (await this.session.execute(sql)).changes;
    } catch (error) {
      throw new UserError(`The database refused a step, and nothing was changed: ${errorText(error)}\n  ${sql}`);
    }
  }

  async count(from: string, condition = 'true'): Promise<number> {
    const { rows } = await this.session.execute(`select count(*) as total from ${from} where ${condition}`);
    return Number(rows[0]?.total);
  }
}
