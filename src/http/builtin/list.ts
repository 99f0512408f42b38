import { Readable } from 'node:stream';
import { LIMITS } from '../../limits.js';
import type { Builtin, Listing } from '../../model/plan-types.js';
import { factsIn } from '../../model/plans.js';
import { serialColumn } from '../../store/layout.js';
import { withKey } from '../../store/reading/conditions.js';
import type { PageQuery, Reader } from '../../store/reading/reader.js';
import { isAbsent, objectOf, parseJson, scalarText, textOf, type Json } from '../../values/json.js';
import type { Call, Engine, Operate, Outcome } from '../types.js';
import { listFacts, NEEDS_NEXT, NEEDS_TOTAL, type PageState } from './list-facts.js';
import {
  conditionsOf,
  decodeCursor,
  encodeCursor,
  orderOf,
  refuse,
  valueOf,
  windowOf,
  type Cursor,
} from './list-query.js';
import { outcomeOf } from './reply.js';
import { reach } from './target.js';

/** Stands for the records while the text around them is made. JSON text never has a bare NUL. */
const HOLE = '\0';

export function compileList({ scope, reply }: Builtin, listing: Listing, { store }: Engine): Operate {
  const { resource } = scope;
  const keys = store.readerOf(resource, 'key');
  const reader = reply.view ? store.reader(reply.view) : keys;
  const facts = factsIn(reply);
  const needsNext = NEEDS_NEXT.some((fact) => facts.has(fact));
  const needsTotal = NEEDS_TOTAL.some((fact) => facts.has(fact));

  /** A cursor that is a record's key is that record's place in the order. */
  const cursorOf = async (call: Call, query: PageQuery): Promise<Cursor | undefined> => {
    const argument = [listing.cursor, listing.before].find(
      (one) => !isAbsent(valueOf(one, call)) && valueOf(one, call) !== '',
    );
    if (!argument) return undefined;
    const value = valueOf(argument, call) ?? null;
    const backwards = argument === listing.before;
    if (listing.before && !backwards && valueOf(listing.before, call))
      refuse(listing.before, `Input cannot go together with ${argument.name}`);
    if (!listing.cursorIsKey) {
      const cursor = decodeCursor(argument, scalarText(value), query.sort);
      return { ...cursor, backwards: backwards || cursor.backwards };
    }
    if (query.sort.length === 0 && serialColumn(resource) === resource.key.field.column)
      return { position: [value], backwards };
    const page = await keys.page(call, { ...query, where: withKey(resource, value), offset: 0, limit: 1 });
    return page.records.length > 0
      ? { position: page.positionAt(0), backwards }
      : refuse(argument, `There is no such ${resource.name}`);
  };

  const keyAt = async (call: Call, query: PageQuery, index: number): Promise<Json | undefined> => {
    const [json] = (await keys.page(call, { ...query, offset: query.offset + index, limit: 1, withPositions: false }))
      .records;
    return json === undefined ? undefined : objectOf(parseJson(json))[resource.key.field.name];
  };

  return async (call) => {
    const reached = await reach(scope, call, store);
    const where = { ...reached, conditions: [...reached.conditions, ...conditionsOf(listing, call)] };
    const { limit, offset } = windowOf(listing, call);
    const order = orderOf(listing, call);
    const isLong = limit > LIMITS.listBatch && !listing.cursor;
    const asked: PageQuery = {
      where,
      ...order,
      after: undefined,
      offset,
      limit,
      withPositions: isLong || listing.cursor !== undefined,
    };
    const cursor = listing.cursor && (await cursorOf(call, asked));
    const size = Math.min(limit, LIMITS.listBatch);
    const query: PageQuery = {
      ...(cursor?.backwards ? reversed(asked) : asked),
      after: cursor?.position,
      limit: size + Number(needsNext || isLong || cursor !== undefined),
    };
    const page = await reader.page(call, query);
    const hasMore = page.records.length > size;
    const count = Math.min(page.records.length, size);
    const isWhole = !cursor && count < size && (count > 0 || offset === 0);
    const total = isWhole
      ? offset + count
      : needsTotal || (isLong && hasMore && facts.size > 0)
        ? await reader.count(call, where)
        : 0;
    const answer = (state: Partial<PageState>, records: string): Outcome =>
      outcomeOf(
        reply,
        call,
        records,
        facts.size > 0
          ? listFacts(
              listing,
              { limit, offset, count, total, hasNext: hasMore, hasPrevious: offset > 0, ...state },
              call,
            )
          : undefined,
      );
    const records = hasMore ? page.records.slice(0, size) : page.records;

    if (isLong && hasMore) {
      const outcome = answer({ count: Math.min(limit, total - offset), hasNext: offset + limit < total }, HOLE);
      const rest = { ...query, after: page.positionAt(size - 1), offset: 0, limit: limit - size };
      return {
        ...outcome,
        body: Readable.from(streamed(textOf(outcome.body) ?? HOLE, records, reader, call, rest), { objectMode: false }),
      };
    }
    if (!listing.cursor || facts.size === 0)
      return answer({}, `[${(cursor?.backwards ? records.toReversed() : records).join(',')}]`);

    const backwards = cursor?.backwards === true;
    const cursorAt = async (index: number, toBack: boolean): Promise<Json | undefined> => {
      if (count === 0 || (toBack && listing.cursorIsKey && !listing.before)) return undefined;
      if (!listing.cursorIsKey)
        return encodeCursor({ position: page.positionAt(index), backwards: toBack }, order.sort);
      return objectOf(parseJson(records[index] ?? '{}'))[resource.key.field.name] ?? keyAt(call, query, index);
    };
    const [first, last] = backwards ? [count - 1, 0] : [0, count - 1];
    const state = {
      limit: size,
      hasNext: backwards ? count > 0 : hasMore,
      hasPrevious: backwards ? hasMore : cursor !== undefined || offset > 0,
      nextCursor: await cursorAt(last, false),
      previousCursor: await cursorAt(first, true),
    };
    return answer(state, `[${(backwards ? records.toReversed() : records).join(',')}]`);
  };
}

function reversed(query: PageQuery): PageQuery {
  return {
    ...query,
    sort: query.sort.map(({ field, descending }) => ({ field, descending: !descending })),
    newestFirst: !query.newestFirst,
  };
}

/** A list that is longer than a batch is sent as it is read. */
async function* streamed(
  frame: string,
  start: readonly string[],
  reader: Reader,
  call: Call,
  rest: PageQuery,
): AsyncGenerator<string> {
  const [opening, closing] = frame.split(HOLE);
  yield `${opening}[${start.join(',')}`;
  for await (const batch of reader.batches(call, rest)) yield `,${batch.join(',')}`;
  yield `]${closing}`;
}
