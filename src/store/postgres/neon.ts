import type { RequestOptions } from 'node:https';
import { checkServerIdentity, rootCertificates } from 'node:tls';
import { Client, neon, neonConfig } from '@neondatabase/serverless';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { Agent, fetch, ProxyAgent, type Dispatcher, type RequestInit } from 'undici';
import WebSocket from 'ws';
import { errorText, refusal } from '../../errors.js';
import { NEON_SCHEME, NO_TIMEOUT, type DatabaseOptions, type NeonOptions } from '../options.js';
import type { Line, Query, Result } from './connection.js';
import type { Dial } from './pool.js';

/*
 * Neon through its own driver, with nothing but port 443: HTTP for a single statement, a WebSocket for a transaction.
 */

export interface NeonDials {
  readonly statements: Dial;
  readonly transactions: Dial;
  close(): Promise<void>;
}

/** The driver's `fetch` and its endpoint are global, so each database passes its own along with the request. */
neonConfig.fetchFunction = (url: string, request: RequestInit & { endpoint?: string }) =>
  fetch(request.endpoint ?? url, request);

function proxyFor(host: string, { proxy, noProxy }: NeonOptions): string | undefined {
  const names = noProxy.map((entry) => entry.toLowerCase().replace(/^\*?\.|:\d+$/g, ''));
  return names.some((name) => name === '*' || host === name || host.endsWith(`.${name}`)) ? undefined : proxy;
}

export function neonDials(options: DatabaseOptions): NeonDials {
  const connectionString = options.url.replace(NEON_SCHEME, 'postgresql:');
  const { certificates } = options.neon;
  const endpoint = options.neon.endpoint === undefined ? undefined : new URL(options.neon.endpoint);
  const target = endpoint ?? new URL(connectionString);
  const proxy = target.protocol === 'http:' ? undefined : proxyFor(target.hostname, options.neon);
  // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn the check off either.
  const tls = { rejectUnauthorized: true, ...(certificates && { ca: [...rootCertificates, certificates] }) };
  const patience = { headersTimeout: 0, bodyTimeout: 0 };
  const dispatcher: Dispatcher = proxy
    ? new ProxyAgent({ uri: proxy, requestTls: tls, proxyTls: tls, ...patience })
    : new Agent({ connect: tls, ...patience });
  const agent = proxy === undefined ? undefined : new HttpsProxyAgent(proxy, tls);
  // Neither transport can cancel a statement, so the server keeps the time.
  const timeout =
    options.statementMs === NO_TIMEOUT ? undefined : `set local statement_timeout = ${options.statementMs}`;

  const sql = neon(connectionString, { fullResults: true });
  async function statements(signal: AbortSignal): Promise<Line> {
    const controller = new AbortController();
    const close = (): void => controller.abort();
    const query = async ({ text, values }: Query): Promise<Result | Result[]> => {
      // A signal of its own for each request: `fetch` leaves a listener on the one that it is given.
      const request = new AbortController();
      const abort = (): void => request.abort();
      controller.signal.addEventListener('abort', abort);
      const fetchOptions = { dispatcher, signal: request.signal, endpoint: endpoint && new URL('/sql', endpoint).href };
      try {
        if (!timeout) return await sql.query(text, values, { fetchOptions });
        return await sql.transaction([sql.query(timeout), sql.query(text, values)], { fetchOptions });
      } catch (error) {
        if (/HTTP status (413|507)/.test(errorText(error)))
          throw refusal('too_large', 'This is too large for the database');
        throw error;
      } finally {
        controller.signal.removeEventListener('abort', abort);
      }
    };
    signal.addEventListener('abort', close);
    await query({ text: 'select 1' });
    return { keepsStatements: false, query, cancel: () => undefined, onBreak: () => undefined, close };
  }

  async function transactions(signal: AbortSignal): Promise<Line> {
    let socket: WebSocket | undefined;
    const client = new Client({ connectionString }).on('error', () => undefined);
    client.neonConfig.webSocketConstructor = class extends WebSocket {
      constructor(address: string) {
        // Through a proxy, the agent would check the certificate of an IP address against "localhost".
        const { hostname } = new URL(address);
        const options: RequestOptions = {
          agent,
          ...tls,
          checkServerIdentity: (_, seen) => checkServerIdentity(hostname, seen),
        };
        super(address, options);
        keep(this);
      }
    };
    const keep = (opened: WebSocket): void => void (socket = opened);
    // Sending the password unasked saves a round trip only where it is wanted in clear, and fails elsewhere.
    client.neonConfig.pipelineConnect = false;
    if (endpoint) {
      client.neonConfig.wsProxy = (host, port) => `${endpoint.host}/v2?address=${host}:${port}`;
      client.neonConfig.useSecureWebSocket = endpoint.protocol === 'https:';
    }
    const close = (): void => socket?.terminate();
    signal.addEventListener('abort', close);
    await client.connect().catch((error: unknown) => {
      close();
      throw error;
    });
    return {
      keepsStatements: false,
      query: (query) => client.query(query.text === 'begin' && timeout ? { text: `begin; ${timeout}` } : query),
      cancel: () => undefined,
      onBreak: (listener) => void client.on('error', listener).on('end', listener),
      close,
    };
  }

  return { statements, transactions, close: () => dispatcher.destroy() };
}
