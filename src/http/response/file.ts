import type { Outcome } from '../types.js';

/** Types that a browser shows without running anything. Any other is sent as a download. */
const SHOWN_INLINE = /^(image\/(png|jpeg|gif|webp|avif)|(audio|video)\/.+|text\/plain)$/;

/** The headers under which a file, whoever made it, cannot act as a page of this site. */
export function fileHeaders(type: string, name: string | undefined): Outcome['headers'] {
  const disposition = SHOWN_INLINE.test(type) ? 'inline' : 'attachment';
  const plainName = name?.replace(/[^\w. -]/g, '_');
  const encodedName = Buffer.from(name ?? '')
    .toString('hex')
    .replace(/../g, '%$&');
  return {
    'Content-Type': type,
    'Content-Disposition':
      name === undefined
        ? disposition
        : `${disposition}; filename="${plainName}"${plainName === name ? '' : `; filename*=UTF-8''${encodedName}`}`,
    'Content-Security-Policy': "default-src 'none'; sandbox",
  };
}
