import { Readable } from 'node:stream';
import { LIMITS } from '../../limits.js';
import type { Builtin } from '../../model/plan-types.js';
import { factsIn } from '../../model/plans.js';
import type { PageQuery, Reader } from '../../store/reading/reader.js';
import { textOf } from '../../values/json.js';
import { selectionOf } from '../builtin/filters.js';
import { compileCursorPages } from '../builtin/list-cursors.js';
import { listFacts, NEEDS_NEXT, NEEDS_TOTAL, type PageRead, type ReadPage } from '../builtin/list-facts.js';
import { orderOf, windowOf } from '../builtin/list-query.js';
import { outcomeOf, type Facts } from '../builtin/reply.js';
import type { Call, Engine, Operate } from '../types.js';
import type { ServedAction } from './action.js';

/** Stands for the records while the text around them is made. JSON text never has a bare NUL. */
const HOLE = '\0';

export const list: ServedAction = {
  name: 'list',
  isStatable: true,
  describe: (resource) => `Lists ${resource} records`,
  needsRecord: false,
  isFiltered: true,
  permission: 'read',
  body: 'none',
  answer: 'records',
  status: 200,
  compile: compileList,
};

function compileList(builtin: Builtin, engine: Engine): Operate {
  const { store } = engine;
  const { scope, response, listing } = builtin;
  if (!listing) throw new Error('A list needs a listing');

  const reader = response.view ? store.reader(response.view) : store.readerOf(scope.resource, 'key');
  const facts = factsIn(response);
  const needsNext = NEEDS_NEXT.some((fact) => facts.has(fact));
  const needsTotal = NEEDS_TOTAL.some((fact) => facts.has(fact));
  const readPage = listing.cursor
    ? compileCursorPages(listing, reader, engine, facts.size > 0)
    : offsetPages(reader, needsNext);

  const factsOf = async (call: Call, { where, offset }: PageQuery, page: PageRead): Promise<Facts> => {
    const { records, rest, limit } = page;
    const endsHere = page.isFromOffset && !rest && records.length < limit && (records.length > 0 || offset === 0);
    const mustCount = !endsHere && (needsTotal || rest !== undefined);
    const total = mustCount ? await reader.count(call, where) : offset + records.length;
    const ahead = rest && { count: Math.min(limit, total - offset), hasNext: offset + limit < total };
    return listFacts(listing, { ...page, offset, total, count: records.length, ...ahead }, call);
  };

  return async (call) => {
    const where = await selectionOf(builtin, call, store);
    const { limit, offset } = windowOf(listing, call);
    const { sort, newestFirst } = orderOf(listing, call);
    const query = { where, sort, newestFirst, after: undefined, offset, limit, withPositions: false };
    const page = await readPage(call, query);
    const known = facts.size > 0 ? await factsOf(call, query, page) : undefined;
    if (!page.rest) return outcomeOf(response, call, `[${page.records.join(',')}]`, known);
    const outcome = outcomeOf(response, call, HOLE, known);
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
