import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { isObject, type Json } from '../values/json.js';
import type { OwnTables } from './own-tables.js';
import type { Session } from './session.js';

/** What a file field holds. The bytes are in the database, so every process has them. */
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

const first = ({ dialect }: Session): string => dialect.parameter(1, 'text');

/** Stores bytes as they arrive. The file is loose until a record takes it, and a loose file is removed after a day. */
export async function saveFile(
  session: Session,
  about: { name: string; type: string },
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<StoredFile> {
  const { dialect } = session;
  const id = randomUUID();
  const second = dialect.parameter(2, 'integer');
  await session.write(`delete from _specbound_files where loose_since < ${dialect.parameter(1, 'integer')}`, [
    Date.now() - ABANDONED_MS,
  ]);
  await session.write(`insert into _specbound_files (id, loose_since) values (${first(session)}, ${second})`, [
    id,
    Date.now(),
  ]);
  const insert = `insert into _specbound_file_chunks (file, position, content) values (${first(session)}, ${second}, ${dialect.parameter(3, 'bytes')})`;
  let size = 0;
  let waiting = Buffer.alloc(0);
  const flush = async (atLeast: number): Promise<void> => {
    while (waiting.length >= atLeast) {
      const chunk = waiting.subarray(0, CHUNK_BYTES);
      await session.write(insert, [id, size, chunk]);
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
  const sql = `update _specbound_files set loose_since = null where id = ${first(session)} and loose_since is not null returning id`;
  return (await session.write(sql, [id])).length > 0;
}

export async function removeFile(session: Session, id: string, { onlyIfLoose = false } = {}): Promise<void> {
  await session.write(
    `delete from _specbound_files where id = ${first(session)}${onlyIfLoose ? ' and loose_since is not null' : ''}`,
    [id],
  );
}

export function readFile(session: Session, file: StoredFile): Readable {
  const sql = `select content from _specbound_file_chunks where file = ${first(session)} and position = ${session.dialect.parameter(2, 'integer')}`;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; position < file.size; position += CHUNK_BYTES) {
      const [row] = await session.read(sql, [file.id, position]);
      if (!Buffer.isBuffer(row?.content)) throw new Error(`The file ${file.id} was removed while it was being read`);
      yield row.content;
    }
  }
  return Readable.from(chunks(), { objectMode: false });
}
