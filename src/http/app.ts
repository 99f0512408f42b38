import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { refusal } from '../errors.js';
import type { Plan } from '../model/plan-types.js';
import { attempt } from '../values/attempt.js';
import { lazy } from '../values/cache.js';
import { compileEndpoint, type Endpoint, type Handle } from './endpoint.js';
import { crossOrigin, refuseForgery } from './origin.js';
import { compileRateLimit } from './rate-limit.js';
import { compileRecording, type RecordRequest } from './recording.js';
import { Incoming } from './request/incoming.js';
import { errorOutcome } from './response/errors.js';
import { send } from './response/send.js';
import { Router } from './router.js';
import type { Engine, Outcome } from './types.js';

export type BuiltinPage = (incoming: Incoming) => Outcome | Promise<Outcome>;

/** The built-in pages by their paths. Each is served where the contract does not use that path. */
export type Pages = ReadonlyMap<string, BuiltinPage>;

interface RoutedOperation {
  readonly plan: Plan;
  /** Compiled on its first request, so that a large contract starts quickly. */
  readonly endpoint: () => Endpoint;
  readonly record: RecordRequest;
}

export function createApp(engine: Engine, handlers: ReadonlyMap<string, Handle>, pages: Pages): Express {
  const { store, settings, basePath } = engine;
  const router = routerOf(engine, handlers);
  const recordOther = compileRecording(undefined, engine);
  const limitRate = settings.rateLimit && compileRateLimit(settings.rateLimit, store.database);

  const app = express().disable('x-powered-by').disable('etag');
  let isMounted = false;
  app.on('mount', () => (isMounted = true));
  const hasHost = (request: Request): boolean => isMounted || Boolean(request.baseUrl);
  if (settings.trustedProxies !== undefined) app.set('trust proxy', settings.trustedProxies);

  if (settings.corsOrigins.length > 0) {
    const allow = crossOrigin(settings.corsOrigins, store.model.contract);
    const isOurs = (path: string): boolean =>
      pages.has(withoutEndSlash(path)) || attempt(() => router.find(path)) !== undefined;
    // The routes of an application that this one is mounted in are not ours to open.
    app.use((request, response, next) =>
      hasHost(request) && !isOurs(request.path) ? next() : allow(request, response, next),
    );
  }

  /** Finds what a request is for, answers it whatever happens, and records it. */
  async function dispatch(request: Request, response: Response, next: NextFunction): Promise<void> {
    const started = performance.now();
    const incoming = new Incoming(request);
    const { method } = request;
    const { path } = incoming;
    let route: RoutedOperation | undefined;
    let endpoint: Endpoint | undefined;
    let outcome: Outcome;
    let failure: unknown;

    try {
      const match = router.find(path);
      // A path that the contract spells out is the contract's. One that only a parameter would match is the page's.
      const page = match?.values.length === 0 ? undefined : pages.get(withoutEndSlash(path));
      if (match && !page) route = forMethod(match.methods, method);

      if (match && route) {
        if (limitRate) await limitRate(incoming.address);
        refuseForgery(incoming, settings.corsOrigins);
        endpoint = route.endpoint();
        outcome = await endpoint.answer(incoming, match.values);
      } else if (page) {
        const isRead = method === 'GET' || method === 'HEAD';
        outcome = isRead ? await page(incoming) : otherMethod(method, ['GET']);
      } else if (match) {
        outcome = otherMethod(method, [...match.methods.keys()]);
      } else if (hasHost(request)) {
        return next();
      } else {
        const lacksBasePath = basePath !== '' && router.find(basePath + path) !== undefined;
        throw refusal('unknown_path', lacksBasePath ? `Not Found. This API is served under ${basePath}` : 'Not Found');
      }
    } catch (error) {
      failure = error;
      outcome = errorOutcome(error, incoming, route?.plan, engine);
    }

    try {
      endpoint?.markPrivate?.(outcome);
      send(incoming, response, outcome, engine);
    } catch (error) {
      outcome = errorOutcome(error, incoming, route?.plan, engine);
      send(incoming, response, outcome, engine);
    }

    (route?.record ?? recordOther)(incoming, outcome.status, performance.now() - started, failure);
  }

  return app.use(dispatch);
}

function routerOf(engine: Engine, handlers: ReadonlyMap<string, Handle>): Router<RoutedOperation> {
  const router = new Router<RoutedOperation>();
  for (const plan of engine.store.model.plans) {
    const { operation } = plan;
    router.add(operation.method.toUpperCase(), engine.basePath + operation.path, {
      plan,
      endpoint: lazy(() => compileEndpoint(plan, engine, handlers.get(operation.id))),
      record: compileRecording(operation, engine),
    });
  }
  return router;
}

/** HEAD is answered as GET, unless the contract declares it. */
function forMethod(methods: ReadonlyMap<string, RoutedOperation>, method: string): RoutedOperation | undefined {
  return methods.get(method) ?? (method === 'HEAD' ? methods.get('GET') : undefined);
}

const withoutEndSlash = (path: string): string => (path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path);

function otherMethod(method: string, declared: string[]): Outcome {
  const implied = declared.includes('GET') ? ['HEAD', 'OPTIONS'] : ['OPTIONS'];
  const headers = { Allow: [...new Set([...declared, ...implied])].join(', ') };

  if (method === 'OPTIONS') return { status: 204, headers, body: undefined };
  throw refusal('method_not_allowed', 'Method Not Allowed', { headers });
}
