import { randomBytes } from 'node:crypto';
import { parse as parseCookies, type CookieParseOptions } from 'cookie';
import type { Request } from 'express';
import type { Carriers } from '../../auth/authenticate.js';
import { bareType } from '../../contract/media-types.js';
import { cached } from '../../values/cache.js';
import { decoded } from '../router.js';
import { clientAt } from './client-address.js';

const PROCESS_TAG = randomBytes(6).toString('hex');
let requests = 0;

/** A cookie is decoded only after it is split into items, as a query value is. */
const STILL_ENCODED: CookieParseOptions = { decode: (text) => text };

export const decodedForm = (text: string): string => decoded(text.replaceAll('+', ' '));

/** `a=1&a=2&b=3`. The values stay encoded, since a comma separates items and `%2C` does not. */
export function splitForm(text: string): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const pair of text.split('&').filter(Boolean)) {
    const cut = pair.includes('=') ? pair.indexOf('=') : pair.length;
    cached(fields, decodedForm(pair.slice(0, cut)), () => []).push(pair.slice(cut + 1));
  }
  return fields;
}

/** A request as it arrived. Each part is parsed when it is first asked for. */
export class Incoming implements Carriers {
  readonly id: string;
  readonly path: string;
  readonly search: string;
  /** The files that were stored from its body. Those that no record takes are removed afterwards. */
  readonly uploads: string[] = [];
  #query: Map<string, string[]> | undefined;
  #cookies: Record<string, string> | undefined;

  constructor(readonly request: Request) {
    // A request may name its target in full, as it would to a proxy.
    const url = request.url.startsWith('/') ? request.url : request.url.replace(/^https?:\/\/[^/?]*\/?/i, '/');
    const cut = url.indexOf('?');
    this.path = cut < 0 ? url : url.slice(0, cut);
    this.search = cut < 0 ? '' : url.slice(cut + 1);

    const givenId = request.headers['x-request-id'];
    const isUsable = typeof givenId === 'string' && /^[\w.:-]{1,128}$/.test(givenId);
    this.id = isUsable ? givenId : `${PROCESS_TAG}-${(++requests).toString(36)}`;
  }

  get query(): Map<string, string[]> {
    return (this.#query ??= splitForm(this.search));
  }

  get address(): string {
    return clientAt(this.request.ip ?? '');
  }

  get mediaType(): string {
    const type = this.request.headers['content-type'] ?? '';
    return type === 'application/json' ? type : bareType(type);
  }

  header(name: string): string | undefined {
    const value = this.request.headers[name.toLowerCase()];
    return Array.isArray(value) ? value.join(', ') : value;
  }

  cookie(name: string): string | undefined {
    const header = this.request.headers.cookie;
    if (header === undefined) return undefined;

    this.#cookies ??= parseCookies(header, STILL_ENCODED);
    return Object.hasOwn(this.#cookies, name) ? this.#cookies[name] : undefined;
  }

  carried(location: 'header' | 'query' | 'cookie', name: string): string | undefined {
    if (location === 'header') return this.header(name);
    const text = location === 'cookie' ? this.cookie(name) : this.query.get(name)?.at(-1);
    return text && decoded(text);
  }
}
