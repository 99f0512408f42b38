import { buffer } from 'node:stream/consumers';
import { objectOf, type Json } from '../../values/json.js';
import { asStoredFile, readFile, saveFile } from '../files.js';
import type { Session } from '../session.js';

/*
 * Outside the database, a file field holds its bytes: `{ name, type, base64 }`.
 */

export const NOT_A_FILE = 'Input should be a file, as an export writes it: {"name": …, "type": …, "base64": …}';

export async function withContent(session: Session, value: Json): Promise<Json> {
  const file = asStoredFile(value);
  if (!file) return value;
  return { name: file.name, type: file.type, base64: (await buffer(readFile(session, file))).toString('base64') };
}

/** Stores a file and gives what its field holds. Undefined if the value is not a file. */
export async function storeContent(session: Session, value: Json): Promise<Json | undefined> {
  const { name, type, base64 } = objectOf(value);
  if (typeof name !== 'string' || typeof type !== 'string' || typeof base64 !== 'string') return undefined;
  const bytes = Buffer.from(base64, 'base64');
  // The type is sent back in a header.
  if (bytes.toString('base64') !== base64 || !/^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/.test(type)) return undefined;
  return saveFile(session, { name, type }, [bytes]);
}
