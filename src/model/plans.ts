import { listInWords } from '../values/text.js';
import type { Fact, Fix, ResponsePlan, Slot, Unserved } from './plan-types.js';

/** "`a` to Note.title", or for a choice "`a` or `b` to Note.title". */
export function describeFix({ lines, on }: Pick<Fix, 'lines' | 'on'>): string {
  const quoted = lines.map((line) => `\`${line}\``);
  return `${listInWords(quoted, 'or')} to ${on}`;
}

export function describeUnserved({ reason, fixes }: Unserved): string {
  if (fixes.length === 0) return `${reason} It needs a handler.`;
  return `${reason} Add ${listInWords(fixes.map(describeFix))}, or write a handler.`;
}

/** The facts that a response has a place for. */
export function factsIn({ body, headers }: ResponsePlan): Set<Fact> {
  return new Set([...factsInSlot(body), ...headers.values()]);
}

function factsInSlot(slot: Slot | undefined): Fact[] {
  if (slot?.is === 'fact') return [slot.fact];
  return slot?.is === 'object' ? [...slot.members.values()].flatMap(factsInSlot) : [];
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
  if (path) return { path };

  const header = [...headers].find(([, one]) => one === fact)?.[0];
  return header === undefined ? undefined : { header };
}
