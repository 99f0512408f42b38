import type { ValuePath } from '../../errors.js';
import { cached } from '../../values/cache.js';
import { sameJson, type JsonObject } from '../../values/json.js';
import type { Expression } from '../expressions/compile.js';
import { criteriaIn, implies, isOpen } from '../policies.js';
import { ALWAYS, and, exists, isAlways, isNull, or, valueOf } from '../query/conditions.js';
import type { Condition } from '../query/tree.js';
import { listsOver } from '../resources.js';
import type { Access, Field, Join, Resource } from '../types.js';
import { isSetFromCaller } from './owners.js';
import { mayRead, underReadableParents } from './reading.js';
import { denied, forbidden, permits, permitsWrite, permitted, reach, type Guarded, type Viewer } from './viewer.js';

/*
 * Who may create, change and delete records, and set their properties.
 */

/** Whether who may read or change a field depends on the caller. */
export const isGuarded = ({ access }: Field): boolean => !isOpen(access.read) || !isOpen(access.update);

// Creating

export function authoriseCreate(resource: Resource, viewer: Viewer): void {
  if (reach(resource.access.create, viewer) === 'none') throw createDenied(resource, viewer);
}

const createDenied = (resource: Resource, viewer: Viewer): Error =>
  denied(viewer, `create a ${resource.name}`, resource);

/** Anybody may send a field's default, since leaving it out would do the same. */
export function authoriseFirstValue(resource: Resource, field: Field, viewer: Viewer, record: JsonObject): void {
  if (isOpen(field.access.create) || sameJson(record[field.name], field.default)) return;

  const refusal = (): Error => forbidden(resource, [field.name]);
  if (!permitsWrite(field.access.create, resource, viewer, record, { isNew: true, refusal })) throw refusal();
}

// Criteria

/** The viewer of one write, which gathers the criteria that the record must meet once it is written. */
export function asWriter(resource: Resource, isNew: boolean, viewer: Viewer): Viewer {
  if (resource.criteria.size === 0) return viewer.provisos ? { ...viewer, provisos: undefined } : viewer;

  const policy = isNew ? resource.access.create : resource.access.update;
  const refusal = (): Error => (isNew ? createDenied(resource, viewer) : changeDenied('update', resource, viewer));
  return { ...viewer, provisos: reach(policy, viewer) === 'some' ? [{ policy, refusal }] : [] };
}

/** What a written record must meet, and the error if it does not. */
export interface Demand {
  readonly where: Condition;
  /** It reads the record's own children or links, which are written after it. */
  readonly awaitsLists: boolean;
  refusal(): Error;
}

export const readsOwnLists = ({ relations, computed }: Resource, expression: Expression | undefined): boolean =>
  [...(expression?.reads.keys() ?? [])].some((name) => {
    const kind = relations.get(name)?.join.kind;
    return kind === 'many' || kind === 'link' || computed.has(name);
  });

export function provisosOf(resource: Resource, viewer: Viewer): Demand[] {
  const all = viewer.provisos ?? [];
  return all
    .filter((one, i) => all.findIndex(({ policy }) => policy === one.policy) === i)
    .map((one) => ({
      where: permitted(one.policy, resource, viewer),
      awaitsLists: criteriaIn(one.policy).some(({ source }) => readsOwnLists(resource, resource.criteria.get(source))),
      refusal: () => one.refusal(),
    }));
}

/** Whether only the database can say if a write is allowed. */
export const hasCriteria = ({ criteria }: Resource, viewer: Viewer): boolean => criteria.size > 0 && !viewer.trusted;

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
  if (!mayChange(action, resource, viewer, stored)) throw changeDenied(action, resource, viewer);
}

/** If so, an update need not read the record to authorise it. */
export function mayUpdateAllVisible(resource: Resource, viewer: Viewer): boolean {
  const { access } = resource;
  if (!isAlways(beyondSight('update', resource, viewer))) return false;
  const updatable = reach(access.update, viewer);
  return updatable === 'all' || (updatable === 'own' && reach(access.read, viewer) === 'own');
}

export const changeDenied = (action: 'update' | 'delete', resource: Resource, viewer: Viewer): Error =>
  denied(viewer, `${action} this ${resource.name}`, resource);

/** What a record's parents ask of a change, besides what they ask of any caller who sees it. */
export function beyondSight(action: 'update' | 'delete', resource: Resource, viewer: Viewer): Condition {
  return resource.guardians?.actions.includes('read') ? ALWAYS : underReadableParents(action, resource, viewer);
}

const updatableRecords = (resource: Resource, viewer: Viewer): Condition =>
  and(permitted(resource.access.update, resource, viewer), beyondSight('update', resource, viewer));

/** The same, less the parts with no rule of their own that are in a record which the viewer may not change. */
export function updatableWithWholes(resource: Resource, viewer: Viewer, seen: readonly Resource[] = []): Condition {
  const wholes =
    hasOwnRule('update', resource) || seen.includes(resource) ? [] : parentGuardsOf(resource, viewer).wholes;
  const allowing = wholes.map((field) => {
    const target = field.reference?.target;
    if (!target) return ALWAYS;
    const where = updatableWithWholes(target, viewer, [...seen, resource]);
    return or(isNull(valueOf(field)), exists({ up: 0, join: { kind: 'one', field }, target, where }));
  });
  return and(updatableRecords(resource, viewer), ...allowing);
}

/** Whether a new value for a field takes effect. One for the owner is passed over, and any other is refused. */
export function authoriseNewValue(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  const refusal = (): Error => forbidden(resource, [field.name]);
  const isAllowed =
    !isSetFromCaller(resource, field, viewer) &&
    permitsWrite(field.access.update, resource, viewer, stored, { isNew: false, refusal });
  if (isAllowed || field === resource.owner) return isAllowed;
  throw refusal();
}

/** If not, what they send counts as a change though it is the stored value: else the answer would confirm a guess. */
export function knowsValue(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  if (viewer.trusted) return true;
  return !(field.isConcealed && field.writable) && mayRead(resource, field, viewer, stored);
}

/** What a caller cannot see, they could not send back, so leaving it out of a PUT must not wipe it. */
export function mayReset(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  return maySet(resource, field, viewer, stored) && mayRead(resource, field, viewer, stored);
}

function maySet(resource: Resource, field: Field, viewer: Viewer, stored: JsonObject): boolean {
  return !isSetFromCaller(resource, field, viewer) && permits(field.access.update, resource, viewer, stored);
}

/** What a viewer may do with the properties of one record, and with the places inside them. */
export interface Rights {
  mayRead(part: Pick<Guarded, 'access'>): boolean;
  mayWrite(part: Pick<Guarded, 'access'>): boolean;
  /** The same for a part that is being written, so the record must allow it afterwards too. */
  writes(part: Pick<Guarded, 'access'>, path: ValuePath): boolean;
  refusal(path: ValuePath): Error;
}

export function rightsOn(resource: Resource, record: JsonObject, isNew: boolean, viewer: Viewer): Rights {
  const allows = ({ create, update }: Access, writer: Viewer, path: ValuePath): boolean =>
    permitsWrite(isNew ? create : update, resource, writer, record, {
      isNew,
      refusal: () => forbidden(resource, path),
    });
  return {
    mayRead: ({ access }) => permits(access.read, resource, viewer, record),
    mayWrite: ({ access }) => allows(access, { ...viewer, provisos: [] }, []),
    writes: ({ access }, path) => allows(access, viewer, path),
    refusal: (path) => forbidden(resource, path),
  };
}

// Lists

/** The records whose list over a join the viewer may change, as far as that list's own rule goes. */
export function listWritableIn(holder: Resource, join: Join, viewer: Viewer): Condition {
  return and(...listsOver(holder, join).map(({ access }) => permitted(access.update, holder, viewer)));
}

export function authoriseList(holder: Resource, join: Join, viewer: Viewer, stored: JsonObject): void {
  const list = listsOver(holder, join).find(({ access }) => !permits(access.update, holder, viewer, stored));
  if (list) throw denied(viewer, `change the ${list.name} of this ${holder.name}`, holder);
}

/** The references to the parents that a record is a part of: it is sent inside them, and deleted if it is left out. */
function wholesOf(child: Resource): Field[] {
  const isPartBy = (field: Field): boolean =>
    field.reference !== undefined &&
    listsOver(field.reference.target, { kind: 'many', field }).some(
      ({ writable, detaches, form }) => writable && !detaches && form === 'records',
    );
  return child.owner ? [] : [...child.fields.values()].filter(isPartBy);
}

/** Whether some caller who sees a record may not change it. */
function isReadOnlyForSome(resource: Resource, seen: readonly Resource[] = []): boolean {
  const { read, update } = resource.access;
  const above = hasOwnRule('update', resource) || seen.includes(resource) ? [] : wholesOf(resource);
  return (
    !implies(read, update) ||
    above.some(({ reference }) => reference && isReadOnlyForSome(reference.target, [...seen, resource]))
  );
}

/** The references by which a child's parents have a say in writes to it. */
export interface ParentGuards {
  /** It is in a list that has a rule. */
  readonly lists: readonly Field[];
  /** It is a part of a record that not all its readers may change. */
  readonly wholes: readonly Field[];
}

const NO_GUARDS: ParentGuards = { lists: [], wholes: [] };
const parentGuards = new WeakMap<Resource, ParentGuards>();

export function parentGuardsOf(child: Resource, viewer: Viewer): ParentGuards {
  const isGuardedList = (field: Field): boolean =>
    field.reference !== undefined &&
    listsOver(field.reference.target, { kind: 'many', field }).some(({ access }) => !isOpen(access.update));
  if (viewer.trusted) return NO_GUARDS;
  return cached(parentGuards, child, () => ({
    lists: [...child.fields.values()].filter(isGuardedList),
    wholes: wholesOf(child).filter(({ reference }) => reference && isReadOnlyForSome(reference.target)),
  }));
}

/** If not, its parents' rules decide that action too. */
export const hasOwnRule = (action: 'update' | 'delete', { owner, statedActions }: Resource): boolean =>
  owner !== undefined || statedActions.includes(action);
