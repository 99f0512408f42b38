import { refusal } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Resource } from '../../model/types.js';
import { scalarText, type JsonObject } from '../../values/json.js';
import { asStoredFile, removeFile } from '../files.js';
import { equals, withKey, type Where } from '../reading/conditions.js';
import type { Session } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { checkWatchers } from './integrity.js';
import { lockRecord } from './lock.js';
import type { WriteOptions, Written } from './types.js';

/** Deletes a record, and gives it back as it was. */
export function removeRecord(
  store: Store,
  { session, viewer }: Context,
  resource: Resource,
  where: Where,
  options: WriteOptions = {},
): Promise<Written> {
  return session.atomically(async (inside) => {
    const context = { session: inside, viewer };
    const { key, stored } = await lockRecord(store, context, resource, where, 'delete', options.versions);
    const found = await options.show?.one(context, withKey(resource, key));
    await remove(store, inside, resource, stored, new Set());
    await checkWatchers(store, inside, store.table(resource), [stored], options);
    return { key, found };
  });
}

/** The database's own cascade cannot hide a soft-deleted record or remove a file, so then it is done by hand. */
function needsHand(store: Store, resource: Resource, seen = new Set<Resource>()): boolean {
  if (seen.has(resource)) return false;
  const { fields, referrers } = store.table(resource);
  const cascades = referrers.filter(({ field }) => field.reference?.onDelete === 'cascade');
  return (
    resource.softDelete ||
    fields.some(({ kind }) => kind === 'file') ||
    cascades.some((child) => needsHand(store, child.resource, seen.add(resource)))
  );
}

async function remove(
  store: Store,
  session: Session,
  resource: Resource,
  stored: JsonObject,
  underway: Set<string>,
): Promise<void> {
  const context = { session, viewer: SYSTEM };
  const table = store.table(resource);
  const key = stored[resource.key.field.name] ?? null;
  const blocked = (by: string): Error =>
    refusal(409, `This ${resource.name} cannot be deleted while ${by} refers to it`);
  underway.add(`${resource.table} ${scalarText(key)}`);
  // Cascades go first: a record that one of them removes blocks nothing.
  const referrers = table.referrers.toSorted(
    (a, b) => Number(a.field.reference?.onDelete === 'restrict') - Number(b.field.reference?.onDelete === 'restrict'),
  );
  for (const { resource: child, field } of referrers) {
    const where = { conditions: [equals(field, key)] };
    const onDelete = field.reference?.onDelete;
    if (onDelete === 'set-null') {
      if (resource.softDelete)
        await store
          .table(child)
          .update.run(context, 'write', { where, changes: { [field.name]: null }, show: undefined });
    } else if (onDelete === 'restrict') {
      const others =
        child === resource
          ? [...where.conditions, { ...equals(resource.key.field, key), operator: 'ne' as const }]
          : where.conditions;
      if (await store.has(context, child, { conditions: others })) throw blocked(`a ${child.name}`);
    } else if (!needsHand(store, child)) {
      if (!(child.isLink && resource.softDelete)) await removeRows(store, session, child, where, blocked);
    } else {
      for (const childKey of await store.keysWhere(context, child, where)) {
        const record = await store.readerOf(child, 'stored').record(context, withKey(child, childKey), true);
        if (record && !underway.has(`${child.table} ${scalarText(childKey)}`))
          await remove(store, session, child, record, underway);
      }
    }
  }
  await removeRows(store, session, resource, withKey(resource, key), blocked);
  for (const { name, kind } of table.fields) {
    const file = kind === 'file' && !resource.softDelete ? asStoredFile(stored[name]) : undefined;
    if (file) await removeFile(session, file.id);
  }
}

async function removeRows(
  store: Store,
  session: Session,
  resource: Resource,
  where: Where,
  blocked: (by: string) => Error,
): Promise<void> {
  try {
    await store.table(resource).remove.run({ session, viewer: SYSTEM }, 'write', { where });
  } catch (error) {
    throw session.dialect.violation(error)?.of === 'reference' ? blocked('another record') : error;
  }
}
