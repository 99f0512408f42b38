import { Document, parse } from 'yaml';
import { objectOf, toJson, type JsonObject } from '../../values/json.js';
import type { ExplainedHint, ExplainedQuestion, Explanation } from './explanation.js';

/** A hint, with the reason for which it is offered. */
export interface Offer extends ExplainedHint {
  readonly reason: string;
}

/** Every hint once, though several operations may need it. */
export function offersIn({ operations, questions }: Pick<Explanation, 'operations' | 'questions'>): Offer[] {
  const asked: ExplainedQuestion[] = operations.flatMap(({ method, path, reason, hints, refusals, parameters }) => [
    { reason: `${method} ${path}: ${reason}`, hints },
    ...refusals,
    ...parameters.map(({ name, hint }) => ({
      reason: `${method} ${path}: What does "${name}" do?`,
      hints: hint ? [hint] : [],
    })),
  ]);

  const offers = new Map<string, Offer>();
  for (const { reason, hints } of [...asked, ...questions]) {
    for (const hint of hints) {
      const identity = `${hint.target ?? hint.on} ${hint.add.startsWith('x-parameters') ? hint.add : hint.add.split(':')[0]}`;
      if (!offers.has(identity)) offers.set(identity, { ...hint, reason });
    }
  }
  return [...offers.values()];
}

export const actionFor = ({ on, target }: ExplainedHint, line: string): JsonObject => ({
  description: `On ${on}`,
  target,
  update: objectOf(toJson(parse(line))),
});

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** A choice is a comment, so that the overlay makes none for the author. */
function commentFor({ reason, target, choices = [] }: Offer): string {
  const lines = [reason, `- target: ${JSON.stringify(target)}`, '  update:', ...choices.map((line) => `    ${line}`)];
  return lines.map((line) => `  # ${oneLine(line)}`).join('\n');
}

/** The hints as an OpenAPI Overlay, for `--overlay`. */
export function hintsOverlay(explanation: Explanation): string {
  const offers = offersIn(explanation).filter(({ target }) => target !== undefined);
  const actions = offers.filter(({ choices }) => !choices).map((offer) => actionFor(offer, offer.add));
  const overlay = new Document({
    overlay: '1.0.0',
    info: { title: `Hints for ${explanation.title}`, version: '1' },
    actions,
  });
  overlay.commentBefore =
    ' Read each action, and delete what a handler should do. Where there are choices, uncomment one.';

  const comments = offers.filter(({ choices }) => choices).map(commentFor);
  return [overlay.toString({ lineWidth: 0 }).trimEnd(), ...comments].join('\n\n');
}
