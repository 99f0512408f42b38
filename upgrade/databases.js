import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { DATABASES as READABLE, stopDatabases } from '../conformance/databases.js';
import { dumpPostgres } from './postgres-dump.js';

export { stopDatabases };

const SQLITE_SUFFIXES = { database: '', log: '-wal' };

async function connected(url, use) {
  const client = new pg.Client(url);
  await client.connect();
  return use(client).finally(() => client.end());
}

/** How each database is saved as a snapshot, which is a few named buffers, and how an empty one is made that again. */
const SNAPSHOTS = {
  sqlite: {
    async save(url) {
      const files = Object.entries(SQLITE_SUFFIXES).filter(([, suffix]) => existsSync(url + suffix));
      return Object.fromEntries(files.map(([name, suffix]) => [name, readFileSync(url + suffix)]));
    },
    async restore(url, snapshot) {
      for (const [name, content] of Object.entries(snapshot)) writeFileSync(url + SQLITE_SUFFIXES[name], content);
    },
  },
  postgres: {
    save: async (url) => ({ database: Buffer.from(await connected(url, dumpPostgres)) }),
    restore: (url, { database }) => connected(url, (client) => client.query(database.toString())),
  },
};

export const DATABASE_KINDS = Object.keys(SNAPSHOTS);

/** Gives `use` an empty database, with `url`, `query`, `save` and `restore`, and drops it afterwards. */
export async function withDatabase(kind, folder, use) {
  const database = await READABLE[kind](mkdtempSync(join(folder, `${kind}-`)));
  const { save, restore } = SNAPSHOTS[kind];
  try {
    return await use({
      url: database.url,
      query: database.query,
      save: () => save(database.url),
      restore: (snapshot) => restore(database.url, snapshot),
    });
  } finally {
    await database.close();
  }
}
