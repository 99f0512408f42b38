import { listInWords } from '../../values/text.js';
import { accessByPath } from '../places.js';
import type { Model, Plan } from '../plan-types.js';
import { allOfPolicies, ANYONE, describePolicy, isOpen, SIGNED_IN } from '../policies.js';
import type { Access, Policy, Resource } from '../types.js';
import { does, plansOn } from './operations.js';

/*
 * Who may do what, in words, for `explain`.
 */

/** One line of the table. Each action has those who may do it, in the words of `x-access`. */
export type AccessRow = { readonly resource: string; readonly field: string | undefined } & Record<
  keyof Access,
  string
>;

function rowOf(resource: Resource, field: string | undefined, who: (action: keyof Access) => string): AccessRow {
  return {
    resource: resource.name,
    field,
    read: who('read'),
    create: who('create'),
    update: who('update'),
    delete: who('delete'),
  };
}

/** What one operation asks of its callers, together with the record's own policy. */
function callersOf({ operation: { security }, policy = ANYONE }: Plan, ofRecords: Policy): string[] {
  const requirements = security.length > 0 ? security : [[]];
  return requirements.map((requirement) => {
    const scopes = requirement.flatMap((one) => one.scopes).map((scope) => `scope:${scope}`);
    const needed = allOfPolicies(ofRecords, policy, requirement.length > 0 && scopes.length === 0 ? SIGNED_IN : ANYONE);
    return [...(isOpen(needed) && scopes.length > 0 ? [] : [describePolicy(needed)]), ...scopes].join(', and ');
  });
}

function whoMay(model: Model, resource: Resource, action: keyof Access): string {
  const policy = resource.access[action];
  const plans = plansOn(model, resource, (builtin) => does(action, builtin));
  const callers = [...new Set(plans.flatMap((plan) => callersOf(plan, policy)))];
  // An operation that asks no more than the record does makes those that ask more beside the point.
  const widest = [describePolicy(policy), describePolicy(allOfPolicies(policy, SIGNED_IN))].find((one) =>
    callers.includes(one),
  );
  const who = plans.length > 0 ? (widest ?? callers.join('; or ')) : `${describePolicy(policy)} (no operation)`;

  const { guardians } = resource;
  const parents = guardians?.parents.flatMap(({ reference }) => reference?.target.name ?? []) ?? [];
  const followsParents = guardians !== undefined && (action === 'create' || guardians.actions.includes(action));
  return followsParents ? `${who}, who can read its ${listInWords([...new Set(parents)])}` : who;
}

/** The properties, and the places inside them, that have a rule besides their record's. */
function guardedProperties({ fields, computed, relations }: Resource): (readonly [string, Access])[] {
  const own = [...fields.values(), ...computed.values(), ...relations.values()].map(
    ({ name, access }) => [name, access] as const,
  );
  const nested = [...fields.values()].flatMap((field) => [...accessByPath(field)]);
  return [...own, ...nested].filter(([, access]) => !Object.values(access).every(isOpen));
}

export function accessTable(model: Model): AccessRow[] {
  return model.resources
    .filter(({ isLink }) => !isLink)
    .flatMap((resource) => [
      rowOf(resource, undefined, (action) => whoMay(model, resource, action)),
      ...guardedProperties(resource).map(([name, access]) =>
        rowOf(resource, name, (action) =>
          isOpen(access[action]) || action === 'delete' ? '' : describePolicy(access[action]),
        ),
      ),
    ]);
}
