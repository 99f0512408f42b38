import { titleOf } from '../../../contract/messages.js';
import { isScalar, propertiesOf } from '../../../contract/shapes.js';
import type { Builtin, Fix, Unserved } from '../../plan-types.js';
import type { Proposal } from './proposal.js';

/** Why a bulk change or delete cannot tell which records it is about. */
export function bulkBlocker(
  { classified, action, draft, scope }: Proposal,
  { input, listing }: Builtin,
): Unserved | undefined {
  const { operation } = classified.route;
  if (!action.isBulk || action.body === 'new') return undefined;

  const key = draft.key.field.name;
  if (input?.isList) {
    const hasKeys = isScalar(input.schema) || propertiesOf(input.schema).has(key);
    return hasKeys ? undefined : { reason: `The items of its body have no "${key}".`, fixes: [] };
  }

  const whereFix = (lines: string[]): Fix[] => [
    { lines, isOpen: true, on: titleOf(operation), place: operation.place },
  ];
  const [keys] =
    [...propertiesOf(input?.schema)].find(([name, { items }]) => items && draft.fields.get(name)?.isConcealed) ?? [];
  if (keys !== undefined)
    return {
      reason: `"${keys}" may say which records it is about.`,
      fixes: whereFix([`x-where: self.${key} in body.${keys}`]),
    };

  const narrowings = [listing?.filters, listing?.conditions, scope.matches].flatMap(
    (some): readonly unknown[] => some ?? [],
  );
  if (narrowings.length > 0 || scope.parent || operation.hints.keys.has('x-where')) return undefined;
  return {
    reason: `It has no filter, so it would reach every ${draft.name}.`,
    fixes: whereFix(['x-where: true', 'x-where: EXPRESSION']),
  };
}
