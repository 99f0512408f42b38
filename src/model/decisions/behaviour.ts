import { titleOf } from '../../contract/messages.js';
import { isEntryFor } from '../hint-names.js';
import type { Model } from '../plan-types.js';
import type { Decision } from './decision.js';
import { bySubject, differencesBetween, sidesOf } from './differences.js';

export interface BehaviourChange {
  readonly where: string;
  readonly what: string;
}

/** All the keys of each subject, whether they are stated or inferred. */
function keysOf({ decisions, statements }: Model): Decision[] {
  const all = bySubject(statements());
  for (const [subject, decision] of bySubject(decisions)) {
    const keys = { ...decision.keys, 'x-guessed': undefined, 'x-stored': undefined, ...all.get(subject)?.keys };
    all.set(subject, { ...decision, keys });
  }
  return [...all.values()];
}

/** What a service does otherwise under a second contract, with the operations and the properties that both have. */
export function behaviourChanges(before: Model, after: Model): BehaviourChange[] {
  const old = new Map(before.plans.map((plan) => [titleOf(plan.operation), plan]));
  const served = after.plans.flatMap(({ operation, unserved }): BehaviourChange[] => {
    const [where, earlier] = [titleOf(operation), old.get(titleOf(operation))];
    if (!earlier || Boolean(earlier.unserved) === Boolean(unserved)) return [];
    return [
      {
        where,
        what: unserved
          ? `was served, and now needs a hint or a handler. ${unserved.reason}`
          : 'was not served, and now is',
      },
    ];
  });

  const keyed = differencesBetween(keysOf(before), keysOf(after)).flatMap((difference) => {
    const { subject, before: had, after: has } = difference;
    const isUseOfBoth =
      (had ?? has)?.part !== undefined && hasParameter(before, had ?? has) && hasParameter(after, had ?? has);
    const sides = sidesOf(difference);
    return (had && has) || isUseOfBoth
      ? [{ where: subject, what: `had ${sides.before}, and now has ${sides.after}` }]
      : [];
  });
  return [...served, ...keyed];
}

function hasParameter({ contract }: Model, decision: Decision | undefined): boolean {
  const operation = contract.operations.find((one) => titleOf(one) === decision?.name);
  return operation?.parameters.some((parameter) => isEntryFor(decision?.part ?? '', parameter)) ?? false;
}
