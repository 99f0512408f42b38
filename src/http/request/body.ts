import { isUtf8 } from 'node:buffer';
import type { Request } from 'express';
import { isFileType, isJsonType, matchesType } from '../../contract/media-types.js';
import { JSON_PATCH, takesJsonPatch } from '../../contract/messages.js';
import { is, isFile } from '../../contract/shapes.js';
import type { Content, Operation } from '../../contract/types.js';
import { bodyProblem, errorText, HttpError, invalid, refusal, tooLarge } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { vetted } from '../../validation/hazards.js';
import { parseJson, toJson, type Json } from '../../values/json.js';
import { listInWords } from '../../values/text.js';
import type { Engine } from '../types.js';
import { formValue } from './form.js';
import { decodedForm, splitForm, type Incoming } from './incoming.js';
import { itemsIn } from './styles.js';
import { readRawFile } from './uploads.js';

export interface Body {
  readonly content: Content;
  readonly value: Json;
  /** It came as text that has no types of its own. */
  readonly isForm: boolean;
}

/** Reads and parses a request's body. Undefined if it has none. `takesText` is for handlers, which may take any type. */
export async function readBody(
  incoming: Incoming,
  operation: Operation,
  engine: Engine,
  takesText: boolean,
): Promise<Body | undefined> {
  const { request, mediaType } = incoming;
  if (!operation.body) return undefined;

  // A form with no fields is still a form.
  const isForm = mediaType === 'application/x-www-form-urlencoded';
  const isDeclaredForm = isForm && operation.body.contents.some((one) => one.mediaType === mediaType);
  if (hasNoBytes(request) && !isDeclaredForm) return undefined;

  const content = contentFor(mediaType, operation);
  if (!content || (mediaType === JSON_PATCH && !takesText && !takesJsonPatch(operation)))
    throw unsupportedType(operation.body.contents, takesText);
  refuseEncodings(request);

  const isJson = mediaType !== '*/*' && isJsonType(mediaType);
  const isUpload = isFile(content.schema) || (!isJson && isFileType(content.mediaType));
  if (isUpload) return { content, isForm: true, value: await readRawFile(incoming, content, engine) };
  if (mediaType === 'multipart/form-data') {
    const { readMultipart } = await import('./multipart.js');
    return { content, isForm: true, value: await readMultipart(incoming, content, engine) };
  }
  if (!isJson && !isForm && !takesText) throw unsupportedType(operation.body.contents, takesText);

  // An application that this one is mounted in may have read the body already, and parsed it too.
  const taken: unknown = request.readableEnded ? (request.body ?? null) : undefined;
  const isParsed = taken !== undefined && typeof taken !== 'string' && !Buffer.isBuffer(taken);
  if (isParsed) return { content, isForm, value: vetted(toJson(taken) ?? null) };

  const text =
    typeof taken === 'string' ? taken : textIn(taken ?? (await readBytes(request, engine.settings.bodyBytes)), request);
  if (isForm) return { content, isForm, value: urlEncodedValue(text, content) };
  if (text === '') return undefined;
  if (isJson) return { content, isForm, value: jsonIn(text) };

  // Text that the engine does not parse, such as XML, cannot be held to a schema of its structure.
  const textContent = is(content.schema, 'string') ? content : { ...content, schema: undefined };
  return { content: textContent, isForm, value: vetted(text) };
}

function hasNoBytes({ headers }: Request): boolean {
  return headers['transfer-encoding'] === undefined && !Number(headers['content-length']);
}

function refuseEncodings({ headers }: Request): void {
  const compression = headers['content-encoding'];
  if (compression && compression.toLowerCase() !== 'identity')
    throw refusal('unsupported_media_type', 'The body must not be compressed');

  const framing = headers['transfer-encoding'];
  if (framing && framing.toLowerCase() !== 'chunked')
    throw refusal('not_implemented', 'The only Transfer-Encoding is chunked');
}

/** Parts of the names of media types that only a handler can read. */
const HANDLER_ONLY_TYPES = ['xml', 'yaml', 'csv', 'json-patch'];

function unsupportedType(contents: readonly Content[], takesText: boolean): HttpError {
  const isReadable = (type: string): boolean => takesText || !HANDLER_ONLY_TYPES.some((part) => type.includes(part));
  const readable = contents.map((one) => one.mediaType).filter(isReadable);
  return refusal('unsupported_media_type', `The body must have the Content-Type ${listInWords(readable, 'or')}`);
}

function contentFor(mediaType: string, { body, method }: Operation): Content | undefined {
  const contents = body?.contents ?? [];
  // Generated clients label every body as plain JSON, and a merge patch is what a PATCH takes anyway.
  const isAnyJson =
    mediaType === 'application/json' || (mediaType === 'application/merge-patch+json' && method === 'patch');
  return (
    contents.find((one) => one.mediaType === mediaType) ??
    contents.find((one) => matchesType(mediaType, one.mediaType)) ??
    contents.find((one) => isAnyJson && isJsonType(one.mediaType))
  );
}

function urlEncodedValue(text: string, { schema, separators }: Content): Json {
  const fields = [...splitForm(text)].map(
    ([name, texts]) => [name, texts.flatMap((one) => itemsIn(one, separators.get(name))).map(decodedForm)] as const,
  );
  if (fields.length > LIMITS.formFields)
    throw refusal('too_large', `A form can have ${LIMITS.formFields} fields at most`);
  return formValue(new Map(fields), schema);
}

function readBytes(request: Request, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > limit) return reject(tooLarge('The body', limit));
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else reject(tooLarge('The body', limit));
    });
    request.on('error', () => reject(refusal('malformed_request', 'The body ended early')));
    request.on('end', () => resolve(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks)));
  });
}

const LATIN1_NAMES = new Set(['iso-8859-1', 'latin1']);
const UTF8_NAMES = new Set(['utf-8', 'utf8', 'us-ascii']);

function textIn(bytes: Buffer, { headers }: Request): string {
  const charset = /;\s*charset="?([^";\s]+)/i.exec(headers['content-type'] ?? '')?.[1]?.toLowerCase() ?? 'utf-8';
  if (LATIN1_NAMES.has(charset)) return bytes.toString('latin1');
  if (!UTF8_NAMES.has(charset)) throw refusal('unsupported_media_type', 'The body must be in UTF-8');

  if (!isUtf8(bytes)) throw invalid([bodyProblem([], 'The body is not valid UTF-8', 'string_unicode')]);
  return bytes.toString().replace(/^\uFEFF/, '');
}

function jsonIn(text: string): Json {
  try {
    return parseJson(text, vetted);
  } catch (error) {
    if (error instanceof HttpError) throw error;
    // The parser's own message quotes the body, which may hold a secret.
    const position = /position (\d+)/.exec(errorText(error))?.[1];
    throw invalid([
      bodyProblem([], `The body is not valid JSON${position ? ` (at character ${position})` : ''}`, 'json_invalid'),
    ]);
  }
}
