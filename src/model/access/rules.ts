import { titleOf } from '../../contract/messages.js';
import { accessAlong, accessByPath } from '../places.js';
import type { Model } from '../plan-types.js';
import {
  ACTIONS_ON_RECORDS,
  allOfPolicies,
  ANYONE,
  isOpen,
  OWNER,
  policyOf,
  SIGNED_IN,
  STATED_ANYONE,
} from '../policies.js';
import type { Access, Field, Policy, Resource } from '../types.js';
import { plansOn } from './operations.js';

/*
 * A resource's access rules as a flat list, for a database to record and to compare with those of the next start.
 */

export interface AccessRule {
  /** The stored field that it is about, if any. `name` then goes on from that field's. */
  readonly field?: Field;
  readonly name: string;
  /** `read Note.title` */
  readonly about: string;
  readonly policy: Policy;
  /** Whether the contract says this outright. If not, the rule may be as wide as it is only because a key is gone. */
  readonly isStated: boolean;
}

function ofRecords(resource: Resource): AccessRule[] {
  return ACTIONS_ON_RECORDS.filter((action) => action !== 'create').flatMap((action) => {
    const [about, isStated] = [`${action} ${resource.name}`, resource.statedActions.includes(action)];
    const followsParents = resource.guardians?.actions.includes(action) ?? false;
    // Those whom a parent lets in are no wider than its owner, as far as this record goes.
    return { name: action, about, isStated, policy: followsParents ? OWNER : resource.access[action] };
  });
}

const PROPERTY_ACTIONS = ['read', 'update'] as const;

function ruleOn(title: string, name: string, action: keyof Access, along: readonly Access[]): AccessRule {
  const policy = allOfPolicies(...along.map((access) => access[action]));
  const isStated = policy === STATED_ANYONE || !isOpen(policy);
  return { name: `${name} ${action}`, about: `${action} ${title}`, policy, isStated };
}

/** A place that had a rule is looked at again, wherever the contract now puts what is stored there. */
function ofField(resource: Resource, field: Field, formerNames: readonly string[]): AccessRule[] {
  const guarded = [...accessByPath(field)].filter(([, access]) => !Object.values(access).every(isOpen));
  const paths = new Set([
    '',
    ...guarded.map(([path]) => path.slice(field.name.length)),
    ...formerNames.map((name) => name.slice(0, name.lastIndexOf(' '))),
  ]);
  return [...paths].flatMap((path) => {
    const [title, along] = [`${resource.name}.${field.name}${path}`, accessAlong(field, path)];
    return along ? PROPERTY_ACTIONS.map((action) => ({ ...ruleOn(title, path, action, along), field })) : [];
  });
}

function ofDerived({ name: holder, computed, relations }: Resource): AccessRule[] {
  return [...computed.values(), ...relations.values()].flatMap(({ name, access }) =>
    PROPERTY_ACTIONS.map((action) => ruleOn(`${holder}.${name}`, name, action, [access])),
  );
}

/** `security` has no way to say that its absence is meant, so only a missing overlay makes that a loss. */
function ofOperations(model: Model, resource: Resource): AccessRule[] {
  return plansOn(model, resource, () => true).flatMap(({ operation, policy }) => {
    const { security } = operation;
    const scopes = security.flatMap((one) => one.flatMap((part) => part.scopes));
    const needsScope = security.every((one) => one.some((part) => part.scopes.length > 0));
    const signedIn = needsScope ? policyOf(scopes.map((scope) => `role:${scope}`)) : SIGNED_IN;
    const isSecured = security.length > 0 && security.every((one) => one.length > 0);

    const [name, about] = [titleOf(operation), `call ${titleOf(operation)}`];
    return [
      { name, about, policy: policy ?? ANYONE, isStated: policy !== undefined },
      { name: `${name} security`, about, policy: isSecured ? signedIn : ANYONE, isStated: true },
    ];
  });
}

/** `formerNames` gives those of the rules that a field and the places in it are recorded with. */
export function accessRulesOf(model: Model, resource: Resource, formerNames: (field: Field) => string[]): AccessRule[] {
  if (resource.isLink) return [];
  const ofFields = [...resource.fields.values()].flatMap((field) => ofField(resource, field, formerNames(field)));
  return [...ofRecords(resource), ...ofFields, ...ofDerived(resource), ...ofOperations(model, resource)];
}

export const policyFromWords = (who: readonly string[][]): Policy => who.flatMap((words) => policyOf(words));
