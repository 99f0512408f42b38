import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorText, UserError } from '../../errors.js';
import type { DatabaseOptions } from '../options.js';
import type { Database } from '../session.js';
import { isFailure } from '../unavailable.js';
import { Connection } from './connection.js';
import { Readers } from './readers.js';
import { sqliteSyntax } from './syntax.js';
import { Writer } from './writer.js';

export async function openSqlite(path: string, options: DatabaseOptions): Promise<Database> {
  // Connections cannot share a database in memory, so that one is a file which is removed at the end.
  const scratch = path === ':memory:' ? await mkdtemp(join(tmpdir(), 'specbound-')) : undefined;
  const file = scratch ? join(scratch, 'memory.sqlite') : resolve(path);
  const open = async (attempts: number): Promise<Connection> => {
    try {
      await mkdir(dirname(file), { recursive: true });
      return await Connection.open(file, [
        `busy_timeout = ${options.connectMs}`,
        'journal_mode = wal',
        'foreign_keys = on',
        `synchronous = ${options.synchronous}`,
      ]);
    } catch (error) {
      // Processes that start together can collide on the change to WAL, which does not wait by itself.
      if (isFailure(error, 'busy') && attempts > 1) return sleep(Math.random() * 100).then(() => open(attempts - 1));
      throw new UserError(
        `The SQLite database ${path} cannot be opened: ${errorText(error).replace(/^SQLITE_\w+: /, '')}`,
      );
    }
  };
  const writer = new Writer(await open(20), options.statementMs);
  const readers = new Readers(file, options);
  return {
    syntax: sqliteSyntax,
    label: `SQLite ${path}`,
    read: (sql, values) => readers.query('read', sql, values),
    scan: (sql, values) => readers.query('scan', sql, values),
    write: (sql, values) => writer.submit('statement', (session) => session.write(sql, values)),
    execute: (sql) => writer.submit('alone', (session) => session.execute(sql)),
    atomically: (work) => writer.submit('steps', work),
    begin: () => writer.begin(),
    async close() {
      await readers.close();
      await writer.close();
      if (scratch) await rm(scratch, { recursive: true, force: true });
    },
  };
}
