import { bodyProblem, refusal, type ValuePath } from '../../errors.js';
import { scalarText, type Json, type JsonObject } from '../../values/json.js';
import { encode } from '../kinds/kind.js';
import { isOpen } from '../policies.js';
import { ALWAYS, compare, NEVER, valueOf } from '../query/conditions.js';
import type { Condition } from '../query/tree.js';
import type { Access, Field, Policy, Resource } from '../types.js';

/*
 * Every decision on who may do what is made in this folder. Nothing outside the model reads a policy, or asks whether a
 * viewer is trusted: the linter sees to that. A `may…` function answers, and an `authorise…` function throws a 401 or a
 * 403.
 */

/** Who a request is from. */
export interface Viewer {
  /** Undefined if nobody has signed in. */
  readonly subject: string | undefined;
  readonly roles: readonly string[];
  readonly scopes: readonly string[];
  /** The security schemes that their credential is good for. Undefined if it is good for any. */
  readonly schemes: readonly string[] | undefined;
  /** The service itself, or anybody under `--no-auth`: no policy applies. */
  readonly trusted: boolean;
  /** Under `--no-auth`, who owns a new record that must have an owner, by the field that holds them. */
  readonly standIns?: ReadonlyMap<Field, Json>;
}

/** A field, a computed field or a relation. */
export interface Guarded {
  readonly name: string;
  readonly access: Access;
}

const ANONYMOUS: Viewer = { subject: undefined, roles: [], scopes: [], schemes: undefined, trusted: false };
export const SYSTEM: Viewer = { ...ANONYMOUS, trusted: true };

/** The service itself, making a record that is to be this viewer's. */
export const onBehalfOf = (viewer: Viewer): Viewer => ({ ...viewer, trusted: true });

interface SignedIn {
  readonly subject: string;
  readonly roles: readonly string[];
  readonly scopes?: readonly string[];
}

export function viewerOf(caller: SignedIn | undefined, isAuthOff = false, schemes?: readonly string[]): Viewer {
  if (!caller) return isAuthOff ? SYSTEM : ANONYMOUS;
  return { subject: caller.subject, roles: caller.roles, scopes: caller.scopes ?? [], schemes, trusted: isAuthOff };
}

/** A person who has just registered, or changed their account's key, sees that account as its owner. */
export function viewerAfter(resource: Resource, key: Json, stored: JsonObject | undefined, viewer: Viewer): Viewer {
  const formerly = stored && scalarText(stored[resource.key.field.name]);
  const isTheirs = resource.account !== undefined && viewer.subject === formerly;
  return isTheirs ? { ...viewer, subject: scalarText(key) } : viewer;
}

/** Equal for viewers who get the same conditions from this folder, and can therefore share a statement. */
export function rightsOf({ trusted, subject, roles }: Viewer): string {
  if (trusted) return 'trusted';
  return subject === undefined ? 'anonymous' : JSON.stringify(roles);
}

/** The records for which a policy lets a viewer through. */
export function reach(policy: Policy, viewer: Viewer): 'all' | 'own' | 'none' {
  if (isOpen(policy) || viewer.trusted) return 'all';
  if (viewer.subject === undefined) return 'none';

  const unmet = policy.filter(({ signedIn, roles }) => !signedIn && !roles.some((role) => viewer.roles.includes(role)));
  if (unmet.length === 0) return 'all';
  return unmet.every(({ owner }) => owner) ? 'own' : 'none';
}

/** The same as a condition in a query. */
export function permitted(policy: Policy, { owner }: Resource, viewer: Viewer): Condition {
  const reached = reach(policy, viewer);
  if (reached === 'all') return ALWAYS;
  if (reached === 'none' || !owner) return NEVER;
  return compare(valueOf(owner), '=', { is: 'caller', type: owner.kind.column, kind: owner.kind });
}

/** The same for one record that is at hand. */
export function permits(policy: Policy, { owner }: Resource, viewer: Viewer, record: JsonObject): boolean {
  const reached = reach(policy, viewer);
  if (reached !== 'own') return reached === 'all';
  const caller = owner ? encode(owner.kind, viewer.subject) : null;
  return owner !== undefined && caller !== null && caller === encode(owner.kind, record[owner.name]);
}

export function denied(viewer: Viewer, what: string, resource?: Resource): Error {
  if (viewer.subject === undefined) return refusal('not_authenticated', 'Not authenticated');
  return refusal('forbidden', `You may not ${what}`, { resource: resource?.name });
}

export function forbidden(resource: Resource, path: ValuePath): Error {
  const problems = [bodyProblem(path, 'You may not set this field')];
  return refusal('forbidden_field', `You may not set "${path.join('.')}"`, { problems, resource: resource.name });
}
