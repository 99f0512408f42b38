import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import pg from 'pg';
import { startPostgres } from '../test/support/postgres.js';

let started;

/** Ways to make an empty database, and to read it behind the server's back. */
export const DATABASES = {
  async sqlite(folder) {
    const url = join(folder, 'conformance.sqlite');
    let connection;
    return {
      url,
      query: async (sql) => (connection ??= new DatabaseSync(url, { readBigInts: true })).prepare(sql).all(),
      close: async () => connection?.close(),
    };
  },

  async postgres() {
    const url = new URL(process.env.TEST_POSTGRES_URL ?? (await (started ??= startPostgres(['fsync=off']))).url);
    const name = `conformance_${randomBytes(8).toString('hex')}`;
    const admin = new pg.Client(url.href);
    await admin.connect();
    await admin.query(`create database ${name}`);
    url.pathname = name;
    const client = new pg.Client({
      connectionString: url.href,
      options: '-c timezone=UTC',
      types: { getTypeParser: () => String },
    });
    await client.connect();
    return {
      url: url.href,
      query: async (sql) => (await client.query(sql)).rows,
      async close() {
        await client.end();
        await admin.query(`drop database ${name} with (force)`).finally(() => admin.end());
      },
    };
  },
};

export async function stopDatabases() {
  await (await started)?.stop();
}

const DECODERS = {
  integer: Number,
  number: Number,
  boolean: (stored) => stored === 1n || stored === 't',
  datetime: (stored) => new Date(stored.replace(' ', 'T').replace(/\+00$/, 'Z')).toISOString(),
  json: (stored) => (typeof stored === 'string' ? JSON.parse(stored) : stored),
};

/** A resource's live records, by field name, in the order of their creation. */
export async function storedRecords(database, { table, fields, softDelete, key }) {
  const rows = await database.query(`select * from "${table}"${softDelete ? ' where _deleted_at is null' : ''}`);
  const turn = (row) => Number(row._seq ?? row[fields.find(({ name }) => name === key).column]);
  const decoded = (row, { column, kind }) => (row[column] === null ? null : (DECODERS[kind] ?? String)(row[column]));
  return rows
    .sort((a, b) => turn(a) - turn(b))
    .map((row) => Object.fromEntries(fields.map((field) => [field.name, decoded(row, field)])));
}
