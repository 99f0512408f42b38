import { notFound, refusal } from '../../errors.js';
import { authoriseChange } from '../../model/access.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource } from '../../model/types.js';
import { objectOf, parseJson, type Json, type JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';

export interface Locked {
  readonly key: Json;
  readonly stored: JsonObject;
}

/** Finds and locks the record that a write is about: 404 if the viewer cannot see it, 403 if they may not touch it. */
export async function lockRecord(
  store: Store,
  context: Context,
  resource: Resource,
  where: Condition,
  action: 'update' | 'delete',
  versions?: readonly string[],
): Promise<Locked> {
  const found = await store.readerOf(resource, 'stored').one(context, where, true);
  if (!found) throw notFound(resource);

  const stored = objectOf(parseJson(found.json));
  authoriseChange(action, resource, context.viewer, stored);
  const isStale = versions !== undefined && !versions.includes('*') && !versions.includes(found.version);
  if (isStale)
    throw refusal('precondition_failed', `This ${resource.name} has changed since you read it`, {
      resource: resource.name,
    });
  return { key: stored[resource.key.field.name] ?? null, stored };
}
