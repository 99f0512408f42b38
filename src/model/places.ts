import { cached } from '../values/cache.js';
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
