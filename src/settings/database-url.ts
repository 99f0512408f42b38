import { NEON_SCHEME } from '../store/options.js';
import { percentDecoded } from '../values/text.js';
import type { SettingsReader } from './reader.js';

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** A database setting as a SQLite path or a well-formed URL. No complaint repeats it: it may hold a password. */
export function readDatabaseUrl(read: SettingsReader, name: string): string | undefined {
  const text = read.text(name)?.trim();
  if (text === undefined) return undefined;

  const [, written = '', driver, rest = ''] = /^([a-z][a-z\d]+)(?:\+(\w+))?:(.*)$/is.exec(text) ?? [];
  const scheme = written.toLowerCase();
  if (scheme === 'sqlite' || scheme === 'sqlite3') {
    // SQLAlchemy has three slashes before a relative path, and four before an absolute one.
    return percentDecoded(rest.replace(/^\/\/\/?|\?.*/g, '')) || ':memory:';
  }

  const isPostgres = (scheme === 'postgres' || scheme === 'postgresql') && rest.startsWith('//');
  if (isPostgres)
    return postgresUrl(read, name, driver === 'neonserverless' ? NEON_SCHEME : 'postgresql:', rest.slice(2));

  const looksLikeConnectionString = /:\/\/|:.*@|\b(host|dbname|password)=/.test(text);
  if (scheme === '' && !looksLikeConnectionString) return text;

  read.complain(name, 'must be a SQLite file, or a URL that starts with sqlite:// or postgresql://');
  return ':memory:';
}

/** The password ends at the last `@` before the query, so it may hold `@`, `/` or `#` unescaped. */
function postgresUrl(read: SettingsReader, name: string, scheme: string, rest: string): string {
  const [query = ''] = /\?\w+=[^?]*$/.exec(rest) ?? [];
  const [, credentials = '', place = ''] = /^(?:(.*)@)?(.*)$/s.exec(rest.slice(0, rest.length - query.length)) ?? [];
  const [user = '', ...password] = credentials.split(':');
  const [, host = '', database = ''] = /^([^/]*)\/?(.*)$/s.exec(place) ?? [];

  const address = `${scheme}//${host || 'localhost'}/${encodeURIComponent(percentDecoded(database))}${query}`;
  if (!URL.canParse(address) || host.includes(',')) {
    read.complain(name, 'must look like postgresql://USER:PASSWORD@HOST:PORT/DATABASE');
    return ':memory:';
  }
  return completed(read, name, new URL(address), percentDecoded(user), percentDecoded(password.join(':')));
}

/** The database that POSTGRES_USER, _PASSWORD, _HOST, _PORT and _DB name, if any of them is set. */
export function readPostgresParts(read: SettingsReader): string | undefined {
  const parts = ['USER', 'PASSWORD', 'HOST', 'DB'].map((part) => read.text(`POSTGRES_${part}`));
  if (parts.every((part) => part === undefined)) return undefined;

  const [user = 'postgres', password = '', host = 'localhost', database = user] = parts;
  const port = read.integer('POSTGRES_PORT', 5432, 1, 65535);
  const named = host.includes(':') && !host.startsWith('[') ? `[${host}]` : host.replaceAll('/', '%2F');
  const address = `postgresql://${named}:${port}/${encodeURIComponent(database)}`;
  if (URL.canParse(address)) return completed(read, 'PGSSLMODE', new URL(address), user, password);
  read.refuse('POSTGRES_HOST', 'a host name or an address, with no port');
  return ':memory:';
}

/** Adds the credentials, and libpq's variables for TLS where the URL is silent. */
function completed(read: SettingsReader, name: string, url: URL, user: string, password: string): string {
  const { searchParams } = url;
  url.username = encodeURIComponent(user);
  url.password = encodeURIComponent(password);
  for (const secret of [password, url.password, searchParams.get('password')]) if (secret) read.secrets.add(secret);

  if (url.protocol === NEON_SCHEME) {
    if (!user || url.pathname.length < 2) read.complain(name, 'must name a user and a database for Neon');
    return url.href;
  }

  // asyncpg spells the mode `ssl=require`, and node-postgres `ssl=true`.
  const ssl = searchParams
    .get('ssl')
    ?.replace(/^(true|1)$/i, 'verify-full')
    .replace(/^(false|0)$/i, 'disable');
  const mode = searchParams.get('sslmode') ?? ssl ?? read.text('PGSSLMODE');
  const root = searchParams.get('sslrootcert') ?? read.text('PGSSLROOTCERT');
  if (mode !== undefined && !SSL_MODES.includes(mode))
    read.complain(name, `has an sslmode that is not one of ${SSL_MODES.join(', ')}`);

  if (mode !== undefined) searchParams.set('sslmode', mode);
  if (root !== undefined) searchParams.set('sslrootcert', root);
  return url.href;
}
