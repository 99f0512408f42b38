import { LIMITS } from '../../limits.js';
import { isReadableByAll } from '../../model/access/reading.js';
import { showsField } from '../../model/fetched.js';
import { encode } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { Argument, Listing, SortKey } from '../../model/plan-types.js';
import { withKey } from '../../model/query/conditions.js';
import { serialColumn } from '../../store/layout.js';
import type { Page, PageQuery, Reader } from '../../store/reading/reader.js';
import { hazardsIn } from '../../validation/hazards.js';
import { attempt } from '../../values/attempt.js';
import { listOf, objectOf, parseJson, scalarText, stringifyJson, type Json } from '../../values/json.js';
import type { Call, Engine } from '../types.js';
import { PLAIN_CURSORS, sealedCursors, type CursorText } from './cursor-text.js';
import type { ReadPage } from './list-facts.js';
import { refuse, valueOf } from './list-query.js';

/** A place in a list. It names its order, so that it cannot be used in another. */
interface Cursor {
  readonly position: Json[];
  readonly backwards: boolean;
}

const orderTag = (sort: readonly SortKey[]): string =>
  sort.map(({ field, descending }) => (descending ? '-' : '') + field.name).join();

function encodeCursor({ position, backwards }: Cursor, sort: readonly SortKey[], form: CursorText): string {
  return form.write(stringifyJson([orderTag(sort), backwards, ...position]));
}

function decodeCursor(argument: Argument, text: string, sort: readonly SortKey[], form: CursorText): Cursor {
  const [tag, backwards, ...position] = listOf(attempt(() => parseJson(form.read(text) ?? '')));
  const mayBeNull = (key: SortKey | undefined): boolean =>
    key !== undefined && !(key.field.required && isReadableByAll(key.field));
  const fits = (value: Json, i: number): boolean =>
    value === null ? mayBeNull(sort[i]) : encode(sort[i]?.field.kind ?? KINDS.integer, value) !== null;
  if (
    tag !== orderTag(sort) ||
    position.length !== sort.length + 1 ||
    hazardsIn(position).length > 0 ||
    !position.every(fits)
  ) {
    refuse(argument, 'Input should be a cursor that this list gave out, for the same order');
  }
  return { position, backwards: backwards === true };
}

function reversed(query: PageQuery): PageQuery {
  return {
    ...query,
    sort: query.sort.map(({ field, descending }) => ({ field, descending: !descending })),
    newestFirst: !query.newestFirst,
  };
}

/** Reads the pages of a list that has a cursor. A cursor that is a record's key is that record's place in the order. */
export function compileCursorPages(
  listing: Listing,
  reader: Reader,
  { store, authority }: Engine,
  givesCursors: boolean,
): ReadPage {
  const { resource } = reader.view;
  const key = resource.key.field;
  const keys = store.readerOf(resource, 'key');
  const sealed = sealedCursors(authority.tokens.key);
  const isOpen = ({ field }: SortKey): boolean => field === key || showsField(reader.view, field);
  const formFor = (sort: readonly SortKey[]): CursorText => (sort.every(isOpen) ? PLAIN_CURSORS : sealed);

  async function cursorOf(call: Call, asked: PageQuery): Promise<Cursor | undefined> {
    const argument = [listing.cursor, listing.before].find((one) => (valueOf(one, call) ?? '') !== '');
    if (!argument) return undefined;
    const value = valueOf(argument, call) ?? null;
    const backwards = argument === listing.before;
    if (listing.before && !backwards && valueOf(listing.before, call))
      refuse(listing.before, `Input cannot go together with ${argument.name}`);
    if (!listing.cursorIsKey) {
      const cursor = decodeCursor(argument, scalarText(value), asked.sort, formFor(asked.sort));
      return { ...cursor, backwards: backwards || cursor.backwards };
    }
    if (asked.sort.length === 0 && serialColumn(resource) === key.column) return { position: [value], backwards };
    const page = await keys.page(call, { ...asked, where: withKey(resource, value), offset: 0, limit: 1 });
    if (page.records.length === 0) refuse(argument, `There is no such ${resource.name}`);
    return { position: page.positionAt(0), backwards };
  }

  /** A list need not show its records' keys. */
  async function keyAt(call: Call, query: PageQuery, { records }: Page, index: number): Promise<Json | undefined> {
    const keyIn = (json = '{}'): Json | undefined => objectOf(parseJson(json))[key.name];
    const alone = { ...query, offset: query.offset + index, limit: 1, withPositions: false };
    return keyIn(records[index]) ?? keyIn((await keys.page(call, alone)).records[0]);
  }

  return async (call, wanted) => {
    const asked = { ...wanted, withPositions: true };
    const cursor = await cursorOf(call, asked);
    const backwards = cursor?.backwards === true;
    const limit = Math.min(asked.limit, LIMITS.listBatch);
    const query = { ...(backwards ? reversed(asked) : asked), after: cursor?.position, limit: limit + 1 };
    const page = await reader.page(call, query);
    const records = page.records.slice(0, limit);
    const [count, hasMore] = [records.length, page.records.length > limit];
    const cursorAt = async (index: number, toBack: boolean): Promise<Json | undefined> => {
      if (!givesCursors || count === 0) return undefined;
      if (!listing.cursorIsKey)
        return encodeCursor({ position: page.positionAt(index), backwards: toBack }, asked.sort, formFor(asked.sort));
      return toBack && !listing.before ? undefined : keyAt(call, query, page, index);
    };
    const [first, last] = backwards ? [count - 1, 0] : [0, count - 1];
    return {
      records: backwards ? records.reverse() : records,
      limit,
      isFromOffset: cursor === undefined,
      hasNext: backwards ? count > 0 : hasMore,
      hasPrevious: backwards ? hasMore : cursor !== undefined || asked.offset > 0,
      nextCursor: await cursorAt(last, false),
      previousCursor: await cursorAt(first, true),
    };
  };
}
