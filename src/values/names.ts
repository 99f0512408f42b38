import { distance } from 'fastest-levenshtein';
import pluralize from 'pluralize';
import { cached } from './cache.js';
import { capitalised } from './text.js';

/** The words of a name in any style: `petTypeID`, `pet-type-id` and `pet_type_id` give the same. */
export function words(name: string): string[] {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** A name with its style taken away, for comparing. */
export const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
export const snake = (name: string): string => words(name).join('_');
export const pascal = (name: string): string => words(name).map(capitalised).join('');
export const singular = (name: string): string => pluralize.singular(name);
export const plural = (name: string): string => pluralize.plural(name);
export const isPlural = (name: string): boolean => pluralize.isPlural(words(name).at(-1) ?? '');

const nouns = new Map<string, string>();

/** What a name means whatever its style and number: `PetTypes` and `pet_type` give the same. */
export const noun = (name: string): string => cached(nouns, name, () => plain(singular(snake(name))), 10_000);

/** Two letters that have changed places are one slip. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

/** The candidate that a misspelt name most likely meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const [best] = [...candidates]
    .map((candidate) => ({ candidate, edits: editsBetween(plain(name), plain(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
  return best && best.edits <= (name.length > 5 ? 2 : 1) ? best.candidate : undefined;
}

export function didYouMean(name: string, candidates: Iterable<string>): string {
  const meant = nearest(name, candidates);
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
}

/** Compares by code unit, so that an order is the same in every locale. */
export function byText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
