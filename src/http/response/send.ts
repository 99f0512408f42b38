import { pipeline, Readable } from 'node:stream';
import type { Response } from 'express';
import { errorText } from '../../errors.js';
import type { Incoming } from '../request/incoming.js';
import type { Engine, Outcome } from '../types.js';

/** A body that is refused unread is let run out for this long, so that its sender can read the refusal. */
const DRAIN_MS = 2000;
/** A smaller body fits in the socket's buffer, so a slow reader of it holds nothing here. */
const BUFFERED_BYTES = 16 * 1024;

export function send(
  { request, id }: Incoming,
  response: Response,
  { status, headers, body }: Outcome,
  { log, settings }: Engine,
): void {
  headers['X-Request-Id'] = id;
  headers['X-Content-Type-Options'] = 'nosniff';
  headers['X-Frame-Options'] ??= 'DENY';
  // `writeHead` would replace the `Vary: Origin` of CORS.
  if (headers.Vary && response.hasHeader('Vary'))
    headers.Vary = [response.getHeader('Vary'), headers.Vary].flat().join(', ');

  const bytes = sizeOf(body);
  if (bytes !== Infinity && status !== 204 && status !== 304) headers['Content-Length'] = String(bytes);
  // A client that has stopped reading is dropped. A stream that has nothing to say is not.
  if (bytes > BUFFERED_BYTES)
    response.setTimeout(settings.requestMs, () => response.writableLength > 0 && response.destroy());
  if (status >= 400 && !request.complete) drain(request);

  response.writeHead(status, headers);
  if (!(body instanceof Readable)) {
    response.end(body);
    return;
  }
  if (request.method === 'HEAD') {
    body.destroy();
    response.end();
    return;
  }

  response.flushHeaders();
  pipeline(body, response, (error) => {
    const hasClientLeft = errorText(error, 'code') === 'ERR_STREAM_PREMATURE_CLOSE';
    if (error && !hasClientLeft) log.error({ requestId: id, err: error }, 'The response broke off');
  });
}

function sizeOf(body: Outcome['body']): number {
  if (body instanceof Readable) return Infinity;
  return body ? Buffer.byteLength(body) : 0;
}

function drain(request: Incoming['request']): void {
  request.resume();
  const timer = setTimeout(() => request.complete || request.destroy(), DRAIN_MS).unref();
  request.once('end', () => clearTimeout(timer));
}
