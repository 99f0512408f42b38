import { encodeExtended } from 'content-disposition';
import type { Outcome } from '../types.js';

/** Types that a browser shows without running anything. Any other is sent as a download. */
const SHOWN_INLINE = /^(image\/(png|jpeg|gif|webp|avif)|(audio|video)\/.+|text\/plain)$/;

/** The headers under which a file, whoever made it, cannot act as a page of this site. */
export function fileHeaders(type: string, name: string | undefined): Outcome['headers'] {
  return {
    'Content-Type': type,
    'Content-Disposition': contentDisposition(SHOWN_INLINE.test(type) ? 'inline' : 'attachment', name),
    'Content-Security-Policy': "default-src 'none'; sandbox",
  };
}

/** RFC 6266. The library's `create` leaves the quotes off a simple name, and clients may look for them. */
function contentDisposition(type: 'inline' | 'attachment', name: string | undefined): string {
  if (name === undefined) return type;

  const asciiName = name.replace(/[^\w. -]/g, '_');
  const header = `${type}; filename="${asciiName}"`;
  if (asciiName === name) return header;

  // Half of a surrogate pair cannot be encoded.
  const wellFormed = name.replace(/\p{Cs}/gu, '\uFFFD');
  return `${header}; filename*=${encodeExtended(wellFormed)}`;
}
