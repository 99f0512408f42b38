import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Document, isSeq, parse, parseDocument } from 'yaml';
import { UserError } from '../../errors.js';
import { attempt } from '../../values/attempt.js';
import { counted } from '../../values/text.js';
import type { Explanation } from './explanation.js';
import { actionFor, offersIn, type Offer } from './overlay.js';
import { forTerminal } from './text.js';

/*
 * Puts each open question on the terminal. An answer is written to the overlay at once, and the contract is read again,
 * since it may settle other questions or raise new ones.
 */

const PLACEHOLDER = /\b(VALUE|EXPRESSION|FIELD|OPERATOR)\b/g;

/** Gives the next line that is typed, or undefined at the end of the input. */
type Prompt = (label: string) => Promise<string | undefined>;

/** The line that is chosen, with its values filled in. Undefined if the question is passed over. */
async function answerTo({ reason, on, at, add, choices = [add] }: Offer, prompt: Prompt): Promise<string | undefined> {
  const numbered = choices.map((line, i) => `  ${i + 1}. ${line}`);
  console.log(forTerminal(['', reason, `Add to ${on}${at ? ` (${at})` : ''}:`, ...numbered].join('\n')));

  for (;;) {
    const typed = await prompt('Which? Enter leaves it open: ');
    if (!typed) return undefined;

    let line = choices[Number(typed) - 1];
    for (const [placeholder] of line?.matchAll(PLACEHOLDER) ?? []) {
      const value = await prompt(`${placeholder}: `);
      if (!value) return undefined;
      const isYaml = placeholder === 'VALUE' && attempt((): unknown => parse(`key: ${value}`)) !== undefined;
      line = line?.replace(placeholder, () => (isYaml ? value : JSON.stringify(value)));
    }
    if (line !== undefined) return line;
    console.log(`Type a number from 1 to ${choices.length}.`);
  }
}

/** The text of an overlay with one more action. Its comments stay. */
function withAction(text: string | undefined, title: string, action: object): string {
  const blank = { overlay: '1.0.0', info: { title: `Answers for ${title}`, version: '1' }, actions: [] };
  const overlay = text === undefined ? new Document(blank) : parseDocument(text);
  const actions = overlay.get('actions');
  if (isSeq(actions)) Object.assign(actions, { flow: false }).add(overlay.createNode(action));
  return overlay.toString({ lineWidth: 0 });
}

/** `explainNow` reads the contract with the overlay as it then is. Gives the number of answers. */
export async function ask(file: string, explainNow: () => Promise<Explanation>): Promise<number> {
  const terminal = createInterface({ input: process.stdin });
  const lines = terminal[Symbol.asyncIterator]();
  const input = { hasEnded: false };
  const prompt: Prompt = async (label) => {
    process.stdout.write(label);
    const next = await lines.next();
    input.hasEnded = next.done === true;
    return next.done ? undefined : next.value.trim();
  };

  const asked = new Set<string>();
  let [explanation, answers] = [await explainNow(), 0];
  try {
    while (!input.hasEnded) {
      const offer = offersIn(explanation).find(
        ({ target, add }) => target !== undefined && !asked.has(`${target} ${add}`),
      );
      if (!offer) break;
      asked.add(`${offer.target} ${offer.add}`);
      const line = await answerTo(offer, prompt);
      if (line === undefined) continue;

      const before = existsSync(file) ? readFileSync(file, 'utf8') : undefined;
      writeFileSync(file, withAction(before, explanation.title, actionFor(offer, line)));
      try {
        explanation = await explainNow();
        answers++;
      } catch (error) {
        if (before === undefined) rmSync(file);
        else writeFileSync(file, before);
        if (!(error instanceof UserError)) throw error;
        console.log(forTerminal(`That does not work, and is not kept: ${error.message}`));
        asked.delete(`${offer.target} ${offer.add}`);
      }
    }
  } finally {
    terminal.close();
  }

  console.log(
    asked.size === 0
      ? 'There are no open questions.'
      : `\n${counted(answers, 'answer')} to ${counted(asked.size, 'question')}.`,
  );
  return answers;
}
