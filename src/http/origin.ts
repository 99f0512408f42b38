import { isJsonType } from '../contract/media-types.js';
import { refusal } from '../errors.js';
import type { Incoming } from './request/incoming.js';

/**
 * A page on another site can make a browser send a form, or a request with no body, with the user's cookies and
 * without asking CORS first. Such a write is refused unless that site is in `CORS_WHITELIST`.
 */
export function refuseForgery(incoming: Incoming, allowedOrigins: readonly string[]): void {
  const { request } = incoming;
  const { origin, 'sec-fetch-site': site, cookie } = request.headers;
  if ((origin === undefined && site === undefined) || /^(GET|HEAD|OPTIONS)$/.test(request.method)) return;
  const isOwn =
    site === undefined
      ? origin?.replace(/^https?:\/\//, '') === request.host
      : site === 'same-origin' || site === 'none';
  const isPreflighted = request.method !== 'POST' || (isJsonType(incoming.mediaType) && incoming.mediaType !== '*/*');
  const isAllowed = allowedOrigins.includes(origin ?? '') || (allowedOrigins.includes('*') && cookie === undefined);
  if (!isOwn && !isAllowed && !isPreflighted) throw refusal(403, 'A form from another origin is refused');
}
