import cors from 'cors';
import type { RequestHandler } from 'express';
import { isJsonType } from '../contract/media-types.js';
import type { Contract } from '../contract/types.js';
import { refusal } from '../errors.js';
import type { Incoming } from './request/incoming.js';

/*
 * Requests from other sites: CORS, and the defence against cross-site request forgery (CSRF).
 */

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const EXPOSED_HEADERS = ['ETag', 'Location', 'Link', 'Retry-After', 'X-Request-Id', 'Idempotent-Replayed'];

/** CORS for the origins in `CORS_WHITELIST`. */
export function crossOrigin(origins: string[], { operations }: Contract): RequestHandler {
  const isAny = origins.includes('*');
  const declared = operations.flatMap(({ responses }) => responses.flatMap(({ headers }) => headers));
  const exposedHeaders = [...new Set([...EXPOSED_HEADERS, ...declared.map(({ name }) => name)])];
  const options = { origin: isAny ? '*' : origins, credentials: !isAny, exposedHeaders };
  // The library takes every OPTIONS request for a preflight, and a contract may have such an operation.
  const [answering, passing] = [cors(options), cors({ ...options, preflightContinue: true })];
  return (request, response, next) =>
    (request.headers['access-control-request-method'] ? answering : passing)(request, response, next);
}

/**
 * A page on another site can make a browser send a form, or a request with no body, with the user's cookies and
 * without asking CORS first. Such a write is refused unless that site is in `CORS_WHITELIST`.
 */
export function refuseForgery(incoming: Incoming, allowedOrigins: readonly string[]): void {
  const { request } = incoming;
  const { origin, 'sec-fetch-site': site, cookie } = request.headers;
  const isFromBrowser = origin !== undefined || site !== undefined;
  if (!isFromBrowser || SAFE_METHODS.has(request.method)) return;

  const isOwn =
    site === undefined
      ? origin?.replace(/^https?:\/\//, '') === request.host
      : site === 'same-origin' || site === 'none';
  const isPreflighted = request.method !== 'POST' || (isJsonType(incoming.mediaType) && incoming.mediaType !== '*/*');
  const isAllowed = allowedOrigins.includes(origin ?? '') || (allowedOrigins.includes('*') && cookie === undefined);
  if (!isOwn && !isAllowed && !isPreflighted) throw refusal('foreign_origin', 'A form from another origin is refused');
}
