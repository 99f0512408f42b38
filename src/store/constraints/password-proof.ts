import { bodyProblem, type Problem } from '../../errors.js';
import { isPassword } from '../../model/fields.js';
import type { Field, Resource } from '../../model/types.js';
import { own, scalarText, type JsonObject } from '../../values/json.js';
import { matchesPassword } from '../passwords.js';
import type { Candidate, Constraint, Finding } from './constraint.js';

/** A `confirm_password` is the password that it was sent with. */
class Confirmation implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(
    private readonly name: string,
    private readonly passwords: readonly Field[],
  ) {}

  checkRecord({ sent }: Candidate): Problem[] {
    const again = own(sent, this.name);
    if (typeof again !== 'string' || this.passwords.some(({ name }) => own(sent, name) === again)) return [];
    return [bodyProblem([this.name], 'Input should be the same as the password')];
  }
}

/** A `current_password` is the stored one. */
class CurrentPassword implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(
    private readonly name: string,
    private readonly password: Field | undefined,
  ) {}

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return !isNew && typeof own(sent, this.name) === 'string';
  }

  async checkBatch(candidates: readonly Candidate[]): Promise<Finding[]> {
    const { name, password } = this;
    const findings: Finding[] = [];
    for (const candidate of candidates) {
      const given = own(candidate.sent, name);
      if (!candidate.stored || typeof given !== 'string') continue;
      const isRight = password && (await matchesPassword(scalarText(candidate.stored[password.name]), given));
      if (!isRight) findings.push({ candidate, problem: bodyProblem([name], 'Input should be the present password') });
    }
    return findings;
  }
}

/** For each password that is sent beside the real one, and that no rule of the contract looks at. */
export function passwordProofs({ transient, rules, fields, account }: Resource): Constraint[] {
  const passwords = [...fields.values()].filter(({ secret }) => secret);
  return [...transient]
    .filter(([name, schema]) => isPassword(name, schema) && !rules.some(({ expression }) => expression.reads.has(name)))
    .map(([name]) =>
      /current|old/i.test(name)
        ? new CurrentPassword(name, account?.password ?? passwords[0])
        : new Confirmation(name, passwords),
    );
}
