import { randomInt, randomUUID } from 'node:crypto';
import RandExp from 'randexp';
import { compilePattern } from '../../contract/keywords.js';
import { isParentless, ownerOfNew } from '../../model/access/owners.js';
import type { Viewer } from '../../model/access/viewer.js';
import { authoriseFirstValue, rightsOn } from '../../model/access/writing.js';
import { grantsNothing } from '../../model/accounts.js';
import { hasLateInitials } from '../../model/fields.js';
import type { Field, Key, Resource } from '../../model/types.js';
import { isAbsent, own, type Json, type JsonObject } from '../../values/json.js';
import { dateTimeOf } from '../../values/time.js';
import { NestedEdit, type Sight } from './nested-values.js';

/*
 * What a new record holds besides what was sent: its key, owner, defaults and timestamps. Nothing here touches the
 * database.
 */

export function stampValue({ as }: NonNullable<Field['stamp']>, now: Date): Json {
  switch (as) {
    case 'seconds':
      return Math.floor(now.getTime() / 1000);
    case 'milliseconds':
      return now.getTime();
    case 'date':
      return now.toISOString().slice(0, 10);
    case 'datetime':
      return dateTimeOf(now);
  }
}

function newKey({ generate, field }: Key): string | undefined {
  if (generate === undefined || generate === 'increment') return undefined;
  if (generate === 'uuid') return randomUUID();

  const maker = Object.assign(new RandExp(generate.pattern), {
    max: 16,
    randInt: (from: number, to: number) => randomInt(from, to + 1),
  });
  const { minLength = 1, maxLength = Infinity } = field.schema.bounds;
  const fits = (key: string): boolean =>
    key.length >= Number(minLength) && key.length <= Number(maxLength) && compilePattern(generate.pattern).test(key);
  // Of several, the longest: a short one is soon taken.
  return Array.from({ length: 20 }, () => maker.gen())
    .filter(fits)
    .sort((a, b) => b.length - a.length)[0];
}

/** A client that chose the highest key there is must not stop all counting: from then on, keys are drawn below it. */
export function keyBelowCeiling({ field, clientMayChoose }: Key, last: bigint): number | undefined {
  const ceiling = field.schema.format === 'int32' ? 2 ** 31 - 1 : 2 ** 48 - 1;
  return clientMayChoose && last >= ceiling ? randomInt(1, ceiling) : undefined;
}

/** A new record: what was given, and what the server fills in. A key that counts up is left to the database,
 * and so is an `x-initial` that needs it: see `initials.ts`. */
export function completed(
  resource: Resource,
  given: JsonObject,
  viewer: Viewer,
  sight: Sight = 'all',
  imposed?: JsonObject,
): JsonObject {
  const record = { ...given };
  const { key, owner } = resource;
  if (isAbsent(record[key.field.name])) record[key.field.name] = key.field.initial ? undefined : newKey(key);
  if (owner && owner !== key.field) record[owner.name] = ownerOfNew(resource, owner, viewer, record[owner.name]);

  const now = new Date();
  const computedLast: Field[] = [];
  const isLate = hasLateInitials(resource);
  for (const field of resource.fields.values()) {
    const value = own(record, field.name);
    const isGiven = value !== undefined && !(value === null && (field.required || field.stamp));
    if (isGiven && imposed?.[field.name] !== undefined) continue;
    if (isGiven) record[field.name] = firstValue(resource, field, value, { record, viewer, sight });
    else if (field.stamp) record[field.name] = stampValue(field.stamp, now);
    else if (field.default !== undefined && !field.initial) record[field.name] = field.default;
    if (field.initial && !isLate) computedLast.push(field);
  }

  if (resource.keeper && isParentless(resource, record)) record[resource.keeper.name] ??= viewer.subject;

  for (const { name, initial, default: fallback } of computedLast)
    if (own(record, name) === undefined) record[name] = initial?.evaluate(record) ?? fallback;
  return record;
}

function firstValue(
  resource: Resource,
  field: Field,
  value: Json,
  { record, viewer, sight }: { record: JsonObject; viewer: Viewer; sight: Sight },
): Json {
  if (field !== resource.owner && !grantsNothing(resource, field, value))
    authoriseFirstValue(resource, field, viewer, record);
  if (!field.places) return value;
  return new NestedEdit(rightsOn(resource, record, true, viewer), sight).apply(field, value, undefined);
}
