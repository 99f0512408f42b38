import { cached } from './cache.js';
import { entriesOf, isObject, objectOf, own, sameJson, stringifyJson, type Json } from './json.js';

/*
 * Which item of a list that is sent back is which of the stored ones, where items have no key.
 */

/** Beyond this many changed items, each is compared only with the one that was in its place. */
const MOST_COMPARED = 100;

/** Equal for values that differ only in the order of their members. */
export function canonicalText(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`;
  if (!isObject(value)) return stringifyJson(value);
  const members = entriesOf(value).map(([name, member]) => `${JSON.stringify(name)}:${canonicalText(member)}`);
  return `{${members.sort().join()}}`;
}

/** For each text, the index of an equal one among the others. Each is taken once, and in order. Undefined equals nothing. */
export function pairEqual(
  texts: readonly (string | undefined)[],
  others: readonly (string | undefined)[],
): (number | undefined)[] {
  const free = new Map<string, number[]>();
  for (const [i, text] of [...others.entries()].reverse()) if (text !== undefined) cached(free, text, () => []).push(i);
  return texts.map((text) => (text === undefined ? undefined : free.get(text)?.pop()));
}

const idOf = (item: Json): string | undefined => {
  const id = own(objectOf(item), 'id');
  return id === undefined ? undefined : `id ${canonicalText(id)}`;
};

/** The share of two objects' members that are equal. */
function likeness(a: Json, b: Json | undefined): number {
  if (!isObject(a) || !isObject(b) || (idOf(a) !== undefined && idOf(b) !== undefined)) return 0;
  const names = Object.keys({ ...a, ...b });
  return names.filter((name) => sameJson(own(a, name), own(b, name))).length / names.length;
}

/**
 * For each item that is sent, the index of the stored one that it stands for: one with its `id`, an equal one, or one
 * that it differs from in few members. That is under half of them, or half if it is in the same place.
 */
export function pairItems(sent: readonly Json[], stored: readonly Json[]): (number | undefined)[] {
  const identity = (item: Json): string => idOf(item) ?? canonicalText(item);
  const pairs = pairEqual(sent.map(identity), stored.map(identity));
  const taken = new Set(pairs);
  const left = new Set([...stored.keys()].filter((i) => !taken.has(i)));

  for (const [i, item] of sent.entries()) {
    if (pairs[i] !== undefined) continue;
    const candidates = left.size > MOST_COMPARED ? [i].filter((one) => left.has(one)) : [...left];
    const [best] = candidates
      .map((index) => ({ index, share: likeness(item, stored[index]) + (index === i ? Number.EPSILON : 0) }))
      .filter(({ share }) => share > 0.5)
      .sort((a, b) => b.share - a.share);
    pairs[i] = best?.index;
    if (best) left.delete(best.index);
  }
  return pairs;
}
