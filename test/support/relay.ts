import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { atEnd } from './files.js';

/** A loopback relay in front of a test's database, to break the network with. `url` is the database through it. */
export async function relayTo(database) {
  const url = new URL(database);
  const target = { host: url.hostname, port: Number(url.port), noDelay: true };
  const links = new Set();
  let trap;
  const server = createServer((client) => {
    const upstream = connect(target);
    const link = { cut: () => [client, upstream].forEach((end) => end.destroy()), fate: undefined };
    links.add(link);
    for (const end of [client, upstream]) end.on('error', link.cut).on('close', () => (links.delete(link), link.cut()));
    client.on('data', (bytes) => {
      if (link.fate === 'forgotten') return client.resetAndDestroy();
      if (trap && bytes.includes(trap)) [link.fate, trap] = ['unanswered', undefined];
      upstream.write(bytes);
    });
    // PostgreSQL ends an answer with ReadyForQuery, once it has committed.
    upstream.on('data', (bytes) => {
      if (link.fate !== 'unanswered') client.write(bytes);
      else if (bytes.includes('Z\0\0\0\x05')) link.cut();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.port = server.address().port;
  const down = () => (server.close(), links.forEach((link) => link.cut()));
  atEnd(down);
  return {
    url: url.href,
    down,
    up: () => once(server.listen(Number(url.port), '127.0.0.1'), 'listening'),
    /** As a firewall forgets idle connections: each is found dead only when it is next used. */
    forget: () => links.forEach((link) => (link.fate = 'forgotten')),
    /** The next message with this text in it arrives, and its connection breaks in place of the answer. */
    loseAnswerTo: (text) => (trap = text),
    connections: () => links.size,
  };
}
