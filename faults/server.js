import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Runs `specbound serve` with its default settings, request log included. */
export async function startServer(database) {
  const flags = ['--handlers', here('handlers.js'), '--database', database, '--port', '0'];
  const command = ['--expose-gc', here('../dist/cli/main.js'), 'serve', here('openapi.yaml'), ...flags];
  const child = spawn(process.execPath, command, { cwd: tmpdir(), env: {}, stdio: ['ignore', 'pipe', 'inherit'] });
  running.add(child);
  const ended = once(child, 'exit').then(() => running.delete(child));
  const url = await new Promise((resolve, reject) => {
    const look = (text) => {
      const [, found] = /^API +(\S+)/m.exec(text) ?? [];
      if (found) resolve((child.stdout.off('data', look).resume(), found));
    };
    child.stdout.on('data', look);
    ended.then(() => reject(new Error('The server did not start')));
  });
  const agent = new Agent({ keepAlive: true });

  /** The status is 0 if no whole answer came. A `body` that is text is sent as it is. */
  const send = (method, path, body, headers = {}) =>
    new Promise((resolve) => {
      const unanswered = () => resolve({ status: 0 });
      const options = { method, agent, headers: { 'Content-Type': 'application/json', ...headers } };
      request(url + path, options, (response) => {
        let text = '';
        response.setEncoding('utf8').on('error', unanswered);
        response.on('data', (chunk) => (text += chunk));
        response.on('end', () =>
          resolve({ status: response.statusCode, headers: response.headers, body: text && JSON.parse(text) }),
        );
      })
        .on('error', unanswered)
        .end(typeof body === 'object' ? JSON.stringify(body) : body);
    });

  async function allEntries() {
    const entries = [];
    for (;;) {
      const { status, body } = await send('GET', `/entries?limit=1000&offset=${entries.length}`);
      if (status !== 200) throw new Error(`The list answered ${status}`);
      if (body.length === 0) return entries;
      entries.push(...body);
    }
  }

  return { send, allEntries, stop: (signal = 'SIGTERM') => (child.kill(signal), ended) };
}

/** Runs `client` this many times at once. */
export const together = (count, client) => Promise.all(Array.from({ length: count }, (_, index) => client(index)));

/** How stored entries differ from those that were acknowledged, given as a map from label to key. */
export function audit(entries, acknowledged) {
  const stored = new Map(entries.map(({ label, id }) => [label, id]));
  const lost = [...acknowledged].filter(([label, id]) => stored.get(label) !== id).length;
  return { lost, doubled: entries.length - stored.size };
}
