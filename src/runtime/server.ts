import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse, type Server } from 'node:http';
import type { Express } from 'express';
import { errorText, UserError } from '../errors.js';
import type { Settings } from '../settings/settings.js';

/** Express swaps the prototype of every request and response, which is slow. These are born with the one it wants. */
function classesFor(app: Express) {
  class AppRequest extends IncomingMessage {}
  class AppResponse<Request extends IncomingMessage> extends ServerResponse<Request> {}
  Object.setPrototypeOf(AppRequest.prototype, app.request);
  Object.setPrototypeOf(AppResponse.prototype, app.response);
  Object.assign(app, { request: AppRequest.prototype, response: AppResponse.prototype });
  return { IncomingMessage: AppRequest, ServerResponse: AppResponse };
}

export async function listen(app: Express, { host, port }: Settings): Promise<{ server: Server; url: string }> {
  const server = createServer(classesFor(app), app).listen(port, host);
  await once(server, 'listening').catch((error: unknown) => {
    const isTaken = errorText(error, 'code') === 'EADDRINUSE';
    throw new UserError(
      `Cannot listen on ${host}:${port}: ${isTaken ? 'the port is in use. Choose another with --port.' : errorText(error)}`,
    );
  });
  const address = server.address();
  return {
    server,
    url: `http://${host.includes(':') ? `[${host}]` : host}:${typeof address === 'object' ? address?.port : port}`,
  };
}
