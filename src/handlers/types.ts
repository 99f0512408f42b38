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

/**
 * Operators on one field. All of them must hold.
 *
 * @example
 * { gte: 2000, lt: 2010 }
 * { in: ['draft', 'sent'] }
 * { starts: 'the ', ends: 'ring' }
 * { missing: true }
 */
export type Comparison<Value> = {
  [Name in OperatorName]?: OperatorInputs<Value>[(typeof OPERATORS)[Name]['takes']];
};

/**
 * A value or operators for each field. All of them must hold, and `undefined` is an error.
 *
 * @example
 * await resources.Book.count({ author_id: 7, year: { gte: 2000 }, isbn: { missing: true } });
 */
export type Filter<Item> = { [Name in keyof Item]?: Item[Name] | null | Comparison<Item[Name] | null> };
type Sort<Item> = `${'' | '-'}${keyof Item & string}`;
type With<Types extends ResourceTypes, Included extends keyof Types['relations']> = Types['record'] &
  Pick<Types['relations'], Included>;

interface Reading<Included> {
  /**
   * Relations to embed.
   *
   * @example
   * await resources.Book.get(7, { include: ['author'] });
   */
  include?: readonly Included[];

  /**
   * Nobody else can change what is found until the handler ends.
   *
   * @example
   * await resources.Book.get(7, { lock: true });
   */
  lock?: boolean;
}

/** One resource, with its validation, rules and access applied. */
export interface Records<Types extends ResourceTypes> {
  /**
   * The record with this key. Throws a 404 if there is none.
   *
   * @example
   * const book = await resources.Book.get(params.id);
   */
  get<Included extends keyof Types['relations'] = never>(
    key: Types['key'],
    options?: Reading<Included>,
  ): Promise<With<Types, NoInfer<Included>>>;

  /**
   * The first match, or undefined.
   *
   * @example
   * const book = await resources.Book.find({ isbn: body.isbn });
   */
  find<Included extends keyof Types['relations'] = never>(
    where: Filter<Types['record']>,
    options?: Reading<Included>,
  ): Promise<With<Types, NoInfer<Included>> | undefined>;

  /**
   * Every match, unless a `limit` is given.
   *
   * @example
   * const books = await resources.Book.list({ where: { title: { starts: 'the' } }, sort: '-year', limit: 20 });
   */
  list<Included extends keyof Types['relations'] = never>(
    options?: Reading<Included> & {
      where?: Filter<Types['record']>;
      sort?: Sort<Types['record']> | readonly Sort<Types['record']>[];
      limit?: number;
      offset?: number;
    },
  ): Promise<With<Types, NoInfer<Included>>[]>;

  /**
   * How many records match.
   *
   * @example
   * const open = await resources.Loan.count({ returned_at: null });
   */
  count(where?: Filter<Types['record']>): Promise<number>;

  /**
   * Stores a new record, and gives it with its key and defaults.
   *
   * @example
   * const book = await resources.Book.create({ title: 'Emma', copies: 1 });
   */
  create(values: Types['input']): Promise<Types['record']>;

  /**
   * Changes the fields that are given. A function gets the record, locked, and gives the changes.
   *
   * @example
   * await resources.Book.update(7, { title: 'Emma' });
   * await resources.Book.update(7, ({ copies }) => ({ copies: copies - 1 }));
   */
  update(
    key: Types['key'],
    changes: Partial<Types['input']> | ((current: Types['record']) => Partial<Types['input']>),
  ): Promise<Types['record']>;

  /**
   * Deletes a record. Throws a 404 if there is none.
   *
   * @example
   * await resources.Book.delete(7);
   */
  delete(key: Types['key']): Promise<void>;

  /**
   * Adds a many-to-many link. False if it was there already.
   *
   * @example
   * await resources.Club.link(clubId, 'members', userId);
   */
  link(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;

  /**
   * Removes a many-to-many link. False if there was none.
   *
   * @example
   * await resources.Club.unlink(clubId, 'members', userId);
   */
  unlink(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;
}

export type ResourcesOf<Contract extends ContractTypes> = {
  readonly [Name in keyof Contract['resources']]: Records<Contract['resources'][Name]>;
};

/** What handlers and jobs both have. All their writes commit or roll back together. */
export interface WorkContext<Contract extends ContractTypes, Services> {
  /**
   * Every record, with no access rule applied.
   *
   * @example
   * const everyLoan = await system.Loan.list();
   */
  readonly system: ResourcesOf<Contract>;

  /**
   * MikroORM, in the same transaction. It is flushed when the work ends.
   *
   * @example
   * const book = await em.findOneOrFail(Book, 7);
   * book.copies += 1;
   */
  readonly em: EntityManager;

  /**
   * What the handlers file's `services` function made.
   *
   * @example
   * await services.mailer.send(body.email, 'Welcome');
   */
  readonly services: Services;

  /**
   * A pino logger. Each line names the request or the job.
   *
   * @example
   * log.info({ id: order.id }, 'Order confirmed');
   */
  readonly log: Logger;

  /**
   * Background jobs, by the names that the handlers file exports in `jobs`.
   *
   * @example
   * await jobs.queue('confirmOrder', { id: order.id });
   */
  readonly jobs: {
    /**
     * Queues a job. It runs only if this work commits.
     *
     * @example
     * await jobs.queue('remind', { id: loan.id }, { delaySeconds: 3600 });
     */
    queue(name: string, payload?: unknown, options?: { delaySeconds?: number }): Promise<void>;
  };

  /**
   * The bytes of stored files.
   *
   * @example
   * const copy = await files.save(files.read(body.file), { name: 'copy.png', type: 'image/png' });
   */
  readonly files: {
    /**
     * Stores bytes. The file lasts once it is put in a record's file field.
     *
     * @example
     * const cover = await files.save(bytes, { name: 'cover.png', type: 'image/png' });
     * await resources.Book.update(7, { cover });
     */
    save(content: Uint8Array | AsyncIterable<Uint8Array>, about: { name: string; type: string }): Promise<StoredFile>;

    /**
     * A stored file's bytes, as a stream.
     *
     * @example
     * for await (const chunk of files.read(body.file)) hash.update(chunk);
     */
    read(file: StoredFile): Readable;
  };
}

export interface HandlerContext<
  Contract extends ContractTypes,
  Operation extends OperationTypes,
  Services,
> extends WorkContext<Contract, Services> {
  /**
   * The path parameters, converted to their declared types.
   *
   * @example
   * const book = await resources.Book.get(params.id);
   */
  readonly params: Operation['params'];

  /**
   * The declared query parameters, converted, with their defaults.
   *
   * @example
   * const books = await resources.Book.list({ limit: query.limit });
   */
  readonly query: Operation['query'];

  /**
   * The declared header parameters, named as in the contract. All others are in `request`.
   *
   * @example
   * const tenant = headers['X-Tenant'];
   */
  readonly headers: Operation['headers'];

  /**
   * The declared cookie parameters.
   *
   * @example
   * const isDark = cookies.theme === 'dark';
   */
  readonly cookies: Operation['cookies'];

  /**
   * The validated body, with its defaults. An upload is a `StoredFile`.
   *
   * @example
   * return resources.Book.create(body);
   */
  readonly body: Operation['body'];

  /**
   * Who signed in, or undefined.
   *
   * @example
   * if (!caller?.roles.includes('admin')) throw new HttpError(403);
   */
  readonly caller: Caller | undefined;

  /**
   * Express's request.
   *
   * @example
   * const home = `${request.baseUrl}/forum`;
   */
  readonly request: Request;

  /**
   * The id in this request's log lines and its `X-Request-Id` header.
   *
   * @example
   * await fetch(url, { headers: { 'X-Request-Id': requestId } });
   */
  readonly requestId: string;

  /**
   * Aborts when the client goes away.
   *
   * @example
   * const response = await fetch(url, { signal });
   */
  readonly signal: AbortSignal;

  /**
   * The records that the caller may reach.
   *
   * @example
   * const myLoans = await resources.Loan.list();
   */
  readonly resources: ResourcesOf<Contract>;

  /**
   * Signs in the records of the schema that is marked `x-account`.
   *
   * @example
   * const { token } = await accounts.signIn(body.username, body.password);
   */
  readonly accounts: {
    /**
     * Checks a password as the login operation does. Throws its 401 or 429.
     *
     * @example
     * const { token, subject, expiresIn } = await accounts.signIn(body.username, body.password);
     */
    readonly signIn: (
      login: string,
      password: string,
    ) => Promise<{ token: string; subject: string; expiresIn: number }>;

    /**
     * A token for an account, with no password asked.
     *
     * @example
     * const user = await system.User.create(body);
     * return { token: await accounts.tokenFor(user.id) };
     */
    readonly tokenFor: (key: string | number) => Promise<string>;
  };

  /**
   * Runs the built-in operation, on changed input if any is given, and gives its body.
   *
   * @example
   * const order = await builtin({ set: { number: services.nextNumber() } }); // in a create
   * const page = await builtin({ where: { published_at: { missing: false } } }); // in a list
   */
  readonly builtin: (input?: {
    params?: Partial<Operation['params']>;
    query?: Partial<Operation['query']>;
    body?: Operation['body'];
    set?: Operation['set'];
    /** For a list: only these records. */
    where?: Operation extends { listed: infer Item } ? Filter<Item> : never;
  }) => Promise<Operation['builtin']>;

  /**
   * Sets a response header, in place of the engine's own.
   *
   * @example
   * setHeader('Cache-Control', 'no-store');
   */
  readonly setHeader: (name: string, value: string | string[]) => void;

  /**
   * Answers with another status that the operation declares.
   *
   * @example
   * return reply(202, { id: order.id }, { 'Retry-After': '5' });
   */
  readonly reply: <Status extends keyof Operation['responses'] & number>(
    status: Status,
    body: Operation['responses'][Status],
    headers?: ResponseHeaders,
  ) => Reply;

  /**
   * Redirects, by default with 303.
   *
   * @example
   * return redirect('/forum');
   */
  readonly redirect: (location: string, status?: 301 | 302 | 303 | 307 | 308) => Reply;

  /**
   * Sends a page. Nothing in it is escaped for you.
   *
   * @example
   * return html('<h1>Thank you</h1>');
   */
  readonly html: (markup: string, status?: number) => Reply;

  /**
   * Sends a stored file, text, bytes or a stream.
   *
   * @example
   * return file('id,title\n7,Emma\n', { type: 'text/csv', name: 'books.csv' });
   */
  readonly file: (
    content: StoredFile | string | Uint8Array | Readable,
    about?: { type?: string; name?: string },
  ) => Reply;

  /**
   * Sends chunks as they come. The handler's writes commit first, and later ones each by themselves.
   *
   * @example
   * return stream(['data: one\n\n', 'data: two\n\n'], 'text/event-stream');
   */
  readonly stream: (source: StreamSource, type?: string) => Reply;
}

type Awaitable<Value> = Value | Promise<Value>;

/**
 * Handlers by `operationId`. `Handlers` in `generated/handlers.ts` is this type for one contract.
 *
 * @example
 * export default {
 *   completeTask: ({ params, resources }) => resources.Task.update(params.id, { completed: true }),
 * } satisfies Handlers;
 */
export type HandlersFor<Contract extends ContractTypes, Services> = {
  readonly [Id in keyof Contract['operations']]?: (
    context: HandlerContext<Contract, Contract['operations'][Id], Services>,
  ) => Awaitable<Contract['operations'][Id]['result'] | Reply>;
};

/**
 * Jobs by name; `attempt` starts at 1. `Jobs` in `generated/handlers.ts` is this type for one contract.
 *
 * @example
 * export const jobs = {
 *   async confirmOrder({ id }: { id: number }, { system, attempt }) {
 *     await system.Order.update(id, { status: 'confirmed', attempts: attempt });
 *   },
 * } satisfies Jobs;
 */
export type JobsFor<Contract extends ContractTypes, Services> = Readonly<
  Record<string, (payload: never, context: WorkContext<Contract, Services> & { attempt: number }) => unknown>
>;

/**
 * What a handlers file's `services` function gets, once, at start.
 *
 * @example
 * export function services(context: ServicesContext<SettingValues<typeof settings>>) {
 *   return { mailer: connect(context.settings.SMTP_URL) };
 * }
 */
export interface ServicesContext<Settings> {
  /**
   * The values of the settings that the handlers file declares.
   *
   * @example
   * const mailer = connect(settings.SMTP_URL);
   */
  readonly settings: Settings;

  /**
   * The service's pino logger.
   *
   * @example
   * mailer.on('error', (err) => log.error({ err }, 'Mail failed'));
   */
  readonly log: Logger;

  /**
   * Runs at shutdown, last one first.
   *
   * @example
   * onClose(() => mailer.close());
   */
  readonly onClose: (close: () => unknown) => void;
}

/**
 * Gives the caller for a credential, or nothing to leave it to the built-in checks.
 *
 * @example
 * export const verify: Verifier = async ({ value }, { system }) => {
 *   const key = await system.ApiKey.find({ digest: sha256(value) });
 *   return key && { subject: String(key.partner_id), roles: ['partner'] };
 * };
 */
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
