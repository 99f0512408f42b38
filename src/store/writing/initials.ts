import { hasLateInitials } from '../../model/fields.js';
import type { Resource } from '../../model/types.js';
import { numberFrom, own, type Json, type JsonObject } from '../../values/json.js';
import { dialectOf } from '../dialects.js';
import { refusedAt, resultFor, withParents } from '../evaluation.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { checkedOrRefused } from './checked.js';

/** Fills in a new record's `x-initial` values, where one of them reads a parent, the caller, or a key that counts up. */
export async function fillLateInitials(
  store: Store,
  context: Context,
  resource: Resource,
  record: JsonObject,
  nextKey: () => Promise<Json>,
): Promise<void> {
  if (!hasLateInitials(resource)) return;

  const { field: key, generate } = resource.key;
  for (const { name, initial: expression, default: fallback } of resource.fields.values()) {
    if (!expression || own(record, name) !== undefined) continue;
    if (generate === 'increment' && expression.reads.has(key.name)) record[key.name] ??= await nextKey();

    const evaluation = { store, context, expression };
    const self = await withParents(evaluation, resource, record);
    const value = (await resultFor(evaluation, self).catch(refusedAt(resource, name))) ?? fallback;
    if (value !== undefined) Object.assign(record, checkedOrRefused(store, resource, { [name]: value }));
  }
}

export async function nextKeyOf({ session }: Context, { table, key }: Resource): Promise<Json> {
  return numberFrom(String(await dialectOf(session).nextSerial(session, table, key.field.column)));
}
