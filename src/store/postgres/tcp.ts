import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { errorText, UserError } from '../../errors.js';
import type { Line } from './connection.js';
import type { Dial } from './pool.js';

type Encryption = ConnectionOptions | false;

const CANCEL_REQUEST = 80877102;

/** The ways to connect that an `sslmode` allows, in the order in which libpq tries them. */
function encryptionsFor(parameters: URLSearchParams): Encryption[] {
  const file = (name: string): string | undefined => {
    const path = parameters.get(name);
    try {
      return path && path !== 'system' ? readFileSync(path, 'utf8') : undefined;
    } catch (error) {
      throw new UserError(`The database URL's ${name} cannot be read: ${errorText(error)}`);
    }
  };
  const mode = parameters.get('sslmode') ?? 'prefer';
  if (mode === 'disable') return [false];
  const ca = file('sslrootcert');
  const own = {
    ca,
    cert: file('sslcert'),
    key: file('sslkey'),
    passphrase: parameters.get('sslpassword') ?? undefined,
  };
  // Anyone can get a certificate from a public authority, so with no root of the user's the name is checked too.
  if (mode === 'verify-full' || (mode === 'verify-ca' && !ca) || parameters.get('sslrootcert') === 'system')
    return [{ ...own, rejectUnauthorized: true }];
  const tls = { ...own, rejectUnauthorized: ca !== undefined, checkServerIdentity: () => undefined };
  return mode === 'allow' ? [false, tls] : mode === 'prefer' ? [tls, false] : [tls];
}

function configOf({ hostname, port, username, password, pathname, searchParams }: URL): pg.ClientConfig {
  const part = (name: string, encoded = ''): string | undefined =>
    searchParams.get(name) ?? (decodeURIComponent(encoded) || undefined);
  return {
    host: part('host', hostname.replace(/^\[|\]$/g, '')),
    port: Number(part('port', port)) || undefined,
    user: part('user', username),
    password: part('password', password),
    database: part('dbname', pathname.slice(1)),
    options: part('options'),
    application_name: part('application_name') ?? 'specbound',
    enableChannelBinding: /^(prefer|require)$/.test(part('channel_binding') ?? ''),
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** PostgreSQL's own protocol, to a server or to a pooler in front of one. */
export function tcpDial(url: URL): Dial {
  const config = configOf(url);
  const [first = false, second] = config.host?.startsWith('/') ? [] : encryptionsFor(url.searchParams);
  return async (signal) => {
    try {
      return await open({ ...config, ssl: first }, signal);
    } catch (error) {
      const hasNoTls = errorText(error) === 'The server does not support SSL connections';
      const mayBeTls = hasNoTls || /^28000$|SSL|CERT/.test(errorText(error, 'code'));
      if (second === undefined || !mayBeTls || signal.aborted) throw error;
      return open({ ...config, ssl: second }, signal).catch((other: unknown) => {
        throw hasNoTls ? other : error;
      });
    }
  };
}

async function open(config: pg.ClientConfig, signal: AbortSignal): Promise<Line> {
  const client = new pg.Client(config).on('error', () => undefined);
  const destroy = (): void => void client.connection.stream.destroy();
  signal.addEventListener('abort', destroy);
  try {
    await client.connect();
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    return {
      // A pooler makes up the process id that it greets a client with.
      keepsStatements: rows[0]?.pid === Reflect.get(client, 'processID'),
      query: (query) => client.query(query),
      cancel: () => cancel(client),
      onBreak: (listener) => void client.on('error', listener).on('end', listener),
      close: () => void client.end().catch(destroy),
    };
  } catch (error) {
    destroy();
    throw error;
  }
}

/** The protocol's cancel request, which goes over a connection of its own. */
function cancel(client: pg.Client): void {
  const { host, port } = client;
  const words = [16, CANCEL_REQUEST, Reflect.get(client, 'processID'), Reflect.get(client, 'secretKey')];
  const request = Buffer.alloc(16);
  words.forEach((word, index) => request.writeInt32BE(Number(word), index * 4));
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  // The server hangs up when it is done. PgBouncer drops a request whose sender hangs up first.
  socket.on('error', () => undefined).setTimeout(5000, () => socket.destroy());
  socket.resume().unref().write(request);
}
