import { basename } from 'node:path';
import { UserError } from '../../errors.js';
import { policyFromWords, type AccessRule } from '../../model/access/rules.js';
import type { Model } from '../../model/plan-types.js';
import { describePolicy, implies, isOpen, wordsOf } from '../../model/policies.js';
import { byText } from '../../values/names.js';
import { listInWords } from '../../values/text.js';
import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';
import type { StoredAccess, StoredModel, StoredTable } from './stored-model.js';
import type { Target } from './target.js';

/*
 * A database records the access rules that it is served with. A start that has lost one, as when an overlay is left
 * out, would open the stored records without a word, so it needs a confirmation.
 */

/** A rule of the contract, under the name that the database has for it. */
export interface NamedRule extends AccessRule {
  readonly id: string;
}

export const overlaysOf = ({ contract }: Model): string[] => contract.overlays.map((file) => basename(file));

/** The rule of something that has left the contract is kept, since its values are, and may come back. */
export function accessToStore(
  rules: readonly NamedRule[],
  overlays: string[],
  old: StoredAccess | null | undefined,
): StoredAccess {
  const now = new Map(rules.map((rule) => [rule.id, rule]));
  const kept = Object.entries(old?.rules ?? {}).filter(([id]) => !now.has(id));
  const closed = rules
    .filter(({ policy }) => !isOpen(policy))
    .map(({ id, about, policy }) => [id, { about, who: wordsOf(policy) }] as const);
  const all = [...kept, ...closed].sort(([a], [b]) => byText(a, b));
  return { rules: Object.fromEntries(all), overlays: all.length > 0 ? overlays : [] };
}

/** The rules of a table that let in somebody new, though the contract does not say so, or may have said otherwise in an overlay. */
function lossesOf(old: StoredTable, target: Target): string[] {
  const recorded = old.guards;
  const missing = recorded?.overlays.filter((name) => !target.overlays.includes(name)) ?? [];

  return (target.accessRules.get(old.id) ?? []).flatMap(({ id, about, policy, isStated }) => {
    const before = recorded?.rules[id];
    if (!before || implies(policy, policyFromWords(before.who)) || (isStated && missing.length === 0)) return [];
    const hint = missing.length > 0 ? ` Was that in ${listInWords(missing, 'or')}?` : '';
    return [
      `Only ${describePolicy(policyFromWords(before.who))} could ${about}, and now ${describePolicy(policy)} could.${hint}`,
    ];
  });
}

/** The access rules that stored records would lose, in words. */
export async function accessLosses(session: Session, stored: StoredModel, target: Target): Promise<string[]> {
  const losses: string[] = [];
  for (const table of stored.tables) {
    const lost = lossesOf(table, target);
    const hasRows =
      lost.length > 0 && (await session.read(`select 1 as one from ${quoteName(table.name)} limit 1`)).length > 0;
    if (hasRows) losses.push(...lost);
  }
  return losses;
}

export function refuseLosses(losses: readonly string[]): void {
  if (losses.length === 0) return;
  const lines = [
    'The stored records would lose access rules. Nothing was changed.',
    '',
    ...losses.map((loss) => `  ${loss}`),
    '',
    'You can:',
    '  - put back the x-owner, x-access or --overlay that held them',
    '  - say who may now, with x-access',
    '  - confirm the loss, with `specbound migrate --open-access`',
  ];
  throw new UserError(lines.join('\n'));
}
