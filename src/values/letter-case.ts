import { cached, lazy } from './cache.js';

/*
 * What "in any letter case" means. Neither database folds case beyond ASCII in every locale, so the engine does.
 */

/** No letter with a case comes after this. */
const LAST_CASED = 0x1e943;

export const isAscii = (text: string): boolean => !/\P{ASCII}/u.test(text);

const isOneCharacter = (text: string): boolean => [...text].length === 1;

/** An index folds ASCII alone and must find all that equals an ASCII text, so the Kelvin sign does not become `k`. */
function foldCharacter(character: string): string {
  const upper = character.toUpperCase();
  const folded = (isOneCharacter(upper) ? upper : character).toLowerCase();
  return isOneCharacter(folded) && isAscii(folded) === isAscii(character) ? folded : character;
}

/** Two texts are the same in any letter case if this gives the same for both. */
export function foldCase(text: string): string {
  return isAscii(text) ? text.toLowerCase() : [...text].map(foldCharacter).join('');
}

/** For each folded letter, the others that fold to it: `σ` has `Σ` and `ς`. */
const unfolded = lazy(() => {
  const letters = new Map<string, string[]>();
  for (let code = 0x80; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    if (!/\p{Changes_When_Casemapped}/u.test(character)) continue;
    cached(letters, foldCharacter(character), (): string[] => []).push(character);
  }
  return letters;
});

/** The characters that a search takes for this one: all that fold as it does, and its own upper and lower case. */
export function casesOf(character: string): string[] {
  const alike = isAscii(character) ? [] : (unfolded().get(foldCharacter(character)) ?? []);
  return [...new Set([character, character.toLowerCase(), character.toUpperCase(), ...alike])].filter(isOneCharacter);
}
