// Generated from the contract by `specbound generate`. Do not edit.

import createFetchClient, { createQuerySerializer, defaultPathSerializer, mergeHeaders } from 'openapi-fetch';
import type { Client, ClientOptions, FetchOptions, FetchResponse, ParseAs } from 'openapi-fetch';
import type { components, operations, paths, Readable, Writable } from './schema.js';

export type { components, operations, paths };

const BASE_PATH: string = "";

const SCHEMES: Scheme[] = [
  {"name":"Password","kind":"bearer","in":"header","carrier":"Authorization"},
  {"name":"ForumCookie","kind":"key","in":"cookie","carrier":"forum_session"},
];

const ROUTES: Route[] = [
  {"id":"listEvents","method":"GET","path":"/events","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createEvent","method":"POST","path":"/events"},
  {"id":"getEvent","method":"GET","path":"/events/{id}"},
  {"id":"updateEvent","method":"PATCH","path":"/events/{id}"},
  {"id":"deleteEvent","method":"DELETE","path":"/events/{id}"},
  {"id":"listEventParticipants","method":"GET","path":"/events/{id}/participants","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"joinEvent","method":"PUT","path":"/events/{id}/participants/{participant_id}"},
  {"id":"leaveEvent","method":"DELETE","path":"/events/{id}/participants/{participant_id}"},
  {"id":"showForum","method":"GET","path":"/forum","security":[[],["ForumCookie"]],"parseAs":"text"},
  {"id":"postToForum","method":"POST","path":"/forum","security":[[],["ForumCookie"]],"sends":"application/x-www-form-urlencoded"},
  {"id":"signInToForum","method":"POST","path":"/forum/login","sends":"application/x-www-form-urlencoded"},
  {"id":"signOutOfForum","method":"POST","path":"/forum/logout"},
  {"id":"showRegistration","method":"GET","path":"/forum/register","parseAs":"text"},
  {"id":"registerOnForum","method":"POST","path":"/forum/register","sends":"application/x-www-form-urlencoded"},
  {"id":"estimateCost","method":"POST","path":"/generate/cost"},
  {"id":"generateImage","method":"POST","path":"/generate/image","security":[["Password"]]},
  {"id":"getImage","method":"GET","path":"/generate/images/{id}","parseAs":"blob"},
  {"id":"generateText","method":"POST","path":"/generate/text","security":[["Password"]]},
  {"id":"listUsage","method":"GET","path":"/generate/usage","security":[["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"listOrders","method":"GET","path":"/orders","security":[["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createOrder","method":"POST","path":"/orders","security":[["Password"]]},
  {"id":"getOrder","method":"GET","path":"/orders/{id}","security":[["Password"]]},
  {"id":"updateOrder","method":"PATCH","path":"/orders/{id}","security":[["Password"]]},
  {"id":"deleteOrder","method":"DELETE","path":"/orders/{id}","security":[["Password"]]},
  {"id":"listParticipants","method":"GET","path":"/participants","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createParticipant","method":"POST","path":"/participants"},
  {"id":"getParticipant","method":"GET","path":"/participants/{id}"},
  {"id":"updateParticipant","method":"PATCH","path":"/participants/{id}"},
  {"id":"deleteParticipant","method":"DELETE","path":"/participants/{id}"},
  {"id":"listParties","method":"GET","path":"/parties","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createParty","method":"POST","path":"/parties"},
  {"id":"getParty","method":"GET","path":"/parties/{party_id}"},
  {"id":"updateParty","method":"PATCH","path":"/parties/{party_id}"},
  {"id":"deleteParty","method":"DELETE","path":"/parties/{party_id}"},
  {"id":"listGifts","method":"GET","path":"/parties/{party_id}/gifts","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createGift","method":"POST","path":"/parties/{party_id}/gifts"},
  {"id":"getGift","method":"GET","path":"/parties/{party_id}/gifts/{id}"},
  {"id":"updateGift","method":"PATCH","path":"/parties/{party_id}/gifts/{id}"},
  {"id":"deleteGift","method":"DELETE","path":"/parties/{party_id}/gifts/{id}"},
  {"id":"listGuests","method":"GET","path":"/parties/{party_id}/guests","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createGuest","method":"POST","path":"/parties/{party_id}/guests"},
  {"id":"getGuest","method":"GET","path":"/parties/{party_id}/guests/{id}"},
  {"id":"updateGuest","method":"PATCH","path":"/parties/{party_id}/guests/{id}"},
  {"id":"deleteGuest","method":"DELETE","path":"/parties/{party_id}/guests/{id}"},
  {"id":"listPies","method":"GET","path":"/pies","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createPie","method":"POST","path":"/pies"},
  {"id":"getPie","method":"GET","path":"/pies/{id}"},
  {"id":"updatePie","method":"PATCH","path":"/pies/{id}"},
  {"id":"deletePie","method":"DELETE","path":"/pies/{id}"},
  {"id":"listPosts","method":"GET","path":"/posts","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createPost","method":"POST","path":"/posts","security":[["Password"]]},
  {"id":"getPost","method":"GET","path":"/posts/{id}"},
  {"id":"replacePost","method":"PUT","path":"/posts/{id}","security":[["Password"]]},
  {"id":"updatePost","method":"PATCH","path":"/posts/{id}","security":[["Password"]]},
  {"id":"deletePost","method":"DELETE","path":"/posts/{id}","security":[["Password"]]},
  {"id":"listComments","method":"GET","path":"/posts/{id}/comments","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createComment","method":"POST","path":"/posts/{id}/comments","security":[["Password"]]},
  {"id":"getComment","method":"GET","path":"/posts/{id}/comments/{comment_id}"},
  {"id":"updateComment","method":"PATCH","path":"/posts/{id}/comments/{comment_id}","security":[["Password"]]},
  {"id":"deleteComment","method":"DELETE","path":"/posts/{id}/comments/{comment_id}","security":[["Password"]]},
  {"id":"listProducts","method":"GET","path":"/products","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createProduct","method":"POST","path":"/products"},
  {"id":"listProductSummaries","method":"GET","path":"/products/summary","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"getProduct","method":"GET","path":"/products/{id}"},
  {"id":"updateProduct","method":"PATCH","path":"/products/{id}"},
  {"id":"deleteProduct","method":"DELETE","path":"/products/{id}"},
  {"id":"listSpeakers","method":"GET","path":"/speakers","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createSpeaker","method":"POST","path":"/speakers"},
  {"id":"getSpeaker","method":"GET","path":"/speakers/{id}"},
  {"id":"updateSpeaker","method":"PATCH","path":"/speakers/{id}"},
  {"id":"deleteSpeaker","method":"DELETE","path":"/speakers/{id}"},
  {"id":"getStaticFile","method":"GET","path":"/static/{name}","parseAs":"text"},
  {"id":"listTalks","method":"GET","path":"/talks","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createTalk","method":"POST","path":"/talks"},
  {"id":"getTalk","method":"GET","path":"/talks/{id}"},
  {"id":"updateTalk","method":"PATCH","path":"/talks/{id}"},
  {"id":"deleteTalk","method":"DELETE","path":"/talks/{id}"},
  {"id":"listTasks","method":"GET","path":"/tasks","paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createTask","method":"POST","path":"/tasks"},
  {"id":"getTask","method":"GET","path":"/tasks/{id}"},
  {"id":"replaceTask","method":"PUT","path":"/tasks/{id}"},
  {"id":"updateTask","method":"PATCH","path":"/tasks/{id}"},
  {"id":"deleteTask","method":"DELETE","path":"/tasks/{id}"},
  {"id":"completeTask","method":"POST","path":"/tasks/{id}/complete"},
  {"id":"reopenTask","method":"POST","path":"/tasks/{id}/incomplete"},
  {"id":"signIn","method":"POST","path":"/token","sends":"application/x-www-form-urlencoded","token":{"body":["access_token"]}},
  {"id":"listUsers","method":"GET","path":"/users","security":[[],["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createUser","method":"POST","path":"/users","security":[[],["Password"]]},
  {"id":"getMe","method":"GET","path":"/users/me","security":[["Password"]]},
  {"id":"getUser","method":"GET","path":"/users/{id}","security":[[],["Password"]]},
  {"id":"updateUser","method":"PATCH","path":"/users/{id}","security":[["Password"]]},
  {"id":"deleteUser","method":"DELETE","path":"/users/{id}","security":[["Password"]]},
  {"id":"getAvatar","method":"GET","path":"/users/{id}/avatar","parseAs":"blob"},
  {"id":"uploadAvatar","method":"PUT","path":"/users/{id}/avatar","security":[["Password"]],"sends":"multipart/form-data"},
  {"id":"deleteAvatar","method":"DELETE","path":"/users/{id}/avatar","security":[["Password"]]},
  {"id":"listUserPosts","method":"GET","path":"/users/{id}/posts","paging":{"records":[],"offset":["query","skip"]}},
];

/** For each list, where the records are in its body. */
type Lists = {
  "/events": [];
  "/events/{id}/participants": [];
  "/generate/usage": [];
  "/orders": [];
  "/participants": [];
  "/parties": [];
  "/parties/{party_id}/gifts": [];
  "/parties/{party_id}/guests": [];
  "/pies": [];
  "/posts": [];
  "/posts/{id}/comments": [];
  "/products": [];
  "/products/summary": [];
  "/speakers": [];
  "/talks": [];
  "/tasks": [];
  "/users": [];
  "/users/{id}/posts": [];
};

/** A credential for each security scheme. */
export type Credentials = {
  Password?: Token;
  ForumCookie?: Token;
};

/** What `signIn` takes. */
export type Login = Writable<BodyOf<NonNullable<operations["signIn"]['requestBody']>>>;

/** A token or a key, or a function that gives the present one. */
export type Token = string | (() => string | undefined | Promise<string | undefined>);

export interface ApiOptions extends ClientOptions {
  /** The server. If this has no path, the base path is added. In a browser, the default is the page's origin. */
  baseUrl?: string;
  /** For a server that was started with another base path than the contract's. */
  basePath?: string;
  /** Sent wherever an operation's security scheme carries it. */
  token?: Token;
  /** For an operation that needs several credentials, or basic. */
  auth?: Credentials;
}

/** openapi-fetch's methods, typed so that a misspelt field or parameter does not compile either. */
export interface Api extends Omit<Client<paths>, 'GET' | 'PUT' | 'POST' | 'PATCH' | 'DELETE'> {
  GET: Call<'get'>;
  PUT: Call<'put'>;
  POST: Call<'post'>;
  PATCH: Call<'patch'>;
  DELETE: Call<'delete'>;
  /** Calls the login operation, and sends its token from then on. Gives the token, or throws an ApiError. */
  signIn(login: Login): Promise<string | undefined>;
  /** Forgets the token. */
  signOut(): void;
  /** Every record of a list. Each page is fetched when it is needed, and one that fails throws an ApiError. */
  paginate<Path extends keyof Lists>(path: Path, ...init: InitOf<paths[Path]['get']>): AsyncGenerator<RecordOf<Path>>;
}

type BodyOf<Message> = Message extends { content: infer Content } ? Content[keyof Content] : undefined;
type InitOf<Operation, More = unknown> = {} extends FetchOptions<Operation>
  ? [init?: FetchOptions<Operation> & More]
  : [init: FetchOptions<Operation> & More];
type OperationAt<Path extends keyof paths, Method> = paths[Path][Method & keyof paths[Path]] & {};
type Answer<Operation extends object, Parse> = FetchResponse<Operation, { parseAs: Parse }, `${string}/${string}`>;
type PathsWith<Method extends string> = {
  [Path in keyof paths]: paths[Path] extends Record<Method, object> ? Path : never;
}[keyof paths];
type Call<Method extends string> = <Path extends PathsWith<Method>, Parse extends ParseAs = 'json'>(
  path: Path,
  ...init: InitOf<OperationAt<Path, Method>, { parseAs?: Parse }>
) => Promise<Answer<OperationAt<Path, Method>, Parse>>;
type ItemAt<Value, Steps> = Steps extends [infer Step, ...infer Rest]
  ? ItemAt<NonNullable<Value>[Step & keyof NonNullable<Value>], Rest>
  : NonNullable<Value> extends readonly (infer Item)[] ? Item : unknown;
type RecordOf<Path extends keyof Lists> = ItemAt<Answer<paths[Path]['get'], 'json'>['data'], Lists[Path]>;
type ResponsesOf<Id extends keyof operations> = operations[Id] extends { responses: infer All } ? All : never;
type ClassOf<Status extends number> = `${Status}` extends `${infer First}${string}` ? `${First}XX` : never;
type Declared<All, Status extends number> = Status extends keyof All
  ? Status
  : ClassOf<Status> extends keyof All ? ClassOf<Status> : 'default';

/** The body that an operation declares for a status. */
export type ErrorBody<Id extends keyof operations, Status extends number> =
  Declared<ResponsesOf<Id>, Status> extends infer Key extends keyof ResponsesOf<Id>
    ? ResponsesOf<Id>[Key] extends { content: object } ? Readable<BodyOf<ResponsesOf<Id>[Key]>> : unknown
    : unknown;

const operationIds = new WeakMap<Response, string>();

/** A response that is not a success. */
export class ApiError<Body = unknown> extends Error {
  readonly status: number;
  readonly body: Body;
  readonly response: Response;
  readonly operationId: string | undefined;

  constructor(response: Response, body: Body) {
    const said = [['detail'], ['message'], ['error', 'message'], ['error'], ['title']]
      .map((steps) => at(body, steps))
      .find((text) => typeof text === 'string');
    super(response.status + ' ' + (said ?? response.statusText));
    this.name = 'ApiError';
    this.status = response.status;
    this.body = body;
    this.response = response;
    this.operationId = operationIds.get(response);
  }
}

/** Whether an operation answered with a status. If so, the error's body has the type declared for it. */
export function isApiError<Id extends keyof operations, Status extends number>(
  error: unknown,
  operationId: Id,
  status: Status,
): error is ApiError<ErrorBody<Id, Status>> {
  return error instanceof ApiError && error.operationId === operationId && error.status === status;
}

type DataOf<Result> = Result extends { data: infer Data } ? Data : never;

/** The data of a call that succeeds. Any other throws an ApiError. */
export async function unwrap<Result extends { data?: unknown; error?: unknown; response: Response }>(
  call: Result | Promise<Result>,
): Promise<DataOf<Result>> {
  const { data, error, response } = await call;
  if (!response.ok) throw new ApiError(response, error);
  return data as DataOf<Result>;
}

export function createClient(options: ApiOptions = {}): Api {
  const { baseUrl: given, basePath = BASE_PATH, token: firstToken, auth = {}, ...rest } = options;
  const server = (given ?? ('location' in globalThis ? '' : 'http://127.0.0.1:8000')).replace(/\/+$/, '');
  const hasPath = server.replace(/^(\w+:)?\/\/[^/]*/, '') !== '';
  const client = createFetchClient<paths>({ pathSerializer, ...rest, baseUrl: hasPath ? server : server + basePath });
  const request = client.request as (method: string, path: string, init: object) => Promise<Result>;
  let token = firstToken;

  async function send(method: string, path: string, init: Init = {}): Promise<Result> {
    const route = routeOf(method.toUpperCase(), path);
    if (!route) return request(method, path, init);
    const sends = init.body === undefined || rest.bodySerializer ? undefined : route.sends;
    const params = { ...init.params };
    const headers: Record<string, string> = {};
    for (const [{ kind, in: place, carrier }, value] of await credentialsFor(route, token, auth)) {
      if (place !== 'header') params[place] = { [carrier]: value, ...params[place] };
      else headers[carrier] = { bearer: 'Bearer ', basic: 'Basic ', key: '' }[kind] + value;
    }
    // A browser drops this header, and sends its own cookies.
    const cookies = Object.entries(params.cookie ?? {}).filter(([, value]) => value !== undefined);
    if (cookies.length > 0) headers['Cookie'] = cookies.map(([name, value]) => name + '=' + encodeURIComponent(String(value))).join('; ');
    if (sends && !sends.startsWith('multipart/')) headers['Content-Type'] = typeFor(sends, init.body);
    const result = await request(method, path, {
      parseAs: route.parseAs,
      bodySerializer: sends && ((body: unknown) => encoded(sends, body)),
      querySerializer: route.styles && !rest.querySerializer ? queryWriter(route.styles) : undefined,
      ...init,
      params,
      headers: mergeHeaders(headers, init.headers),
    });
    operationIds.set(result.response, route.id);
    return result;
  }

  async function signIn(body: Login): Promise<string | undefined> {
    const route = ROUTES.find((one) => one.token);
    if (!route) throw new Error('The contract has no login operation');
    const result = await send(route.method, route.path, { body });
    await unwrap(result);
    const found = factIn(result, route.token) as string | undefined;
    return (token = route.token?.header === 'Set-Cookie' ? found?.match(/=([^;]*)/)?.[1] : found);
  }

  async function* paginate(path: string, init: Init = {}): AsyncGenerator<unknown> {
    const paging = routeOf('GET', path)?.paging;
    if (!paging) throw new Error(path + ' is not a list');
    for (let params: Params | undefined = init.params ?? {}; params; ) {
      const result: Result = await send('GET', path, { ...init, params });
      const records = (at(await unwrap(result), paging.records) ?? []) as unknown[];
      yield* records;
      params = nextPage(paging, params, result, records);
    }
  }

  const methods = ['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'PATCH', 'TRACE'].map((method) => [
    method,
    (path: string, init?: Init) => send(method, path, init),
  ]);
  const signOut = (): void => void (token = undefined);
  return { ...client, ...Object.fromEntries(methods), request: send, signIn, signOut, paginate };
}

interface Scheme {
  name: string;
  kind: 'bearer' | 'basic' | 'key';
  in: 'header' | 'query' | 'cookie';
  carrier: string;
}

/** Where in a response something is. */
interface Source {
  body?: string[];
  header?: string;
}

interface Paging {
  records: string[];
  hasNext?: Source;
  offset?: string[];
  page?: string[];
  firstPage?: number;
  cursor?: string[];
  next?: { name: string; cursor?: Source; link?: Source; key?: string };
}

interface Route {
  id: string;
  method: string;
  path: string;
  security?: string[][];
  sends?: string;
  parseAs?: 'text' | 'blob';
  styles?: [name: string, style: string][];
  paging?: Paging;
  token?: Source;
}

type Params = Record<string, Record<string, unknown> | undefined>;
type Init = { params?: Params; body?: unknown; headers?: ClientOptions['headers'] };
type Result = { data?: unknown; error?: unknown; response: Response };

function routeOf(method: string, path: string): Route | undefined {
  return ROUTES.find((route) => route.path === path && route.method === method);
}

function at(value: unknown, steps: string[]): unknown {
  return steps.reduce((found, step) => (found as Record<string, unknown> | undefined)?.[step], value);
}

function withValue(holder: unknown, [step, ...steps]: string[], value: unknown): unknown {
  return step === undefined ? value : { ...(holder as object), [step]: withValue(at(holder, [step]), steps, value) };
}

function factIn({ data, response }: Result, source: Source | undefined): unknown {
  return (source?.body ? at(data, source.body) : source?.header && response.headers.get(source.header)) ?? undefined;
}

/** The parameters for the page after this one, if there can be one. */
function nextPage(paging: Paging, params: Params, result: Result, records: unknown[]): Params | undefined {
  const { offset, page, firstPage = 1, cursor, next } = paging;
  if (records.length === 0 || String(factIn(result, paging.hasNext)) === 'false') return undefined;
  const moved = (place: string[], value: unknown): Params => withValue(params, place, value) as Params;
  if (offset) return moved(offset, Number(at(params, offset) ?? 0) + records.length);
  if (page) return moved(page, Number(at(params, page) ?? firstPage) + 1);
  if (!cursor || !next) return undefined;
  // Only the cursor is taken from a link, so credentials never follow one to another host.
  const links = String(factIn(result, next.link) ?? '');
  const link = links.startsWith('<') ? (/<([^>]*)>;\s*rel="?next/.exec(links)?.[1] ?? '') : links;
  const value = next.key
    ? at(records[records.length - 1], [next.key])
    : next.cursor ? factIn(result, next.cursor) : new URLSearchParams(link.replace(/^[^?]*/, '')).get(next.name);
  return (value ?? '') === '' || value === at(params, cursor) ? undefined : moved(cursor, value);
}

/** The credentials of the first of an operation's alternatives that can be met. */
async function credentialsFor(route: Route, token: Token | undefined, auth: object): Promise<[Scheme, string][]> {
  const own = new Map<string, Token | { username: string; password: string } | undefined>(Object.entries(auth));
  // An open operation can show more to someone who has signed in.
  const inHeaders = SCHEMES.filter((scheme) => scheme.in === 'header').map(({ name }) => [name]);
  const alternatives = (route.security ?? (route.token ? [] : inHeaders)).filter((names) => names.length > 0);
  for (const fallback of [undefined, token]) {
    for (const names of alternatives) {
      const found: [Scheme, string][] = [];
      for (const scheme of SCHEMES.filter(({ name }) => names.includes(name))) {
        const given = own.get(scheme.name) ?? fallback;
        const value = typeof given === 'function' ? await given() : given;
        if (!value) continue;
        const text = typeof value === 'string' ? value : value.username + ':' + value.password;
        const pair = typeof value === 'string' ? ':' + text : text;
        found.push([scheme, scheme.kind === 'basic' ? btoa(String.fromCharCode(...new TextEncoder().encode(pair))) : text]);
      }
      if (found.length === names.length) return found;
    }
  }
  return [];
}

/** A path with an empty, "." or ".." segment would be another path. */
function pathSerializer(path: string, values: Record<string, unknown>): string {
  for (const [name, value] of Object.entries(values))
    if (/^\.{0,2}$/.test(String(value))) throw new Error('The path parameter ' + name + ' cannot be "' + value + '"');
  return defaultPathSerializer(path, values);
}

function queryWriter(styles: [string, string][]): (query: Record<string, unknown>) => string {
  const write = ([name, value]: [string, unknown]): string => {
    const style = new Map(styles).get(name);
    if (style === undefined || value === undefined) return createQuerySerializer()({ [name]: value });
    if (style === 'json') return createQuerySerializer()({ [name]: JSON.stringify(value) });
    if (style === 'members') return createQuerySerializer()(value);
    return createQuerySerializer({ array: { style: style as 'form', explode: false } })({ [name]: value });
  };
  return (query) => Object.entries(query).map(write).filter(Boolean).join('&');
}

function typeFor(declared: string, body: unknown): string {
  if (!declared.includes('*')) return declared;
  if (body instanceof Blob) return body.type || 'application/octet-stream';
  return declared.startsWith('text/') ? 'text/plain' : 'application/json';
}

/** A body in a media type other than plain JSON. */
function encoded(type: string, body: unknown): unknown {
  if (body instanceof Blob || body instanceof FormData) return body;
  const isMultipart = type.startsWith('multipart/');
  if (!isMultipart && !type.endsWith('form-urlencoded')) return /json$|^\*/.test(type) ? JSON.stringify(body) : body;
  const form = isMultipart ? new FormData() : new URLSearchParams();
  for (const [name, value] of Object.entries(body as object)) {
    for (const item of [value].flat().filter((one) => one !== undefined && one !== null)) {
      if (item instanceof Blob && form instanceof FormData) form.append(name, item);
      else form.append(name, typeof item === 'object' ? JSON.stringify(item) : String(item));
    }
  }
  return form;
}
