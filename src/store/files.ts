import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { isObject, type Json } from '../values/json.js';
import { readOn, writeOn } from './bound.js';
import type { OwnTables } from './own-tables.js';
import type { Session } from './session.js';

/**
 * What a file field holds. The bytes are in the database, so every process has them.
 *
 * @example
 * const cover: StoredFile = await files.save(bytes, { name: 'cover.png', type: 'image/png' });
 */
export type StoredFile = { id: string; name: string; type: string; size: number };

const CHUNK_BYTES = 256 * 1024;
const ABANDONED_MS = 24 * 3600 * 1000;

export const FILE_TABLES: OwnTables = ({ text, integer, bytes }) => [
  `create table if not exists _specbound_files (id ${text} primary key, loose_since ${integer})`,
  'create index if not exists _specbound_files_loose on _specbound_files (loose_since) where loose_since is not null',
  `create table if not exists _specbound_file_chunks (
    file ${text} not null references _specbound_files (id) on delete cascade,
    position ${integer} not null, content ${bytes} not null, primary key (file, position))`,
];

export function asStoredFile(value: Json | undefined): StoredFile | undefined {
  const { id, name, type, size } = isObject(value) ? value : {};
  const isFile =
    typeof id === 'string' && typeof name === 'string' && typeof type === 'string' && typeof size === 'number';
  return isFile ? { id, name, type, size } : undefined;
}

/** Stores bytes as they arrive. The file is loose until a record takes it, and a loose file is removed after a day. */
export async function saveFile(
  session: Session,
  about: { name: string; type: string },
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<StoredFile> {
  const id = randomUUID();
  const write = writeOn(session);
  await write`delete from _specbound_files where loose_since < ${Date.now() - ABANDONED_MS}`;
  await write`insert into _specbound_files (id, loose_since) values (${id}, ${Date.now()})`;
  let size = 0;
  let waiting = Buffer.alloc(0);
  const flush = async (atLeast: number): Promise<void> => {
    while (waiting.length >= atLeast) {
      const chunk = waiting.subarray(0, CHUNK_BYTES);
      await write`insert into _specbound_file_chunks (file, position, content) values (${id}, ${size}, ${chunk})`;
      size += chunk.length;
      waiting = waiting.subarray(chunk.length);
    }
  };
  try {
    for await (const bytes of source) {
      waiting = Buffer.concat([waiting, bytes]);
      await flush(CHUNK_BYTES);
    }
    await flush(1);
  } catch (error) {
    await removeFile(session, id).catch(() => undefined);
    throw error;
  }
  return { id, ...about, size };
}

/** Ties a loose file to a record. False if it is not there, or belongs to a record already. */
export async function claimFile(session: Session, id: string): Promise<boolean> {
  const claimed = await writeOn(session)`
    update _specbound_files set loose_since = null where id = ${id} and loose_since is not null returning id`;
  return claimed.length > 0;
}

export async function removeFile(session: Session, id: string): Promise<void> {
  await writeOn(session)`delete from _specbound_files where id = ${id}`;
}

export async function removeFileIfLoose(session: Session, id: string): Promise<void> {
  await writeOn(session)`delete from _specbound_files where id = ${id} and loose_since is not null`;
}

export function readFile(session: Session, file: StoredFile): Readable {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; position < file.size; position += CHUNK_BYTES) {
      const [row] = await readOn(session)`
        select content from _specbound_file_chunks where file = ${file.id} and position = ${position}`;
      if (!Buffer.isBuffer(row?.content)) throw new Error(`The file ${file.id} was removed while it was being read`);
      yield row.content;
    }
  }
  return Readable.from(chunks(), { objectMode: false });
}
