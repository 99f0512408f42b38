import { onBehalfOf, type Viewer } from '../../model/access/viewer.js';
import { authoriseNewValue, knowsValue, mayReset, rightsOn } from '../../model/access/writing.js';
import { ALWAYS, equals, isNull, not, or, valueOf } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Resource } from '../../model/types.js';
import { entriesOf, isObject, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { stampValue } from './complete.js';
import { NestedEdit, type Sight } from './nested-values.js';
import type { Edit } from './write.js';

/*
 * What an edit makes of a stored record.
 */

export function sightOf({ request, isVerbatim }: Pick<Edit, 'request' | 'isVerbatim'>): Sight {
  if (request) return 'request';
  return isVerbatim ? 'all' : 'program';
}

function mergeOf(field: Field, { merge, patched }: Edit): Edit['merge'] {
  return merge ?? (patched?.includes(field) ? 'declared' : undefined);
}

/** Whether a patch is laid over the stored value of a field. */
export const isMerged = (field: Field, edit: Edit): boolean =>
  mergeOf(field, edit) !== undefined && field.kind.isNested && isObject(own(edit.values, field.name));

/** What is sent for a field, or what a PUT resets it to. */
function givenFor(resource: Resource, field: Field, edit: Edit, viewer: Viewer, stored: JsonObject): Json | undefined {
  const sent = own(edit.values, field.name);
  if (sent !== undefined) return sent;

  const canBeEmptied = field.default !== undefined || !field.required;
  const isReset = canBeEmptied && edit.resets?.includes(field) && mayReset(resource, field, viewer, stored);
  return isReset ? (field.default ?? null) : undefined;
}

/** Undefined if the field stays as it is. */
function newValueOf(
  resource: Resource,
  field: Field,
  edit: Edit,
  viewer: Viewer,
  stored?: JsonObject,
): Json | undefined {
  const record = stored ?? {};
  let value = givenFor(resource, field, edit, viewer, record);
  if (value === undefined) return undefined;

  let isKnown = stored !== undefined && knowsValue(resource, field, viewer, stored);
  if (field.places || isMerged(field, edit)) {
    // Who may not read the field is refused, or not, before anything inside it is compared.
    if (!isKnown && !authoriseNewValue(resource, field, viewer, record)) return undefined;
    const nested = new NestedEdit(rightsOn(resource, record, false, viewer), sightOf(edit), edit.request?.keepsPlaces);
    const merge = field === resource.extras && edit.merge ? 'all' : mergeOf(field, edit);
    value = nested.apply(field, value, record[field.name], merge);
    isKnown &&= !nested.setsUnseen;
  }

  if (isKnown && sameJson(value, record[field.name])) return undefined;
  return authoriseNewValue(resource, field, viewer, record) ? value : undefined;
}

/** The fields that an edit changes, with their new values. `stored` may be left out if nothing depends on it. */
export function changesOf(resource: Resource, edit: Edit, viewer: Viewer, stored?: JsonObject): JsonObject {
  const changes: JsonObject = {};
  for (const field of resource.fields.values()) {
    const isFixedKey = field === resource.key.field && !(edit.mayChangeKey && stored);
    const isImposed = edit.imposed?.[field.name] !== undefined;
    const [given, writer] = isImposed ? [{ values: edit.values }, onBehalfOf(viewer)] : [edit, viewer];
    const value = isFixedKey ? undefined : newValueOf(resource, field, given, writer, stored);
    if (value !== undefined) changes[field.name] = value;
  }
  return changes;
}

/** Changes, with the time of this one in each field that holds it. */
export function stamped({ fields }: Resource, changes: JsonObject): JsonObject {
  const values = { ...changes };
  const now = new Date();
  for (const { name, stamp } of fields.values()) if (stamp?.on === 'update') values[name] ??= stampValue(stamp, now);
  return values;
}

/** The rows that some changes would alter. A value that the viewer cannot see alters any. */
export function alteredBy(resource: Resource, changes: JsonObject, viewer: Viewer): Condition {
  const differences = entriesOf(changes).map(([name, value]) => {
    const field = resource.fields.get(name);
    if (!field || !knowsValue(resource, field, viewer, {})) return ALWAYS;
    return not(value === null ? isNull(valueOf(field)) : equals(field, value));
  });
  return or(...differences);
}
