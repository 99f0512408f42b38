import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse, type Server } from 'node:http';
import { Server as NetServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Express } from 'express';
import { errorText, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Settings } from '../settings/settings.js';

const DRAIN_STEP_MS = 100;

/** Express swaps the prototype of every request and response, which is slow. These are born with the one it wants. */
function classesFor(app: Express) {
  class AppRequest extends IncomingMessage {}
  class AppResponse<Request extends IncomingMessage> extends ServerResponse<Request> {}
  Object.setPrototypeOf(AppRequest.prototype, app.request);
  Object.setPrototypeOf(AppResponse.prototype, app.response);
  Object.assign(app, { request: AppRequest.prototype, response: AppResponse.prototype });
  return { IncomingMessage: AppRequest, ServerResponse: AppResponse };
}

export interface Listening {
  readonly url: string;
  /** Takes no more connections, and waits for the requests in flight. False if some were cut off. */
  drain(): Promise<boolean>;
}

export async function listen(app: Express, { host, port, requestMs, shutdownMs }: Settings): Promise<Listening> {
  const timeouts = {
    requestTimeout: requestMs,
    headersTimeout: Math.min(requestMs, LIMITS.headersMs),
    keepAliveTimeout: LIMITS.keepAliveMs,
    connectionsCheckingInterval: Math.min(requestMs, 1000),
  };
  const server = createServer({ ...classesFor(app), ...timeouts }, app);
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));

  await once(server.listen({ port, host, backlog: 4096 }), 'listening').catch((error: unknown) => {
    const isTaken = errorText(error, 'code') === 'EADDRINUSE';
    const reason = isTaken ? 'the port is in use. Choose another with --port.' : errorText(error);
    throw new UserError(`Cannot listen on ${host}:${port}: ${reason}`);
  });

  const address = server.address();
  const boundPort = typeof address === 'object' ? address?.port : port;
  const urlHost = host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${urlHost}:${boundPort}`,
    drain: () => drain(server, sockets, shutdownMs),
  };
}

async function drain(server: Server, sockets: ReadonlySet<Socket>, patienceMs: number): Promise<boolean> {
  const deadline = performance.now() + patienceMs;
  server.prependListener('request', (_, response: ServerResponse) => response.setHeader('Connection', 'close'));
  // The HTTP server's own `close` would cut idle connections at once, with a busy client's next request on its way.
  NetServer.prototype.close.call(server);

  while (sockets.size > 0 && performance.now() < deadline) {
    await sleep(DRAIN_STEP_MS);
    // Node counts a response as over once it has been handed to the socket.
    if ([...sockets].every((socket) => socket.writableLength === 0)) server.closeIdleConnections();
    // Browsers and load balancers open connections that they may never use.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  const isDrained = sockets.size === 0;
  server.closeAllConnections();
  return isDrained;
}
