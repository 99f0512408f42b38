import { createCipheriv, createHmac, timingSafeEqual } from 'node:crypto';
import { lazy } from '../../values/cache.js';

/*
 * A cursor as text. One that holds a value which its list does not show is encrypted.
 */

const CHECK_BYTES = 16;

export interface CursorText {
  write(json: string): string;
  /** Undefined if it is not one that this service gave out. */
  read(text: string): string | undefined;
}

export const PLAIN_CURSORS: CursorText = {
  write: (json) => Buffer.from(json).toString('base64url'),
  read: (text) => Buffer.from(text, 'base64url').toString(),
};

/** The check of a cursor is also its nonce, so that one place in a list always has the same cursor. */
export function sealedCursors(secret: () => Uint8Array): CursorText {
  const derived = (purpose: string): Buffer => createHmac('sha256', secret()).update(purpose).digest();
  const keys = lazy(() => ({ check: derived('cursor check'), cipher: derived('cursor cipher') }));
  const checkOf = (plain: Buffer): Buffer =>
    createHmac('sha256', keys().check).update(plain).digest().subarray(0, CHECK_BYTES);
  const crypt = (check: Buffer, bytes: Buffer): Buffer =>
    createCipheriv('aes-256-ctr', keys().cipher, check).update(bytes);

  return {
    write(json) {
      const plain = Buffer.from(json);
      const check = checkOf(plain);
      return Buffer.concat([check, crypt(check, plain)]).toString('base64url');
    },
    read(text) {
      const bytes = Buffer.from(text, 'base64url');
      if (bytes.length <= CHECK_BYTES) return undefined;
      const check = bytes.subarray(0, CHECK_BYTES);
      const plain = crypt(check, bytes.subarray(CHECK_BYTES));
      return timingSafeEqual(check, checkOf(plain)) ? plain.toString() : undefined;
    },
  };
}
