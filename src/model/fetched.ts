import type { Operation } from '../contract/types.js';
import { plansOn } from './access/operations.js';
import { fieldBehind } from './fields.js';
import type { Builtin, Model, Plan, View } from './plan-types.js';
import { isSameJoin } from './resources.js';
import type { Field, Relation, Resource } from './types.js';

/*
 * What a caller has of a record that they have fetched. They can send back no more than that, so a write must not take
 * the absence of anything else for a wish to remove it.
 */

const viewsIn = (plans: readonly Plan[]): View[] => plans.flatMap(({ builtin }) => builtin?.response.view ?? []);

/** Every view in which a resource's records are given out by themselves. */
export function viewsOf(model: Model, resource: Resource): View[] {
  const views = viewsIn(plansOn(model, resource, () => true)).filter((view) => view.resource === resource);
  return [...new Map(views.map((view) => [view.schema, view])).values()];
}

/** The views of the records that some views embed through a relation, or through a twin of it. */
export function viewsBelow(views: readonly View[], { join }: Relation): View[] {
  const embeds = (relation: Relation): boolean => relation.form === 'records' && isSameJoin(relation.join, join);
  return views.flatMap(({ entries }) =>
    entries.flatMap((entry) => (entry.is === 'relation' && embeds(entry.relation) ? entry.view : [])),
  );
}

/** Whether a view shows a field's value, as it is or as the record that it refers to. */
export function showsField({ resource, schema, entries }: View, field: Field): boolean {
  if (field === resource.extras) return Boolean(schema.additional);
  return entries.some((entry) => {
    if (entry.is === 'relation') return entry.relation.join.kind === 'one' && entry.relation.join.field === field;
    if (entry.is === 'computed') return fieldBehind(resource, entry.name) === field;
    return entry.is === 'field' && entry.field === field;
  });
}

/** Whether the record that a write is about comes with a field: from the same path, or else from any. */
export function compileIsFetched(
  model: Model,
  { scope: { resource } }: Builtin,
  { path }: Operation,
): (field: Field) => boolean {
  const gets = plansOn(model, resource, ({ action }) => action.permission === 'read' && action.answer === 'record');
  const here = viewsIn(gets.filter(({ operation }) => operation.path === path));
  const views = here.length > 0 ? here : viewsOf(model, resource);
  return (field) => views.length === 0 || views.some((view) => showsField(view, field));
}
