import { propertiesOf } from '../../contract/shapes.js';
import type { Requirement } from '../../contract/types.js';
import { cached } from '../../values/cache.js';
import { isLinking, storesBody } from '../action.js';
import { readsCaller } from '../expressions/compile.js';
import { fieldBehind } from '../fields.js';
import { placesIn } from '../places.js';
import type { Builtin, Model, Plan } from '../plan-types.js';
import { ANYONE, isOpen } from '../policies.js';
import { ALWAYS, and, NEVER, or } from '../query/conditions.js';
import type { Condition } from '../query/tree.js';
import { fromOtherEnd, isSameJoin, listsOver } from '../resources.js';
import type { Access, Join, Link, Relation, Resource } from '../types.js';
import { denied, reach, unmetBy, type Guarded, type Viewer } from './viewer.js';
import { updatableWithWholes } from './writing.js';

/*
 * The guards on operations: `security` and `x-access`. A write that reaches a record by another route, embedded in its
 * parent, in bulk or from the other end of a link, must pass those of the operation that it stands in for.
 */

/** Whether it can matter who calls an operation that is open to all. */
export function dependsOnCaller({ policy, builtin, terms }: Plan, { resources }: Model): boolean {
  const isRestricted = ({ access }: Pick<Guarded, 'access'>): boolean => !Object.values(access).every(isOpen);
  const hasRules = (resource: Resource): boolean => {
    const { owner, fields, computed, relations } = resource;
    const places = [...fields.values()].flatMap((field) => (field.places ? placesIn(field.places) : []));
    const parts = [resource, ...fields.values(), ...computed.values(), ...relations.values(), ...places];
    const expressions = [
      ...[...computed.values(), ...resource.rules].map(({ expression }) => expression),
      ...[...fields.values()].flatMap(({ initial }) => initial ?? []),
    ];
    return owner !== undefined || parts.some(isRestricted) || expressions.some(readsCaller);
  };
  const relations = builtin && storesBody(builtin.action) ? [...builtin.scope.resource.relations.values()] : [];
  const writesOthers = relations.some(({ writable }) => writable);
  const isTold = terms !== undefined || (builtin?.listing?.conditions.length ?? 0) > 0;
  return (
    policy !== undefined ||
    isTold ||
    writesOthers ||
    resources.some((resource) => !resource.isLink && hasRules(resource))
  );
}

/** A caller who could reach no record at all is refused before their input is read. */
export function authoriseOperation({ policy, builtin }: Plan, hasHandler: boolean, viewer: Viewer): void {
  if (policy && reach(policy, viewer) === 'none') throw operationDenied(viewer);
  if (hasHandler || !builtin?.action.permission) return;

  const { action, scope } = builtin;
  // For someone who has signed in, whether one record is 404 or 403 depends on that record.
  if (action.needsRecord && viewer.subject !== undefined) return;
  const needed = scope.resource.access[builtin.action.permission];
  if (reach(needed, viewer) === 'none') throw operationDenied(viewer, scope.resource);
}

/** What an operation's own policy asks of a record, given what each of its criteria does. */
export function admitted({ policy = ANYONE }: Plan, viewer: Viewer, meets: (source: string) => Condition): Condition {
  return and(...unmetBy(policy, viewer).map(({ criteria }) => or(...criteria.map(({ source }) => meets(source)))));
}

export const operationDenied = (viewer: Viewer, resource?: Resource): Error => denied(viewer, 'do this', resource);

/** Whether a viewer could set a property by an operation that offers it. */
export function mayOffer(model: Model, resource: Resource, name: string, viewer: Viewer): boolean {
  const offering = (action: 'create' | 'update'): Plan[] =>
    plansOn(model, resource, (builtin) => does(action, builtin) && offers(builtin, name));
  const changes = offering('update');
  if (changes.length === 0) return offering('create').some((plan) => mayCall(plan, viewer));
  return changes.some((plan) => isLetIn(plan, viewer) && reach(plan.policy ?? ANYONE, viewer) !== 'none');
}

function isLetIn({ operation: { security } }: Plan, viewer: Viewer): boolean {
  const { subject, roles, scopes: held, schemes } = viewer;
  const meets = ({ scheme, scopes }: Requirement[number]): boolean =>
    subject !== undefined &&
    scheme.kind !== 'other' &&
    (schemes?.includes(scheme.name) ?? true) &&
    scopes.every((scope) => held.includes(scope) || roles.includes(scope));
  return security.length === 0 || security.some((requirement) => requirement.every(meets));
}

/** Whether a viewer may call an operation on any record, and with any values. */
function mayCall(plan: Plan, viewer: Viewer): boolean {
  const { policy = ANYONE, terms } = plan;
  const hasConditions = terms !== undefined && (terms.rules.length > 0 || terms.where !== undefined);
  return viewer.trusted || (isLetIn(plan, viewer) && reach(policy, viewer) === 'all' && !hasConditions);
}

/** Whether the viewer may call it on some terms, and those can be tried with these `params` and no `query`. */
function mayCallOnTerms(plan: Plan, viewer: Viewer, params: readonly string[]): boolean {
  const { policy = ANYONE, terms } = plan;
  if (!terms || !isLetIn(plan, viewer) || reach(policy, viewer) === 'none') return false;

  const expressions = [
    ...terms.criteria.values(),
    ...terms.rules.map((rule) => rule.expression),
    terms.where ?? [],
  ].flat();
  return expressions.every(
    ({ variables }) =>
      !variables.has('query') && [...(variables.get('params')?.keys() ?? [])].every((one) => params.includes(one)),
  );
}

/** Where no operation does a thing, none guards it. */
const passesOne = (plans: readonly Plan[], viewer: Viewer): boolean =>
  plans.length === 0 || plans.some((plan) => mayCall(plan, viewer));

const plansByResource = new WeakMap<Resource, Plan[]>();

/** The operations on a resource whose built-in action passes a test. */
export function plansOn(
  { plans }: Pick<Model, 'plans'>,
  resource: Resource,
  test: (builtin: Builtin) => boolean,
): Plan[] {
  const all = cached(plansByResource, resource, () =>
    plans.filter(({ builtin }) => builtin?.scope.resource === resource),
  );
  return all.filter(({ builtin }) => builtin && test(builtin));
}

/** Whether an operation does this to whole records. A PUT may create, and the delete of a file is a change. */
export function does(action: keyof Access, { action: { permission }, createdResponse, file }: Builtin): boolean {
  if (action === 'create' && createdResponse && permission !== 'read') return true;
  return (permission === 'delete' && file ? 'update' : permission) === action;
}

/** Whether a request's body can set a property, by its own name or by that of a twin. */
export function offers({ input, scope: { resource } }: Builtin, name: string): boolean {
  const [field, join] = [fieldBehind(resource, name), resource.relations.get(name)?.join];
  const isSameFact = (other: string): boolean => {
    const twin = resource.relations.get(other)?.join;
    return field ? fieldBehind(resource, other) === field : Boolean(join && twin && isSameJoin(join, twin));
  };
  return [...propertiesOf(input?.schema)].some(([other, { readOnly }]) => !readOnly && isSameFact(other));
}

/** The first choice that has any. */
const preferring = (plans: readonly Plan[], test: (builtin: Builtin) => boolean): readonly Plan[] => {
  const preferred = plans.filter(({ builtin }) => builtin && test(builtin));
  return preferred.length > 0 ? preferred : plans;
};

/** Groups of operations. A write must meet the terms of one in each group. */
export type Guards = readonly (readonly Plan[])[];

type Writing = 'create' | 'update' | 'delete';

/** A bulk operation that says who may call it. Any other stands in for the operations on one record. */
const standsAlone = ({ policy, operation }: Plan): boolean =>
  policy !== undefined || operation.security.flat().some(({ scopes }) => scopes.length > 0);

/** What a write that stands in for an operation must still meet. Throws if the viewer could call none. */
function guardsOf(
  model: Model,
  {
    action,
    target,
    join,
    names,
  }: { action: Writing; target: Resource; join: Join | undefined; names: readonly string[] },
  viewer: Viewer,
  params: readonly string[],
): Guards {
  const isStateChange = ({ terms, builtin }: Plan): boolean =>
    action === 'update' && (terms?.set.size ?? 0) > 0 && !names.some((name) => builtin && offers(builtin, name));
  const all = plansOn(model, target, (builtin) => does(action, builtin)).filter(
    (plan) => !isStateChange(plan) && (!plan.builtin?.action.isBulk || standsAlone(plan)),
  );
  const reachesList = ({ scope: { parent, isCaller } }: Builtin): boolean =>
    !isCaller && (!parent || !join || isSameJoin(parent.join, join));
  const plans = preferring(all, reachesList);
  const offering = names.map((name) => preferring(plans, (builtin) => offers(builtin, name)));

  return (offering.length > 0 ? offering : [plans])
    .filter((some) => !passesOne(some, viewer))
    .map((some) => {
      const callable = some.filter((plan) => mayCallOnTerms(plan, viewer, params));
      if (callable.length === 0) throw denied(viewer, `${action} a ${target.name}`, target);
      return callable;
    });
}

/** A write to a child through its parent's list. `names` are the properties that an update changes. */
export function embeddedGuards(
  model: Model,
  action: Writing,
  { target, join }: Relation,
  viewer: Viewer,
  names: readonly string[] = [],
): Guards {
  return guardsOf(model, { action, target, join, names }, viewer, []);
}

const planWith = ({ plans }: Model, { scope }: Builtin): Plan | undefined =>
  plans.find(({ builtin }) => builtin?.scope === scope);

const paramsOf = (plan: Plan | undefined): string[] =>
  plan?.operation.parameters.filter((one) => one.in === 'path').map(({ name }) => name) ?? [];

/** The same for one record of a bulk write. */
export function bulkGuards(model: Model, builtin: Builtin, viewer: Viewer, names: readonly string[]): Guards {
  const [plan, { scope }, { permission }] = [planWith(model, builtin), builtin, builtin.action];
  if (!plan || standsAlone(plan) || !permission || permission === 'read') return [];

  const write = { action: permission, target: scope.resource, join: scope.parent?.join };
  return guardsOf(model, { ...write, names: permission === 'update' ? names : [] }, viewer, paramsOf(plan));
}

/** The same for a JSON Patch that has no schema of its own to say what it may set. */
export function patchGuards(model: Model, builtin: Builtin, viewer: Viewer, names: readonly string[]): Guards {
  const { resource: target, parent } = builtin.scope;
  return guardsOf(
    model,
    { action: 'update', target, join: parent?.join, names },
    viewer,
    paramsOf(planWith(model, builtin)),
  );
}

/** A record that is referred to is created on the way only for a caller who could create it by itself. */
export function mayCreateEmbedded(model: Model, target: Resource, viewer: Viewer): boolean {
  if (viewer.trusted) return true;
  const creates = plansOn(model, target, ({ action }) => action.body === 'new');
  return !target.account && creates.some((plan) => mayCall(plan, viewer));
}

/**
 * The records that a viewer may add to a list of links, or take off it, in the body of a record that they may change. A
 * path for the link decides, at whichever end. With none, they must be able to do the same from the other end. A
 * handler is held to the rules of those records, and not to the guards of those operations.
 */
export function linkableInBody(
  model: Model,
  link: Link,
  edit: 'link' | 'unlink',
  sender: 'request' | 'handler',
  viewer: Viewer,
): Condition {
  const [holder, target] = [link.near.reference?.target, link.far.reference?.target];
  if (!holder || !target || viewer.trusted) return ALWAYS;

  const opposite = fromOtherEnd(link);
  const isPassed = (plan: Plan): boolean => sender === 'handler' || mayCall(plan, viewer);
  const pathsOver = (join: Link, end: Resource): readonly Plan[] => {
    const isPath = ({ action, scope }: Builtin): boolean =>
      isLinking(action) && scope.parent !== undefined && isSameJoin(scope.parent.join, join);
    return preferring(plansOn(model, end, isPath), ({ action }) => action.name === edit);
  };
  const [fromHere, fromThere] = [pathsOver(link, target), pathsOver(opposite, holder)];
  if (fromHere.some(isPassed)) return ALWAYS;

  const offersList = (builtin: Builtin): boolean =>
    does('update', builtin) && listsOver(target, opposite).some(({ name }) => offers(builtin, name));
  const hasPath = fromHere.length + fromThere.length > 0;
  const routes = hasPath ? fromThere : plansOn(model, target, offersList);
  if (!hasPath && routes.length === 0) return ALWAYS;
  return routes.some(isPassed) ? updatableWithWholes(target, viewer) : NEVER;
}

export const linkDenied = (target: Resource, viewer: Viewer): Error =>
  denied(viewer, `change the links of this ${target.name}`, target);
