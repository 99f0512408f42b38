import { connect, Socket } from 'node:net';
import pg from 'pg';
import { errorText } from '../../errors.js';
import type { Line } from './connection.js';
import { encryptionsFor } from './encryption.js';
import type { Dial } from './pool.js';

/** The driver reads dates in ISO style only. PgBouncer keeps this setting for each client. */
const GREETING = `select pg_backend_pid() as pid,
  case when current_setting('DateStyle') not like 'ISO%' then set_config('DateStyle', 'ISO', false) end`;

const CANCEL_REQUEST = 80877102;

/** The protocol's BackendKeyData, by which a cancel request names a connection. */
interface BackendKey {
  readonly processId: number;
  readonly secretKey: number;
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
    enableChannelBinding: ['prefer', 'require'].includes(part('channel_binding') ?? ''),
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
  const socket = new Socket();
  const client = new pg.Client({ ...config, stream: () => socket }).on('error', () => undefined);
  const destroy = (): void => void socket.destroy();
  signal.addEventListener('abort', destroy);
  try {
    await client.connect();
    const { rows } = await client.query<{ pid: number }>(GREETING);
    const key = backendKeyOf(client);
    return {
      // A pooler makes up the process id that it greets a client with.
      keepsStatements: rows[0]?.pid === key.processId,
      query: (query) => client.query(query),
      cancel: () => cancel(client, key),
      onBreak: (listener) => void client.on('error', listener).on('end', listener),
      close: () => void client.end().catch(destroy),
    };
  } catch (error) {
    destroy();
    throw error;
  }
}

/** pg keeps these in private fields, and has no public way to read them: see docs/dependencies.md. */
function backendKeyOf(client: pg.Client): BackendKey {
  return { processId: Number(Reflect.get(client, 'processID')), secretKey: Number(Reflect.get(client, 'secretKey')) };
}

/** The protocol's cancel request, which goes over a connection of its own. */
function cancel({ host, port }: pg.Client, { processId, secretKey }: BackendKey): void {
  const words = [16, CANCEL_REQUEST, processId, secretKey];
  const request = Buffer.alloc(16);
  words.forEach((word, index) => request.writeInt32BE(word, index * 4));
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  // The server hangs up when it is done. PgBouncer drops a request whose sender hangs up first.
  socket.on('error', () => undefined).setTimeout(5000, () => socket.destroy());
  socket.resume().unref().write(request);
}
