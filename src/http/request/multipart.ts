import { isUtf8 } from 'node:buffer';
import { PassThrough, type Readable } from 'node:stream';
import busboy from 'busboy';
import type { Request } from 'express';
import { isFile, propertiesOf } from '../../contract/shapes.js';
import type { Content } from '../../contract/types.js';
import { bodyProblem, HttpError, invalid, refusal, tooLarge } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { attempt } from '../../values/attempt.js';
import { cached } from '../../values/cache.js';
import { textOf, type Json } from '../../values/json.js';
import type { Engine } from '../types.js';
import { formValue } from './form.js';
import { Incoming } from './incoming.js';
import { saveUpload } from './uploads.js';

interface FilePart {
  readonly name: string;
  readonly stream: Readable;
  readonly fileName: string | undefined;
  readonly type: string;
}
/** busboy gives no text for a charset that it does not know. */
type Part = FilePart | { readonly name: string; readonly text: string | undefined };

const malformed = (): Error => invalid([bodyProblem([], 'The multipart body is malformed')]);

/** How much text a form may hold, in its fields and its blobs together. */
class TextBudget {
  #spent = 0;

  constructor(readonly limit: number) {}

  /** Counts more bytes, and gives the refusal once there are too many. */
  spend(bytes: number): Error | undefined {
    this.#spent += bytes;
    return this.#spent > this.limit ? tooLarge('The text of the form', this.limit) : undefined;
  }
}

/** The parts of a body in order. The next one comes only when a file has been read to its end. */
async function* partsOf(request: Request, budget: TextBudget): AsyncGenerator<Part> {
  const { formFields, uploadFiles } = LIMITS;
  const limits = { fields: formFields, files: uploadFiles, parts: formFields, fieldSize: budget.limit + 1 };
  const parser = attempt(() => busboy({ headers: request.headers, limits, defParamCharset: 'utf8' }));
  if (!parser) throw malformed();

  const parts = new PassThrough({ objectMode: true });
  const fail = (error: Error): void => {
    parts.destroy(error);
    parser.destroy(error);
  };

  parser.on('field', (name = '', text: string | undefined) => {
    const excess = budget.spend(Buffer.byteLength(text ?? ''));
    if (excess) fail(excess);
    else parts.write({ name, text });
  });
  parser.on('file', (name = '', stream, { filename, mimeType }) => {
    // Whoever reads the stream meets its error.
    parts.write({ name, stream: stream.on('error', () => undefined), fileName: filename, type: mimeType });
  });

  const tooMany = (): void =>
    fail(refusal('too_large', `A form can have ${formFields} fields and ${uploadFiles} files at most`));
  for (const event of ['fieldsLimit', 'filesLimit', 'partsLimit']) parser.on(event, tooMany);
  parser.on('error', () => parts.destroy(malformed())).on('close', () => parts.end());
  request.on('error', () => fail(refusal('malformed_request', 'The body ended early'))).pipe(parser);

  try {
    yield* parts;
  } finally {
    request.unpipe(parser);
  }
}

async function* startingWith(first: IteratorResult<unknown>, rest: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  if (!first.done) yield first.value;
  yield* rest;
}

/** A multipart body with each file stored as it arrives, and its description in its place. */
export async function readMultipart(incoming: Incoming, content: Content, engine: Engine): Promise<Json> {
  const budget = new TextBudget(engine.settings.bodyBytes);
  const properties = propertiesOf(content.schema);

  /** JSON and other text may be sent as a blob. */
  async function textIn({ name, stream }: FilePart): Promise<string> {
    const chunks: Buffer[] = [];
    for await (const chunk of stream) {
      if (!Buffer.isBuffer(chunk)) continue;
      const excess = budget.spend(chunk.length);
      if (excess) throw excess;
      chunks.push(chunk);
    }

    const bytes = Buffer.concat(chunks);
    if (isUtf8(bytes) || !properties.has(name)) return bytes.toString();
    throw invalid([bodyProblem([name], 'Input should be UTF-8 text: only a part with format: binary takes a file')]);
  }

  async function valueOf(part: Part): Promise<Json> {
    const { name } = part;
    const schema = [properties.get(name), properties.get(name)?.items].find(isFile);
    if ('text' in part) {
      if (part.text === undefined) throw refusal('unsupported_media_type', 'The text of a form must be in UTF-8');
      if (schema && part.text !== '') throw invalid([bodyProblem([name], 'Input should be a file, not text')]);
      return part.text;
    }
    if (!schema) return textIn(part);

    const chunks = part.stream.iterator();
    const first = await chunks.next();
    // A file input that was left blank sends a part with no name and no bytes.
    if (first.done && !part.fileName) return '';

    const allowed = content.partTypes.get(name) ?? textOf(schema.bounds.contentMediaType) ?? '*/*';
    const upload = { name: part.fileName ?? '', type: part.type, schema, allowed };
    return saveUpload(startingWith(first, chunks), upload, incoming, engine);
  }

  const fields = new Map<string, Json[]>();
  for await (const part of partsOf(incoming.request, budget)) {
    const value = await valueOf(part).catch((error: unknown) => {
      const isFromParser = 'stream' in part && error === part.stream.errored && !(error instanceof HttpError);
      throw isFromParser ? malformed() : error;
    });
    cached(fields, part.name, () => []).push(value);
  }
  return formValue(fields, content.schema);
}
