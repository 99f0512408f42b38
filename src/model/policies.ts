import { hintValue, type Hints } from '../contract/hints.js';
import { isObject, textsOf, type Json } from '../values/json.js';
import type { Access, Audience, Policy } from './types.js';

/*
 * What a contract says about access. What follows from that for a caller is decided in access.ts.
 */

const NO_CALLERS: Audience = { signedIn: false, owner: false, roles: [] };

export const ANYONE: Policy = [];
export const OWNER: Policy = [{ ...NO_CALLERS, owner: true }];
export const NOBODY: Policy = [NO_CALLERS];

export const isOpen = (policy: Policy): boolean => policy.length === 0;
export const namesOwner = (policy: Policy): boolean => policy.some(({ owner }) => owner);

/** Whether it lets in nobody but a record's owner. */
export const isOwnerOnly = (policy: Policy): boolean =>
  policy.some(({ owner, signedIn, roles }) => owner && !signedIn && roles.length === 0);

export const everywhere = (policy: Policy): Access => ({
  read: policy,
  create: policy,
  update: policy,
  delete: policy,
});

export const OPEN = everywhere(ANYONE);

/** What `x-access` says, over what holds without it. */
export function readAccess(hints: Hints, fallback: Access): Access {
  const stated = hintValue(hints, 'x-access');
  if (stated === undefined) return fallback;

  const { read, write, create, update, delete: remove } = isObject(stated) ? stated : { read: stated, write: stated };
  const pick = (who: Json | undefined, otherwise: Policy): Policy =>
    who === undefined ? otherwise : policyOf(textsOf(who));
  return {
    read: pick(read, fallback.read),
    create: pick(create ?? write, fallback.create),
    update: pick(update ?? write, fallback.update),
    delete: pick(remove ?? write, fallback.delete),
  };
}

/** A policy from the words of `x-access`: `anyone`, `signed-in`, `owner`, `role:NAME`. */
export function policyOf(who: readonly string[]): Policy {
  if (who.includes('anyone')) return ANYONE;
  const roles = who.filter((one) => one.startsWith('role:')).map((one) => one.slice('role:'.length));
  return [{ signedIn: who.includes('signed-in'), owner: who.includes('owner'), roles }];
}
