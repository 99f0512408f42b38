import { bodyProblem, refusal } from '../errors.js';
import { isAbsent, numberFrom, sameJson, scalarText, type Json, type JsonObject } from '../values/json.js';
import { encode, isSameValue } from './kinds/kind.js';
import type { Model, Plan } from './plan-types.js';
import { isOpen } from './policies.js';
import { ALWAYS, and, compare, exists, isNull, NEVER, or, valueOf } from './query/conditions.js';
import type { Condition } from './query/tree.js';
import type { Access, Field, Policy, Relation, Resource } from './types.js';

/*
 * Every decision on who may do what. Nothing outside the model reads a policy, or asks whether a viewer is trusted: the
 * linter sees to that. A `may…` function answers, and an `authorise…` function throws a 401 or a 403.
 */

/** Who a request is from. */
export interface Viewer {
  /** Undefined if nobody has signed in. */
  readonly subject: string | undefined;
  readonly roles: readonly string[];
  /** The service itself, or anybody under `--no-auth`: no policy applies. */
  readonly trusted: boolean;
}

/** A field, a computed field or a relation. */
interface Property {
  readonly name: string;
  readonly access: Access;
}

// Viewers

const ANONYMOUS: Viewer = { subject: undefined, roles: [], trusted: false };
export const SYSTEM: Viewer = { ...ANONYMOUS, trusted: true };

export function viewerOf(caller: { subject: string; roles: readonly string[] } | undefined, isAuthOff = false): Viewer {
  if (caller) return { subject: caller.subject, roles: caller.roles, trusted: isAuthOff };
  return isAuthOff ? SYSTEM : ANONYMOUS;
}

/** A person who has just registered sees their account as its owner. */
export function viewerOfNew(resource: Resource, key: Json, viewer: Viewer): Viewer {
  return resource.account && viewer.subject === undefined ? { ...viewer, subject: scalarText(key) } : viewer;
}

/** Equal for viewers who get the same conditions from this module, and can therefore share a statement. */
export function rightsOf({ trusted, subject, roles }: Viewer): string {
  if (trusted) return 'trusted';
  return subject === undefined ? 'anonymous' : JSON.stringify(roles);
}

// Policies

/** The records for which a policy lets a viewer through. */
function reach(policy: Policy, viewer: Viewer): 'all' | 'own' | 'none' {
  if (isOpen(policy) || viewer.trusted) return 'all';
  if (viewer.subject === undefined) return 'none';

  const unmet = policy.filter(({ signedIn, roles }) => !signedIn && !roles.some((role) => viewer.roles.includes(role)));
  if (unmet.length === 0) return 'all';
  return unmet.every(({ owner }) => owner) ? 'own' : 'none';
}

/** The same as a condition in a query. */
function permitted(policy: Policy, { owner }: Resource, viewer: Viewer): Condition {
  const reached = reach(policy, viewer);
  if (reached === 'all') return ALWAYS;
  if (reached === 'none' || !owner) return NEVER;
  return compare(valueOf(owner), '=', { is: 'caller', type: owner.kind.column, kind: owner.kind });
}

/** The same for one record that is at hand. */
function permits(policy: Policy, { owner }: Resource, viewer: Viewer, record: JsonObject): boolean {
  const reached = reach(policy, viewer);
  if (reached !== 'own') return reached === 'all';
  const caller = owner ? encode(owner.kind, viewer.subject) : null;
  return owner !== undefined && caller !== null && caller === encode(owner.kind, record[owner.name]);
}

function denied(viewer: Viewer, what: string, resource?: Resource): Error {
  if (viewer.subject === undefined) return refusal('not_authenticated', 'Not authenticated');
  return refusal('forbidden', `You may not ${what}`, { resource: resource?.name });
}

function forbidden(resource: Resource, { name }: Property): Error {
  const problems = [bodyProblem([name], 'You may not set this field')];
  return refusal('forbidden_field', `You may not set "${name}"`, { problems, resource: resource.name });
}

// What holds for every viewer

export const isReadableByAll = ({ access }: Pick<Property, 'access'>): boolean => isOpen(access.read);

/** Whether who may read or change a field depends on the caller. */
export const isGuarded = ({ access }: Field): boolean => !isOpen(access.read) || !isOpen(access.update);

/** Whether some caller cannot see some record. */
export const hasHiddenRecords = (resource: Resource): boolean =>
  !isReadableByAll(resource) || resource.guardedBy !== undefined;

/** Whether it can matter who calls an operation that is open to all. */
export function dependsOnCaller({ policy }: Plan, { resources }: Model): boolean {
  const isRestricted = ({ access }: Pick<Property, 'access'>): boolean =>
    Object.values(access).some((one) => !isOpen(one));
  const hasRules = (resource: Resource): boolean => {
    const { owner, fields, computed, relations } = resource;
    const parts = [resource, ...fields.values(), ...computed.values(), ...relations.values()];
    return owner !== undefined || parts.some(isRestricted);
  };
  return policy !== undefined || resources.some((resource) => !resource.isLink && hasRules(resource));
}

// Operations

/** A caller who could reach no record at all is refused before their input is read. */
export function authoriseOperation({ policy, builtin }: Plan, hasHandler: boolean, viewer: Viewer): void {
  if (policy && reach(policy, viewer) === 'none') throw denied(viewer, 'do this');
  if (hasHandler || !builtin?.action.permission) return;

  const { action, scope } = builtin;
  // For someone who has signed in, whether one record is 404 or 403 depends on that record.
  if (action.needsRecord && viewer.subject !== undefined) return;
  const needed = scope.resource.access[builtin.action.permission];
  if (reach(needed, viewer) === 'none') throw denied(viewer, 'do this', scope.resource);
}

// Reading

/** The records that exist for a viewer. Every statement that touches a resource has this condition. */
export function visibleRecords(resource: Resource, viewer: Viewer): Condition {
  return and(
    resource.softDelete ? { is: 'live' } : ALWAYS,
    permitted(resource.access.read, resource, viewer),
    underVisibleParent(resource, viewer),
  );
}

function underVisibleParent({ guardedBy: field }: Resource, viewer: Viewer): Condition {
  if (!field?.reference || viewer.trusted) return ALWAYS;
  const { target } = field.reference;
  const parent = exists({ up: 0, join: { kind: 'one', field }, target, where: visibleRecords(target, viewer) });
  return or(isNull(valueOf(field)), parent);
}

/** The records in which a viewer may read a property. A filter that the caller chose must match in no others. */
export function readableIn(resource: Resource, property: Property, viewer: Viewer): Condition {
  return permitted(property.access.read, resource, viewer);
}

export function mayRead(resource: Resource, property: Property, viewer: Viewer, record: JsonObject): boolean {
  return permits(property.access.read, resource, viewer, record);
}

export const maySortBy = (field: Field, viewer: Viewer): boolean => reach(field.access.read, viewer) === 'all';

// Creating

export function authoriseCreate(resource: Resource, viewer: Viewer): void {
  if (reach(resource.access.create, viewer) === 'none') throw denied(viewer, `create a ${resource.name}`, resource);
}

/** Anybody may send a field's default, since leaving it out would do the same. */
export function authoriseFirstValue(resource: Resource, field: Field, viewer: Viewer, record: JsonObject): void {
  if (permits(field.access.create, resource, viewer, record)) return;
  if (!sameJson(record[field.name], field.default)) throw forbidden(resource, field);
}

/** Embedding must be no way round the guard on the operation that creates such records. */
export function mayCreateEmbedded({ plans }: Model, target: Resource, viewer: Viewer): boolean {
  if (viewer.trusted) return true;
  if (target.account) return false;

  return plans.some(({ operation, builtin, policy }) => {
    if (builtin?.action.body !== 'new' || builtin.scope.resource !== target) return false;
    const needs = operation.security.flat();
    const isSignedIn = viewer.subject !== undefined && needs.every(({ scopes }) => scopes.length === 0);
    return (needs.length === 0 || isSignedIn) && (!policy || reach(policy, viewer) === 'all');
  });
}

// Owners

/** Whether a field is set from the caller, whatever a write says. */
export function isSetFromCaller({ owner, key }: Resource, field: Field, viewer: Viewer): boolean {
  return field === owner && field !== key.field && !viewer.trusted;
}

/** Whether a program may name this owner: it is the caller, or the program acts as the service. */
export function mayNameOwner(resource: Resource, viewer: Viewer, values: JsonObject): boolean {
  const { owner } = resource;
  if (!owner || !isSetFromCaller(resource, owner, viewer) || values[owner.name] === undefined) return true;
  return isSameValue(owner.kind, values[owner.name], viewer.subject);
}

/** The owner of a new record: the caller, unless the service itself names one. `--no-auth` has stand-ins for a caller. */
export function ownerOfNew(
  resource: Resource,
  owner: Field,
  viewer: Viewer & { readonly standIns?: ReadonlyMap<Field, Json> },
  named: Json | undefined,
): Json | undefined {
  if (viewer.trusted && !isAbsent(named)) return named;

  const { subject } = viewer;
  if (subject === undefined) {
    if (viewer.trusted && !owner.required) return undefined;
    if (viewer.standIns?.has(owner)) return viewer.standIns.get(owner);
    if (viewer.standIns) {
      const advice = owner.reference ? `Create a ${owner.reference.target.name} first` : 'Send a token to name one';
      const problems = [bodyProblem([owner.name], `There is nobody to own this. ${advice}`)];
      throw refusal('invalid', `There is nobody to own this ${resource.name}. ${advice}`, {
        problems,
        resource: resource.name,
      });
    }
    throw refusal('not_authenticated', `Sign in: "${owner.name}" is set from the caller`, { resource: resource.name });
  }
  if (encode(owner.kind, subject) === null) {
    const message = `Your credential's subject cannot be held in "${owner.name}", which is of type ${owner.kind.name}`;
    throw refusal('forbidden', message, { resource: resource.name });
  }
  return owner.kind.isInteger ? numberFrom(subject) : subject;
}

// Changing

export function mayChange(
  action: 'update' | 'delete',
  resource: Resource,
  viewer: Viewer,
  stored: JsonObject,
): boolean {
  return permits(resource.access[action], resource, viewer, stored);
}

export function authoriseChange(
  action: 'update' | 'delete',
  resource: Resource,
  viewer: Viewer,
  stored: JsonObject,
): void {
  if (!mayChange(action, resource, viewer, stored)) throw denied(viewer, `${action} this ${resource.name}`, resource);
}

/** If so, an update need not read the record to authorise it. */
export function mayUpdateAllVisible({ access }: Resource, viewer: Viewer): boolean {
  const updatable = reach(access.update, viewer);
  return updatable === 'all' || (updatable === 'own' && reach(access.read, viewer) === 'own');
}

/** Whether a new value for a field takes effect. One for the owner is passed over, and any other is refused. */
export function authoriseNewValue(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  if (maySet(resource, field, viewer, stored)) return true;
  if (field === resource.owner) return false;
  throw forbidden(resource, field);
}

/** What a caller cannot see, they could not send back, so leaving it out of a PUT must not wipe it. */
export function mayReset(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  return maySet(resource, field, viewer, stored) && mayRead(resource, field, viewer, stored);
}

function maySet(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  return !isSetFromCaller(resource, field, viewer) && permits(field.access.update, resource, viewer, stored);
}

export function authoriseRelation(resource: Resource, relation: Relation, viewer: Viewer): void {
  if (reach(relation.access.update, viewer) === 'none') throw forbidden(resource, relation);
}
