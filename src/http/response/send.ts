import { pipeline, Readable } from 'node:stream';
import type { Response } from 'express';
import type { Logger } from 'pino';
import { errorText } from '../../errors.js';
import type { Incoming } from '../request/incoming.js';
import type { Outcome } from '../types.js';

/** A body that is refused unread is let run out for this long, so that its sender can read the refusal. */
const DRAIN_MS = 2000;

export function send(
  { request, id }: Incoming,
  response: Response,
  { status, headers, body }: Outcome,
  log: Logger,
): void {
  headers['X-Request-Id'] = id;
  headers['X-Content-Type-Options'] = 'nosniff';
  if (!(body instanceof Readable) && status !== 204 && status !== 304)
    headers['Content-Length'] = String(body ? Buffer.byteLength(body) : 0);
  if (status >= 400 && !request.complete) {
    request.resume();
    const timer = setTimeout(() => request.complete || request.destroy(), DRAIN_MS).unref();
    request.once('end', () => clearTimeout(timer));
  }
  response.writeHead(status, headers);
  if (!(body instanceof Readable)) response.end(body);
  else if (request.method === 'HEAD') {
    body.destroy();
    response.end();
  } else {
    response.flushHeaders();
    pipeline(body, response, (error) => {
      if (error && errorText(error, 'code') !== 'ERR_STREAM_PREMATURE_CLOSE')
        log.error({ requestId: id, err: error }, 'The response broke off');
    });
  }
}
