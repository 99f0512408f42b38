import { hintValue, type Hints } from '../contract/hints.js';
import { isObject, textsOf, type Json } from '../values/json.js';
import type { Access, Policy } from './types.js';

/*
 * What a contract says about access. What follows from that for a caller is decided in access.ts.
 */

export const ANYONE: Policy = { anyone: true, signedIn: false, owner: false, roles: [] };
export const OWNER: Policy = { ...ANYONE, anyone: false, owner: true };
export const NOBODY: Policy = { ...ANYONE, anyone: false };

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

function policyOf(who: string[]): Policy {
  return {
    anyone: who.includes('anyone'),
    signedIn: who.includes('signed-in'),
    owner: who.includes('owner'),
    roles: who.filter((one) => one.startsWith('role:')).map((one) => one.slice('role:'.length)),
  };
}
