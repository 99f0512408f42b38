import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import pg from 'pg';
import { WebSocketServer } from 'ws';

const AS_TEXT = { getTypeParser: () => (text) => text };

async function run(client, { query, params }) {
  const statement = { text: query, values: params, rowMode: 'array', types: AS_TEXT, queryMode: 'extended' };
  const { fields, rows, command, rowCount } = await client.query(statement);
  return { fields, rows, command, rowCount };
}

async function runBatch(client, queries) {
  const results = [];
  await client.query('begin');
  try {
    for (const query of queries) results.push(await run(client, query));
  } catch (error) {
    await client.query('rollback');
    throw error;
  }
  await client.query('commit');
  return { results };
}

/**
 * Stands in for Neon's proxy on loopback, over one real PostgreSQL: `POST /sql`, and the wire protocol in a WebSocket
 * at `/v2`. The host in a connection string is ignored. With `tls` (a key and a certificate) it speaks HTTPS.
 */
export async function startNeon(serverUrl, tls) {
  const { host, hostname, port } = new URL(serverUrl);
  const pools = new Map();
  const seen = { requests: 0, sockets: 0 };
  const poolFor = (given) => {
    const connectionString = Object.assign(new URL(given), { host, search: '' }).href;
    if (!pools.has(connectionString)) {
      const pool = new pg.Pool({ connectionString, max: 20, idleTimeoutMillis: 1000 });
      pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
      pools.set(connectionString, pool);
    }
    return pools.get(connectionString);
  };
  const answer = async (request, response) => {
    seen.requests++;
    let client;
    try {
      const sent = await json(request);
      client = await poolFor(request.headers['neon-connection-string']).connect();
      response.end(JSON.stringify(await (sent.queries ? runBatch(client, sent.queries) : run(client, sent))));
    } catch (error) {
      response.writeHead(error.severity ? 400 : 503).end(JSON.stringify({ ...error, message: error.message }));
    } finally {
      client?.release();
    }
  };
  const server = tls ? createTlsServer(tls, answer) : createServer(answer);
  const sockets = new WebSocketServer({ server, path: '/v2' }).on('connection', (socket) => {
    seen.sockets++;
    const database = connect({ port: Number(port) || 5432, host: hostname, noDelay: true });
    database.on('data', (bytes) => socket.send(bytes)).on('close', () => socket.close());
    socket.on('message', (bytes) => database.write(bytes)).on('close', () => database.destroy());
    for (const end of [database, socket]) end.on('error', () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    endpoint: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
    seen,
    async stop() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await Promise.all([...pools.values()].map((pool) => pool.end()));
    },
  };
}
