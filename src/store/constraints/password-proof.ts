import { bodyProblem, type Problem } from '../../errors.js';
import type { Field, Resource } from '../../model/types.js';
import type { Check } from '../../validation/check.js';
import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { displacedPassword } from '../new-passwords.js';
import { matchesPassword } from '../password-hashes.js';
import type { Store } from '../store.js';
import { isReported, placedAt, type Candidate, type Constraint, type Finding } from './constraint.js';

const NOT_THE_SAME = 'Input should be the same as the password';

/** A `new_password` meets what the contract says of the password that it becomes. */
class NewPassword implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(
    private readonly name: string,
    private readonly password: Field,
    private readonly faultsIn: Check,
  ) {}

  checkRecord({ sent, isNew }: Candidate): Problem[] {
    const { name, password } = this;
    const wanted = own(sent, name);
    if (isAbsent(wanted)) return [];

    // A new record has no present password, so all that is sent for it must agree.
    const others = [own(sent, password.name), isNew ? displacedPassword(sent, password) : undefined];
    const isContradicted = others.some((other) => other !== undefined && other !== wanted);
    return isContradicted ? [bodyProblem([name], NOT_THE_SAME)] : placedAt([name], this.faultsIn(wanted));
  }
}

/** An account that has a password keeps one, or nobody could sign in to set another. */
class KeptPassword implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(private readonly password: Field) {}

  checkRecord(candidate: Candidate): Problem[] {
    const { password } = this;
    const isCleared = !candidate.isNew && own(candidate.values, password.name) === null;
    if (!isCleared || isReported(candidate, password)) return [];
    return [bodyProblem([password.name], 'Input cannot be null: leave it out to keep the password')];
  }
}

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
    return [bodyProblem([this.name], NOT_THE_SAME)];
  }
}

/** A `current_password` is the stored one. */
class CurrentPassword implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(
    private readonly name: string,
    private readonly password: Field | undefined,
    private readonly givenIn = (sent: JsonObject): Json | undefined => own(sent, name),
  ) {}

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return !isNew && !isAbsent(this.givenIn(sent));
  }

  async checkBatch(candidates: readonly Candidate[]): Promise<Finding[]> {
    const { name, password } = this;
    const findings: Finding[] = [];
    for (const candidate of candidates) {
      const given = this.givenIn(candidate.sent);
      if (!candidate.stored || isAbsent(given)) continue;
      const isRight =
        password && (await matchesPassword(scalarText(candidate.stored[password.name]), scalarText(given)));
      if (!isRight) findings.push({ candidate, problem: bodyProblem([name], 'Input should be the present password') });
    }
    return findings;
  }
}

/** What must hold of a resource's passwords, and of each property that sets or proves one. */
export function passwordProofs({ validator }: Store, resource: Resource): Constraint[] {
  const { passwordInputs, rules, fields, account } = resource;
  const passwords = [...fields.values()].filter(({ secret }) => secret);
  const proofs: Constraint[] = account ? [new KeptPassword(account.password)] : [];
  const replaced = new Set<Field>();

  for (const { name, is, password } of passwordInputs) {
    // A rule may word its own refusal of a confirmation. None can see a stored password, so that is always checked here.
    const isRuled = rules.some(({ expression }) => expression.reads.has(name));
    if (is === 'repeated' && !isRuled) proofs.push(new Confirmation(name, passwords));
    if (is === 'present') proofs.push(new CurrentPassword(name, password));
    if (is !== 'new' || !password) continue;

    proofs.push(new NewPassword(name, password, validator.compile(password.schema, 'stored')));
    replaced.add(password);
  }

  // Of `password` and `new_password`, the first is the present one.
  for (const password of replaced)
    proofs.push(new CurrentPassword(password.name, password, (sent) => displacedPassword(sent, password)));
  return proofs;
}
