import { bodyProblem, type Problem, type ValuePath } from '../../errors.js';
import { isPassword } from '../../model/fields.js';
import type { Resource } from '../../model/types.js';
import { walk } from '../../validation/rules.js';
import { isObject, own, parseJson, scalarText, stringifyJson, type JsonObject } from '../../values/json.js';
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
