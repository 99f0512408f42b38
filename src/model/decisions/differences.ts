import { entriesOf, sameJson, type JsonObject } from '../../values/json.js';
import { keysInWords, subjectOf, type Decision } from './decision.js';

/** What is said of one subject in two sets of decisions. One of the two may say nothing. */
export interface Difference {
  readonly subject: string;
  readonly before: Decision | undefined;
  readonly after: Decision | undefined;
}

export const bySubject = (decisions: readonly Decision[]): Map<string, Decision> =>
  new Map(decisions.map((one) => [subjectOf(one), one]));

export function differencesBetween(before: readonly Decision[], after: readonly Decision[]): Difference[] {
  const [old, next] = [bySubject(before), bySubject(after)];
  return [...new Set([...old.keys(), ...next.keys()])]
    .map((subject) => ({ subject, before: old.get(subject), after: next.get(subject) }))
    .filter((one) => !sameJson(one.before?.keys, one.after?.keys));
}

/** The keys of one side that the other lacks, or has with another value. */
function ownKeys(side: Decision | undefined, other: Decision | undefined): JsonObject {
  return Object.fromEntries(entriesOf(side?.keys).filter(([key, value]) => !sameJson(value, other?.keys[key])));
}

/** Both sides in words, each with only the keys in which they differ. */
export function sidesOf({ before, after }: Difference): { before: string; after: string } {
  const words = (keys: JsonObject): string => keysInWords(keys) || 'nothing of the kind';
  return { before: words(ownKeys(before, after)), after: words(ownKeys(after, before)) };
}
