import { is } from '../../contract/shapes.js';
import type { JsonObject } from '../../values/json.js';
import type { Sight } from '../expressions/query-scope.js';
import { memberOf, placesIn, wholeReaders } from '../places.js';
import { allOfPolicies, ANYONE, goesByRecord, isOpen } from '../policies.js';
import { ALWAYS, and, compare, exists, isAlways, isNull, liveRecords, not, or, valueOf } from '../query/conditions.js';
import type { Condition, Operand } from '../query/tree.js';
import { fromOtherEnd, listsOver } from '../resources.js';
import type { Access, Field, Join, NestedPlace, Policy, Resource } from '../types.js';
import { permits, permitted, reach, type Guarded, type Viewer } from './viewer.js';

/*
 * Who may read what. Most answers are conditions, so that lists, totals, orders and embedded records all follow.
 */

// What holds for every viewer

export const isReadableByAll = ({ access }: Pick<Guarded, 'access'>): boolean => isOpen(access.read);

/** Whether some caller cannot see some record. */
export const hasHiddenRecords = (resource: Resource): boolean =>
  !isReadableByAll(resource) || (resource.guardians?.actions.includes('read') ?? false);

/** Whether who reads its records depends on whose they are, and not only on a role. */
export function isOwned({ access, guardians }: Resource): boolean {
  const above = guardians?.actions.includes('read') ? guardians.parents : [];
  return goesByRecord(access.read) || above.some(({ reference }) => reference && isOwned(reference.target));
}

/** Who may read a field with all that is nested in it. */
export const readersOf = ({ access, places }: Pick<Field, 'access'> & Partial<Field>): Policy =>
  places ? allOfPolicies(access.read, wholeReaders(places)) : access.read;

// Records

/** The records that exist for a viewer. Every statement that touches a resource has this condition. */
export function visibleRecords(resource: Resource, viewer: Viewer): Condition {
  return and(liveRecords(resource), readableRecords(resource, viewer));
}

const readableRecords = (resource: Resource, viewer: Viewer): Condition =>
  and(permitted(resource.access.read, resource, viewer), underReadableParents('read', resource, viewer));

/** The records whose private parents the viewer can read, where those decide an action. */
export function underReadableParents(action: keyof Access, resource: Resource, viewer: Viewer): Condition {
  const { guardians, keeper } = resource;
  if (viewer.trusted || !guardians?.actions.includes(action)) return ALWAYS;

  const { parents, tree } = guardians;
  const eachReadable = and(...parents.map((field) => readableOrNull(field, viewer)));
  if (isAlways(eachReadable) || !keeper) return eachReadable;

  // A record with no keeper was made by the service itself, and is shared.
  const caller: Operand = { is: 'caller', type: keeper.kind.column, kind: keeper.kind };
  const isKept = or(isNull(valueOf(keeper)), compare(valueOf(keeper), '=', caller));
  const hasNoParent = and(...parents.map((field) => isNull(valueOf(field))));
  const isRoot = tree ? isNull(valueOf(tree)) : ALWAYS;
  const passes = and(eachReadable, or(not(hasNoParent), and(isRoot, isKept)));
  return tree ? or(passes, { is: 'ancestor', field: tree, through: hasNoParent, where: passes }) : passes;
}

function readableOrNull(field: Field, viewer: Viewer): Condition {
  const target = field.reference?.target;
  const where = target ? readableRecords(target, viewer) : ALWAYS;
  if (!target || isAlways(where)) return ALWAYS;

  const isReadable = exists({ up: 0, join: { kind: 'one', field }, target, where });
  return field.required ? isReadable : or(isNull(valueOf(field)), isReadable);
}

// Properties

/** The records in which a viewer sees a property. Inside a nested value, some places may still be hidden. */
export function shownIn(resource: Resource, property: Pick<Guarded, 'access'>, viewer: Viewer): Condition {
  return permitted(property.access.read, resource, viewer);
}

/** The records in which a viewer may read all of a field. A filter, a path or an order must go by no others. */
export function readableIn(resource: Resource, field: Field, viewer: Viewer): Condition {
  return permitted(readersOf(field), resource, viewer);
}

export function mayRead(
  resource: Resource,
  property: Pick<Guarded, 'access'>,
  viewer: Viewer,
  record: JsonObject,
): boolean {
  return permits(property.access.read, resource, viewer, record);
}

export const maySortBy = (field: Field, viewer: Viewer): boolean => reach(readersOf(field), viewer) === 'all';

// Relations

/** The records whose list over a join the viewer may read. */
export function listReadableIn(holder: Resource, join: Join, viewer: Viewer): Condition {
  const lists = listsOver(holder, join);
  return lists.length === 0 ? ALWAYS : or(...lists.map((list) => shownIn(holder, list, viewer)));
}

/** The records that a viewer may know to be in a list: from their own side, the same fact must not be hidden. */
export function knownMembers(holder: Resource, join: Join, target: Resource, viewer: Viewer): Condition {
  if (join.kind !== 'link') return join.kind === 'many' ? readableIn(target, join.field, viewer) : ALWAYS;

  const hasOwnRule = listsOver(holder, join).some(({ statesRead }) => statesRead);
  return hasOwnRule ? ALWAYS : listReadableIn(target, fromOtherEnd(join), viewer);
}

// Expressions

/** What a filter or a computed field sees for a viewer. */
export function sightFor(viewer: Viewer): Sight {
  return {
    records: (resource) => visibleRecords(resource, viewer),
    members: (holder, { join, target }) => knownMembers(holder, join, target, viewer),
    property(resource, property, members = []) {
      const along: Policy[] = [property.access.read];
      let place = 'places' in property ? property.places : undefined;
      for (const name of members) {
        place = memberOf(place, name);
        along.push(place?.access.read ?? ANYONE);
      }
      // Of an object, a query can only ask whether it is there.
      const isObject =
        'places' in property && members.length === 0 && property.kind.isNested && !is(property.schema, 'array');
      return permitted(allOfPolicies(...along, place && !isObject ? wholeReaders(place) : ANYONE), resource, viewer);
    },
  };
}

// Nested values

/** The places inside a field's values that somebody may not read. */
export const hidablePlaces = ({ places }: Field): readonly NestedPlace[] =>
  places ? placesIn(places).filter((place) => !isReadableByAll(place)) : [];
