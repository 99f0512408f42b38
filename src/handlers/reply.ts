import { validateHeaderName, validateHeaderValue } from 'node:http';
import { Readable } from 'node:stream';
import { isJsonType } from '../contract/media-types.js';
import { responseFor } from '../contract/messages.js';
import type { Operation } from '../contract/types.js';
import { fileHeaders } from '../http/response/file.js';
import type { Outcome } from '../http/types.js';
import { asStoredFile, readFile } from '../store/files.js';
import type { Session } from '../store/session.js';
import { shape } from '../validation/shape.js';
import { scalarText, stringifyJson, toJson } from '../values/json.js';

export type ResponseHeaders = Readonly<Record<string, string | string[]>>;
export type StreamSource = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** A whole response, as `reply`, `redirect`, `html`, `file` and `stream` make it. */
export class Reply {
  readonly #outcome: Outcome;

  constructor(outcome: Outcome) {
    this.#outcome = outcome;
  }

  static outcomeOf(reply: Reply): Outcome {
    return reply.#outcome;
  }
}

/** Headers in one spelling, so that a handler's replaces the engine's. A bad one is refused before anything commits. */
export function spelt(headers: ResponseHeaders): Outcome['headers'] {
  const members = Object.entries(headers).map(([name, value]) => {
    validateHeaderName(name);
    validateHeaderValue(name, String(value));
    const spelling = name.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
    return [spelling === 'Etag' ? 'ETag' : spelling, value] as const;
  });
  // How a body is framed is for the engine to say, whatever an upstream response said.
  return Object.fromEntries(members.filter(([name]) => name !== 'Transfer-Encoding'));
}

/** A handler's value, cut to what the contract declares for the status. */
export function declaredOutcome(operation: Operation, status: number, value: unknown): Outcome {
  const response = responseFor(operation, status) ?? operation.responses.find((one) => one.status === 'default');
  if (!response && operation.responses.length > 0)
    throw new Error(`${operation.id} gave the status ${status}, which it does not declare`);

  const [content] = response?.contents ?? [];
  const json = toJson(value);
  // A read that describes no body is of no use without one.
  const isUndescribed = !content && operation.method === 'get' && status === 200 && json !== undefined;
  if (!content && !isUndescribed) return { status, headers: {}, body: undefined };
  if (json === undefined) throw new Error(`${operation.id} gave nothing, and its ${status} response has a body`);

  const mediaType = !content || content.mediaType.includes('*') ? 'application/json' : content.mediaType;
  const headers = { 'Content-Type': `${mediaType}; charset=utf-8` };
  if (!isJsonType(mediaType)) return { status, headers, body: scalarText(json) };

  const declared = content?.schema ? shape(json, content.schema, 'response') : json;
  return { status, headers, body: stringifyJson(declared) };
}

export function redirect(location: string, status = 303): Reply {
  return new Reply({
    status,
    headers: { Location: location.replace(/[^!-~]+/g, encodeURIComponent) },
    body: undefined,
  });
}

export function html(markup: string, status = 200): Reply {
  const policy = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'";
  return new Reply({
    status,
    headers: { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': policy },
    body: markup,
  });
}

export function stream(source: StreamSource, type = 'text/event-stream'): Reply {
  return new Reply({
    status: 200,
    headers: { 'Content-Type': type, 'Cache-Control': 'no-cache' },
    body: Readable.from(source, { objectMode: false }),
  });
}

export function fileReply(database: Session, content: unknown, about: { type?: string; name?: string } = {}): Reply {
  const isBytes = typeof content === 'string' || ArrayBuffer.isView(content) || content instanceof Readable;
  const stored = isBytes ? undefined : asStoredFile(toJson(content));
  const headers = fileHeaders(about.type ?? stored?.type ?? 'application/octet-stream', about.name ?? stored?.name);
  if (stored) return new Reply({ status: 200, headers, body: readFile(database, stored) });

  if (!isBytes) throw new Error('file() takes a stored file, text, bytes or a stream');
  const body = ArrayBuffer.isView(content)
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : content;
  return new Reply({ status: 200, headers, body });
}
