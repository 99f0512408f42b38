import { bodyProblem, type Problem } from '../../errors.js';
import { isSameValue } from '../../model/kinds/kind.js';
import type { Field } from '../../model/types.js';
import { own, type JsonObject } from '../../values/json.js';
import type { Candidate, Constraint } from './constraint.js';

/** A change may repeat a record's key, and not give it another, unless the operation is one that can. */
export class FixedKey implements Constraint {
  readonly subject = { is: 'write' } as const;

  constructor(private readonly key: Field) {}

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return !isNew && own(sent, this.key.name) !== undefined;
  }

  checkRecord({ sent, stored, values }: Candidate): Problem[] {
    const { name, kind } = this.key;
    if (!stored || Object.hasOwn(values, name) || isSameValue(kind, own(sent, name) ?? stored[name], stored[name]))
      return [];
    return [bodyProblem([name], 'Input should be the key in the path: a key cannot change')];
  }
}
