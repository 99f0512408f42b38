import { sameJson, textsOf, type Json, type JsonObject } from '../values/json.js';
import type { Account, Field, Resource } from './types.js';

/*
 * What the fields of an account mean for its holder.
 */

export const ADMIN_ROLE = 'admin';

export function rolesOf({ role, adminFlags }: Account, record: JsonObject): string[] {
  const held = role ? textsOf(record[role.name]) : [];
  const isFlagged = adminFlags.some(({ name }) => record[name] === true);
  return isFlagged && !held.includes(ADMIN_ROLE) ? [...held, ADMIN_ROLE] : held;
}

/** The field that keeps an account from signing in, if one does. A flag with no value does not. */
export function barredBy({ bars }: Account, record: JsonObject): Field | undefined {
  return bars.find(({ field, values }) => values.some((value) => value === record[field.name]))?.field;
}

/** Whether a new account that is sent this for a guarded field gains nothing by it, as with `is_admin: false`. */
export function grantsNothing({ account }: Resource, { name }: Field, value: Json): boolean {
  const ordinary = account?.ordinaryValues.get(name);
  return ordinary !== undefined && (value === null || sameJson(value, ordinary));
}
