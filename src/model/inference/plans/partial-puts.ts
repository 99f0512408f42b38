import { propertiesOf, requires } from '../../../contract/shapes.js';
import { isKeyName } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { quoted, sentenceOf, sentencesIn, sentencesOf, type Sentence } from '../operations/prose.js';
import { DENIES_PARTIAL, HINTS_KEEPS_UNSENT, SAYS_KEEPS_UNSENT, SAYS_RESETS_UNSENT } from '../prose-words.js';
import { operationFix } from './fixes.js';
import type { Blocker } from './proposal.js';

/*
 * A PUT resets what it is not sent. Where its description says otherwise, that would lose data.
 */

function sentencesAbout({ route: { operation, subject } }: ClassifiedOperation): Sentence[] {
  const names = [subject.segment];
  // An operationId that is made from the path has no words of the author's.
  const id = operation.id.startsWith(operation.method) ? [] : [sentenceOf(operation.id, names)];
  const all = [...sentencesOf(operation, names), ...sentencesIn(operation.body?.description, names), ...id];
  return all.filter(({ text }) => !DENIES_PARTIAL.test(text));
}

const saysKeeps = ({ text }: Sentence): boolean => SAYS_KEEPS_UNSENT.test(text);
const saysResets = (sentence: Sentence): boolean => SAYS_RESETS_UNSENT.test(sentence.text) && !saysKeeps(sentence);

/** The sentence that says so, if no other contradicts it. */
export function describedAsPartial(classified: ClassifiedOperation): Sentence | undefined {
  const sentences = sentencesAbout(classified);
  return sentences.some(saysResets) ? undefined : sentences.find(saysKeeps);
}

/** A replace whose words hint at a partial change, or contradict each other. */
export const maybePartial: Blocker = ({ classified, action, draft }) => {
  const { input, route, isConfirmed } = classified;
  if (action.body !== 'whole' || isConfirmed || route.operation.hints.keys.has('x-partial') || !input) return undefined;

  const canLeaveOut = [...propertiesOf(input.schema)].some(
    ([name, { readOnly }]) => !readOnly && !requires(input.schema, name) && !isKeyName(name, draft.noun),
  );
  if (!canLeaveOut) return undefined;

  const sentences = sentencesAbout(classified);
  const hints = sentences.some(saysResets) ? [] : sentences.filter(({ text }) => HINTS_KEEPS_UNSENT.test(text));
  const found = sentences.find(saysKeeps) ?? hints[0];
  if (!found) return undefined;

  return {
    reason: `A PUT resets what it is not sent, and this one may be meant to keep it (${quoted(found)}).`,
    fixes: [operationFix(route.operation, `${draft.name}.update`, `${draft.name}.replace`)],
  };
};
