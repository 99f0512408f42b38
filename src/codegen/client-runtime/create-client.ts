import createFetchClient, { mergeHeaders } from 'openapi-fetch';
import { operationIds, unwrap } from './api-error.js';
import { BASE_PATH, OPERATIONS, type Login, type paths } from './contract.js';
import { credentialsFor } from './credentials.js';
import { contentTypeFor, cookieHeader, encodedBody, pathSerializer, queryWriter } from './encoding.js';
import { factIn, valueAt, type Init, type OperationFacts, type Params, type Result } from './facts.js';
import { nextPage } from './paging.js';
import type { Api, ApiOptions } from './types.js';

const METHODS = ['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'PATCH', 'TRACE'];

/** openapi-fetch without the contract's types, which only its callers have a use for. */
interface UntypedClient {
  request(method: string, path: string, ...init: unknown[]): Promise<Result>;
}

export function createClient(options?: ApiOptions): Api;
export function createClient(options: ApiOptions = {}): object {
  const { baseUrl, basePath = BASE_PATH, token: firstToken, auth = {}, ...rest } = options;
  const client: UntypedClient = createFetchClient<paths>({
    pathSerializer,
    ...rest,
    baseUrl: rootOf(baseUrl, basePath),
  });
  let token = firstToken;

  async function send(method: string, path: string, init: Init = {}): Promise<Result> {
    const operation = operationAt(method.toUpperCase(), path);
    if (!operation) return client.request(method, path, init);

    const params = { ...init.params };
    const headers: Record<string, string> = {};
    for (const [{ in: location, carrier }, value] of await credentialsFor(operation, token, auth)) {
      if (location === 'header') headers[carrier] = value;
      else params[location] = { [carrier]: value, ...params[location] };
    }

    // A browser drops this header, and sends its own cookies.
    const cookies = cookieHeader(params['cookie']);
    if (cookies !== '') headers['Cookie'] = cookies;

    const sends = init.body === undefined || rest.bodySerializer ? undefined : operation.sends;
    if (sends && !sends.startsWith('multipart/')) headers['Content-Type'] = contentTypeFor(sends, init.body);

    const result = await client.request(method, path, {
      parseAs: operation.parseAs,
      bodySerializer: sends && ((body: unknown) => encodedBody(sends, body)),
      querySerializer: operation.styles && !rest.querySerializer ? queryWriter(operation.styles) : undefined,
      ...init,
      params,
      headers: mergeHeaders(headers, init.headers),
    });
    operationIds.set(result.response, operation.id);
    return result;
  }

  async function signIn(body: Login): Promise<string | undefined> {
    const login = OPERATIONS.find((one) => one.token);
    if (!login) throw new Error('The contract has no login operation');

    const result = await send(login.method, login.path, { body });
    await unwrap(result);

    const found = factIn(result, login.token);
    const text = typeof found === 'string' ? found : undefined;
    token = login.token?.header === 'Set-Cookie' ? text?.match(/=([^;]*)/)?.[1] : text;
    return token;
  }

  function signOut(): void {
    token = undefined;
  }

  async function* paginate(path: string, init: Init = {}): AsyncGenerator<unknown> {
    const paging = operationAt('GET', path)?.paging;
    if (!paging) throw new Error(`${path} is not a list`);

    let params: Params | undefined = init.params ?? {};
    while (params) {
      const result: Result = await send('GET', path, { ...init, params });
      const found = valueAt(await unwrap(result), paging.records);
      const records: unknown[] = Array.isArray(found) ? found : [];
      yield* records;
      params = nextPage(paging, params, result, records);
    }
  }

  const calls = METHODS.map((method) => [method, (path: string, init?: Init) => send(method, path, init)] as const);
  return { ...client, ...Object.fromEntries(calls), request: send, signIn, signOut, paginate };
}

/** The URL that each path is added to. */
function rootOf(baseUrl: string | undefined, basePath: string): string {
  const isBrowser = 'location' in globalThis;
  const server = (baseUrl ?? (isBrowser ? '' : 'http://127.0.0.1:8000')).replace(/\/+$/, '');
  const hasPath = server.replace(/^(\w+:)?\/\/[^/]*/, '') !== '';
  return hasPath ? server : server + basePath;
}

function operationAt(method: string, path: string): OperationFacts | undefined {
  return OPERATIONS.find((operation) => operation.path === path && operation.method === method);
}
