import { entriesOf, isAbsent, isObject, numberFrom, objectOf, own, sameJson } from '../../../values/json.js';
import type { Json, JsonObject } from '../../../values/json.js';
import type { Member, Shape } from '../../description.js';

/*
 * A draft is a record as a form holds it. An input that is blank holds undefined.
 */

/** The number that was typed, with every digit. Other text stays text, for the service to refuse. */
export function typedNumber(text: string): Json | undefined {
  if (text.trim() === '') return undefined;
  const parts = /^(?:\+|(-))?(?=\.?\d)0*(\d*)(?:\.(\d*))?(e[-+]?\d{1,3})?$/i.exec(text.trim());
  if (!parts) return text;
  const [, sign = '', whole = '', fraction = '', exponent = ''] = parts;
  return numberFrom(`${sign}${whole || '0'}${fraction && `.${fraction}`}${exponent}`);
}

/** A value that an address holds as text. */
export function fromText(shape: Shape, text: string): Json {
  if (shape.kind === 'number') return typedNumber(text) ?? text;
  if (shape.kind === 'boolean') return text === 'true';
  return shape.choices?.find((choice) => choice === text || JSON.stringify(choice) === text) ?? text;
}

/** A tag, which is a member with one choice, outweighs all others. */
const TAG_WEIGHT = 1000;

function fitOf({ name, shape }: Member, value: Json | undefined): number {
  const given = own(objectOf(value), name);
  if (given === undefined) return 0;
  if (shape.choices?.length !== 1) return 1;
  return sameJson(shape.choices[0], given) ? TAG_WEIGHT : -TAG_WEIGHT;
}

/** The index of the branch of a union that a value fits best. */
export function branchOf({ branches = [] }: Shape, value: Json | undefined): number {
  const scores = branches.map(({ shape: { members = [] } }) =>
    members.reduce((score, member) => score + fitOf(member, value), 0),
  );
  return scores.indexOf(Math.max(...scores));
}

/** The shape of the object that a value is. */
export const objectShape = (shape: Shape, value: Json | undefined): Shape =>
  shape.branches?.[branchOf(shape, value)]?.shape ?? shape;

/** What a new value starts as, before anything is typed. */
export function blankOf(shape: Shape): Json | undefined {
  if (!isAbsent(shape.default)) return shape.default;
  if (shape.reference !== undefined) return undefined;
  if (shape.choices?.length === 1) return shape.choices[0];
  if (shape.kind === 'boolean') return false;
  if (shape.kind === 'list') return [];
  const { members } = shape.branches?.[0]?.shape ?? shape;
  const starting = (member: Member): Json | undefined => {
    if (member.required) return blankOf(member.shape);
    return member.isFixed ? undefined : (member.shape.default ?? undefined);
  };
  return members && Object.fromEntries(entriesOf(Object.fromEntries(members.map((one) => [one.name, starting(one)]))));
}

/** A value with only what its shape declares. */
function whole(shape: Shape, value: Json | undefined): Json | undefined {
  const { items } = shape;
  if (Array.isArray(value) && items) return value.map((item) => whole(items, item) ?? null);
  const { members, isOpen } = objectShape(shape, value);
  if (!isObject(value) || !members) return value;
  const declared = members.map((member): [string, Json | undefined] => [member.name, memberValue(member, value)]);
  return Object.fromEntries(entriesOf({ ...(isOpen && value), ...Object.fromEntries(declared) }));
}

function memberValue({ name, shape, required }: Member, draft: JsonObject): Json | undefined {
  const value = shape.kind === 'file' ? undefined : whole(shape, own(draft, name));
  if (isAbsent(value)) return shape.nullable && (required || value === null) ? null : undefined;
  return value;
}

/** The body of a POST or a PUT. */
export function fullBody(shape: Shape, draft: JsonObject): JsonObject {
  const body = objectOf(whole(shape, draft));
  const unasked =
    objectShape(shape, draft).members?.filter(
      ({ isFixed, isInPath, required }) => isInPath ?? (isFixed && !required),
    ) ?? [];
  return Object.fromEntries(entriesOf(body).filter(([name]) => !unasked.some((member) => member.name === name)));
}

/** What stands for "nothing" in a patch, where leaving a value out would keep it. */
function emptied(shape: Shape): Json {
  if (shape.nullable) return null;
  if (shape.kind === 'list') return [];

  const isFreeText = shape.kind === 'text' && !shape.format && !shape.reference;
  return isFreeText ? '' : null;
}

/** A merge patch takes a member away with null. */
function withRemovals(value: Json, stored: Json | undefined): Json {
  if (!isObject(value) || !isObject(stored)) return value;
  const removed = Object.keys(stored).map((name): [string, Json] => [name, null]);
  const kept = entriesOf(value).map(([name, one]): [string, Json] => [name, withRemovals(one, own(stored, name))]);
  return Object.fromEntries([...removed, ...kept]);
}

/** The body of a PATCH: what differs from the stored record, and what the schema requires in any case. */
export function patchBody(shape: Shape, draft: JsonObject, stored: JsonObject, isMergePatch = false): JsonObject {
  const entries = (objectShape(shape, draft).members ?? []).map((member): [string, Json | undefined] => {
    const { name, shape: inner, required } = member;
    const [now, before] = [own(draft, name), own(stored, name)];
    if (sameJson(now, before) || inner.kind === 'file')
      return [name, required ? memberValue(member, draft) : undefined];
    if (isAbsent(now)) return [name, emptied(inner)];
    if (inner.kind === 'object' && !inner.reference && isObject(now) && isObject(before))
      return [name, patchBody(inner, now, before, isMergePatch)];
    const value = whole(inner, now) ?? null;
    return [name, isMergePatch && inner.kind === 'json' ? withRemovals(value, before) : value];
  });
  return Object.fromEntries(entriesOf(Object.fromEntries(entries)));
}

export const changedNames = (a: JsonObject, b: JsonObject): string[] =>
  Object.keys({ ...a, ...b }).filter((name) => !sameJson(own(a, name), own(b, name)));

/** One person's edits of `base`, made again on the record as someone else has left it. */
export function rebased(base: JsonObject, mine: JsonObject, theirs: JsonObject): JsonObject {
  const edits = changedNames(base, mine).map((name): [string, Json | undefined] => {
    const [was, now, other] = [own(base, name), own(mine, name), own(theirs, name)];
    return [name, isObject(was) && isObject(now) && isObject(other) ? rebased(was, now, other) : now];
  });
  return { ...theirs, ...Object.fromEntries(edits) };
}
