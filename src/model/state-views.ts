import { ANY_SCHEMA } from '../contract/schemas.js';
import { propertiesOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { LIMITS } from '../limits.js';
import { isReadableByAll, readersOf } from './access/reading.js';
import { KINDS } from './kinds/kinds.js';
import type { View, ViewEntry } from './plan-types.js';
import { allOfPolicies, isOpen, OPEN } from './policies.js';
import { isSameJoin } from './resources.js';
import type { Field, Relation, Resource } from './types.js';
import { keyView } from './views.js';

/*
 * The state of a record is what `If-Match` compares: the same for every view of it, and made of nothing that the caller
 * may not read.
 */

/** Which of a record's lists count: those that a request can set, or also those that responses only show. */
export type Extent = 'written' | 'shown';

/** The name of the count of a record's changes, in its state and in its table. */
export const VERSION_NAME = '_version';

const isShownOnly = ({ views }: Resource, { name, writable }: Relation): boolean =>
  !writable && [...views].some((view) => propertiesOf(view).has(name));

const isList = ({ join, form, doubt }: Relation): boolean => join.kind !== 'one' && form !== 'count' && !doubt;

/** A view that shows none of a record's read-only lists is spared the work of reading them. */
export function extentOf({ resource, entries }: View): Extent {
  const shows = (entry: ViewEntry): boolean =>
    entry.is === 'relation' && isList(entry.relation) && isShownOnly(resource, entry.relation);
  return entries.some(shows) ? 'shown' : 'written';
}

/** The count of changes would tell of changes to hidden fields, so those who have any get the values that they see. */
function ownEntries(resource: Resource): ViewEntry[] {
  const { key } = resource;
  const fields = [...resource.fields.values()].filter((field) => field !== key.field);
  const readers = allOfPolicies(...fields.map(readersOf));
  const version: Field = {
    ...key.field,
    name: VERSION_NAME,
    column: VERSION_NAME,
    kind: KINDS.integer,
    schema: ANY_SCHEMA,
    access: { ...OPEN, read: readers },
  };

  // The database sets a reference to null without counting that as a change.
  const counts = (field: Field): boolean =>
    isOpen(readers) ? field.reference?.onDelete === 'set-null' : !field.isConcealed;
  const schemaFor = ({ schema, kind }: Field): Schema => (kind.isNested ? { ...schema, nullable: false } : ANY_SCHEMA);
  return [{ ...key.field, access: OPEN }, version, ...fields.filter(counts)].map((field) => ({
    is: 'field',
    name: field.name,
    schema: schemaFor(field),
    field,
  }));
}

export function stateView(resource: Resource, extent: Extent, trail: readonly Relation[] = []): View {
  const counts = (relation: Relation): boolean =>
    isList(relation) && (relation.writable || (extent === 'shown' && isShownOnly(resource, relation)));
  const goesDeeper = (relation: Relation): boolean =>
    trail.length < LIMITS.embeddingDepth && (!trail.includes(relation) || trail.every((step) => step === relation));
  const all = [...resource.relations.values()].filter((relation) => counts(relation) && goesDeeper(relation));

  const lists = all
    .filter((relation) => all.find(({ join }) => isSameJoin(join, relation.join)) === relation)
    .map((relation): ViewEntry => {
      const { name, target, join } = relation;
      const isLink = join.kind === 'link';
      const view = isLink ? keyView(target) : stateView(target, 'written', [...trail, relation]);
      return {
        is: 'relation',
        name,
        schema: ANY_SCHEMA,
        relation: { ...relation, form: isLink ? 'keys' : 'records' },
        view,
      };
    });
  return { resource, schema: ANY_SCHEMA, entries: [...ownEntries(resource), ...lists] };
}

/** Whether a state has values in it, and not only keys and counts of changes. */
export function holdsValues({ entries }: View): boolean {
  return entries.some((entry) => {
    if (entry.is === 'relation') return holdsValues(entry.view);
    return entry.is === 'field' && entry.name === VERSION_NAME && !isReadableByAll(entry.field);
  });
}
