import { startNeon } from './neon.js';
import { PGBOUNCER, startPgBouncer } from './pgbouncer.js';
import { startPostgres } from './postgres.js';

/**
 * One PostgreSQL for the whole run, unless TEST_POSTGRES_URL names one that the tests may create databases in.
 * PgBouncer and a stand-in for Neon are put in front of it.
 */
export default async function start() {
  if (!PGBOUNCER && process.env.CI) throw new Error('PgBouncer must be installed where CI is set.');
  globalThis.servers = [];
  const kept = (server) => (globalThis.servers.unshift(server), server);
  process.env.TEST_POSTGRES_URL ||= kept(await startPostgres(['fsync=off'])).url;
  process.env.NEON_ENDPOINT = kept(await startNeon(process.env.TEST_POSTGRES_URL)).endpoint;
  if (PGBOUNCER) process.env.TEST_PGBOUNCER_URL = kept(await startPgBouncer(process.env.TEST_POSTGRES_URL)).url;
  else console.warn('\nPgBouncer is not installed, so the tests through it are skipped.');
}
