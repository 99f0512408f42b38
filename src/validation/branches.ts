import { branchesFor } from '../contract/shapes.js';
import type { Schema, Union } from '../contract/types.js';
import { cached } from '../values/cache.js';
import type { Json } from '../values/json.js';
import { Validator } from './check.js';

/*
 * Which branches of a union a value belongs to. Only those may cut it, fill it, or say what is inside it.
 */

type Test = (value: Json) => boolean;

/** Kept by the union, so that they go with their contract. */
const tests = new WeakMap<Union, Map<Schema, Test>>();

/** A value on its way in lacks what is read-only, and one on its way out what is write-only. */
function testsOf({ branches }: Union): Map<Schema, Test> {
  const validator = new Validator();
  const testOf = (branch: Schema): Test => {
    const [asRequest, asResponse] = [validator.test(branch, 'request'), validator.test(branch, 'response')];
    return (value) => asRequest(value) || asResponse(value);
  };
  return new Map(branches.map((branch) => [branch, testOf(branch)]));
}

export function meetsBranch({ union }: Schema, branch: Schema, value: Json): boolean {
  return union !== undefined && cached(tests, union, () => testsOf(union)).get(branch)?.(value) === true;
}

/** The branches that a value meets. If it meets none, those that it may have been meant for. */
export function matchingBranches(schema: Schema, value: Json): readonly Schema[] {
  if (!schema.union) return [];
  const candidates = branchesFor(schema, value);
  if (candidates.length < 2) return candidates;

  const met = candidates.filter((branch) => meetsBranch(schema, branch, value));
  return met.length > 0 ? met : candidates;
}
