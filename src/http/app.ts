import cors from 'cors';
import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import type { Operation } from '../contract/types.js';
import { refusal } from '../errors.js';
import { lazy } from '../values/cache.js';
import { compileEndpoint, type Endpoint, type Handle } from './endpoint.js';
import { refuseForgery } from './origin.js';
import { Incoming } from './request/incoming.js';
import { errorOutcome } from './response/errors.js';
import { send } from './response/send.js';
import { Router } from './router.js';
import type { Engine, Outcome } from './types.js';

/** A built-in page, by its path. It is served where the contract does not use that path. */
export type Pages = ReadonlyMap<string, (incoming: Incoming) => Outcome | Promise<Outcome>>;

interface Route {
  readonly operation: Operation;
  /** Compiled on its first request, so that a large contract starts quickly. */
  readonly endpoint: () => Endpoint;
}

export function createApp(engine: Engine, handlers: ReadonlyMap<string, Handle>, pages: Pages): Express {
  const { store, settings, basePath, log } = engine;
  const router = new Router<Route>();
  for (const plan of store.model.plans) {
    const { operation } = plan;
    const endpoint = lazy(() => compileEndpoint(plan, engine, handlers.get(operation.id)));
    router.add(operation.method.toUpperCase(), basePath + operation.path, { operation, endpoint });
  }

  const app = express().disable('x-powered-by').disable('etag');
  let isMounted = false;
  app.on('mount', () => (isMounted = true));
  if (settings.corsOrigins.length > 0) {
    const isAny = settings.corsOrigins.includes('*');
    app.use(
      cors({
        origin: isAny ? '*' : settings.corsOrigins,
        credentials: !isAny,
        exposedHeaders: ['ETag', 'Location', 'Link', 'Retry-After', 'X-Request-Id'],
      }),
    );
  }

  async function dispatch(request: Request, response: Response, next: NextFunction): Promise<void> {
    const started = performance.now();
    const incoming = new Incoming(request);
    const { method } = request;
    let operation: Operation | undefined;
    let outcome: Outcome;
    try {
      const match = router.find(incoming.path);
      const route = match?.methods.get(method) ?? (method === 'HEAD' ? match?.methods.get('GET') : undefined);
      // A path that the contract spells out is the contract's. One that only a parameter would match is the page's.
      const page = match?.values.length === 0 ? undefined : pages.get(incoming.path.replace(/(?<=.)\/$/, ''));
      if (page) outcome = /^(GET|HEAD)$/.test(method) ? await page(incoming) : otherMethod(method, ['GET']);
      else if (match && route) {
        ({ operation } = route);
        refuseForgery(incoming, settings.corsOrigins);
        outcome = await route.endpoint()(incoming, match.values);
      } else if (match) outcome = otherMethod(method, [...match.methods.keys()]);
      else if (isMounted || request.baseUrl) return next();
      else
        throw refusal(
          404,
          basePath && router.find(basePath + incoming.path)
            ? `Not Found. This API is served under ${basePath}`
            : 'Not Found',
        );
    } catch (error) {
      outcome = errorOutcome(error, incoming, operation, engine);
    }
    try {
      send(incoming, response, outcome, log);
    } catch (error) {
      outcome = errorOutcome(error, incoming, operation, engine);
      send(incoming, response, outcome, log);
    }
    const ms = Math.round((performance.now() - started) * 10) / 10;
    log.info(
      { requestId: incoming.id, method, path: incoming.path, operation: operation?.id, status: outcome.status, ms },
      'request',
    );
  }

  return app.use(dispatch);
}

function otherMethod(method: string, declared: string[]): Outcome {
  const headers = {
    Allow: [...new Set([...declared, ...(declared.includes('GET') ? ['HEAD'] : []), 'OPTIONS'])].join(', '),
  };
  if (method === 'OPTIONS') return { status: 204, headers, body: undefined };
  throw refusal(405, 'Method Not Allowed', { headers });
}
