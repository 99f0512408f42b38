import { isUtf8 } from 'node:buffer';
import type { Request } from 'express';
import { is, isFile, isJsonType, propertiesOf } from '../../contract/shapes.js';
import type { Content, Operation, Schema } from '../../contract/types.js';
import { bodyProblem, errorText, HttpError, invalid, refusal } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { hazardsIn } from '../../validation/hazards.js';
import { parseJson, toJson, type Json, type JsonObject } from '../../values/json.js';
import { listInWords } from '../../values/text.js';
import type { Engine } from '../types.js';
import { decodedForm, splitForm, type Incoming } from './incoming.js';
import { jsonOrText } from './parameters.js';

export interface Body {
  readonly content: Content;
  readonly value: Json;
  /** It came as text that has no types of its own. */
  readonly isForm: boolean;
}

export const matchesType = (mediaType: string, range: string): boolean =>
  range === mediaType || range === '*/*' || (range.endsWith('/*') && mediaType.startsWith(range.slice(0, -1)));

export const tooLarge = (what: string, bytes: number): HttpError =>
  refusal(413, `${what} is larger than the limit of ${bytes} bytes`);

/** Reads and parses a request's body. Undefined if it has none. `takesText` is for handlers, which may take any type. */
export async function readBody(
  incoming: Incoming,
  operation: Operation,
  engine: Engine,
  takesText: boolean,
): Promise<Body | undefined> {
  const { request, mediaType } = incoming;
  const { headers } = request;
  if (!operation.body || (headers['transfer-encoding'] === undefined && !Number(headers['content-length'])))
    return undefined;
  const { contents } = operation.body;
  const isJson = mediaType !== '*/*' && isJsonType(mediaType);
  const content =
    contents.find((one) => one.mediaType === mediaType) ??
    contents.find((one) => matchesType(mediaType, one.mediaType)) ??
    // Generated clients label every body as plain JSON, and a merge patch is what a PATCH takes anyway.
    contents.find(
      (one) =>
        isJsonType(one.mediaType) &&
        (mediaType === 'application/json' ||
          (mediaType === 'application/merge-patch+json' && operation.method === 'patch')),
    );
  const unsupported = (): HttpError => {
    const readable = contents
      .map((one) => one.mediaType)
      .filter((type) => takesText || !/xml|yaml|csv|json-patch/.test(type));
    return refusal(415, `The body must have the Content-Type ${listInWords(readable, 'or')}`);
  };
  if (!content || (mediaType === 'application/json-patch+json' && !takesText)) throw unsupported();
  if (!/^(identity)?$/i.test(headers['content-encoding'] ?? '')) throw refusal(415, 'The body must not be compressed');

  const isUpload =
    isFile(content.schema) || (!isJson && /^(image|audio|video)\/|octet-stream|pdf|zip/.test(content.mediaType));
  if (mediaType === 'multipart/form-data' || isUpload) {
    const { readMultipart, readRawFile } = await import('./uploads.js');
    return { content, isForm: true, value: await (isUpload ? readRawFile : readMultipart)(incoming, content, engine) };
  }
  const isForm = mediaType === 'application/x-www-form-urlencoded';
  if (!isJson && !isForm && !takesText) throw unsupported();
  // An application that this one is mounted in may have parsed the body already.
  if (request.readableEnded) return { content, isForm, value: vetted(toJson(request.body) ?? null) };
  const text = await readText(request, engine.settings.bodyBytes);
  if (text === '') return undefined;
  if (isJson) return { content, isForm, value: jsonIn(text) };
  if (!isForm)
    return {
      content: is(content.schema, 'string') ? content : { ...content, schema: undefined },
      isForm,
      value: vetted(text),
    };
  const fields = splitForm(text);
  if (fields.size > LIMITS.formFields) throw refusal(413, `A form can have ${LIMITS.formFields} fields at most`);
  return {
    content,
    isForm,
    value: formValue(new Map([...fields].map(([name, texts]) => [name, texts.map(decodedForm)])), content.schema),
  };
}

function readText(request: Request, limit: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const charset = /;\s*charset="?([^";\s]+)/i.exec(request.headers['content-type'] ?? '')?.[1];
    if (Number(request.headers['content-length']) > limit) return reject(tooLarge('The body', limit));
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else reject(tooLarge('The body', limit));
    });
    request.on('error', () => reject(refusal(400, 'The body ended early')));
    request.on('end', () => {
      const bytes = chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
      if (charset && /^(iso-8859-1|latin1)$/i.test(charset)) resolve(bytes.toString('latin1'));
      else if (charset && !/^(utf-?8|us-ascii)$/i.test(charset)) reject(refusal(415, 'The body must be in UTF-8'));
      else if (isUtf8(bytes)) resolve(bytes.toString().replace(/^\uFEFF/, ''));
      else reject(invalid([bodyProblem([], 'The body is not valid UTF-8', 'string_unicode')]));
    });
  });
}

function vetted(value: Json): Json {
  const hazards = hazardsIn(value);
  if (hazards.length > 0) throw invalid(hazards);
  return value;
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

/** A form's fields in the shape of its schema: repeats are lists, and `a[b]` or JSON text is an object. */
export function formValue(fields: ReadonlyMap<string, readonly Json[]>, schema: Schema | undefined): Json {
  const properties = propertiesOf(schema);
  const values = new Map<string, Json>();
  const nested = new Map<string, Map<string, readonly Json[]>>();
  for (const [key, items] of fields) {
    const [, outer = '', inner = '', rest = ''] = /^([^[]+)\[([^\]]+)\](.*)$/.exec(key) ?? [];
    if (!properties.has(key) && is(properties.get(outer), 'object')) {
      nested.set(outer, (nested.get(outer) ?? new Map<string, readonly Json[]>()).set(inner + rest, items));
      continue;
    }
    const name = properties.has(key) ? key : key.replace(/\[\]$/, '');
    const property = properties.get(name);
    const parsed = (item: Json): Json => (typeof item === 'string' && /^\s*[[{]/.test(item) ? jsonOrText(item) : item);
    const last = items.at(-1) ?? '';
    // A browser sends an empty text for an input that was left blank.
    if (last === '' && items.length === 1 && property && (!is(property, 'string') || property.format || property.enum))
      continue;
    if (!is(property, 'array')) values.set(name, is(property, 'object') ? parsed(last) : last);
    else if (items.length === 1 && Array.isArray(parsed(last))) values.set(name, parsed(last));
    else values.set(name, is(property?.items, 'object') ? items.map(parsed) : [...items]);
  }
  for (const [name, members] of nested) values.set(name, formValue(members, properties.get(name)));
  const value: JsonObject = Object.fromEntries(values);
  return vetted(value);
}
