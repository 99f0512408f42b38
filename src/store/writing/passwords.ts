import { bodyProblem, type Problem, type ValuePath } from '../../errors.js';
import { isPassword } from '../../model/fields.js';
import type { Field, Resource } from '../../model/types.js';
import { walk } from '../../validation/rules.js';
import { isObject, objectOf, own, scalarText, toJson, type JsonObject } from '../../values/json.js';
import type { Table } from './table.js';

/** Argon2id with the library's defaults, which are OWASP's: 19 MiB, 2 passes, 1 lane. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('@node-rs/argon2')).hash(password);
}

/** Keyboards and clients differ in whether an accent is a character of its own. */
export async function matchesPassword(hash: string, password: string): Promise<boolean> {
  const { verify } = await import('@node-rs/argon2');
  for (const spelling of new Set([password, password.normalize('NFC'), password.normalize('NFD')]))
    if (await verify(hash, spelling).catch(() => false)) return true;
  return false;
}

/** Stands in for the hash of an account that nobody can sign in to. No password matches it. */
export const NO_PASSWORD = '!';

export const isHash = (text: string): boolean => /^\$argon2(id|i|d)\$v=\d+\$[\w=,]+\$[\w+/]+\$[\w+/]+$/.test(text);

/** Whether a text is what a password's field holds, and not a password. */
export const isStoredPassword = (text: string): boolean => text === NO_PASSWORD || isHash(text);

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

/** A copy of the fields among `values` that can hold a password, with each one's hash in its place. */
export async function hashedFields({ passwords }: Table, values: JsonObject): Promise<JsonObject> {
  const sent = objectOf(
    toJson(Object.fromEntries(passwords.map(({ name }) => [name, own(values, name) ?? undefined]))),
  );
  // One at a time, so that a long list of them cannot keep every thread to itself.
  for (const place of passwordsIn(passwords, sent)) await hashInPlace([place]);
  return sent;
}

/** The passwords that were sent beside the real one, and that no rule of the contract looks at. */
function proofsIn({ transient, rules }: Resource, values: JsonObject, isCurrent: boolean): [string, string][] {
  return [...transient].flatMap(([name, schema]): [string, string][] => {
    const value = own(values, name);
    const isProof = typeof value === 'string' && isPassword(name, schema) && /current|old/i.test(name) === isCurrent;
    return isProof && !rules.some(({ expression }) => expression.reads.has(name)) ? [[name, value]] : [];
  });
}

/** A `confirm_password` must be the password that it was sent with. */
export function unconfirmed({ resource, fields }: Table, values: JsonObject): Problem[] {
  if (resource.transient.size === 0) return [];
  return proofsIn(resource, values, false)
    .filter(([, again]) => !fields.some(({ secret, name }) => secret && own(values, name) === again))
    .map(([name]) => bodyProblem([name], 'Input should be the same as the password'));
}

/** A `current_password` must be the stored one. */
export async function unproven(
  { resource, fields }: Table,
  values: JsonObject,
  stored: JsonObject,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const field = resource.account?.password ?? fields.find(({ secret }) => secret);
  for (const [name, password] of proofsIn(resource, values, true)) {
    const isRight = field && (await matchesPassword(scalarText(stored[field.name]), password));
    if (!isRight) problems.push(bodyProblem([name], 'Input should be the present password'));
  }
  return problems;
}
