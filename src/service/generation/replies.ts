import { HttpError } from 'specbound';

/*
 * What a model server sends is input too: the library types it, and does not check it.
 */

export interface Picture {
  readonly bytes: Buffer;
  readonly extension: string;
}

const SIGNATURES = { png: /^\x89PNG\r\n/, jpeg: /^\xff\xd8\xff/, webp: /^RIFF.{4}WEBP/s };

export function malformed(cause: string): HttpError {
  return new HttpError(502, `The model server's reply is malformed: ${cause}`);
}

function at(value: unknown, ...path: (string | number)[]): unknown {
  let found = value;
  for (const step of path) found = typeof found === 'object' && found !== null ? Reflect.get(found, step) : undefined;
  return found;
}

export function textIn(completion: unknown): string {
  const text = at(completion, 'choices', 0, 'message', 'content');
  if (typeof text !== 'string') throw malformed('it has no text');
  return text;
}

/** A chunk may have no text: the first gives only the role, and the last only why it stopped. */
export function pieceIn(chunk: unknown): { text: string; isLast: boolean } {
  const text = at(chunk, 'choices', 0, 'delta', 'content') ?? '';
  if (typeof text !== 'string' || !Array.isArray(at(chunk, 'choices'))) throw malformed('a chunk has no text');
  return { text, isLast: Boolean(at(chunk, 'choices', 0, 'finish_reason')) };
}

export function imageIn(reply: unknown): Picture {
  const encoded = at(reply, 'data', 0, 'b64_json');
  const bytes = Buffer.from(typeof encoded === 'string' ? encoded : '', 'base64');
  const start = bytes.toString('latin1', 0, 12);
  const [extension] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (extension === undefined) throw malformed('it has no PNG, JPEG or WebP image in b64_json');
  return { bytes, extension };
}
