import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { text, things } from '../support/contracts.js';
import { newDatabase } from '../support/databases.js';
import { atEnd, folder } from '../support/files.js';
import { startNeon } from '../support/neon.js';
import { serve } from '../support/serve.js';

const notes = things({ title: text });

/** A self-signed certificate, which is its own authority. */
function certificateFor(name) {
  const [keyFile, file] = ['key.pem', 'cert.pem'].map((one) => join(folder(), one));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test'.split(' ');
  const output = ['-addext', `subjectAltName=${name}`, '-keyout', keyFile, '-out', file];
  execFileSync('openssl', [...request, ...output], { stdio: 'ignore' });
  return { file, key: readFileSync(keyFile), cert: readFileSync(file) };
}

async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close());
  return server.address().port;
}

function splice(a, b) {
  a.pipe(b).pipe(a);
  a.on('error', () => b.destroy()).on('close', () => b.destroy());
  b.on('error', () => a.destroy());
}

const right = certificateFor('IP:127.0.0.1');
const misnamed = certificateFor('DNS:other.example');

describe('sslmode', () => {
  let database;
  beforeAll(async () => (database = await newDatabase('postgres')));

  /** Offers TLS in front of the tests' PostgreSQL, which has none, and notes what clients chose. */
  async function front(certificate, chosen) {
    const { hostname, port } = new URL(database);
    const server = createServer((client) => {
      client
        .on('error', () => {})
        .once('data', (first) => {
          const upstream = connect(Number(port), hostname);
          const wantsTls = first.length === 8;
          chosen.add(wantsTls ? 'tls' : 'plain');
          if (wantsTls) client.write('S');
          else upstream.write(first);
          splice(wantsTls ? new TLSSocket(client, { isServer: true, ...certificate }) : client, upstream);
        });
    });
    return Object.assign(new URL(database), { port: await portOf(server) }).href;
  }

  test.each([
    ['disable', undefined, right, 'plain'],
    ['allow', undefined, right, 'plain'],
    [undefined, undefined, right, 'tls'],
    ['require', undefined, misnamed, 'tls'],
    ['require', right, misnamed, /self-signed/],
    ['verify-ca', misnamed, misnamed, 'tls'],
    ['verify-ca', undefined, right, /self-signed/],
    ['verify-full', right, right, 'tls'],
    ['verify-full', misnamed, misnamed, /altnames/],
    ['require', undefined, undefined, /does not support SSL/],
  ])('%s, case %#', async (mode, root, certificate, expected) => {
    const chosen = new Set();
    const url = new URL(certificate ? await front(certificate, chosen) : database);
    if (mode) url.searchParams.set('sslmode', mode);
    if (root) url.searchParams.set('sslrootcert', root.file);
    const starting = serve('', notes, { database: url.href });
    if (expected instanceof RegExp) return expect(starting).rejects.toThrow(expected);
    await (await starting).get('/things').expect(200);
    expect([...chosen]).toEqual([expected]);
  });
});

describe('Neon over TLS', () => {
  const tunnels = [];
  let neon;
  let settings;
  beforeAll(async () => {
    neon = await startNeon(process.env.TEST_POSTGRES_URL, right);
    atEnd(neon.stop);
    // It leads to the stand-in, whatever it is asked for.
    const proxy = createHttpServer().on('connect', (request, client) => {
      tunnels.push(`${request.url} ${atob(request.headers['proxy-authorization'].slice(6))}`);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      splice(client, connect(Number(new URL(neon.endpoint).port), '127.0.0.1'));
    });
    const HTTPS_PROXY = `http://me:pw@127.0.0.1:${await portOf(proxy)}`;
    settings = { NEON_ENDPOINT: neon.endpoint, HTTPS_PROXY, NO_PROXY: '', no_proxy: '', SSL_CERT_FILE: right.file };
  });

  test('single statements go over HTTP and transactions over a WebSocket, both through the proxy', async () => {
    const api = await serve('neon', notes, { settings });
    const before = { ...neon.seen, tunnels: tunnels.length };
    await api.create('/things', { title: 'a' });
    await api.get('/things/1').expect(200);
    expect(neon.seen.requests).toBeGreaterThan(before.requests);
    expect(neon.seen.sockets).toBe(before.sockets);
    const sofar = tunnels.length;
    await api.patch('/things/1').set('If-Match', '"1"').send({ title: 'b' }).expect(200);
    await api.create('/things', { title: 'c' }, { 'Idempotency-Key': 'k' });
    expect(neon.seen.sockets).toBeGreaterThan(before.sockets);
    expect(tunnels.length).toBeGreaterThan(sofar);
    expect(new Set(tunnels)).toEqual(new Set([`${new URL(neon.endpoint).host} me:pw`]));
  });

  test("the driver's own addresses are asked of the proxy, and their certificate must bear their name", async () => {
    const database = 'postgresql+neonserverless://u:p@ep-one.neon.invalid/app?sslmode=disable';
    await expect(serve('', notes, { database, settings: { ...settings, NEON_ENDPOINT: '' } })).rejects.toThrow(
      /altnames/,
    );
    expect(tunnels.at(-1)).toBe('api.neon.invalid:443 me:pw');
  });

  test('NO_PROXY goes round the proxy, and an unknown authority is refused', async () => {
    const before = tunnels.length;
    const direct = { ...settings, NO_PROXY: 'example.com, 127.0.0.1' };
    await (await serve('neon', notes, { settings: direct })).get('/things').expect(200);
    await expect(serve('neon', notes, { settings: { ...direct, SSL_CERT_FILE: '' } })).rejects.toThrow(/self-signed/);
    expect(tunnels).toHaveLength(before);
  });
});
