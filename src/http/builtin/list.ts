import { Readable } from 'node:stream';
import { LIMITS } from '../../limits.js';
import type { Builtin, Listing } from '../../model/plan-types.js';
import { factsIn } from '../../model/plans.js';
import type { PageQuery, Reader } from '../../store/reading/reader.js';
import { textOf } from '../../values/json.js';
import type { Call, Engine, Operate } from '../types.js';
import { compileCursorPages } from './list-cursors.js';
import { listFacts, NEEDS_NEXT, NEEDS_TOTAL, type PageRead, type ReadPage } from './list-facts.js';
import { conditionsOf, orderOf, windowOf } from './list-query.js';
import { outcomeOf, type Facts } from './reply.js';
import { reachedBy } from './target.js';

/** Stands for the records while the text around them is made. JSON text never has a bare NUL. */
const HOLE = '\0';

export function compileList({ scope, reply }: Builtin, listing: Listing, { store }: Engine): Operate {
  const reader = reply.view ? store.reader(reply.view) : store.readerOf(scope.resource, 'key');
  const facts = factsIn(reply);
  const needsNext = NEEDS_NEXT.some((fact) => facts.has(fact));
  const needsTotal = NEEDS_TOTAL.some((fact) => facts.has(fact));
  const readPage = listing.cursor
    ? compileCursorPages(listing, reader, store, facts.size > 0)
    : offsetPages(reader, needsNext);

  async function factsOf(call: Call, { where, offset }: PageQuery, page: PageRead): Promise<Facts> {
    const { records, rest, limit } = page;
    const endsHere = page.isFromOffset && !rest && records.length < limit && (records.length > 0 || offset === 0);
    const total = endsHere ? offset + records.length : needsTotal || rest ? await reader.count(call, where) : 0;
    const ahead = rest && { count: Math.min(limit, total - offset), hasNext: offset + limit < total };
    return listFacts(listing, { ...page, offset, total, count: records.length, ...ahead }, call);
  }

  return async (call) => {
    const reached = await reachedBy(scope, call, store);
    const where = {
      ...reached,
      conditions: [...reached.conditions, ...conditionsOf(listing, call), ...(call.where ?? [])],
    };
    const { limit, offset } = windowOf(listing, call);
    const { sort, newestFirst } = orderOf(listing, call);
    const query = { where, sort, newestFirst, after: undefined, offset, limit, withPositions: false };
    const page = await readPage(call, query);
    const known = facts.size > 0 ? await factsOf(call, query, page) : undefined;
    if (!page.rest) return outcomeOf(reply, call, `[${page.records.join(',')}]`, known);
    const outcome = outcomeOf(reply, call, HOLE, known);
    const body = streamed(textOf(outcome.body) ?? HOLE, page.records, page.rest);
    return { ...outcome, body: Readable.from(body, { objectMode: false }) };
  };
}

/** Reads one record more than is asked for where it must know whether there is one. */
function offsetPages(reader: Reader, needsNext: boolean): ReadPage {
  return async (call, query) => {
    const { limit, offset } = query;
    const size = Math.min(limit, LIMITS.listBatch);
    const isLong = limit > size;
    const page = await reader.page(call, {
      ...query,
      limit: size + Number(needsNext || isLong),
      withPositions: isLong,
    });
    const hasNext = page.records.length > size;
    const rest =
      isLong && hasNext
        ? reader.batches(call, { ...query, after: page.positionAt(size - 1), offset: 0, limit: limit - size })
        : undefined;
    const records = hasNext ? page.records.slice(0, size) : page.records;
    return { records, rest, limit, isFromOffset: true, hasNext, hasPrevious: offset > 0 };
  };
}

/** A list that is longer than a batch is sent as it is read. */
async function* streamed(
  frame: string,
  start: readonly string[],
  rest: AsyncIterable<readonly string[]>,
): AsyncGenerator<string> {
  const [opening, closing] = frame.split(HOLE);
  yield `${opening}[${start.join(',')}`;
  for await (const batch of rest) yield `,${batch.join(',')}`;
  yield `]${closing}`;
}
