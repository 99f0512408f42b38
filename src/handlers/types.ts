import type { Readable } from 'node:stream';
import type { Request } from 'express';
import type { Logger } from 'pino';
import type { Credential } from '../auth/authenticate.js';
import type { Caller } from '../auth/tokens.js';
import type { ErrorFormatter } from '../http/types.js';
import type { OperatorName, OPERATORS } from '../model/operators/operators.js';
import type { SettingDeclarations } from '../settings/declared.js';
import type { StoredFile } from '../store/files.js';
import type { EntityManager } from '../store/orm/entity-manager.js';
import type { Reply, ResponseHeaders, StreamSource } from './reply.js';

/*
 * The types that handlers are written against. `specbound generate` fills them in for one contract.
 */

export interface OperationTypes {
  params: unknown;
  query: unknown;
  headers: unknown;
  cookies: unknown;
  body: unknown;
  /** What the built-in operation gives, and the fields that a handler may set for it. */
  builtin: unknown;
  set: unknown;
  /** The record that the built-in operation lists, if it is a list. */
  listed?: unknown;
  /** What a handler may give: for the usual status, and for each declared one. */
  result: unknown;
  responses: object;
}

export interface ResourceTypes {
  key: unknown;
  record: object;
  input: object;
  relations: object;
}

export interface ContractTypes {
  operations: { [id: string]: OperationTypes };
  resources: { [name: string]: ResourceTypes };
}

/** What an operator takes, on a field with values of this type. */
interface OperatorInputs<Value> {
  value: Value;
  bound: Value;
  values: readonly Value[];
  items: Value extends readonly (infer Item)[] ? Item : never;
  text: string;
  flag: boolean;
}

export type Comparison<Value> = {
  [Name in OperatorName]?: OperatorInputs<Value>[(typeof OPERATORS)[Name]['takes']];
};

export type Filter<Item> = { [Name in keyof Item]?: Item[Name] | null | Comparison<Item[Name] | null> };
type Sort<Item> = `${'' | '-'}${keyof Item & string}`;
type With<Types extends ResourceTypes, Included extends keyof Types['relations']> = Types['record'] &
  Pick<Types['relations'], Included>;

interface Reading<Included> {
  /** Relations to embed. */
  include?: readonly Included[];
  /** Nobody else can change what is found until the handler ends. */
  lock?: boolean;
}

/** One resource, with its validation, rules and access applied. */
export interface Records<Types extends ResourceTypes> {
  /** Throws a 404 if there is none. */
  get<Included extends keyof Types['relations'] = never>(
    key: Types['key'],
    options?: Reading<Included>,
  ): Promise<With<Types, NoInfer<Included>>>;
  find<Included extends keyof Types['relations'] = never>(
    where: Filter<Types['record']>,
    options?: Reading<Included>,
  ): Promise<With<Types, NoInfer<Included>> | undefined>;
  list<Included extends keyof Types['relations'] = never>(
    options?: Reading<Included> & {
      where?: Filter<Types['record']>;
      sort?: Sort<Types['record']> | readonly Sort<Types['record']>[];
      limit?: number;
      offset?: number;
    },
  ): Promise<With<Types, NoInfer<Included>>[]>;
  count(where?: Filter<Types['record']>): Promise<number>;
  create(values: Types['input']): Promise<Types['record']>;
  /** Changes the fields that are given. A function gets the record, locked, and gives the changes. */
  update(
    key: Types['key'],
    changes: Partial<Types['input']> | ((current: Types['record']) => Partial<Types['input']>),
  ): Promise<Types['record']>;
  delete(key: Types['key']): Promise<void>;
  /** Adds a many-to-many link. False if it was there already. */
  link(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;
  /** Removes a many-to-many link. False if there was none. */
  unlink(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;
}

export type ResourcesOf<Contract extends ContractTypes> = {
  readonly [Name in keyof Contract['resources']]: Records<Contract['resources'][Name]>;
};

/** What handlers and jobs both have. All their writes commit or roll back together. */
export interface WorkContext<Contract extends ContractTypes, Services> {
  /** Every record, with no access rule applied. */
  readonly system: ResourcesOf<Contract>;
  /** MikroORM, in the same transaction. It is flushed when the work ends. */
  readonly em: EntityManager;
  readonly services: Services;
  readonly log: Logger;
  readonly jobs: { queue(name: string, payload?: unknown, options?: { delaySeconds?: number }): Promise<void> };
  readonly files: {
    /** Stores bytes. The file lasts once it is put in a record's file field. */
    save(content: Uint8Array | AsyncIterable<Uint8Array>, about: { name: string; type: string }): Promise<StoredFile>;
    read(file: StoredFile): Readable;
  };
}

export interface HandlerContext<
  Contract extends ContractTypes,
  Operation extends OperationTypes,
  Services,
> extends WorkContext<Contract, Services> {
  readonly params: Operation['params'];
  readonly query: Operation['query'];
  readonly headers: Operation['headers'];
  readonly cookies: Operation['cookies'];
  readonly body: Operation['body'];
  readonly caller: Caller | undefined;
  readonly request: Request;
  readonly requestId: string;
  /** Aborts when the client goes away. */
  readonly signal: AbortSignal;
  /** The records that the caller may reach. */
  readonly resources: ResourcesOf<Contract>;
  readonly accounts: {
    /** Checks a password as the login operation does. Throws its 401 or 429. */
    readonly signIn: (
      login: string,
      password: string,
    ) => Promise<{ token: string; subject: string; expiresIn: number }>;
    /** A token for an account, with no password asked. */
    readonly tokenFor: (key: string | number) => Promise<string>;
  };
  /** Runs the built-in operation, on changed input if any is given, and gives its body. */
  readonly builtin: (input?: {
    params?: Partial<Operation['params']>;
    query?: Partial<Operation['query']>;
    body?: Operation['body'];
    set?: Operation['set'];
    /** For a list: only these records. */
    where?: Operation extends { listed: infer Item } ? Filter<Item> : never;
  }) => Promise<Operation['builtin']>;
  readonly setHeader: (name: string, value: string | string[]) => void;
  readonly reply: <Status extends keyof Operation['responses'] & number>(
    status: Status,
    body: Operation['responses'][Status],
    headers?: ResponseHeaders,
  ) => Reply;
  readonly redirect: (location: string, status?: 301 | 302 | 303 | 307 | 308) => Reply;
  readonly html: (markup: string, status?: number) => Reply;
  readonly file: (
    content: StoredFile | string | Uint8Array | Readable,
    about?: { type?: string; name?: string },
  ) => Reply;
  /** Sends chunks as they come. The handler's writes commit first, and later ones each by themselves. */
  readonly stream: (source: StreamSource, type?: string) => Reply;
}

type Awaitable<Value> = Value | Promise<Value>;

export type HandlersFor<Contract extends ContractTypes, Services> = {
  readonly [Id in keyof Contract['operations']]?: (
    context: HandlerContext<Contract, Contract['operations'][Id], Services>,
  ) => Awaitable<Contract['operations'][Id]['result'] | Reply>;
};

export type JobsFor<Contract extends ContractTypes, Services> = Readonly<
  Record<string, (payload: never, context: WorkContext<Contract, Services> & { attempt: number }) => unknown>
>;

export interface ServicesContext<Settings> {
  readonly settings: Settings;
  readonly log: Logger;
  /** Runs at shutdown, last one first. */
  readonly onClose: (close: () => unknown) => void;
}

/** Gives the caller for a credential, or nothing to leave it to the built-in checks. */
export type VerifierFor<Contract extends ContractTypes, Services> = (
  credential: Credential,
  context: Pick<WorkContext<Contract, Services>, 'system' | 'services' | 'log'>,
) => Awaitable<(Pick<Caller, 'subject'> & Partial<Caller>) | undefined>;

/** What a handlers file exports. */
export interface HandlersModule {
  readonly default?: Readonly<Record<string, ((context: never) => unknown) | undefined>>;
  readonly settings?: SettingDeclarations;
  readonly services?: (context: never) => unknown;
  readonly jobs?: Readonly<Record<string, (payload: never, context: never) => unknown>>;
  readonly verify?: (credential: Credential, context: never) => unknown;
  readonly formatError?: ErrorFormatter;
}
