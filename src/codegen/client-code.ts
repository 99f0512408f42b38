/** The part of `client.ts` that is the same for every contract. It is type-checked as `generated/client.ts`. */
export const CLIENT_CODE = String.raw`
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
type Answer<Operation extends object, Parse> = FetchResponse<Operation, { parseAs: Parse }, ${'`${string}/${string}`'}>;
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
type ClassOf<Status extends number> = ${'`${Status}` extends `${infer First}${string}` ? `${First}XX` : never'};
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
`;
