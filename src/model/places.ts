import { hintValue } from '../contract/hints.js';
import { isRecord } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { cached } from '../values/cache.js';
import { textsOf } from '../values/json.js';
import { allOfPolicies, isOpen } from './policies.js';
import type { Access, Field, NestedPlace, Policy } from './types.js';

/*
 * Finding one's way among the places of a nested value.
 */

export const memberOf = (place: NestedPlace | undefined, name: string): NestedPlace | undefined =>
  place?.members.get(name) ?? place?.others;

const below = new WeakMap<NestedPlace, readonly NestedPlace[]>();

/** A place and all that are inside it, each once. */
export function placesIn(root: NestedPlace): readonly NestedPlace[] {
  return cached(below, root, () => {
    const found = new Set([root]);
    for (const { members, others, items } of found)
      for (const place of [...members.values(), others, items]) if (place) found.add(place);
    return [...found];
  });
}

/** Who may read all that is inside a value. */
export const wholeReaders = (root: NestedPlace): Policy =>
  allOfPolicies(...placesIn(root).map(({ access }) => access.read));

/** Whether some request cannot send back what is stored here: it has not seen it, or may not set it. */
export const isProtected = ({ access, isSecret, isShown, isSent }: NestedPlace): boolean =>
  isSecret || !isShown || !isSent || !Object.values(access).every(isOpen);

/** The rules of each place inside a field, by the shortest path to it: `contact.phone`, `lines[].approved`. */
export function accessByPath({ name, places }: Field): Map<string, Access> {
  const paths = new Map(places ? [[places, name]] : []);
  for (const [{ members, others, items }, path] of paths) {
    const steps = [
      ...[...members].map(([member, place]) => ({ place, step: `.${member}` })),
      { place: others, step: '.*' },
      { place: items, step: '[]' },
    ];
    for (const { place, step } of steps) if (place && !paths.has(place)) paths.set(place, path + step);
  }
  return new Map([...paths].slice(1).map(([{ access }, path]) => [path, access]));
}

/** Whether an object of this schema has members that it does not declare. */
export const keepsAll = (schema: Schema): boolean =>
  Boolean(schema.additional) ||
  (schema.additional === undefined && !isRecord(schema) && !schema.items && !schema.union);

/**
 * The rules that are on the way to a value that is stored at a path such as `.contact.phone`, under the name that it has
 * now. Undefined if the contract has no place for it, so that nobody is shown it.
 */
export function accessAlong({ access, outline }: Field, path: string): Access[] | undefined {
  const along = [access];
  let place = outline;
  for (const [step] of path.matchAll(/\[\]|(?<=\.)[^.[]+/g)) {
    if (!place) break;
    const formerly = ({ schemas }: NestedPlace): boolean =>
      schemas.some(({ fieldHints }) => textsOf(hintValue(fieldHints, 'x-renamed-from')).includes(step));
    const member = place.members.get(step) ?? [...place.members.values()].find(formerly) ?? place.others;
    const next = step === '[]' ? place.items : member;
    if (!next && !place.schemas.some(keepsAll)) return undefined;

    place = next;
    if (next) along.push(next.access);
  }
  return along;
}
