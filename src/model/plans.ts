import { listInWords } from '../values/text.js';
import type { Fact, Unserved, ResponsePlan, Slot } from './plan-types.js';

export function describeUnserved({ reason, fixes }: Unserved): string {
  const lines = fixes.map(({ line, on }) => `\`${line}\` to ${on}`);
  return `${reason} ${lines.length > 0 ? `Add ${listInWords(lines)}, or write a handler.` : 'It needs a handler.'}`;
}

/** The facts that a response has a place for. */
export function factsIn({ body, headers }: ResponsePlan): Set<Fact> {
  const inside = (slot: Slot | undefined): Fact[] =>
    slot?.is === 'fact' ? [slot.fact] : slot?.is === 'object' ? [...slot.members.values()].flatMap(inside) : [];
  return new Set([...inside(body), ...headers.values()]);
}

/** The properties that lead to a slot of a body. */
export function pathTo(slot: Slot | undefined, isWanted: (slot: Slot) => boolean): string[] | undefined {
  if (slot && isWanted(slot)) return [];
  for (const [name, member] of slot?.is === 'object' ? slot.members : []) {
    const rest = pathTo(member, isWanted);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/** Where a response has a fact: at a path in its body, or in a header. */
export function spotOf(
  { body, headers }: ResponsePlan,
  fact: Fact,
): { path: string[] } | { header: string } | undefined {
  const path = pathTo(body, (slot) => slot.is === 'fact' && slot.fact === fact);
  const header = [...headers].find(([, one]) => one === fact)?.[0];
  return path ? { path } : header === undefined ? undefined : { header };
}
