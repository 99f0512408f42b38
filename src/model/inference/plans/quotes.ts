import type { Listing } from '../../plan-types.js';
import { quoted } from '../operations/prose.js';
import { saysMilliseconds } from '../resources/kinds.js';
import { saysZeroBased } from './listing.js';
import { describedAsPartial } from './partial-puts.js';
import type { Proposal } from './proposal.js';

/** The words that a plan goes by. */
export function quotesOf({ classified, action, draft }: Proposal, listing: Listing | undefined): string[] {
  const { operation } = classified.route;
  const isPartialPut = operation.method === 'put' && action.body === 'changes' && !classified.isConfirmed;
  const partial = isPartialPut ? describedAsPartial(classified) : undefined;
  const zero = listing?.firstPage === 0 ? saysZeroBased(listing.page) : undefined;
  const stamps = action.body === 'new' ? [...draft.fields.values()] : [];
  return [
    ...stamps.flatMap(({ name, stamp, schema }) => {
      const unit = stamp?.as === 'milliseconds' ? saysMilliseconds(schema) : undefined;
      return unit ? `${name} is in milliseconds, by ${quoted(unit)}` : [];
    }),
    ...(partial ? [`it keeps what it is not sent, by ${quoted(partial)}`] : []),
    ...(zero ? [`pages count from 0, by ${quoted(zero)}`] : []),
    ...(listing?.filters ?? []).flatMap(({ argument, quote }) =>
      quote ? `${argument.name} matches a part, by ${quote}` : [],
    ),
  ];
}
