import { startPostgres } from './postgres.js';

/** One PostgreSQL for the whole run, unless TEST_POSTGRES_URL names one that the tests may create databases in. */
export default async function start() {
  if (process.env.TEST_POSTGRES_URL) return;
  globalThis.postgres = await startPostgres(['fsync=off']);
  process.env.TEST_POSTGRES_URL = globalThis.postgres.url;
}
