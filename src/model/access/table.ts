import { propertiesOf } from '../../contract/shapes.js';
import { listInWords } from '../../values/text.js';
import { accessByPath } from '../places.js';
import type { Model, Plan } from '../plan-types.js';
import { ACTIONS_ON_RECORDS, allOfPolicies, ANYONE, describePolicy, isOpen, SIGNED_IN } from '../policies.js';
import type { Access, Policy, Resource } from '../types.js';
import { does, plansOn } from './operations.js';
import { viewerOf } from './viewer.js';
import { hasOwnRule, parentGuardsOf } from './writing.js';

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

function embeddedIn({ resources }: Model, target: Resource): string[] {
  const shows = ({ relations, views }: Resource): boolean =>
    [...relations.values()].some(
      (one) =>
        one.target === target && one.form === 'records' && [...views].some((view) => propertiesOf(view).has(one.name)),
    );
  return resources.filter((resource) => resource !== target && shows(resource)).map(({ name }) => name);
}

function wholesAbove(action: 'update' | 'delete', resource: Resource): string[] {
  const { wholes } = parentGuardsOf(resource, viewerOf(undefined));
  return hasOwnRule(action, resource) ? [] : wholes.flatMap(({ reference }) => reference?.target.name ?? []);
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

  // An operation's guard does not hide the records that another operation's response embeds.
  const holders = action === 'read' && plans.length > 0 && widest === undefined ? embeddedIn(model, resource) : [];
  const elsewhere = holders.length > 0 ? `; and inside ${listInWords(holders)}` : '';
  const wholes = action === 'update' || action === 'delete' ? wholesAbove(action, resource) : [];
  if (wholes.length > 0) return `${who}, who can change its ${listInWords(wholes)}`;

  const { guardians } = resource;
  const parents = guardians?.parents.flatMap(({ reference }) => reference?.target.name ?? []) ?? [];
  const followsParents = guardians !== undefined && (action === 'create' || guardians.actions.includes(action));
  return followsParents
    ? `${who}, who can read its ${listInWords([...new Set(parents)])}${elsewhere}`
    : who + elsewhere;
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

/** The expressions of the `{ if }` policies that the table names. */
export function conditionsIn(model: Model, rows: readonly AccessRow[]): string[] {
  const sources = [...model.resources, ...model.plans.flatMap(({ terms }) => terms ?? [])].flatMap(({ criteria }) => [
    ...criteria.keys(),
  ]);
  const cells = rows.flatMap((row) => ACTIONS_ON_RECORDS.map((action) => row[action]));
  return [...new Set(sources)].filter((source) => cells.some((who) => who.includes(source)));
}
