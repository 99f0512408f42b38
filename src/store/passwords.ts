import type { Schema } from '../contract/types.js';
import type { ValuePath } from '../errors.js';
import { holdsNested, isPassword } from '../model/fields.js';
import type { Field, Resource } from '../model/types.js';
import { walk } from '../validation/rules.js';
import { cached } from '../values/cache.js';
import { isObject, objectOf, own, toJson, type JsonObject } from '../values/json.js';
import { hashPassword, looksLikeHash } from './password-hashes.js';

/** Stands in for the hash of an account that nobody can sign in to. No password matches it. */
export const NO_PASSWORD = '!';

/** Whether a text is what a password's field holds, and not a password. */
export const isStoredPassword = (text: string): boolean => text === NO_PASSWORD || looksLikeHash(text);

interface PasswordPlace {
  readonly holder: JsonObject;
  readonly name: string;
  readonly path: ValuePath;
  readonly text: string;
}

/** Every password in these fields of a record, nested ones too. */
export function passwordsIn(fields: readonly Field[], record: JsonObject): PasswordPlace[] {
  const places: PasswordPlace[] = [];
  const add = (holder: JsonObject, name: string, above: ValuePath): void => {
    const text = own(holder, name);
    if (typeof text === 'string') places.push({ holder, name, path: [...above, name], text });
  };
  for (const field of fields) {
    if (field.secret) add(record, field.name, []);
    walk(own(record, field.name) ?? null, field.schema, (holder, schema, path) => {
      for (const [name, property] of schema.properties)
        if (isObject(holder) && isPassword(name, property)) add(holder, name, [field.name, ...path]);
    });
  }
  return places;
}

export async function hashInPlace(places: readonly PasswordPlace[]): Promise<void> {
  await Promise.all(places.map(async ({ holder, name, text }) => (holder[name] = await hashPassword(text))));
}

const holders = new WeakMap<Resource, Field[]>();

/** The fields that are a password, or have one in a nested value. */
export function passwordFields(resource: Resource): readonly Field[] {
  const hasPassword = ({ properties }: Schema): boolean => [...properties].some(([name, one]) => isPassword(name, one));
  const holdsPassword = (field: Field): boolean => field.secret || holdsNested(field, hasPassword);
  return cached(holders, resource, () => [...resource.fields.values()].filter(holdsPassword));
}

/** A copy of the fields among `values` that can hold a password, with each one's hash in its place. */
export async function hashedFields(resource: Resource, values: JsonObject): Promise<JsonObject> {
  const fields = passwordFields(resource);
  const sent = objectOf(toJson(Object.fromEntries(fields.map(({ name }) => [name, own(values, name) ?? undefined]))));
  // One at a time, so that a long list of them cannot keep every thread to itself.
  for (const place of passwordsIn(fields, sent)) await hashInPlace([place]);
  return sent;
}
