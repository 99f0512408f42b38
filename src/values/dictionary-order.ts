/*
 * The order of a dictionary: accents and letter case count only where all else is equal. Each database has other
 * collations, so both are given these same few steps.
 */

/** The marks that are left of accents once a text is decomposed. */
export const ACCENTS = '[\u0300-\u036f]';

const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));

/** Greek and Cyrillic capitals, and the Latin ones that do not decompose. */
const CAPITALS = [...range(0x391, 0x3a1), ...range(0x3a3, 0x3a9), ...range(0x402, 0x42f), ...'ÆŒÞẞ'];

/** Each letter of `from` counts as the one at its place in `to`. */
export const LETTERS = {
  from: `${CAPITALS.join('')}ØøŁłĐđÐðıς`,
  to: `${CAPITALS.map((letter) => letter.toLowerCase()).join('')}oollddddiσ`,
};

export const DOUBLE_LETTERS = [
  ['ß', 'ss'],
  ['æ', 'ae'],
  ['œ', 'oe'],
  ['þ', 'th'],
] as const;

const ACCENT = new RegExp(ACCENTS, 'g');

function folded(letter: string): string {
  const single = LETTERS.to[LETTERS.from.indexOf(letter)] ?? (letter <= 'Z' ? letter.toLowerCase() : letter);
  return DOUBLE_LETTERS.find(([from]) => from === single)?.[1] ?? single;
}

/** Two texts are in the order of their keys' code points. */
export function dictionaryKey(text: string): string {
  const letters = text.normalize('NFKD').replace(ACCENT, '');
  return `${letters.replace(/[A-Z\u0080-\u1e9e]/g, folded)}\x01${text}`;
}
