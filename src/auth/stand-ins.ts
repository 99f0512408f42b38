import { SYSTEM } from '../model/access/viewer.js';
import { ALWAYS } from '../model/query/conditions.js';
import type { Field } from '../model/types.js';
import { BY_CREATION } from '../store/reading/order.js';
import type { Store } from '../store/store.js';
import { objectOf, parseJson, type Json } from '../values/json.js';

/** The first of these that a field can hold stands for nobody. */
const NOBODY_IN_PARTICULAR: readonly Json[] = [
  'no-auth',
  '00000000-0000-4000-8000-000000000000',
  'no-auth@example.com',
  0,
  1,
];

/** Under `--no-auth`, who owns a record that must have an owner and is made with no credential, by its owner's field. */
export async function standInOwners(store: Store): Promise<ReadonlyMap<Field, Json>> {
  const owners = new Map<Field, Json>();
  for (const { owner, key } of store.model.resources) {
    if (!owner?.required || owner === key.field) continue;
    const standIn = await standInFor(store, owner);
    if (standIn !== undefined) owners.set(owner, standIn);
  }
  return owners;
}

async function standInFor(store: Store, { reference, schema }: Field): Promise<Json | undefined> {
  if (!reference) {
    const faultsIn = store.validator.compile(schema, 'stored');
    return NOBODY_IN_PARTICULAR.find((value) => faultsIn(value).length === 0);
  }

  // A reference needs a record, and none is made up: it is the oldest.
  const { target } = reference;
  const query = { ...BY_CREATION, where: ALWAYS, offset: 0, limit: 1, withPositions: false };
  const { records } = await store.readerOf(target, 'key').page({ session: store.database, viewer: SYSTEM }, query);
  return records[0] === undefined ? undefined : objectOf(parseJson(records[0]))[target.key.field.name];
}
