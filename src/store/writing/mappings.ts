import { propertiesOf } from '../../contract/shapes.js';
import { bodyProblem, invalid } from '../../errors.js';
import { readableIn } from '../../model/access/reading.js';
import { and, equals, withKey } from '../../model/query/conditions.js';
import type { Field, Mapping, Resource } from '../../model/types.js';
import { coerced } from '../../validation/prepare.js';
import {
  entriesOf,
  isAbsent,
  isObject,
  listOf,
  objectOf,
  own,
  sameJson,
  valueAt,
  type Json,
  type JsonObject,
} from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { keyMatching } from './matching.js';
import type { Write } from './write.js';

/*
 * Puts what a request sends under a property with `x-field` where that property says.
 */

function withMember(holder: Json | undefined, [name, ...below]: readonly string[], value: Json): Json {
  return name === undefined
    ? value
    : { ...objectOf(holder), [name]: withMember(own(objectOf(holder), name), below, value) };
}

const notTheSame = (name: string, other: string, resource: Resource): Error =>
  invalid([bodyProblem([name], `Input should be the same as ${other}`)], resource.name);

/** Whether a patch has nothing but members to remove. */
const onlyRemoves = (value: Json | undefined): boolean =>
  value === null || (isObject(value) && entriesOf(value).every(([, member]) => onlyRemoves(member)));

/** Resetting the members of a nested value that is not there must not make one. */
export function withoutEmptyPatches(write: Write, stored: JsonObject): Write {
  const idle = write.patched?.filter(({ name }) => isAbsent(stored[name]) && onlyRemoves(write.values[name])) ?? [];
  return { ...write, values: { ...write.values, ...Object.fromEntries(idle.map(({ name }) => [name, null])) } };
}

/** A write with each value in its own field, and digits as their number. Fields of related records are left for later. */
export function withOwnFields(write: Write): Write {
  const { resource, request } = write;
  const numbers = [...resource.fields.values()].filter(({ takesDigits }) => takesDigits);
  if (resource.mappings.size + numbers.length === 0) return write;

  const values = { ...write.values };
  const patched = new Set<Field>();
  for (const [name, mapping] of request ? resource.mappings : []) {
    if (mapping.is === 'related') continue;
    const sent = own(values, name);
    Reflect.deleteProperty(values, name);

    if (mapping.is !== 'member') {
      const { name: meant } = mapping.is === 'field' ? mapping.field : mapping.relation;
      const beside = own(values, meant);
      if (sent !== undefined && beside !== undefined && !sameJson(sent, beside))
        throw notTheSame(name, meant, resource);
      if (sent !== undefined) values[meant] = sent;
      continue;
    }

    const { field } = mapping;
    // A PUT resets the members that its body covers, and keeps the others.
    const isReset = write.resets !== undefined && propertiesOf(request?.schema).get(name)?.readOnly === false;
    if (sent === undefined && !isReset) continue;
    const inWhole = valueAt(write.values, [field.name, ...mapping.members]);
    if (sent === undefined && inWhole !== undefined) continue;
    if (!write.where && inWhole !== undefined && !sameJson(sent, inWhole))
      throw notTheSame(name, [field.name, ...mapping.members].join('.'), resource);

    if (own(write.values, field.name) === undefined) patched.add(field);
    if (write.where || !isAbsent(sent))
      values[field.name] = withMember(values[field.name], mapping.members, sent ?? null);
  }

  for (const { name, schema } of numbers) if (name in values) values[name] = coerced(values[name] ?? null, schema);
  return { ...write, values, patched: [...patched] };
}

type Related = Extract<Mapping, { is: 'related' }>;

export function sentRelatedFields({ resource, request, values }: Write): [string, Related][] {
  if (!request || resource.mappings.size === 0) return [];
  return [...resource.mappings].flatMap(([name, mapping]) =>
    mapping.is === 'related' && own(values, name) !== undefined ? [[name, mapping]] : [],
  );
}

/** A write in which each record that is named by one of its fields is named by its key. */
export async function withRelatedKeys(
  store: Store,
  context: Context,
  write: Write,
  stored: JsonObject | undefined,
): Promise<Write> {
  const values = { ...write.values };
  for (const [name, { relation, field }] of sentRelatedFields(write)) {
    const { target, join } = relation;
    const sent = values[name] ?? null;
    Reflect.deleteProperty(values, name);
    const keyOf = (value: Json, ...index: number[]): Promise<Json> =>
      keyMatching(store, context, target, { [field.name]: value }, [name, ...index]);

    if (join.kind !== 'one') {
      const keys: Json[] = [];
      for (const [i, value] of listOf(sent).entries()) keys.push(await keyOf(value, i));
      values[relation.name] = keys;
      continue;
    }

    // The record that is referred to already is meant, though others may have the same value.
    const present = own(values, join.field.name) ?? stored?.[join.field.name];
    const names = (key: Json | undefined): Promise<boolean> | boolean =>
      !isAbsent(key) &&
      store.has(
        context,
        target,
        and(withKey(target, key), equals(field, sent), readableIn(target, field, context.viewer)),
      );
    const isEdited = stored !== undefined && !sameJson(present, stored[join.field.name]);
    if (isEdited || (await names(present))) values[join.field.name] = present;
    else if (!stored && !isAbsent(present)) throw notTheSame(name, `that of ${join.field.name}`, write.resource);
    else values[relation.name] = sent === null ? null : await keyOf(sent);
  }
  return { ...write, values };
}
