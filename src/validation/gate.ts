import { error as errors, middleware } from 'express-openapi-validator';
import { FORMATS } from '../contract/formats.js';
import type { Operation, Schema } from '../contract/types.js';
import { cached } from '../values/cache.js';
import { hasExactNumber, scalarText, stringifyJson, type Json, type JsonObject } from '../values/json.js';
import { gateDocument, type GateDocument } from './gate-document.js';
import { approximate } from './numbers.js';

/** A request once its parameters and its body have been decoded and cleaned. */
export interface DecodedRequest {
  /** For each of the operation's parameters in order, its value if one was sent. */
  readonly parameters: readonly (Json | undefined)[];
  readonly body: { readonly schema: Schema | undefined; readonly value: Json } | undefined;
}

export type Verdict =
  | { readonly is: 'valid' }
  /** The middleware found no fault, and could not check everything. */
  | { readonly is: 'undecided' }
  | { readonly is: 'refused'; readonly reason: string };

/** The parts of an Express request that the middleware reads and rewrites. */
interface GateRequest {
  readonly app: typeof APP;
  readonly method: string;
  readonly baseUrl: string;
  readonly path: string;
  readonly originalUrl: string;
  readonly query: JsonObject;
  readonly headers: JsonObject;
  readonly cookies: JsonObject;
  readonly params: JsonObject;
  readonly openapi: undefined;
  readonly body: Json | undefined;
}

/** The middleware would add a listener to the real application for each parameter of each operation. */
const APP = { param: (): void => undefined, enabled: (): boolean => false };

const HOLDERS = { path: 'params', query: 'query', header: 'headers', cookie: 'cookies' } as const;
const VALID: Verdict = { is: 'valid' };
const UNDECIDED: Verdict = { is: 'undecided' };

const OPTIONS = {
  validateApiSpec: false,
  validateSecurity: false,
  fileUploader: false,
  validateRequests: { allowUnknownQueryParameters: true },
  ajvFormats: { mode: 'full' },
  formats: FORMATS,
};

/** The library takes some 50 ms over each document, and many operations have the same one. */
const chains = new Map<string, ReturnType<typeof middleware>>();
const KEPT_CHAINS = 1000;

/**
 * express-openapi-validator's middleware for one operation. Every request passes through it. It is shown the decoded
 * request and not Express's own, which it would rewrite under a host application.
 */
export class Gate {
  readonly #method: string;
  readonly #described: GateDocument;
  readonly #chain: ReturnType<typeof middleware>;

  constructor(operation: Operation) {
    this.#method = operation.method.toUpperCase();
    this.#described = gateDocument(operation);
    const { document } = this.#described;
    this.#chain = cached(chains, stringifyJson(document), () => middlewareFor(document), KEPT_CHAINS);
  }

  async judge(decoded: DecodedRequest): Promise<Verdict> {
    const request = this.#requestFor(decoded);
    const failure = await this.#run(request);
    if (failure instanceof errors.BadRequest || failure instanceof errors.UnsupportedMediaType)
      return { is: 'refused', reason: failure.message };
    if (failure !== undefined) throw new Error('The request validator failed', { cause: failure });
    return this.#isFullyChecked(decoded, request) ? VALID : UNDECIDED;
  }

  #requestFor({ parameters, body }: DecodedRequest): GateRequest {
    const held: Record<'query' | 'headers' | 'cookies', JsonObject> = { query: {}, headers: {}, cookies: {} };
    let path = '';
    for (const [i, { name, in: location, isJson }] of this.#described.parameters.entries()) {
      const sent = parameters[i];
      const value = sent !== undefined && isJson ? stringifyJson(sent) : sent;
      // A path parameter that the path lacks is empty, and the library would find no route.
      if (location === 'path') path += `/${encodeURIComponent(scalarText(value)) || '%20'}`;
      else if (value !== undefined) held[HOLDERS[location]][name] = approximate(value);
    }
    if (body) held.headers['content-type'] = this.#described.bodies.get(body.schema)?.name;

    path ||= '/';
    return {
      app: APP,
      method: this.#method,
      baseUrl: '',
      path,
      originalUrl: path,
      query: held.query,
      headers: held.headers,
      cookies: held.cookies,
      params: {},
      openapi: undefined,
      body: body && hasExactNumber(body.value) ? approximate(body.value) : body?.value,
    };
  }

  /** Gives what the middleware passes on as an error, if anything. */
  #run(request: GateRequest): Promise<unknown> {
    return new Promise((resolve) => {
      let position = 0;
      const next = (failure?: unknown): void => {
        const step = this.#chain[position++];
        if (failure !== undefined || !step) resolve(failure);
        else Reflect.apply(step, undefined, [request, undefined, next]);
      };
      next();
    });
  }

  /**
   * The middleware knows no exact number, and passes a parameter that it can convert, such as `0x10` for 16. That shows
   * as a change in the request, except for cookies, of which it converts a copy.
   */
  #isFullyChecked({ parameters, body }: DecodedRequest, request: GateRequest): boolean {
    const isBodyChecked = !body || (this.#described.bodies.get(body.schema)?.isExact && !hasExactNumber(body.value));
    if (!isBodyChecked) return false;
    return this.#described.parameters.every(({ name, in: location, isExact }, i) => {
      const sent = parameters[i];
      if (sent === undefined) return true;
      return isExact && location !== 'cookie' && request[HOLDERS[location]][name] === sent;
    });
  }
}

/** The library's type for a document is of OpenAPI as people write it, which plain JSON cannot be shown to be. */
function middlewareFor(document: JsonObject): ReturnType<typeof middleware> {
  const chain: unknown = Reflect.apply(middleware, undefined, [{ ...OPTIONS, apiSpec: document }]);
  if (!Array.isArray(chain)) throw new Error('express-openapi-validator gave no list of middleware');
  return chain.filter((step): step is ReturnType<typeof middleware>[number] => typeof step === 'function');
}
