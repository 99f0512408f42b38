import { bodyProblem, refusal, type ValuePath } from '../../errors.js';
import { scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Identity } from '../expressions/caller.js';
import { encode } from '../kinds/kind.js';
import { criteriaIn, isOpen } from '../policies.js';
import { ALWAYS, and, compare, NEVER, or, valueOf } from '../query/conditions.js';
import type { Condition } from '../query/tree.js';
import type { Access, Audience, Criterion, Field, Policy, Resource } from '../types.js';
import { meeting, verdictName } from './criteria.js';

/*
 * Every decision on who may do what is made in this folder. Nothing outside the model reads a policy, or asks whether a
 * viewer is trusted: the linter sees to that. A `may…` function answers, and an `authorise…` function throws a 401 or a
 * 403.
 */

/** Who a request is from. */
export interface Viewer extends Identity {
  /** The security schemes that their credential is good for. Undefined if it is good for any. */
  readonly schemes: readonly string[] | undefined;
  /** The service itself, or anybody under `--no-auth`: no policy applies. */
  readonly trusted: boolean;
  /** Under `--no-auth`, who owns a new record that must have an owner, by the field that holds them. */
  readonly standIns?: ReadonlyMap<Field, Json>;
  /** During a write, what has been allowed on the condition that a criterion holds of the record afterwards. */
  readonly provisos?: Proviso[] | undefined;
}

export interface Proviso {
  readonly policy: Policy;
  refusal(): Error;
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

/** Whether a write is the service's own, as from an import or a job, so that there is no caller to hold to a rule. */
export const isService = ({ trusted, subject }: Viewer): boolean => trusted && subject === undefined;

interface SignedIn {
  readonly subject: string;
  readonly roles: readonly string[];
  readonly scopes?: readonly string[];
  readonly claims?: Identity['claims'];
}

export function viewerOf(caller: SignedIn | undefined, isAuthOff = false, schemes?: readonly string[]): Viewer {
  if (!caller) return isAuthOff ? SYSTEM : ANONYMOUS;
  const { subject, roles, scopes = [], claims } = caller;
  return { subject, roles, scopes, claims, schemes, trusted: isAuthOff };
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

/** The audiences that a viewer is not in for every record. One who has not signed in owns none. */
export function unmetBy(policy: Policy, { trusted, subject, roles: held }: Viewer): Audience[] {
  if (trusted) return [];
  if (subject === undefined) return policy.map((audience) => ({ ...audience, owner: false }));
  return policy.filter(({ signedIn, roles }) => !signedIn && !roles.some((role) => held.includes(role)));
}

/** The records for which a policy lets a viewer through. */
export function reach(policy: Policy, viewer: Viewer): 'all' | 'own' | 'some' | 'none' {
  const unmet = isOpen(policy) ? policy : unmetBy(policy, viewer);
  if (unmet.length === 0) return 'all';
  if (unmet.some(({ owner, criteria }) => !owner && criteria.length === 0)) return 'none';
  return criteriaIn(unmet).length > 0 ? 'some' : 'own';
}

/** The same as a condition in a query. */
export function permitted(policy: Policy, resource: Resource, viewer: Viewer): Condition {
  if (isOpen(policy)) return ALWAYS;

  const { owner: field } = resource;
  const isOwn = field
    ? compare(valueOf(field), '=', { is: 'caller', type: field.kind.column, kind: field.kind })
    : NEVER;
  const audiences = unmetBy(policy, viewer).map(({ owner, criteria }) =>
    or(owner ? isOwn : NEVER, ...criteria.map(({ source }) => meeting(resource, source))),
  );
  return and(...audiences);
}

/** The same for one stored record that is at hand, and that has been read with its verdicts for this viewer. */
export function permits(policy: Policy, resource: Resource, viewer: Viewer, record: JsonObject): boolean {
  return passes(policy, resource, viewer, record, ({ source }) => record[verdictName(resource, source)] === true);
}

/** The same for a write, which must also meet a criterion afterwards. Of a new record, that is all that can be asked. */
export function permitsWrite(
  policy: Policy,
  resource: Resource,
  viewer: Viewer,
  record: JsonObject,
  { isNew, refusal: refused }: { isNew: boolean; refusal: () => Error },
): boolean {
  const isLetThrough = isNew
    ? passes(policy, resource, viewer, record, () => true)
    : permits(policy, resource, viewer, record);
  if (isLetThrough && reach(policy, viewer) === 'some') viewer.provisos?.push({ policy, refusal: refused });
  return isLetThrough;
}

function passes(
  policy: Policy,
  { owner: field }: Resource,
  viewer: Viewer,
  record: JsonObject,
  isMet: (criterion: Criterion) => boolean,
): boolean {
  if (isOpen(policy)) return true;

  const caller = field ? encode(field.kind, viewer.subject) : null;
  const isOwn = field !== undefined && caller !== null && caller === encode(field.kind, record[field.name]);
  return unmetBy(policy, viewer).every(({ owner, criteria }) => (owner && isOwn) || criteria.some(isMet));
}

export function denied(viewer: Viewer, what: string, resource?: Resource): Error {
  if (viewer.subject === undefined) return refusal('not_authenticated', 'Not authenticated');
  return refusal('forbidden', `You may not ${what}`, { resource: resource?.name });
}

export function forbidden(resource: Resource, path: ValuePath): Error {
  const problems = [bodyProblem(path, 'You may not set this field')];
  return refusal('forbidden_field', `You may not set "${path.join('.')}"`, { problems, resource: resource.name });
}
