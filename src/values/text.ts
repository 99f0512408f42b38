import { attempt } from './attempt.js';

export type UnicodeEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** The Unicode encoding that a file's first bytes show, by a byte-order mark or by UTF-16's zero bytes. */
export function unicodeEncoding([first, second]: Uint8Array): UnicodeEncoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/** The text of a file as editors save it, with LF line ends. Undefined if it is not Unicode. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  return attempt(() => new TextDecoder(unicodeEncoding(bytes), { fatal: true }).decode(bytes))?.replace(/\r\n?/g, '\n');
}

/** `a, b or c` */
export function listInWords(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `1 row`, `2,000 rows` */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** For text that people write by hand: with a `%` that starts no valid escape, it stands for itself. */
export const percentDecoded = (text: string): string => attempt(() => decodeURIComponent(text)) ?? text;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
