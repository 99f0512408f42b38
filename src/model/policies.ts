import { accessByAction, type Hints } from '../contract/hints.js';
import { NOWHERE, type Place } from '../contract/place.js';
import { objectOf, textOf, textsOf, type Json } from '../values/json.js';
import type { Access, Audience, Criterion, Policy } from './types.js';

/*
 * What a contract says about access. What follows from that for a caller is decided in access/.
 */

const NO_CALLERS: Audience = { signedIn: false, owner: false, roles: [], criteria: [] };

export const ANYONE: Policy = [];
/** The same, where an `x-access` says so. */
export const STATED_ANYONE: Policy = [];
export const OWNER: Policy = [{ ...NO_CALLERS, owner: true }];
export const SIGNED_IN: Policy = [{ ...NO_CALLERS, signedIn: true }];
export const NOBODY: Policy = [NO_CALLERS];

export const isOpen = (policy: Policy): boolean => policy.length === 0;
export const namesOwner = (policy: Policy): boolean => policy.some(({ owner }) => owner);

export const criteriaIn = (policy: Policy): Criterion[] => policy.flatMap(({ criteria }) => criteria);

/** Whether it can let one caller reach some records and not others. */
export const goesByRecord = (policy: Policy): boolean => namesOwner(policy) || criteriaIn(policy).length > 0;

/** Whether it lets in nobody but a record's owner. */
export const isOwnerOnly = (policy: Policy): boolean =>
  policy.some(({ owner, signedIn, roles, criteria }) => owner && !signedIn && roles.length + criteria.length === 0);

export const everywhere = (policy: Policy): Access => ({
  read: policy,
  create: policy,
  update: policy,
  delete: policy,
});

export const OPEN = everywhere(ANYONE);

export const ACTIONS_ON_RECORDS = ['read', 'create', 'update', 'delete'] as const;

/** A criterion may let in someone who has not signed in. */
function isWithin(some: Audience, all: Audience): boolean {
  const hasCriteria = some.criteria.every(({ source }) => all.criteria.some((one) => one.source === source));
  const hasCallers =
    !some.signedIn && (!some.owner || all.owner) && some.roles.every((role) => all.roles.includes(role));
  return hasCriteria && (all.signedIn || hasCallers);
}

/** Whether all whom one policy lets in are sure to be let in by another. */
export const implies = (policy: Policy, other: Policy): boolean =>
  other.every((needed) => policy.some((audience) => isWithin(audience, needed)));

/** Those whom every one of some policies lets in. */
export function allOfPolicies(...policies: Policy[]): Policy {
  return policies.flat().reduce(
    (kept: Policy, audience) => {
      if (implies(kept, [audience])) return kept;
      return [...kept.filter((one) => !isWithin(audience, one)), audience];
    },
    policies.includes(STATED_ANYONE) ? STATED_ANYONE : ANYONE,
  );
}

/** What the `x-access` keys in several places say. Where more than one speaks of an action, a caller must meet each. */
export function statedAccess(places: readonly Hints[]): Partial<Access> {
  const access: Partial<Record<keyof Access, Policy>> = {};
  for (const stated of places.flatMap((hints) => hints.keys.get('x-access') ?? [])) {
    const byAction = accessByAction(stated.value);
    for (const action of ACTIONS_ON_RECORDS) {
      const who = action === 'read' ? byAction.read : (byAction[action] ?? byAction.write);
      if (who !== undefined)
        access[action] = allOfPolicies(
          access[action] ?? ANYONE,
          policyOf(Array.isArray(who) ? who : [who], stated.place),
        );
    }
  }
  return access;
}

/** What `x-access` says, over what holds without it. */
export const readAccess = (hints: Hints | readonly Hints[], fallback: Access): Access => ({
  ...fallback,
  ...statedAccess([hints].flat()),
});

/** Each audience in the words of `x-access`. */
export function wordsOf(policy: Policy): string[][] {
  return policy.map(({ signedIn, owner, roles, criteria }) => [
    ...(signedIn ? ['signed-in'] : [...(owner ? ['owner'] : []), ...roles.map((role) => `role:${role}`).sort()]),
    ...criteria.map(({ source }) => IF + source).sort(),
  ]);
}

const IF = 'if: ';

/** `owner or role:admin` */
export function describePolicy(policy: Policy): string {
  const audiences = wordsOf(policy).map((words) => words.join(' or ') || 'nobody');
  return audiences.join(', and ') || 'anyone';
}

/** A policy from the words of `x-access`: `anyone`, `signed-in`, `owner`, `role:NAME`, `{ if }`. */
export function policyOf(who: readonly Json[], place: Place = NOWHERE): Policy {
  if (who.includes('anyone')) return STATED_ANYONE;

  const after = (start: string): string[] =>
    textsOf([...who]).flatMap((one) => (one.startsWith(start) ? one.slice(start.length) : []));
  const sources = [...who.flatMap((one) => textOf(objectOf(one).if) ?? []), ...after(IF)];
  const criteria = sources.map((source) => ({ source: source.trim(), place }));
  return [{ signedIn: who.includes('signed-in'), owner: who.includes('owner'), roles: after('role:'), criteria }];
}
