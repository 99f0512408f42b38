import type { Readable } from 'node:stream';
import busboy from 'busboy';
import { matchesType } from '../../contract/media-types.js';
import { isFile, propertiesOf } from '../../contract/shapes.js';
import type { Content, Schema } from '../../contract/types.js';
import { bodyProblem, invalid, refusal, tooLarge } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { saveFile, type StoredFile } from '../../store/files.js';
import { cached } from '../../values/cache.js';
import { textOf, type Json } from '../../values/json.js';
import type { Engine } from '../types.js';
import { formValue } from './form.js';
import type { Incoming } from './incoming.js';

/** How files of the types that browsers show by themselves must start. */
const SIGNATURES: Partial<Record<string, RegExp>> = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'application/pdf': /^%PDF/,
};
const SIGNATURE_BYTES = 12;

interface Upload {
  readonly name: string;
  readonly type: string;
  readonly schema: Schema | undefined;
  /** Media types and ranges between commas. */
  readonly allowed: string;
}

/** A client's file name is kept as a label: never a path, and with nothing that a header cannot hold. */
function labelOf(name: string): string {
  return (
    [...name.replace(/^.*[/\\]/s, '').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '')]
      .slice(-200)
      .join('')
      .replace(/^\.+$/, '') || 'file'
  );
}

async function store(source: Readable, upload: Upload, incoming: Incoming, engine: Engine): Promise<StoredFile> {
  const type = /^[\w.+-]+\/[\w.+-]+$/.test(upload.type) ? upload.type.toLowerCase() : 'application/octet-stream';
  const ranges = upload.allowed.split(/\s*,\s*/).map((range) => (range === 'application/octet-stream' ? '*/*' : range));
  if (!ranges.some((range) => matchesType(type, range)))
    throw refusal(415, `The file must be of type ${upload.allowed}`);
  const limit = Number(upload.schema?.bounds.maxLength ?? engine.settings.uploadBytes);
  const signature = ranges.includes('*/*') ? undefined : SIGNATURES[type];
  async function* checked(): AsyncGenerator<Uint8Array> {
    let size = 0;
    let start = '';
    for await (const chunk of source.iterator({ destroyOnReturn: false })) {
      if (!Buffer.isBuffer(chunk)) continue;
      if (size < SIGNATURE_BYTES) start += chunk.toString('latin1', 0, SIGNATURE_BYTES);
      size += chunk.length;
      if (size > limit) throw tooLarge('The file', limit);
      yield chunk;
    }
    if (signature && !signature.test(start)) throw refusal(415, `The file is labelled ${type}, and its content is not`);
  }
  const file = await saveFile(engine.store.database, { name: labelOf(upload.name), type }, checked());
  incoming.uploads.push(file.id);
  return file;
}

export function readRawFile(incoming: Incoming, { schema, mediaType }: Content, engine: Engine): Promise<Json> {
  const name = /filename="?([^";]+)/.exec(incoming.header('content-disposition') ?? '')?.[1] ?? '';
  return store(incoming.request, { name, type: incoming.mediaType, schema, allowed: mediaType }, incoming, engine);
}

/** A multipart body with each file stored as it arrives, and its description in its place. */
export async function readMultipart(incoming: Incoming, content: Content, engine: Engine): Promise<Json> {
  const { request } = incoming;
  const { bodyBytes } = engine.settings;
  const properties = propertiesOf(content.schema);
  const fileSchema = (name: string): Schema | undefined =>
    [properties.get(name), properties.get(name)?.items].find(isFile);
  const fields = new Map<string, Json[]>();
  const saving: Promise<unknown>[] = [];
  const malformed = (): Error => invalid([bodyProblem([], 'The multipart body is malformed')]);
  let textBytes = 0;
  try {
    await new Promise<void>((resolve, reject) => {
      const limits = {
        fields: LIMITS.formFields,
        files: LIMITS.uploadFiles,
        parts: LIMITS.formFields,
        fieldSize: bodyBytes + 1,
      };
      const parser = busboy({ headers: request.headers, limits, defParamCharset: 'utf8' });
      const addText = (name: string, text: string): void => {
        if (fileSchema(name) && text !== '') reject(invalid([bodyProblem([name], 'Input should be a file, not text')]));
        else cached(fields, name, () => []).push(text);
      };
      const count = (bytes: number): boolean =>
        (textBytes += bytes) <= bodyBytes || (reject(tooLarge('The text of the form', bodyBytes)), false);
      parser.on('field', (name = '', text) => count(Buffer.byteLength(text)) && addText(name, text));
      parser.on('file', (name = '', stream, { filename, mimeType }) => {
        const schema = fileSchema(name);
        stream.on('error', () => reject(malformed()));
        if (schema && filename) {
          const allowed = content.partTypes.get(name) ?? textOf(schema.bounds.contentMediaType) ?? '*/*';
          const saved = store(stream, { name: filename, type: mimeType, schema, allowed }, incoming, engine);
          saving.push(saved.then((file) => cached(fields, name, () => []).push(file), reject));
          request.once('unpipe', () => stream.readableEnded || parser.writableEnded || stream.destroy(malformed()));
          return;
        }
        // A file input that was left blank, or a JSON part that was sent as a blob.
        const chunks: Buffer[] = [];
        stream.on('data', (chunk: Buffer) => count(chunk.length) && chunks.push(chunk));
        stream.on('end', () => addText(name, Buffer.concat(chunks).toString()));
      });
      for (const event of ['fieldsLimit', 'filesLimit', 'partsLimit']) {
        parser.on(event, () =>
          reject(refusal(413, `A form can have ${LIMITS.formFields} fields and ${LIMITS.uploadFiles} files at most`)),
        );
      }
      parser.on('error', () => reject(malformed()));
      parser.on('close', () => void Promise.all(saving).then(() => resolve()));
      request.on('error', () => reject(refusal(400, 'The body ended early')));
      request.pipe(parser);
    });
  } catch (error) {
    request.unpipe();
    await Promise.all(saving);
    throw error instanceof Error && /boundary/i.test(error.message) ? malformed() : error;
  }
  return formValue(fields, content.schema);
}
