import { refusal } from '../../errors.js';
import type { Resource } from '../../model/types.js';
import { objectOf, parseJson, type Json, type JsonObject } from '../../values/json.js';
import type { Where } from '../reading/conditions.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { allows, denied, notFound } from './values.js';

/** Finds and locks the record that a write is about: 404 if the viewer cannot see it, 403 if they may not touch it. */
export async function lockRecord(
  store: Store,
  context: Context,
  resource: Resource,
  where: Where,
  action: 'update' | 'delete',
  versions?: readonly string[],
): Promise<{ key: Json; stored: JsonObject }> {
  const found = await store.readerOf(resource, 'stored').one(context, where, true);
  if (!found) throw notFound(resource);
  const stored = objectOf(parseJson(found.json));
  if (!allows(resource.access[action], context.viewer, resource, stored))
    throw denied(context.viewer, `${action} this ${resource.name}`);
  if (versions && !versions.includes('*') && !versions.includes(found.version))
    throw refusal(412, `This ${resource.name} has changed since you read it`);
  return { key: stored[resource.key.field.name] ?? null, stored };
}
