import type { Argument, Fact, Listing } from '../../model/plan-types.js';
import type { PageQuery } from '../../store/reading/reader.js';
import { scalarText, type Json } from '../../values/json.js';
import type { Call } from '../types.js';
import type { Facts } from './reply.js';

/** What is known of a page once it has been read. */
interface PageState {
  readonly limit: number;
  readonly offset: number;
  readonly count: number;
  readonly total: number;
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
  readonly nextCursor?: Json | undefined;
  readonly previousCursor?: Json | undefined;
}

export const NEEDS_TOTAL: readonly Fact[] = ['total', 'pages', 'lastLink', 'links'];
export const NEEDS_NEXT: readonly Fact[] = [
  'hasNext',
  'isLast',
  'nextPage',
  'nextOffset',
  'nextCursor',
  'nextLink',
  'links',
];

/** The totals, page numbers, cursors and links that go beside a list. */
export function listFacts(listing: Listing, state: PageState, { incoming }: Call): Facts {
  const { offset, count, total, hasNext, hasPrevious, nextCursor, previousCursor } = state;
  const { firstPage, cursor, before } = listing;
  const limit = Number.isFinite(state.limit) ? state.limit : count;
  const page = (limit > 0 ? Math.floor(offset / limit) : 0) + firstPage;
  const pages = limit > 0 ? Math.ceil(total / limit) : 0;
  const linkTo = (argument?: Argument, value?: Json): string => {
    const { request } = incoming;
    const query = new URLSearchParams(incoming.search);
    for (const stale of argument ? [cursor, before, listing.page, listing.offset] : [])
      if (stale) query.delete(stale.name);
    if (argument && value !== undefined) query.set(argument.name, scalarText(value));
    const origin = URL.canParse(`${request.protocol}://${request.host}`)
      ? new URL(`${request.protocol}://${request.host}`).origin
      : '';
    return `${origin}${request.baseUrl}${incoming.path}${query.size > 0 ? `?${query.toString()}` : ''}`;
  };
  const linkToOffset = (start: number): string | undefined =>
    listing.page
      ? linkTo(listing.page, Math.floor(start / Math.max(limit, 1)) + firstPage)
      : listing.offset && linkTo(listing.offset, start);
  const facts: Partial<Record<Fact, () => Json | undefined>> = {
    total: () => total,
    count: () => count,
    limit: () => limit,
    offset: () => offset,
    page: () => page,
    pages: () => pages,
    firstPosition: () => (count > 0 ? offset + 1 : undefined),
    lastPosition: () => (count > 0 ? offset + count : undefined),
    hasNext: () => hasNext,
    hasPrevious: () => hasPrevious,
    isFirst: () => !hasPrevious,
    isLast: () => !hasNext,
    isEmpty: () => count === 0,
    nextPage: () => (hasNext ? page + 1 : undefined),
    previousPage: () => (hasPrevious ? page - 1 : undefined),
    nextOffset: () => (hasNext ? offset + count : undefined),
    nextCursor: () => (hasNext ? nextCursor : undefined),
    previousCursor: () => (hasPrevious ? previousCursor : undefined),
    selfLink: () => linkTo(),
    pathLink: () => linkTo().replace(/\?.*/, ''),
    firstLink: () => (cursor ? linkTo(cursor) : (linkToOffset(0) ?? linkTo())),
    lastLink: () => linkToOffset(Math.max(pages - 1, 0) * limit),
    nextLink() {
      if (!hasNext) return undefined;
      return cursor ? linkTo(cursor, nextCursor) : linkToOffset(offset + count);
    },
    previousLink() {
      if (!hasPrevious) return undefined;
      return cursor && previousCursor !== undefined
        ? linkTo(before ?? cursor, previousCursor)
        : linkToOffset(Math.max(offset - limit, 0));
    },
    links() {
      const relations = {
        next: facts.nextLink,
        prev: facts.previousLink,
        first: facts.firstLink,
        last: facts.lastLink,
      };
      return Object.entries(relations)
        .flatMap(([name, link]) => (link?.() === undefined ? [] : [`<${scalarText(link())}>; rel="${name}"`]))
        .join(', ');
    },
  };
  return (fact) => facts[fact]?.();
}

/** A page as it has been read. */
export interface PageRead extends Omit<PageState, 'offset' | 'count' | 'total'> {
  /** Each record's JSON text. */
  readonly records: readonly string[];
  /** Whether the offset is all that was skipped, and no cursor. */
  readonly isFromOffset: boolean;
  /** The records after these, if the page is too long to hold at once. */
  readonly rest?: AsyncIterable<readonly string[]>;
}

export type ReadPage = (call: Call, query: PageQuery) => Promise<PageRead>;
