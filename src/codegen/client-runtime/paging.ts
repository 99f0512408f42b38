import { factIn, valueAt, type Paging, type Params, type Result } from './facts.js';

/** The parameters for the page after this one, if there can be one. */
export function nextPage(paging: Paging, params: Params, result: Result, records: unknown[]): Params | undefined {
  const { offset, page, firstPage = 1, cursor, next } = paging;
  const isLast = records.length === 0 || String(factIn(result, paging.hasNext)) === 'false';
  if (isLast) return undefined;

  if (offset) return withParameter(params, offset, Number(valueAt(params, offset) ?? 0) + records.length);
  if (page) return withParameter(params, page, Number(valueAt(params, page) ?? firstPage) + 1);
  if (!cursor || !next) return undefined;

  const value = nextCursor(next, result, records);
  const hasMoved = (value ?? '') !== '' && value !== valueAt(params, cursor);
  return hasMoved ? withParameter(params, cursor, value) : undefined;
}

function nextCursor(next: NonNullable<Paging['next']>, result: Result, records: unknown[]): unknown {
  if (next.key) return valueAt(records[records.length - 1], [next.key]);
  if (next.cursor) return factIn(result, next.cursor);

  // Only the cursor is taken from a link, so credentials never follow one to another host.
  const links = factIn(result, next.link);
  if (typeof links !== 'string') return undefined;
  const link = links.startsWith('<') ? (/<([^>]*)>;\s*rel="?next/.exec(links)?.[1] ?? '') : links;
  return new URLSearchParams(link.replace(/^[^?]*/, '')).get(next.name);
}

/** A place is a location, a parameter's name, and a member of it if the parameter is an object. */
function withParameter(params: Params, [location = '', name = '', member]: string[], value: unknown): Params {
  const whole = member === undefined ? value : Object.assign({}, params[location]?.[name], { [member]: value });
  return { ...params, [location]: { ...params[location], [name]: whole } };
}
