import { randomInt, randomUUID } from 'node:crypto';
import RandExp from 'randexp';
import { compilePattern } from '../../contract/keywords.js';
import { bodyProblem, refusal, type Problem } from '../../errors.js';
import { reach, type Viewer } from '../../model/access.js';
import type { Field, Key, Policy, Resource } from '../../model/types.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, numberFrom, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { dateTimeOf } from '../../values/time.js';
import { toSql } from '../kinds.js';

/*
 * What a record holds besides what was sent: its key, owner, defaults and timestamps. Nothing here touches the database.
 */

export const notFound = (resource: Resource): Error => refusal(404, `${resource.name} not found`);

export function denied(viewer: Viewer, what: string): Error {
  return viewer.subject === undefined ? refusal(401, 'Not authenticated') : refusal(403, `You may not ${what}`);
}

/** Whether a policy lets a viewer at one record. */
export function allows(policy: Policy, viewer: Viewer, { owner }: Resource, record: JsonObject): boolean {
  const verdict = reach(policy, viewer);
  if (verdict !== 'own') return verdict === 'all';
  const caller = owner ? toSql(owner.kind, viewer.subject) : null;
  return owner !== undefined && caller !== null && caller === toSql(owner.kind, record[owner.name]);
}

export function stampValue({ as }: NonNullable<Field['stamp']>, now: Date): Json {
  if (as === 'seconds') return Math.floor(now.getTime() / 1000);
  return as === 'milliseconds' ? now.getTime() : as === 'date' ? now.toISOString().slice(0, 10) : dateTimeOf(now);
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

/** A new record: what was given, and what the server fills in. A key that counts up is left to the database. */
export function newRecord(resource: Resource, given: JsonObject, viewer: Viewer): JsonObject {
  const record = { ...given };
  const { key, owner } = resource;
  const now = new Date();
  if (isAbsent(record[key.field.name])) record[key.field.name] = key.field.initial ? undefined : newKey(key);
  if (owner && owner !== key.field && (!viewer.trusted || isAbsent(record[owner.name])))
    record[owner.name] = callerAs(owner, viewer);
  let hasInitials = false;
  for (const field of resource.fields.values()) {
    const value = own(record, field.name);
    hasInitials ||= field.initial !== undefined;
    if (value !== undefined && !(value === null && (field.required || field.stamp))) {
      if (!allows(field.access.create, viewer, resource, record) && !sameJson(value, field.default))
        throw forbidden(field);
    } else if (field.stamp) record[field.name] = stampValue(field.stamp, now);
    else if (field.default !== undefined && !field.initial) record[field.name] = field.default;
  }
  if (!hasInitials) return record;
  for (const { name, initial } of resource.fields.values()) {
    if (initial && own(record, name) === undefined)
      record[name] = initial.evaluate(record) ?? resource.fields.get(name)?.default;
  }
  return record;
}

function callerAs(owner: Field, viewer: Viewer): Json | undefined {
  const { subject } = viewer;
  if (subject === undefined) {
    if (viewer.trusted && !owner.required) return undefined;
    throw refusal(401, `Sign in: "${owner.name}" is set from the caller`);
  }
  if (toSql(owner.kind, subject) === null)
    throw refusal(403, `Your credential's subject cannot be held in "${owner.name}", which is of type ${owner.kind}`);
  return owner.kind === 'integer' ? numberFrom(subject) : subject;
}

export function forbidden(field: { readonly name: string }): Error {
  const problems = [bodyProblem([field.name], 'You may not set this field')];
  return refusal(403, `You may not set "${field.name}"`, { problems });
}

/** The required fields that have no value. `isComplete` is false for a change, which names only some fields. */
export function missingValues(resource: Resource, record: JsonObject, isComplete: boolean): Problem[] {
  const problems: Problem[] = [];
  for (const field of resource.fields.values()) {
    const value = own(record, field.name);
    if (!field.required || (field === resource.key.field && resource.key.generate === 'increment')) continue;
    if (value === null) problems.push(bodyProblem([field.name], 'Input cannot be null: every record has this field'));
    else if (value === '' && field === resource.key.field)
      problems.push(bodyProblem([field.name], 'A key cannot be empty', 'string_too_short'));
    else if (value === undefined && isComplete) problems.push({ in: 'body', path: [field.name], ...MISSING });
  }
  return problems;
}

/** The values that their column cannot hold, such as text from a path where a number is stored. */
export function misfits(resource: Resource, record: JsonObject): Problem[] {
  const problems: Problem[] = [];
  for (const { name, kind } of resource.fields.values()) {
    const value = own(record, name);
    if (kind === 'text' || kind === 'json' || isAbsent(value) || toSql(kind, value) !== null) continue;
    problems.push(bodyProblem([name], `Input should be a valid ${kind}`));
  }
  return problems;
}

export const sameKey = ({ kind }: Field, a: Json | undefined, b: Json | undefined): boolean =>
  toSql(kind, a) === toSql(kind, b);

/** A client that chose the highest key there is must not stop all counting: from then on, keys are drawn below it. */
export function keyBelowCeiling({ field, clientMayChoose }: Key, last: bigint): number | undefined {
  const ceiling = field.schema.format === 'int32' ? 2 ** 31 - 1 : 2 ** 48 - 1;
  return clientMayChoose && last >= ceiling ? randomInt(1, ceiling) : undefined;
}
