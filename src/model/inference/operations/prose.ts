import type { Operation } from '../../../contract/types.js';
import { noun, words } from '../../../values/names.js';
import { STARTS_EXAMPLE } from '../prose-words.js';

/*
 * What a contract says of an operation in words, in the form that the phrases of `prose-words.ts` are matched against.
 */

export interface Sentence {
  /** As it is written, to quote. */
  readonly written: string;
  /** Its words in lower case, with `RECORD` for the resource's name. */
  readonly text: string;
}

const CODE_BLOCK = /```[\s\S]*?```/g;
const QUOTATION = /"[^"\n]*\s[^"\n]*"/g;
const SENTENCE_END = /[.!?;](?:\s+|$)|\n\s*(?:\n|[-*] )/;

/** The sentences of a text, less its examples. `names` are those by which it may speak of the resource. */
export function sentencesIn(prose: string | undefined, names: readonly string[]): Sentence[] {
  const own = (prose ?? '').replace(CODE_BLOCK, '. ').replace(QUOTATION, '').replace(STARTS_EXAMPLE, '. ');
  return own
    .split(SENTENCE_END)
    .map((written) => sentenceOf(written.trim().replace(/\s+/g, ' '), names))
    .filter(({ text }) => text !== '');
}

/** The sentences of an operation's summary and description. */
export const sentencesOf = ({ summary, description }: Operation, names: readonly string[]): Sentence[] => [
  ...sentencesIn(summary, names),
  ...sentencesIn(description, names),
];

export function sentenceOf(written: string, names: readonly string[]): Sentence {
  // `OrderLine` may be called an order line, or just a line.
  const spellings = [...names, ...names.flatMap((name) => words(name).slice(-1))];
  return { written, text: marked(words(written).join(' '), spellings, 'RECORD') };
}

/** Puts a mark in place of each of some names, in the singular or the plural. */
export function marked(text: string, names: readonly string[], mark: string): string {
  const parts = text.split(' ');
  for (const name of names) {
    const { length } = words(name);
    for (let start = 0; length > 0 && start + length <= parts.length; start++) {
      const phrase = parts.slice(start, start + length).join('_');
      const isUnmarked = phrase === phrase.toLowerCase();
      if (isUnmarked && noun(phrase) === noun(name)) parts.splice(start, length, mark);
    }
  }
  return parts.join(' ');
}

/** A sentence in quotation marks, short enough for one line of `explain`. */
export function quoted({ written }: Pick<Sentence, 'written'>): string {
  return written.length > 80 ? `"${written.slice(0, 79)}…"` : `"${written}"`;
}
