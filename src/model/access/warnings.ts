import type { Findings } from '../../contract/place.js';
import { propertiesOf, requires } from '../../contract/shapes.js';
import { noun } from '../../values/names.js';
import { listInWords } from '../../values/text.js';
import type { Builtin, Plan } from '../plan-types.js';
import { allOfPolicies, ANYONE, goesByRecord, implies, isOpen, isOwnerOnly, OWNER, SIGNED_IN } from '../policies.js';
import { isAlways } from '../query/conditions.js';
import { isSameJoin } from '../resources.js';
import type { Field, Relation, Resource } from '../types.js';
import { does, offers, plansOn } from './operations.js';
import { hasHiddenRecords, underReadableParents } from './reading.js';
import { viewerOf } from './viewer.js';
import { parentGuardsOf } from './writing.js';

/*
 * What the start says about access that is wider than its author may think.
 */

/** The most resources that one warning names. `explain` has them all. */
const NAMED = 10;

/** Whether any caller who has signed in gets past an operation's guards, or any caller at all. */
function letsAnyoneIn({ operation: { security }, policy = ANYONE }: Plan): boolean {
  const needsNoScope = security.length === 0 || security.some((one) => one.every(({ scopes }) => scopes.length === 0));
  return needsNoScope && implies(SIGNED_IN, policy);
}

/** Nothing in the contract says whose its records are, though it asks who the caller is. */
export function isShared(resource: Resource, plans: readonly Plan[]): boolean {
  if (resource.owner || resource.statedActions.length > 0) return false;
  const anybody = viewerOf({ subject: '', roles: [] });
  const followsParents = !isAlways(underReadableParents('update', resource, anybody));
  if (followsParents || (resource.guardians && parentGuardsOf(resource, anybody).wholes.length > 0)) return false;

  const operations = plansOn({ plans }, resource, ({ action }) => action.permission !== undefined);
  const isForAnySignedIn = (plan: Plan): boolean =>
    plan.operation.security.length > 0 && !plan.policy && letsAnyoneIn(plan);
  const isWritten = operations.some((plan) => plan.builtin?.action.permission !== 'read' && letsAnyoneIn(plan));
  return isWritten && operations.some(isForAnySignedIn);
}

/** The passwords that a caller can set for others, and the roles that they can set at all. */
function exposedFields(resource: Resource, plans: readonly Plan[]): Field[] {
  const fields = [...resource.fields.values()];
  const isPerson = resource.account !== undefined || fields.some(({ secret }) => secret);
  const isRole = (field: Field): boolean =>
    isPerson && (field === resource.account?.role || noun(field.name) === 'role');

  return fields.filter((field) => {
    if (!field.secret && !isRole(field)) return false;
    const mustBeRefused = field.secret ? SIGNED_IN : OWNER;
    const isAllowed = implies(mustBeRefused, allOfPolicies(resource.access.update, field.access.update));
    const reachesOthers = (builtin: Builtin): boolean => !(field.secret && builtin.scope.isCaller);
    const setting = plansOn(
      { plans },
      resource,
      (one) => does('update', one) && offers(one, field.name) && reachesOthers(one),
    );
    return isAllowed && !resource.guardians && setting.some((plan) => !plan.unserved && letsAnyoneIn(plan));
  });
}

/** A required record that the caller may not read is left out, and the response then breaks its schema. */
function brokenPromises(resource: Resource): string[] {
  const isPromised = (name: string): boolean =>
    [...resource.views].some((view) => requires(view, name) && propertiesOf(view).get(name)?.nullable === false);
  const mayBeHidden = ({ join, target }: Relation): boolean => {
    if (join.kind !== 'one' || !hasHiddenRecords(target) || resource.guardians?.parents.includes(join.field))
      return false;
    const isSameOwner = join.field === resource.owner || !goesByRecord(target.access.read);
    return !(isSameOwner && implies(resource.access.read, target.access.read)) && !isOwnerOnly(resource.access.read);
  };
  return [...resource.relations.values()]
    .filter((one) => mayBeHidden(one) && isPromised(one.name))
    .map(({ name }) => name);
}

/** A child's reference is a field of its own, so a rule on the parent's list does not hide it. */
function listsShownByChildren(resource: Resource, plans: readonly Plan[]): string[] {
  return [...resource.relations.values()].flatMap(({ name, join, form, target, access, statesRead }) => {
    if (join.kind !== 'many' || form === 'count' || !statesRead || join.field.isConcealed) return [];

    const followsHolder = target.guardians?.actions.includes('read') && target.guardians.parents.includes(join.field);
    const readers = allOfPolicies(
      target.access.read,
      join.field.access.read,
      followsHolder ? resource.access.read : ANYONE,
    );
    const isStated =
      target.statedActions.includes('read') || target.owner !== undefined || !isOpen(join.field.access.read);
    const isReadApart = ({ action, scope }: Builtin): boolean =>
      action.permission === 'read' && !(scope.parent && isSameJoin(scope.parent.join, join));
    if (isStated || implies(readers, access.read) || !plansOn({ plans }, target, isReadApart).some(letsAnyoneIn))
      return [];
    return `${resource.name}.${name} is hidden from some callers, and ${target.name}.${join.field.name} shows them what is in it.`;
  });
}

export function warnOfOpenAccess(resources: readonly Resource[], plans: readonly Plan[], findings: Findings): void {
  const shared = resources.filter((resource) => isShared(resource, plans));
  const names = shared.map(({ name }) => name);
  const named =
    names.length > NAMED ? [...names.slice(0, NAMED - 1), `${names.length - NAMED + 1} more resources`] : names;
  const remedy = 'Add x-owner to give each caller their own, or x-access: signed-in if that is meant.';
  if (shared[0]) findings.warn(shared[0].place, `All signed-in callers share every ${listInWords(named)}. ${remedy}`);

  for (const resource of resources) {
    for (const { name, secret } of exposedFields(resource, plans)) {
      const exposure = secret
        ? `One caller can set another's password in`
        : 'A caller who is no admin can set the role in';
      findings.warn(
        resource.place,
        `${exposure} ${resource.name}.${name}. Say who may with x-account, x-owner or x-access.`,
      );
    }
    for (const fault of listsShownByChildren(resource, plans))
      findings.warn(resource.place, `${fault} Say who may read that field, or those records, with x-access.`);
    for (const name of brokenPromises(resource)) {
      const fault = `Responses require ${resource.name}.${name}, and leave it out for a caller who may not read that record.`;
      findings.warn(resource.place, `${fault} Make it nullable, or let them read it.`);
    }
  }
}
