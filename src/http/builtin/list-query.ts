import { invalid, refusal } from '../../errors.js';
import { maySortBy } from '../../model/access/reading.js';
import { creationOrder, parseSort } from '../../model/lists.js';
import type { Argument, Listing, SortKey } from '../../model/plan-types.js';
import { objectOf, scalarText, textsOf, type Json } from '../../values/json.js';
import type { Call } from '../types.js';

/*
 * What a request asks of a list.
 */

/** The size of a page where the contract has pages or cursors and no default size. */
const PAGE_SIZE = 20;

export function valueOf(argument: Argument | undefined, { parameters }: Call): Json | undefined {
  const value = argument && parameters[argument.parameter.in][argument.parameter.name];
  return (argument?.member === undefined ? value : objectOf(value)[argument.member]) ?? undefined;
}

export function refuse({ parameter, name }: Argument, message: string, type = 'value_error'): never {
  throw invalid([{ in: parameter.in, path: [name], message, type }]);
}

function countOf(argument: Argument | undefined, call: Call, least = 0): number | undefined {
  const value = valueOf(argument, call);
  if (!argument || value === undefined) return undefined;
  const count = value === '' ? NaN : Number(value);
  if (!Number.isInteger(count)) refuse(argument, 'Input should be a valid integer', 'int_parsing');
  if (count === 0 && argument.schema.forbiddenDefault === 0) return undefined;
  // The contract may allow, and give as its default, a negative number that stands for "no limit".
  if (count < least && (count === argument.schema.default || Number(argument.schema.bounds.minimum) < 0))
    return undefined;
  if (count < least) refuse(argument, `Input should be greater than or equal to ${least}`, 'greater_than_equal');
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

export function windowOf(listing: Listing, call: Call): { limit: number; offset: number } {
  const limit = countOf(listing.limit, call) ?? ((listing.page ?? listing.cursor) ? PAGE_SIZE : Infinity);
  const page = (countOf(listing.page, call, listing.firstPage) ?? listing.firstPage) - listing.firstPage;
  return {
    limit,
    offset: Math.min((countOf(listing.offset, call) ?? 0) + (page > 0 ? page * limit : 0), Number.MAX_SAFE_INTEGER),
  };
}

export function orderOf(listing: Listing, call: Call): { sort: readonly SortKey[]; newestFirst: boolean } {
  const written = listing.sort ? textsOf(valueOf(listing.sort, call)).filter(Boolean) : [];
  const direction = scalarText(valueOf(listing.order, call));
  if (listing.order && !/^(asc(ending)?|desc(ending)?|-?1|)$/i.test(direction))
    refuse(listing.order, "Input should be 'asc' or 'desc'", 'enum');
  const descending = direction === '' ? listing.newestFirst : /^(d|-)/i.test(direction);
  const usual =
    direction === '' ? listing.defaultSort : listing.defaultSort.map(({ field }) => ({ field, descending }));
  const inOrder = (sort: readonly SortKey[]): ReturnType<typeof orderOf> => ({
    sort,
    newestFirst: sort.at(-1)?.descending ?? descending,
  });
  if (!listing.sort || written.length === 0) return inOrder(usual);

  const readable = listing.sortable.filter((field) => maySortBy(field, call.viewer));
  const parsed = parseSort(written, readable, descending);
  if (parsed) return inOrder(parsed.filter((key, i) => parsed.findIndex(({ field }) => field === key.field) === i));
  const newestFirst = creationOrder(written.join(), descending);
  if (newestFirst !== undefined) return { sort: [], newestFirst };
  // A default such as `relevance` promises no order that could be broken.
  if (written.join() === textsOf(listing.sort.schema.default).join()) return inOrder(usual);
  const { schema } = listing.sort;
  if ((schema.items ?? schema).enum)
    throw refusal('not_implemented', `This service cannot sort by "${written.join()}"`);
  return refuse(listing.sort, `Input should name one of ${readable.map((field) => field.name).join(', ')}`, 'enum');
}
