import type { ValuePath } from '../../errors.js';
import { isPassword } from '../../model/inference/kinds.js';
import { walk } from '../../validation/rules.js';
import { isObject, own, parseJson, stringifyJson, type JsonObject } from '../../values/json.js';
import type { Table } from './table.js';

/** Argon2id with the library's defaults, which are OWASP's: 19 MiB, 2 passes, 1 lane. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('@node-rs/argon2')).hash(password);
}

export async function matchesPassword(hash: string, password: string): Promise<boolean> {
  return (await import('@node-rs/argon2')).verify(hash, password).catch(() => false);
}

export const hasPasswords = (table: Table): boolean =>
  table.nested.passwords.length > 0 || table.fields.some((field) => field.secret);

/** The fields among `values` that hold a password, with its hash in its place. */
export async function hashedFields(table: Table, values: JsonObject): Promise<JsonObject> {
  const hashed: JsonObject = {};
  const places: { holder: JsonObject; name: ValuePath[number]; password: string }[] = [];
  for (const { name, secret } of table.fields) {
    const password = own(values, name);
    if (secret && typeof password === 'string') places.push({ holder: hashed, name, password });
  }
  for (const field of table.nested.passwords) {
    const value = own(values, field.name);
    if (value === undefined) continue;
    const copy = parseJson(stringifyJson(value));
    hashed[field.name] = copy;
    walk(copy, field.schema, (holder, schema) => {
      if (!isObject(holder)) return;
      for (const [name, property] of schema.properties) {
        const password = own(holder, name);
        if (typeof password === 'string' && isPassword(name, property)) places.push({ holder, name, password });
      }
    });
  }
  for (const { holder, name, password } of places) holder[name] = await hashPassword(password);
  return hashed;
}
