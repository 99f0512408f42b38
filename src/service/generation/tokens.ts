import { setImmediate as letOthersRun } from 'node:timers/promises';
import Big from 'big.js';
import type { Tiktoken } from 'js-tiktoken/lite';

/** The encoder's time grows with the square of a word's length, so a longer word than this is counted in parts. */
const PARTS = /.{1,128}/gsu;
const MS_WITHOUT_A_BREAK = 5;

interface Encoding {
  readonly encoder: Tiktoken;
  /** No token spans two of these. */
  readonly words: RegExp;
}

let encoding: Promise<Encoding> | undefined;

/** Its table is large, so it is loaded on first use. */
async function loadEncoding(): Promise<Encoding> {
  const { Tiktoken } = await import('js-tiktoken/lite');
  const { default: ranks } = await import('js-tiktoken/ranks/cl100k_base');
  return { encoder: new Tiktoken(ranks), words: new RegExp(ranks.pat_str, 'gu') };
}

/** The number of cl100k_base tokens. A special token such as `<|endoftext|>` counts as the text that it is. */
export async function countTokens(text: string): Promise<number> {
  const { encoder, words } = await (encoding ??= loadEncoding());
  let count = 0;
  let lastBreak = performance.now();
  for (const part of (text.match(words) ?? []).flatMap((word) => word.match(PARTS) ?? [])) {
    count += encoder.encode(part, [], []).length;
    if (performance.now() - lastBreak < MS_WITHOUT_A_BREAK) continue;
    await letOthersRun();
    lastBreak = performance.now();
  }
  return count;
}

export function costOf(tokens: number, pricePerThousand: number): number {
  return new Big(pricePerThousand).times(tokens).div(1000).toNumber();
}
