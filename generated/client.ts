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

const OPERATIONS: OperationFacts[] = [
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
  {"id":"replaceProduct","method":"PUT","path":"/products/{id}"},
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
  {"id":"listTeams","method":"GET","path":"/teams","security":[["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createTeam","method":"POST","path":"/teams","security":[["Password"]]},
  {"id":"getTeam","method":"GET","path":"/teams/{id}","security":[["Password"]]},
  {"id":"updateTeam","method":"PATCH","path":"/teams/{id}","security":[["Password"]]},
  {"id":"deleteTeam","method":"DELETE","path":"/teams/{id}","security":[["Password"]]},
  {"id":"listMembers","method":"GET","path":"/teams/{id}/members","security":[["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"addMember","method":"POST","path":"/teams/{id}/members","security":[["Password"]]},
  {"id":"getMember","method":"GET","path":"/teams/{id}/members/{member_id}","security":[["Password"]]},
  {"id":"updateMember","method":"PATCH","path":"/teams/{id}/members/{member_id}","security":[["Password"]]},
  {"id":"removeMember","method":"DELETE","path":"/teams/{id}/members/{member_id}","security":[["Password"]]},
  {"id":"listNotes","method":"GET","path":"/teams/{id}/notes","security":[["Password"]],"paging":{"records":[],"offset":["query","skip"]}},
  {"id":"createNote","method":"POST","path":"/teams/{id}/notes","security":[["Password"]]},
  {"id":"getNote","method":"GET","path":"/teams/{id}/notes/{note_id}","security":[["Password"]]},
  {"id":"updateNote","method":"PATCH","path":"/teams/{id}/notes/{note_id}","security":[["Password"]]},
  {"id":"deleteNote","method":"DELETE","path":"/teams/{id}/notes/{note_id}","security":[["Password"]]},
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

const ERRORS: ErrorTable = {
  shapes: [
    {"is":"object","members":[{"name":"type","shape":{"is":"constant","value":"about:blank"}},{"name":"title","shape":{"is":"fact","fact":"title"}},{"name":"status","shape":{"is":"fact","fact":"status"}},{"name":"detail","shape":{"is":"fact","fact":"message"}},{"name":"code","shape":{"is":"fact","fact":"code"}},{"name":"resource","shape":{"is":"fact","fact":"resource"}},{"name":"errors","shape":{"is":"list","holdsMessage":false,"item":{"is":"object","members":[{"name":"in","shape":{"is":"fact","fact":"in"}},{"name":"field","shape":{"is":"fact","fact":"dottedPath"}},{"name":"type","shape":{"is":"fact","fact":"problemType"}},{"name":"detail","shape":{"is":"fact","fact":"problemMessage"}},{"name":"limit","shape":{"is":"fact","fact":"limit"}}]}}}]},
    {"is":"object","members":[{"name":"detail","shape":{"is":"list","item":{"is":"object","members":[{"name":"loc","shape":{"is":"fact","fact":"loc"},"blank":""},{"name":"msg","shape":{"is":"fact","fact":"problemMessage"},"blank":""},{"name":"type","shape":{"is":"fact","fact":"problemType"},"blank":""},{"name":"ctx","shape":{"is":"fact","fact":"limit"}},{"name":"ctx","shape":{"is":"fact","fact":"limit"}}]},"holdsMessage":true},"blank":""}]},
    {"is":"object","members":[{"name":"detail","shape":{"is":"fact","fact":"message"},"blank":""}]},
  ],
  operations: {
    "listEvents": {"422":1},
    "createEvent": {"422":1},
    "getEvent": {"404":2,"422":1},
    "updateEvent": {"404":2,"422":1},
    "deleteEvent": {"404":2,"422":1},
    "listEventParticipants": {"404":2,"422":1},
    "joinEvent": {"404":2,"409":2,"422":1},
    "leaveEvent": {"404":2,"422":1},
    "showForum": {"422":1},
    "postToForum": {"303":0,"401":0,"403":2,"422":0},
    "signInToForum": {"303":0,"401":0,"403":2,"422":1,"429":0},
    "signOutOfForum": {"303":0,"403":2},
    "showRegistration": {"429":2},
    "registerOnForum": {"303":0,"403":2,"409":0,"422":0},
    "estimateCost": {"422":1},
    "generateImage": {"401":2,"422":1,"502":2,"503":2,"504":2},
    "getImage": {"404":2,"422":1},
    "generateText": {"401":2,"422":1,"502":2,"503":2,"504":2},
    "listUsage": {"401":2,"422":1},
    "listOrders": {"401":2,"422":1},
    "createOrder": {"401":2,"409":2,"422":1},
    "getOrder": {"401":2,"404":2,"422":1},
    "updateOrder": {"401":2,"404":2,"422":1},
    "deleteOrder": {"401":2,"404":2,"422":1},
    "listParticipants": {"422":1},
    "createParticipant": {"422":1},
    "getParticipant": {"404":2,"422":1},
    "updateParticipant": {"404":2,"422":1},
    "deleteParticipant": {"404":2,"422":1},
    "listParties": {"422":1},
    "createParty": {"422":1},
    "getParty": {"404":2,"422":1},
    "updateParty": {"404":2,"422":1},
    "deleteParty": {"404":2,"422":1},
    "listGifts": {"404":2,"422":1},
    "createGift": {"404":2,"422":1},
    "getGift": {"404":2,"422":1},
    "updateGift": {"404":2,"422":1},
    "deleteGift": {"404":2,"422":1},
    "listGuests": {"404":2,"422":1},
    "createGuest": {"404":2,"422":1},
    "getGuest": {"404":2,"422":1},
    "updateGuest": {"404":2,"422":1},
    "deleteGuest": {"404":2,"422":1},
    "listPies": {"422":1},
    "createPie": {"422":1},
    "getPie": {"404":2,"422":1},
    "updatePie": {"404":2,"422":1},
    "deletePie": {"404":2,"422":1},
    "listPosts": {"422":1},
    "createPost": {"401":2,"422":1},
    "getPost": {"404":2,"422":1},
    "replacePost": {"401":2,"403":2,"404":2,"422":1},
    "updatePost": {"401":2,"403":2,"404":2,"422":1},
    "deletePost": {"401":2,"403":2,"404":2,"422":1},
    "listComments": {"404":2,"422":1},
    "createComment": {"401":2,"404":2,"422":1},
    "getComment": {"404":2,"422":1},
    "updateComment": {"401":2,"403":2,"404":2,"422":1},
    "deleteComment": {"401":2,"403":2,"404":2,"422":1},
    "listProducts": {"422":1},
    "createProduct": {"422":1},
    "listProductSummaries": {"422":1},
    "getProduct": {"404":2,"422":1},
    "replaceProduct": {"404":2,"422":1},
    "updateProduct": {"404":2,"422":1},
    "deleteProduct": {"404":2,"422":1},
    "listSpeakers": {"422":1},
    "createSpeaker": {"422":1},
    "getSpeaker": {"404":2,"422":1},
    "updateSpeaker": {"404":2,"422":1},
    "deleteSpeaker": {"404":2,"409":2,"422":1},
    "getStaticFile": {"404":2},
    "listTalks": {"422":1},
    "createTalk": {"422":1},
    "getTalk": {"404":2,"422":1},
    "updateTalk": {"404":2,"422":1},
    "deleteTalk": {"404":2,"422":1},
    "listTasks": {"422":1},
    "createTask": {"422":1},
    "getTask": {"404":2,"422":1},
    "replaceTask": {"404":2,"422":1},
    "updateTask": {"404":2,"422":1},
    "deleteTask": {"404":2,"422":1},
    "completeTask": {"404":2,"422":1},
    "reopenTask": {"404":2,"422":1},
    "listTeams": {"401":2,"422":1},
    "createTeam": {"401":2,"422":1},
    "getTeam": {"401":2,"404":2,"422":1},
    "updateTeam": {"401":2,"403":2,"404":2,"422":1},
    "deleteTeam": {"401":2,"403":2,"404":2,"422":1},
    "listMembers": {"401":2,"404":2,"422":1},
    "addMember": {"401":2,"403":2,"404":2,"409":2,"422":1},
    "getMember": {"401":2,"404":2,"422":1},
    "updateMember": {"401":2,"403":2,"404":2,"422":1},
    "removeMember": {"401":2,"403":2,"404":2,"422":1},
    "listNotes": {"401":2,"404":2,"422":1},
    "createNote": {"401":2,"403":2,"404":2,"422":1},
    "getNote": {"401":2,"404":2,"422":1},
    "updateNote": {"401":2,"403":2,"404":2,"422":1},
    "deleteNote": {"401":2,"403":2,"404":2,"422":1},
    "signIn": {"401":2,"422":1,"429":2},
    "listUsers": {"401":2,"422":1},
    "createUser": {"401":2,"403":2,"409":2,"422":1},
    "getMe": {"401":2},
    "getUser": {"401":2,"404":2,"422":1},
    "updateUser": {"401":2,"403":2,"404":2,"409":2,"422":1},
    "deleteUser": {"401":2,"403":2,"404":2,"422":1},
    "getAvatar": {"404":2,"422":1},
    "uploadAvatar": {"401":2,"403":2,"404":2,"413":2,"415":2,"422":1},
    "deleteAvatar": {"401":2,"403":2,"404":2,"422":1},
    "listUserPosts": {"404":2,"422":1},
  },
};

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
  "/teams": [];
  "/teams/{id}/members": [];
  "/teams/{id}/notes": [];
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

type InitOf<Operation, More = unknown> =
  Record<never, never> extends FetchOptions<Operation>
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

/** The type of an item of the list that some steps lead to. */
type ItemAt<Value, Steps> = Steps extends [infer First, ...infer Rest]
  ? ItemAt<NonNullable<Value>[First & keyof NonNullable<Value>], Rest>
  : NonNullable<Value> extends readonly (infer Item)[]
    ? Item
    : unknown;
type RecordOf<Path extends keyof Lists> = ItemAt<Answer<paths[Path]['get'], 'json'>['data'], Lists[Path]>;

type ResponsesOf<Id extends keyof operations> = operations[Id] extends { responses: infer All } ? All : never;
type ClassOf<Status extends number> = `${Status}` extends `${infer First}${string}` ? `${First}XX` : never;
type Declared<All, Status extends number> = Status extends keyof All
  ? Status
  : ClassOf<Status> extends keyof All
    ? ClassOf<Status>
    : 'default';

/** The body that an operation declares for a status. */
export type ErrorBody<Id extends keyof operations, Status extends number> =
  Declared<ResponsesOf<Id>, Status> extends infer Key extends keyof ResponsesOf<Id>
    ? ResponsesOf<Id>[Key] extends { content: object }
      ? Readable<BodyOf<ResponsesOf<Id>[Key]>>
      : unknown
    : unknown;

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

/** The operation that each response came from. */
const operationIds = new WeakMap<Response, string>();

/** A response that is not a success. */
export class ApiError<Body = unknown> extends Error {
  readonly status: number;
  readonly body: Body;
  readonly response: Response;
  readonly operationId: string | undefined;
  /** The error's code, if its body has a place for one. */
  readonly code: string | undefined;
  /** The name of the resource that it is about, if its body has a place for one. */
  readonly resource: string | undefined;
  /** The bad values, whatever shape the contract gives them. */
  readonly problems: readonly ApiProblem[];

  constructor(response: Response, body: Body) {
    const operationId = operationIds.get(response);
    const { message, code, resource, problems } = readError(ERRORS, operationId ?? '', response.status, body);
    super(`${response.status} ${message ?? response.statusText}`);

    this.name = 'ApiError';
    this.status = response.status;
    this.body = body;
    this.response = response;
    this.operationId = operationId;
    this.code = code;
    this.resource = resource;
    this.problems = problems;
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

type DataOf<Given> = Given extends { data: infer Data } ? Data : never;

/** The data of a call that succeeds. Any other throws an ApiError. */
export function unwrap<Given extends Result>(call: Given | Promise<Given>): Promise<DataOf<Given>>;
export async function unwrap(call: Result | Promise<Result>): Promise<unknown> {
  const { data, error, response } = await call;
  if (!response.ok) throw new ApiError(response, error);
  return data;
}

/*
 * What the client knows of a contract, and how it finds a value by that.
 */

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

type QueryStyle = 'json' | 'members' | 'form' | 'spaceDelimited' | 'pipeDelimited';

interface OperationFacts {
  id: string;
  method: string;
  path: string;
  security?: string[][];
  /** The media type of its body, unless that is plain JSON. */
  sends?: string;
  parseAs?: 'text' | 'blob';
  styles?: [name: string, style: QueryStyle][];
  paging?: Paging;
  /** Only the login operation has this. */
  token?: Source;
}

type Params = Record<string, Record<string, unknown> | undefined>;
type Init = { params?: Params; body?: unknown; headers?: ClientOptions['headers'] };
type Result = { data?: unknown; error?: unknown; response: Response };

function valueAt(value: unknown, steps: string[]): unknown {
  let found = value;
  for (const step of steps) found = typeof found === 'object' && found !== null ? Reflect.get(found, step) : undefined;
  return found;
}

function factIn({ data, response }: Result, source: Source | undefined): unknown {
  if (source?.body) return valueAt(data, source.body) ?? undefined;
  return source?.header ? (response.headers.get(source.header) ?? undefined) : undefined;
}

/** The parameters for the page after this one, if there can be one. */
function nextPage(paging: Paging, params: Params, result: Result, records: unknown[]): Params | undefined {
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

type Secret = string | { username: string; password: string };

/** The credentials of the first of an operation's alternatives that can be met, each as it is sent. */
async function credentialsFor(
  operation: OperationFacts,
  token: Token | undefined,
  auth: object,
): Promise<[Scheme, string][]> {
  const bySchemeName = new Map<string, Token | Secret | undefined>(Object.entries(auth));

  // What was given for a scheme by its name is tried before the token.
  for (const fallback of [undefined, token]) {
    for (const names of alternativesOf(operation)) {
      const found: [Scheme, string][] = [];
      for (const scheme of SCHEMES.filter(({ name }) => names.includes(name))) {
        const given = bySchemeName.get(scheme.name) ?? fallback;
        const secret = typeof given === 'function' ? await given() : given;
        if (secret) found.push([scheme, credentialText(scheme, secret)]);
      }
      if (found.length === names.length) return found;
    }
  }
  return [];
}

function alternativesOf({ security, token }: OperationFacts): string[][] {
  if (security) return security.filter((names) => names.length > 0);
  if (token) return [];

  // An open operation can show more to someone who has signed in.
  return SCHEMES.filter((scheme) => scheme.in === 'header').map(({ name }) => [name]);
}

function credentialText({ kind }: Scheme, secret: Secret): string {
  const text = typeof secret === 'string' ? secret : `${secret.username}:${secret.password}`;
  if (kind === 'key') return text;
  if (kind === 'bearer') return `Bearer ${text}`;

  const pair = typeof secret === 'string' ? `:${text}` : text;
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(pair)))}`;
}

/*
 * How the parts of a request are written, where that is not openapi-fetch's way.
 */

/** A path with an empty, "." or ".." segment would be another path. */
function pathSerializer(path: string, values: Record<string, unknown>): string {
  for (const [name, value] of Object.entries(values)) {
    const segment = String(value);
    if (/^\.{0,2}$/.test(segment)) throw new Error(`The path parameter ${name} cannot be "${segment}"`);
  }
  return defaultPathSerializer(path, values);
}

function queryWriter(styles: [string, QueryStyle][]): (query: Record<string, unknown>) => string {
  const styleByName = new Map(styles);
  const write = ([name, value]: [string, unknown]): string => {
    const style = styleByName.get(name);
    if (style === undefined || value === undefined) return createQuerySerializer()({ [name]: value });
    if (style === 'json') return createQuerySerializer()({ [name]: JSON.stringify(value) });
    if (style === 'members') return createQuerySerializer()(value);
    return createQuerySerializer({ array: { style, explode: false } })({ [name]: value });
  };
  return (query) => Object.entries(query).map(write).filter(Boolean).join('&');
}

function cookieHeader(cookies: Record<string, unknown> = {}): string {
  return Object.entries(cookies)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`)
    .join('; ');
}

function contentTypeFor(declared: string, body: unknown): string {
  if (!declared.includes('*')) return declared;
  if (body instanceof Blob) return body.type || 'application/octet-stream';
  return declared.startsWith('text/') ? 'text/plain' : 'application/json';
}

/** A body in a media type other than plain JSON. */
function encodedBody(type: string, body: unknown): unknown {
  if (body instanceof Blob || body instanceof FormData) return body;
  if (type.startsWith('multipart/')) return filledForm(new FormData(), body);
  if (type.endsWith('form-urlencoded')) return filledForm(new URLSearchParams(), body);

  const isJson = type.endsWith('json') || type.startsWith('*');
  return isJson ? JSON.stringify(body) : body;
}

function filledForm(form: FormData | URLSearchParams, body: unknown): FormData | URLSearchParams {
  for (const [name, value] of Object.entries(body ?? {})) {
    const items: unknown[] = [value].flat().filter((one) => one !== undefined && one !== null);
    for (const item of items) {
      if (item instanceof Blob && form instanceof FormData) form.append(name, item);
      else form.append(name, fieldText(item));
    }
  }
  return form;
}

function fieldText(value: unknown): string {
  const isNested: boolean = typeof value === 'object';
  return isNested ? JSON.stringify(value) : String(value);
}

/*
 * Where an error body has its message, code, resource and problems. The model plans a shape for each error response,
 * the server writes by it, and the client and the admin page read by it.
 *
 * This folder is a part of every generated client, so it imports nothing from outside itself.
 */

/** What is known of an error as a whole. */
type ErrorFact =
  | 'message'
  | 'title'
  | 'status'
  | 'statusAsText'
  | 'code'
  // The code that a handler gave, or else the status in words: `not_found`, `conflict`.
  | 'declaredCode'
  | 'resource'
  | 'requestId'
  | 'requestUrn'
  | 'requestPath'
  | 'dateTime'
  | 'epochSeconds';

/** What is known of one bad value. The examples are of `count` in the first of the body's `lines`. */
type ProblemFact =
  | 'problemMessage' // Too few
  | 'problemMessages' // ["Too few"]
  | 'problemLine' // lines.0.count: Too few
  | 'problemLineOrMessage' // The same, but only the message where the path is empty.
  | 'problemType' // greater_than
  | 'in' // body
  | 'dottedPath' // lines.0.count
  | 'field' // The same, but `body` where the path is empty.
  | 'pointer' // /lines/0/count
  | 'steps' // ["lines", "0", "count"]
  | 'loc' // ["body", "lines", 0, "count"]
  | 'locAsTexts' // ["body", "lines", "0", "count"]
  | 'limit'; // { "gt": 0 }

interface ErrorMember<Constant> {
  readonly name: string;
  readonly shape?: ErrorShape<Constant>;
  /** For a required member: what it holds when there is nothing to say. */
  readonly blank?: Constant;
}

/** An error body, with a hole for each thing that a failure decides. Only a writer looks at its constants. */
type ErrorShape<Constant = unknown> =
  | { readonly is: 'constant'; readonly value: Constant }
  | { readonly is: 'fact'; readonly fact: ErrorFact | ProblemFact; readonly maxLength?: number }
  // The one of an enum's values that suits the error.
  | { readonly is: 'choice'; readonly choices: readonly Constant[] }
  | { readonly is: 'object'; readonly members: readonly ErrorMember<Constant>[] }
  // An item for each problem. With `holdsMessage`, an error that has no problems puts its own message here.
  | { readonly is: 'list'; readonly item: ErrorShape<Constant>; readonly holdsMessage: boolean }
  // Messages by field: `{ "title": ["Field required"] }`, or with `isJoined` one text for each.
  | { readonly is: 'map'; readonly isJoined: boolean; readonly holdsMessage: boolean }
  | { readonly is: 'either'; readonly withProblems?: ErrorShape<Constant>; readonly without?: ErrorShape<Constant> };

/** The error shapes of a whole contract, each once. */
interface ErrorTable {
  /** The first is for a status that an operation does not declare. */
  readonly shapes: readonly ErrorShape[];
  /** For each operation's id and status, an index into `shapes`. */
  readonly operations: Readonly<Record<string, Readonly<Record<string, number>>>>;
}

/** What is declared for a status: by its number, as `4XX`, or as `default`. */
function declaredFor<T>(byStatus: Readonly<Record<string, T>> | undefined, status: number): T | undefined {
  const fallback = status >= 400 ? byStatus?.['default'] : undefined;
  return byStatus?.[status] ?? byStatus?.[`${Math.floor(status / 100)}XX`] ?? fallback;
}

const isMembers = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** One bad value, as an error body reports it. */
export interface ApiProblem {
  /** `body`, `query`, `path`, `header` or `cookie`, if the error says. */
  readonly in?: string | undefined;
  /** Empty if it is about no field. */
  readonly path: readonly string[];
  readonly message: string;
}

/** What an error body says. Whatever its shape has no place for is undefined. */
interface ErrorReading {
  readonly message: string | undefined;
  readonly code: string | undefined;
  readonly resource: string | undefined;
  readonly problems: readonly ApiProblem[];
}

type Hole = ErrorFact | ProblemFact | 'choice';

/** The values in the holes of a shape, in the shape's order. */
interface Holes {
  readonly facts: [Hole, unknown][];
  readonly lists: ApiProblem[][];
}

function readError(table: ErrorTable, operationId: string, status: number, body: unknown): ErrorReading {
  const planned = table.shapes[declaredFor(table.operations[operationId], status) ?? 0];
  const reading = planned && fitsShape(planned, body) ? readByShape(planned, status, body) : undefined;

  const saysSomething = reading && (reading.message !== undefined || reading.problems.length > 0);
  return saysSomething ? reading : readByShape(shapeOfBody(body), status, body);
}

function fitsShape(shape: ErrorShape | undefined, body: unknown): boolean {
  if (shape?.is === 'either') return fitsShape(shape.withProblems, body) || fitsShape(shape.without, body);
  if (shape?.is !== 'object') return shape !== undefined;
  return isMembers(body) && Object.keys(body).every((key) => shape.members.some(({ name }) => name === key));
}

function readByShape(shape: ErrorShape, status: number, body: unknown): ErrorReading {
  const holes = holesOf(shape, body);
  const message = textIn(holes, 'message');
  const listed = holes.lists.find((list) => list.length > 0);

  // Where a shape has no list, the message of invalid input is the list: a line for each problem, joined by `; `.
  const isInvalidInput = status === 400 || status === 422;
  const lines = isInvalidInput && message !== undefined ? problemsInLines(message) : [];
  return {
    message,
    code: textIn(holes, 'code') ?? textIn(holes, 'declaredCode') ?? textIn(holes, 'choice'),
    resource: textIn(holes, 'resource'),
    problems: listed ?? (lines.some(({ path }) => path.length > 0) ? lines : []),
  };
}

function holesOf(shape: ErrorShape | undefined, value: unknown, holes: Holes = { facts: [], lists: [] }): Holes {
  if (shape?.is === 'fact') holes.facts.push([shape.fact, value]);
  if (shape?.is === 'choice') holes.facts.push(['choice', value]);
  if (shape?.is === 'either') for (const branch of [shape.withProblems, shape.without]) holesOf(branch, value, holes);

  if (shape?.is === 'object' && isMembers(value))
    for (const member of shape.members) holesOf(member.shape, value[member.name], holes);
  if (shape?.is === 'list' && Array.isArray(value))
    holes.lists.push(value.flatMap((item) => problemsInItem(holesOf(shape.item, item))));
  if (shape?.is === 'map' && isMembers(value)) holes.lists.push(Object.entries(value).flatMap(problemsOfField));
  return holes;
}

function textIn({ facts }: Holes, wanted: Hole): string | undefined {
  for (const [fact, value] of facts) if (fact === wanted && typeof value === 'string' && value !== '') return value;
  return undefined;
}

function textsIn({ facts }: Holes, ...wanted: ProblemFact[]): string[] | undefined {
  for (const [fact, value] of facts)
    if (wanted.some((one) => one === fact) && Array.isArray(value)) return value.map(String);
  return undefined;
}

function problemsInItem(item: Holes): ApiProblem[] {
  const line = textIn(item, 'problemLine') ?? textIn(item, 'problemLineOrMessage');
  const message = textIn(item, 'problemMessage') ?? textsIn(item, 'problemMessages')?.[0] ?? line;
  if (message === undefined) return [];

  const loc = textsIn(item, 'loc', 'locAsTexts');
  if (loc) return [{ in: loc[0], path: loc.slice(1), message }];

  const place = textIn(item, 'pointer') ?? textIn(item, 'dottedPath') ?? textIn(item, 'field');
  const steps = textsIn(item, 'steps', 'field');
  if (line !== undefined && place === undefined && !steps) return problemsInLines(line);
  return [{ in: textIn(item, 'in'), path: steps ?? stepsIn(place ?? ''), message }];
}

function problemsOfField([field, messages]: [string, unknown]): ApiProblem[] {
  return [messages].flat().flatMap((message) => {
    if (typeof message !== 'string') return [];
    const isWholeError = field === 'detail' || (field === 'body' && /^\S+: /.test(message));
    return isWholeError ? problemsInLines(message) : [{ path: stepsIn(field), message }];
  });
}

/** `title: Field required; lines.0.count: Too few` */
function problemsInLines(text: string): ApiProblem[] {
  return text.split(/; (?=[^\s:]+: )/).map((line) => {
    const [, place = '', message = line] = /^([^\s:]+): ([^]*)$/.exec(line) ?? [];
    return { path: stepsIn(place), message };
  });
}

/** The steps of `lines.0.count`, `lines[0].count` or `/lines/0/count`. */
function stepsIn(place: string): string[] {
  if (!/^#?\//.test(place)) return place.split(/[.[\]]+/).filter(Boolean);

  const [, ...escaped] = place.split('/');
  return escaped.map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'));
}

/*
 * A body from a project's `formatError`, or from a proxy, is in no plan. Its shape is taken from the names in it.
 */

/** For each fact, the names that may hold it, the likeliest first. */
type FactNames = readonly (readonly [ErrorFact | ProblemFact, RegExp])[];

const MESSAGE_NAMES = [
  /^(error|user|developer)?(message|msg)$/,
  /^(error)?(details?|description|reason|text|summary|issue)$/,
  /^(error|title)$/,
];
const NAMES_IN_ERROR: FactNames = [
  ['message', /^detail$/],
  ...MESSAGE_NAMES.map((names) => ['message', names] as const),
  ['code', /^(error)?code$/],
  ['resource', /^resource$/],
];
const NAMES_IN_PROBLEM: FactNames = [
  ...MESSAGE_NAMES.map((names) => ['problemLineOrMessage', names] as const),
  ['in', /^in$/],
  ['loc', /^loc$/],
  ['field', /^(pointer|field|fieldname|instancepath)$/],
  ['field', /^(param|parameter|property|attribute|target|key)$/],
  ['field', /^(path|name|location)$/],
];
const HOLDS_FIELDS = /^((field|validation)?errors?|fields|validations?|details?|violations|messages)$/;
const OWN_WORDS = /^(message|msg|detail|errors?)$/;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
const isTexts = (value: unknown): boolean => [value].flat().every((one) => typeof one === 'string');

/** `{ "title": ["Field required"] }`, which an object with a message and a code must not be taken for. */
function isFieldMap(value: Record<string, unknown>, name: string): boolean {
  const entries = Object.entries(value);
  if (!entries.every(([, member]) => isTexts(member))) return false;
  if (name === '') return entries.every(([key, member]) => Array.isArray(member) && !OWN_WORDS.test(lettersOf(key)));

  const hasOwnWords = entries.some(([key, member]) => typeof member === 'string' && OWN_WORDS.test(lettersOf(key)));
  return HOLDS_FIELDS.test(lettersOf(name)) && !hasOwnWords;
}

function shapeOfBody(value: unknown, name = '', isProblem = false): ErrorShape {
  if (Array.isArray(value)) return { is: 'list', item: shapeOfBody(value[0], name, true), holdsMessage: false };
  if (!isMembers(value)) return { is: 'fact', fact: isProblem ? 'problemLine' : 'message' };
  if (!isProblem && isFieldMap(value, name)) return { is: 'map', isJoined: false, holdsMessage: true };

  const keys = Object.keys(value);
  const facts = (isProblem ? NAMES_IN_PROBLEM : NAMES_IN_ERROR).flatMap(([fact, names]) =>
    keys
      .filter((key) => names.test(lettersOf(key)))
      .map((key) => ({ name: key, shape: { is: 'fact', fact } as const })),
  );
  const nested = keys
    .filter((key) => isMembers(value[key]) || (!isProblem && Array.isArray(value[key])))
    .map((key) => ({ name: key, shape: shapeOfBody(value[key], key, isProblem) }));
  return { is: 'object', members: [...facts, ...nested] };
}
