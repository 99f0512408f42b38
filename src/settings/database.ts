import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { LIMITS } from '../limits.js';
import { dialectFor } from '../store/dialects.js';
import { NEON_SCHEME, NO_TIMEOUT, type DatabaseOptions, type NeonOptions } from '../store/options.js';
import { readDatabaseUrl, readPostgresParts } from './database-url.js';
import { isLoopback } from './network.js';
import type { SettingsReader } from './reader.js';

export function readDatabase(read: SettingsReader, contractFile = 'openapi.yaml'): DatabaseOptions {
  const url = readDatabaseUrl(read, 'DATABASE_URL') ?? readPostgresParts(read) ?? defaultDatabase(contractFile);
  const directUrl = readDatabaseUrl(read, 'DATABASE_DIRECT_URL');
  if (directUrl !== undefined && [directUrl, url].some((one) => dialectFor(one).isEmbedded))
    read.complain('DATABASE_DIRECT_URL', 'and the database that is served must both be PostgreSQL');

  const usesNeon = [url, directUrl].some((one) => one?.startsWith(NEON_SCHEME));
  return {
    url,
    directUrl,
    synchronous: read.choice('SQLITE_SYNCHRONOUS', ['full', 'normal', 'off', 'extra']),
    poolSize: read.integer('DATABASE_POOL_SIZE', LIMITS.poolSize, 0, 1000),
    connectMs: read.integer('CONNECT_TIMEOUT', LIMITS.connectMs, 1, NO_TIMEOUT),
    statementMs: read.integer('STATEMENT_TIMEOUT', LIMITS.statementMs, 0, NO_TIMEOUT) || NO_TIMEOUT,
    neon: usesNeon ? readNeon(read) : { endpoint: undefined, proxy: undefined, noProxy: [], certificates: undefined },
  };
}

function readNeon(read: SettingsReader): NeonOptions {
  const endpoint = read.text('NEON_ENDPOINT');
  const { protocol, hostname = '' } = URL.parse(endpoint ?? '') ?? {};
  const isPrivate = protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname));
  if (endpoint !== undefined && !isPrivate)
    read.complain('NEON_ENDPOINT', 'must be an https:// URL, or an http:// one on loopback');

  const proxy = (read.text('HTTPS_PROXY') ?? read.text('https_proxy'))?.replace(/^(?!\w+:\/\/)/, 'http://');
  if (proxy !== undefined && !(/^https?:/.test(proxy) && URL.canParse(proxy)))
    read.complain('HTTPS_PROXY', 'must be an http:// or https:// URL');

  // Node reads the first by itself only from the real environment. The others are what Python and curl read.
  const bundles = ['NODE_EXTRA_CA_CERTS', 'SSL_CERT_FILE', 'REQUESTS_CA_BUNDLE'].map((name) => read.file(name) ?? '');
  return {
    endpoint,
    proxy,
    noProxy: [...read.list('NO_PROXY'), ...read.list('no_proxy')],
    certificates: bundles.join('\n').trim() || undefined,
  };
}

/** One file for each contract, told apart by the way to it from the project's folder, so that the folder can move. */
function defaultDatabase(contractFile: string): string {
  const folder = resolve(dirname(contractFile));
  const file = join(existsSync(folder) ? realpathSync(folder) : folder, basename(contractFile));
  // A contract in another tree altogether stays where it is when the project moves.
  const isElsewhere = file.split(sep)[1] !== process.cwd().split(sep)[1];
  const way = (isElsewhere ? file : relative('.', file)).replaceAll(sep, '/').normalize();
  const stem = basename(file, extname(file)).replace(/[^\w.-]+/g, '-');
  return `data/${stem}-${createHash('sha256').update(way).digest('hex').slice(0, 10)}.sqlite`;
}
