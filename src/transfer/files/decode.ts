import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { UserError } from '../../errors.js';
import { unicodeEncoding } from '../../values/text.js';

/** Bytes that are looked at together to tell an encoding. */
const SAMPLE_BYTES = 64 * 1024;

const NOT_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^(504b0304|d0cf11e0)/, 'a workbook or a zip archive. Save the sheet as CSV'],
  [/^1f8b/, 'compressed. Unpack it, or pipe it in: gunzip -c FILE | specbound import RESOURCE -'],
  [/^53514c69746520666f726d6174/, 'a SQLite database. Use "specbound export" or "specbound copy" on it'],
];

/** Western text has few accents in a row and no symbols inside words. Other code pages, read as it, have both. */
const NOT_WESTERN = /[^\0-\x7f]{4}|\p{L}[£¥³¹¼½¾¿¡¦¨¯¸¤±×÷]+\p{L}|(?:^|\s)[£¥³¹¯]\p{L}{2}|\ufffd/u;

const SETTLE = 'Name its encoding, as in --encoding windows-1250, or save it as UTF-8.';

interface Source {
  readonly name: string;
  readonly encoding: string | undefined;
  note(text: string): void;
}

/** A file's text, piece by piece, without its byte-order mark. Bytes that are not text are refused, never replaced. */
export async function* decode(bytes: AsyncIterable<Buffer>, source: Source): AsyncGenerator<string> {
  let decoder: ((chunk: Buffer | undefined) => string) | undefined;
  let line = 1;
  let isFirst = true;
  const refuse = (before: string, cause: string): UserError =>
    new UserError(`${source.name}:${line + lineEnds(before)}: ${cause}`);

  for await (const chunk of inSamples(bytes)) {
    if (isFirst) decoder = declaredDecoder(chunk, source, refuse);
    isFirst = false;
    // ASCII is the same in every other encoding, so the choice waits for the first byte that is not.
    if (!isAscii(chunk)) decoder ??= guessedDecoder(chunk, source, refuse);
    const text = decoder ? decoder(chunk) : chunk.toString('latin1');
    line += lineEnds(text);
    yield text;
  }
  if (decoder) yield decoder(undefined);
}

type Decoder = (chunk: Buffer | undefined) => string;
type Refuse = (before: string, cause: string) => UserError;

/** Byte order marks, in hex. */
const UTF32_MARKS = ['fffe0000', '0000feff'];
const UTF8_AND_16_MARKS = ['efbbbf', 'fffe', 'feff'];
/** iconv knows these too, and they are not encodings of text. */
const BINARY_ENCODINGS = ['base64', 'hex'];

function declaredDecoder(start: Buffer, { name, encoding }: Source, refuse: Refuse): Decoder | undefined {
  const hex = start.toString('hex', 0, 16);
  const [, what] = NOT_TEXT.find(([signature]) => signature.test(hex)) ?? [];
  if (what) throw new UserError(`${name} is not text: it is ${what}.`);

  const startsWith = (mark: string): boolean => hex.startsWith(mark);
  if (UTF32_MARKS.some(startsWith)) return legacyDecoder('utf-32', refuse);
  if (UTF8_AND_16_MARKS.some(startsWith)) return unicodeDecoder(unicodeEncoding(start), refuse);
  if (encoding !== undefined) return namedDecoder(encoding, refuse);

  const shown = unicodeEncoding(start);
  return shown === 'utf-8' ? undefined : unicodeDecoder(shown, refuse);
}

/** The decoder that `--encoding` asks for. */
function namedDecoder(encoding: string, refuse: Refuse): Decoder {
  if (/^utf-?8$/i.test(encoding)) return unicodeDecoder('utf-8', refuse);
  if (/^utf-?16-?le$/i.test(encoding)) return unicodeDecoder('utf-16le', refuse);
  if (/^utf-?16-?be$/i.test(encoding)) return unicodeDecoder('utf-16be', refuse);

  const isCharacterSet = !BINARY_ENCODINGS.includes(encoding.toLowerCase()) && iconv.encodingExists(encoding);
  if (isCharacterSet) return legacyDecoder(encoding, refuse);
  throw new UserError(`--encoding: there is no encoding "${encoding}". Try utf-8, windows-1252 or shift_jis.`);
}

function guessedDecoder(chunk: Buffer, source: Source, refuse: Refuse): Decoder {
  // Without `stream`, a character that the chunk cuts in two would count as bad.
  const asUtf8 = new TextDecoder().decode(chunk, { stream: true });
  const bad = asUtf8.match(/\ufffd/g)?.length ?? 0;
  const good = asUtf8.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0;
  if (isUtf8(chunk) || good >= bad) return unicodeDecoder('utf-8', refuse);
  source.note(`${source.name} is not UTF-8, and is read as Windows-1252. If that is wrong, use --encoding.`);
  return (next) => {
    const text = next ? iconv.decode(next, 'windows-1252') : '';
    const odd = NOT_WESTERN.exec(text);
    if (odd)
      throw refuse(
        text.slice(0, odd.index + 1),
        `This file is not UTF-8, and does not read well as Windows-1252. ${SETTLE}`,
      );
    return text;
  };
}

function unicodeDecoder(encoding: string, refuse: Refuse): Decoder {
  const strict = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return strict.decode(chunk, { stream: chunk !== undefined });
    } catch {
      const text = new TextDecoder(encoding).decode(chunk).replace(/^\ufffd+/, '');
      const cause = `This line has bytes that are not ${encoding.toUpperCase()}. Mend it, or name the file's encoding with --encoding.`;
      throw refuse(text.split('\ufffd')[0] ?? '', cause);
    }
  };
}

function legacyDecoder(encoding: iconv.Encoding, refuse: Refuse): Decoder {
  const decoder = iconv.getDecoder(encoding);
  return (chunk) => {
    const text = (chunk ? decoder.write(chunk) : decoder.end()) ?? '';
    const bad = text.indexOf('\ufffd');
    if (bad >= 0) throw refuse(text.slice(0, bad), `This line has bytes that are not ${encoding}. ${SETTLE}`);
    return text;
  };
}

/** A pipe may give a few bytes at a time, which is too few to tell anything by. */
async function* inSamples(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let waiting: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes) {
    waiting = waiting.length > 0 ? Buffer.concat([waiting, chunk]) : chunk;
    if (waiting.length < SAMPLE_BYTES) continue;
    yield waiting;
    waiting = Buffer.alloc(0);
  }
  if (waiting.length > 0) yield waiting;
}

export const lineEnds = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
