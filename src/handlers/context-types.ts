import type { Readable } from 'node:stream';
import type { Request } from 'express';
import type { Logger } from 'pino';
import type { Caller } from '../auth/tokens.js';
import type { StoredFile } from '../store/files.js';
import type { EntityManager } from '../store/orm/entity-manager.js';
import type { ContractTypes, Filter, OperationTypes, ResourcesOf } from './record-types.js';
import type { Reply, ResponseHeaders, StreamSource } from './reply.js';

/*
 * The types of what a handler or a job is given.
 */

/** `generated/` from an earlier release does not say what an account's key is. */
export type CallerOf<Contract extends ContractTypes> = Caller & {
  readonly id: Contract extends { callerId: infer Id } ? Id : string | number;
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
   * Who signed in, or undefined. `id` is the key of their account, or else their subject.
   *
   * @example
   * if (!caller?.roles.includes('admin')) throw new HttpError(403);
   */
  readonly caller: CallerOf<Contract> | undefined;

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
