import { bodyProblem, invalid, refusal } from '../../errors.js';
import { isAbsent, numberFrom, type Json, type JsonObject } from '../../values/json.js';
import { encode, isSameValue } from '../kinds/kind.js';
import type { Field, Resource } from '../types.js';
import type { Viewer } from './viewer.js';

/*
 * Whose a record is.
 */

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
  viewer: Viewer,
  named: Json | undefined,
): Json | undefined {
  if (viewer.trusted && !isAbsent(named)) return named;

  const { subject } = viewer;
  if (subject === undefined) {
    if (viewer.trusted && !owner.required) return undefined;
    if (viewer.standIns) return viewer.standIns.get(owner) ?? refuseOwnerless(resource, owner);
    throw refusal('not_authenticated', `Sign in: "${owner.name}" is set from the caller`, { resource: resource.name });
  }
  if (encode(owner.kind, subject) === null) {
    const message = `Your credential's subject cannot be held in "${owner.name}", which is of type ${owner.kind.name}`;
    throw refusal('forbidden', message, { resource: resource.name });
  }
  return owner.kind.isInteger ? numberFrom(subject) : subject;
}

function refuseOwnerless({ name }: Resource, owner: Field): never {
  const advice = owner.reference ? `Create a ${owner.reference.target.name} first` : 'Send a token to name one';
  throw invalid([bodyProblem([owner.name], `There is nobody to own this ${name}. ${advice}`)], name);
}

/** The references to a resource's private parents, and to its own kind if it is a tree under them. */
export function guardianFields({ guardians }: Resource): readonly Field[] {
  return guardians ? [...guardians.parents, ...(guardians.tree ? [guardians.tree] : [])] : [];
}

export const isParentless = (resource: Resource, record: JsonObject): boolean =>
  guardianFields(resource).every(({ name }) => isAbsent(record[name]));
