import type { Schema } from '../../contract/types.js';
import { authoriseNewValue, mayReset, type Viewer } from '../../model/access.js';
import type { Field, Resource } from '../../model/types.js';
import { entriesOf, isObject, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { stampValue } from './complete.js';
import type { Edit } from './write.js';

/*
 * What an edit makes of a stored record.
 */

function merged(stored: Json | undefined, sent: Json, schema: Schema | undefined, how: Edit['merge']): Json {
  const keepsUnsent = how === 'all' || (how === 'declared' && schema !== undefined && schema.properties.size > 0);
  if (!isObject(sent) || schema?.union || !keepsUnsent) return sent;

  const result: JsonObject = isObject(stored) ? { ...stored } : {};
  for (const [name, member] of entriesOf(sent)) {
    const property = schema?.properties.get(name);
    const isRemoved = member === null && !property?.nullable;
    result[name] = isRemoved ? undefined : merged(own(result, name), member, property, how);
  }
  // An object that was not there before starts from its defaults.
  for (const [name, property] of isObject(stored) ? [] : (schema?.properties ?? []))
    if (!(name in result)) result[name] = property.default;
  return Object.fromEntries(entriesOf(result));
}

/** Whether the new value of a field depends on the stored one. */
export const isMerged = (field: Field, edit: Edit): boolean =>
  edit.merge !== undefined && field.kind.isNested && isObject(own(edit.values, field.name));

/** Undefined if the field stays as it is. */
function newValueOf(
  resource: Resource,
  field: Field,
  edit: Edit,
  viewer: Viewer,
  stored?: JsonObject,
): Json | undefined {
  const sent = own(edit.values, field.name);
  if (sent === undefined) {
    const canBeEmptied = field.default !== undefined || !field.required;
    const isReset = canBeEmptied && edit.resets?.includes(field) && mayReset(resource, field, viewer, stored ?? {});
    return isReset ? (field.default ?? null) : undefined;
  }

  const how = field === resource.extras ? 'all' : edit.merge;
  const value = isMerged(field, edit) ? merged(stored?.[field.name], sent, field.schema, how) : sent;
  if (stored && sameJson(value, stored[field.name])) return undefined;
  return authoriseNewValue(resource, field, viewer, stored ?? {}) ? value : undefined;
}

/** The fields that an edit changes, with their new values. `stored` may be left out if nothing depends on it. */
export function changesOf(resource: Resource, edit: Edit, viewer: Viewer, stored?: JsonObject): JsonObject {
  const changes: JsonObject = {};
  const now = new Date();
  for (const field of resource.fields.values()) {
    if (field === resource.key.field) continue;
    const value = newValueOf(resource, field, edit, viewer, stored);
    if (value !== undefined) changes[field.name] = value;
    if (field.stamp?.on === 'update') changes[field.name] ??= stampValue(field.stamp, now);
  }
  return changes;
}
