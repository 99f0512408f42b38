import type { Client, ClientOptions, FetchOptions, FetchResponse, ParseAs } from 'openapi-fetch';
import type { Credentials, Lists, Login, operations, paths, Readable } from './contract.js';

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

export type BodyOf<Message> = Message extends { content: infer Content } ? Content[keyof Content] : undefined;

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
