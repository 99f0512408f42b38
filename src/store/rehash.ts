import { SYSTEM } from '../model/access/viewer.js';
import { and, equals, withKey } from '../model/query/conditions.js';
import type { Field, Resource } from '../model/types.js';
import type { JsonObject } from '../values/json.js';
import { hashPassword } from './password-hashes.js';
import type { Session } from './session.js';
import type { Store } from './store.js';

interface Rehash {
  readonly resource: Resource;
  readonly field: Field;
  /** Has the key, and the hash that the password was found to match. */
  readonly record: JsonObject;
  readonly password: string;
}

/**
 * Stores a new hash of the same password, and gives it; undefined if the stored hash has changed meanwhile. The record
 * means what it did, so this is no write for the pipeline: no rule is asked of an old password, and no timestamp moves.
 */
export async function rehash(store: Store, session: Session, what: Rehash): Promise<string | undefined> {
  const { resource, field, record, password } = what;
  const hash = await hashPassword(password);
  const isUnchanged = equals(field, record[field.name] ?? null);
  const where = and(withKey(resource, record[resource.key.field.name] ?? null), isUnchanged);

  const write = { where, values: { [field.name]: hash }, show: undefined };
  const rows = await store.table(resource).update.run({ session, viewer: SYSTEM }, 'write', write);
  return rows.length > 0 ? hash : undefined;
}
