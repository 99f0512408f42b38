import { titleOf } from '../../contract/messages.js';
import { accessByPath } from '../places.js';
import type { Model } from '../plan-types.js';
import { ACTIONS_ON_RECORDS, ANYONE, isOpen, OWNER, policyOf, SIGNED_IN, STATED_ANYONE } from '../policies.js';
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

function ofProperties(resource: Resource): AccessRule[] {
  const rulesOn = (path: string, access: Access, field?: Field): AccessRule[] =>
    (['read', 'update'] as const).map((action) => ({
      ...(field && { field }),
      name: `${field ? path.slice(field.name.length) : path} ${action}`,
      about: `${action} ${resource.name}.${path}`,
      policy: access[action],
      isStated: access[action] === STATED_ANYONE || !isOpen(access[action]),
    }));
  const derived = [...resource.computed.values(), ...resource.relations.values()];
  return [
    ...[...resource.fields.values()].flatMap((field) =>
      [[field.name, field.access] as const, ...accessByPath(field)].flatMap(([path, access]) =>
        rulesOn(path, access, field),
      ),
    ),
    ...derived.flatMap(({ name, access }) => rulesOn(name, access)),
  ];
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

export const accessRulesOf = (model: Model, resource: Resource): AccessRule[] =>
  resource.isLink ? [] : [...ofRecords(resource), ...ofProperties(resource), ...ofOperations(model, resource)];

export const policyFromWords = (who: readonly string[][]): Policy => who.flatMap(policyOf);
