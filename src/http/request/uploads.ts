import { parse as parseDisposition } from 'content-disposition';
import { matchesType } from '../../contract/media-types.js';
import type { Content, Schema } from '../../contract/types.js';
import { refusal, tooLarge } from '../../errors.js';
import { saveFile, type StoredFile } from '../../store/files.js';
import type { Json } from '../../values/json.js';
import type { Engine } from '../types.js';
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
const NAME_LENGTH = 200;

interface Upload {
  readonly name: string;
  readonly type: string;
  readonly schema: Schema | undefined;
  /** Media types and ranges between commas. */
  readonly allowed: string;
}

/** A client's file name is kept as a label: never a path, and with nothing that a header cannot hold. */
function safeName(name: string): string {
  const baseName = name.replace(/^.*[/\\]/s, '');
  const printable = baseName.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '');
  const short = [...printable].slice(-NAME_LENGTH).join('');

  const isOnlyDots = /^\.*$/.test(short);
  return isOnlyDots ? 'file' : short;
}

/** Stores a file as it arrives, if it has an allowed type and size. */
export async function saveUpload(
  source: AsyncIterable<unknown>,
  upload: Upload,
  incoming: Incoming,
  engine: Engine,
): Promise<StoredFile> {
  const type = /^[\w.+-]+\/[\w.+-]+$/.test(upload.type) ? upload.type.toLowerCase() : 'application/octet-stream';
  const ranges = upload.allowed.split(/\s*,\s*/).map((range) => (range === 'application/octet-stream' ? '*/*' : range));
  if (!ranges.some((range) => matchesType(type, range)))
    throw refusal('unsupported_media_type', `The file must be of type ${upload.allowed}`);

  const limit = Number(upload.schema?.bounds.maxLength ?? engine.settings.uploadBytes);
  const signature = ranges.includes('*/*') ? undefined : SIGNATURES[type];

  async function* checked(): AsyncGenerator<Uint8Array> {
    let size = 0;
    let start = '';
    for await (const chunk of source) {
      if (!Buffer.isBuffer(chunk)) continue;
      if (size < SIGNATURE_BYTES) start += chunk.toString('latin1', 0, SIGNATURE_BYTES);
      size += chunk.length;
      if (size > limit) throw tooLarge('The file', limit);
      yield chunk;
    }

    if (signature && !signature.test(start))
      throw refusal('unsupported_media_type', `The file is labelled ${type}, and its content is not`);
  }

  const file = await saveFile(engine.store.database, { name: safeName(upload.name), type }, checked());
  incoming.uploads.push(file.id);
  return file;
}

/** The file name in a request's `Content-Disposition`, or the empty text. */
function fileNameIn(header = ''): string {
  // Some clients leave out the type. An unescaped backslash is a Windows path, which `safeName` must see.
  const { parameters } = parseDisposition(`attachment; ${header.replace(/\\(?!")/g, '/')}`);
  return parameters.filename ?? '';
}

/** Stores a body that is one file, with no form around it. */
export function readRawFile(incoming: Incoming, { schema, mediaType }: Content, engine: Engine): Promise<Json> {
  const name = fileNameIn(incoming.header('content-disposition'));
  // A request whose file is refused must stay open for its answer.
  const source = incoming.request.iterator({ destroyOnReturn: false });
  return saveUpload(source, { name, type: incoming.mediaType, schema, allowed: mediaType }, incoming, engine);
}
