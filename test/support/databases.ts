import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import pg from 'pg';
import { folder } from './files.js';

/** Runs SQL in one of the tests' PostgreSQL databases, past whatever its URL goes through, and gives the rows. */
export async function sqlIn(database, sql, values = []) {
  const url = Object.assign(new URL(process.env.TEST_POSTGRES_URL), { pathname: new URL(database).pathname });
  const client = new pg.Client(url.href);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

async function created(through) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await sqlIn(process.env.TEST_POSTGRES_URL, `create database ${name}`);
  return Object.assign(new URL(through), { pathname: name }).href;
}

/** Ways to make an empty database. Each gives its URL. */
const MAKERS = {
  sqlite: async () => join(folder(), 'test.sqlite'),
  postgres: () => created(process.env.TEST_POSTGRES_URL),
  pgbouncer: () => created(process.env.TEST_PGBOUNCER_URL),
  neon: async () => (await created(process.env.TEST_POSTGRES_URL)).replace(/^\w+/, 'postgresql+neonserverless'),
};

/** Every way to reach PostgreSQL. */
export const POSTGRES_ROUTES = ['postgres', ...(process.env.TEST_PGBOUNCER_URL ? ['pgbouncer'] : []), 'neon'];

const isOnEveryRoute = /behaviour[\\/](records|lists|repeats|uploads|rules)|entity-manager/.test(
  expect.getState().testPath,
);

/** For `describe.each`: both databases, and for the tests that use a connection in most ways, every route. TEST_DATABASES=neon picks one. */
export const DATABASES = process.env.TEST_DATABASES?.split(',') ?? [
  'sqlite',
  ...(isOnEveryRoute ? POSTGRES_ROUTES : ['postgres']),
];

export const newDatabase = (kind) => MAKERS[kind]();
