import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Accounts } from '../auth/accounts.js';
import { bareType, isJsonType } from '../contract/media-types.js';
import { usualSuccessOf } from '../contract/messages.js';
import { retagged } from '../http/builtin/tags.js';
import { needsRecord } from '../http/builtin/terms.js';
import type { Handle } from '../http/endpoint.js';
import type { InputReader } from '../http/request/input.js';
import { compileResponseCheck } from '../http/response/check.js';
import type { Call, Engine, Operate, Outcome } from '../http/types.js';
import type { Plan } from '../model/plan-types.js';
import { ALWAYS, and } from '../model/query/conditions.js';
import { LazyTransaction } from '../store/lazy-transaction.js';
import { objectOf, parseJson, toJson, type Json } from '../values/json.js';
import { idOf } from './caller.js';
import { listCondition } from './filters.js';
import type { Code, ProjectCode } from './load.js';
import { declaredOutcome, fileReply, html, redirect, Reply, spelt, stream, type ResponseHeaders } from './reply.js';
import { resourcesFor, valuesFrom } from './resources.js';
import { Work, type Project } from './work.js';

interface Handling {
  readonly plan: Plan;
  readonly engine: Engine;
  readonly builtin: Operate | undefined;
  readonly input: InputReader;
  readonly call: Call;
  /** The status and the headers so far, from `setHeader` and from the built-in operation. */
  readonly head: { status: number; headers: Outcome['headers']; isBuiltinDone: boolean };
}

/** What a handler is called with. Its types are `HandlerContext`. */
class HandlerContext extends Work {
  readonly params;
  readonly query;
  readonly headers;
  readonly cookies;
  readonly body;
  readonly caller;
  readonly request;
  readonly requestId;
  readonly redirect = redirect;
  readonly html = html;
  readonly stream = stream;
  readonly #handling: Handling;
  #signal: AbortSignal | undefined;

  constructor(project: Project, handling: Handling) {
    const { parameters, body, caller, incoming, session } = handling.call;
    super(project, session, { requestId: incoming.id });
    this.#handling = handling;
    ({ path: this.params, query: this.query, header: this.headers, cookie: this.cookies } = parameters);
    this.body = body;
    this.caller = caller && { ...caller, id: idOf(handling.call.viewer, project.store) };
    this.request = incoming.request;
    this.requestId = incoming.id;
  }

  get resources(): object {
    return resourcesFor(this.#handling.engine.store, {
      session: Work.sessionOf(this),
      viewer: this.#handling.call.viewer,
    });
  }

  get signal(): AbortSignal {
    return (this.#signal ??= whenGone(this.request.res));
  }

  get accounts(): object {
    const { engine, call } = this.#handling;
    const session = Work.sessionOf(this);
    const accounts = (): Accounts => engine.authority.accounts ?? fail('No schema is marked x-account');
    return {
      tokenFor: (key: string | number) => accounts().tokenFor(String(key), session),
      signIn: async (login: string, password: string) => {
        // A failed attempt must be counted though the handler then throws, so it stays out of a transaction if it can.
        const counting = session instanceof LazyTransaction && session.hasBegun ? session : engine.store.database;
        const account = await accounts().check(login, password, call.incoming.address, counting);

        const { subject } = accounts().callerOf(account);
        const token = await accounts().tokenOf(account);
        return { subject, token, expiresIn: engine.authority.tokens.lifetime };
      },
    };
  }

  readonly setHeader = (name: string, value: string | string[]): void => {
    Object.assign(this.#handling.head.headers, spelt({ [name]: value }));
  };

  readonly reply = (status: number, body: unknown, headers: ResponseHeaders = {}): Reply => {
    const outcome = declaredOutcome(this.#handling.plan.operation, status, body);
    return new Reply({ ...outcome, headers: { ...outcome.headers, ...spelt(headers) } });
  };

  readonly file = (content: unknown, about?: { type?: string; name?: string }): Reply =>
    fileReply(this.#handling.engine.store.database, content, about);

  readonly builtin = async (changed: Record<string, unknown> = {}): Promise<Json | Reply | undefined> => {
    const { plan, engine, builtin, input, call, head } = this.#handling;
    if (!builtin || !plan.builtin)
      fail(`${plan.operation.id} has no built-in operation. ${plan.unserved?.reason ?? ''}`);
    const { action, scope } = plan.builtin;

    // The handler may change the result, so an unchanged record does not mean an unchanged response.
    const readsRecord = action.permission === 'read' && action.answer === 'record';
    if (readsRecord) Reflect.deleteProperty(call.incoming.request.headers, 'if-none-match');

    const { path, query } = call.parameters;
    const body = toJson(changed.body);
    const changedQuery = objectOf(toJson(changed.query));
    const outcome = await builtin({
      ...call,
      session: Work.sessionOf(this),
      parameters: {
        ...call.parameters,
        path: { ...path, ...objectOf(toJson(changed.params)) },
        query: { ...query, ...changedQuery },
      },
      body: body === undefined ? call.body : input.revalidated(body),
      where: and(call.where ?? ALWAYS, listCondition(plan.builtin, call, changedQuery, changed.where)),
      set: valuesFrom(engine.store, call.viewer, scope.resource, changed.set),
    });
    head.isBuiltinDone = true;
    if (action.answer === 'file') return new Reply(outcome);

    // The handler gets the body. The status and the headers are kept for its response.
    const { 'Content-Type': type = '', ...headers } = outcome.headers;
    head.status = outcome.status;
    Object.assign(head.headers, headers);

    const written = outcome.body instanceof Readable ? await text(outcome.body) : outcome.body?.toString();
    const isJson = written !== undefined && isJsonType(bareType(String(type)));
    return isJson ? parseJson(written) : written;
  };
}

function whenGone(response: ServerResponse | undefined): AbortSignal {
  const controller = new AbortController();
  if (response?.destroyed) controller.abort();
  response?.once('close', () => response.writableFinished || controller.abort());
  return controller.signal;
}

function fail(message: string): never {
  throw new Error(message);
}

/** Runs a handler in its transaction. Its result is cut to the declared schema and checked before anything commits. */
function handleWith(handler: Code, plan: Plan, engine: Engine, project: Project): Handle {
  const { operation } = plan;
  const status = Number(usualSuccessOf(operation)?.status) || 200;
  const { terms } = plan;
  const needsBuiltin = terms !== undefined && (needsRecord(terms) || terms.where !== undefined || terms.set.size > 0);
  return (builtin, input) => {
    const checkResponse = compileResponseCheck(operation, engine.store.validator);
    return (call) => {
      const head = { status, headers: {}, isBuiltinDone: false };
      const context = new HandlerContext(project, { plan, engine, builtin, input, call, head });
      const respond = async (): Promise<Outcome> => {
        const result = await handler(context);
        // A new entity gets its key when it is flushed.
        if (!(result instanceof Reply)) await Work.flush(context);
        const outcome =
          result instanceof Reply ? Reply.outcomeOf(result) : declaredOutcome(operation, head.status, result);
        checkResponse(outcome);
        if (needsBuiltin && !head.isBuiltinDone && outcome.status < 400)
          fail(`The handler ${operation.id} must call builtin(), which applies the expressions on its operation`);
        return retagged({ ...outcome, headers: { ...outcome.headers, ...head.headers } });
      };
      return Work.run(context, respond, (outcome) => outcome.status < 400);
    };
  };
}

export function handlesOf({ handlers }: ProjectCode, engine: Engine, project: Project): Map<string, Handle> {
  return new Map(
    engine.store.model.plans.flatMap((plan) => {
      const handler = handlers.get(plan.operation.id);
      return handler ? [[plan.operation.id, handleWith(handler, plan, engine, project)] as const] : [];
    }),
  );
}
