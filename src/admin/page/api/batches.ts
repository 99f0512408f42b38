import { isAbsent, isObject, listOf, own, sameJson, scalarText, valueAt } from '../../../values/json.js';
import type { Json, JsonObject } from '../../../values/json.js';
import type { Arguments, Listing } from '../../description.js';
import { valueIn, type Answer, type Client } from './client.js';
import { onShelf, type Shelf } from './paths.js';
import { readRecord } from './records.js';

export interface Batch {
  readonly records: readonly JsonObject[];
  readonly total?: number;
  /** `cut` if there may be more records, and the contract has no way to ask for them. */
  readonly end?: 'last' | 'cut';
}

const recordsIn = (value: Json | undefined): JsonObject[] => listOf(value).filter((one) => isObject(one));

/** Whether a response says that more follows. Undefined if it does not say. */
function saysMore(answer: Answer, { facts }: Listing): boolean | undefined {
  const isTrue = (value: Json | undefined): boolean => scalarText(value) === 'true';
  if (facts.hasNext) return isTrue(valueIn(answer, facts.hasNext));
  if (facts.isLast) return !isTrue(valueIn(answer, facts.isLast));
  const next = facts.nextCursor ?? facts.nextLink;
  if (next) return Boolean(valueIn(answer, next));
  return facts.links && nextLinkIn(answer, facts) !== undefined;
}

function nextLinkIn(answer: Answer, { nextLink, links }: Listing['facts']): string | undefined {
  if (nextLink) return scalarText(valueIn(answer, nextLink));
  return /<([^>]*)>;\s*rel="?next/.exec(scalarText(valueIn(answer, links)))?.[1];
}

function cursorIn(answer: Answer, { facts, paging }: Listing): Json | undefined {
  const [, query] = (nextLinkIn(answer, facts) ?? '').split('?');
  return valueIn(answer, facts.nextCursor) ?? new URLSearchParams(query).get(paging?.argument.name ?? '');
}

function endOf(hasMore: boolean, nextPosition: Json | undefined): Batch['end'] {
  if (!hasMore) return 'last';
  return isAbsent(nextPosition) ? 'cut' : undefined;
}

/** The records of a collection, a request at a time, however its contract pages them. */
export async function* batchesOf(client: Client, shelf: Shelf, asked: Arguments): AsyncGenerator<Batch, void> {
  const { collection, parent } = shelf;
  const { listing, embeddedAs } = collection;
  if (!listing) {
    const values = parent && embeddedAs !== undefined ? (await readRecord(client, parent)).values : {};
    yield { records: recordsIn(own(values, embeddedAs ?? '')), end: 'last' };
    return;
  }
  const { route, limit, paging, facts } = listing;
  const { key } = client.resource(collection.resource);
  const narrowing = narrowingOf(shelf, listing);
  let position: Json | undefined = paging?.by === 'offset' || paging?.by === 'page' ? paging.first : undefined;
  let read = 0;
  let size = limit?.size;
  for (;;) {
    const window: Arguments = [
      ...(limit ? [[limit.argument, limit.size] as const] : []),
      ...(paging && !isAbsent(position) ? [[paging.argument, position] as const] : []),
    ];
    const sent = [...asked, ...narrowing.arguments, ...window];
    const answer = await client.send(route, { located: onShelf(shelf), arguments: sent });
    const records = recordsIn(valueAt(answer.json, route.recordsAt));
    const stated = valueIn(answer, facts.total);
    const total = isAbsent(stated) ? undefined : Number(stated);
    read += records.length;
    size ??= paging ? records.length : Infinity;
    const hasMore =
      records.length > 0 &&
      (saysMore(answer, listing) ?? (total === undefined ? records.length >= size : read < total));

    if (paging?.by === 'offset') position = read;
    else if (paging?.by === 'page') position = Number(position) + 1;
    else position = paging?.by === 'key' ? own(records.at(-1) ?? {}, key) : cursorIn(answer, listing);

    const end = endOf(hasMore, position);
    const { keeps } = narrowing;
    yield keeps ? { records: records.filter(keeps), end } : { records, total, end };
    if (end) return;
  }
}

/** A parent's records in a list whose path does not name the parent: by a filter if it has one, or else one by one. */
function narrowingOf(
  { collection, parent }: Shelf,
  { route, filters }: Listing,
): { arguments: Arguments; keeps?: (record: JsonObject) => boolean } {
  const { field, key = '' } = collection.parent ?? {};
  if (!parent || field === undefined || route.parents.length > 0) return { arguments: [] };
  const parentKey = own(parent.values, key) ?? null;
  const filter = filters.find(({ equals }) => equals === field);
  if (filter) return { arguments: [[filter.argument, parentKey]] };
  return { arguments: [], keeps: (record) => sameJson(own(record, field), parentKey) };
}
