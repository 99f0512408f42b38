import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { atEnd, folder } from './files.js';
import { SECRET } from './serve.js';

const MAIN = resolve('dist/cli/main.js');

/** Starts the built command, in a new folder unless `cwd` is given. `output` grows as it prints. */
export function start(args, { cwd = folder(), env = {} } = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, NEON_ENDPOINT: process.env.NEON_ENDPOINT, APP_SECRET: SECRET, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  atEnd(() => stop('SIGKILL'));
  return { child, output, ended, stop };
}

/** Runs a command to its end: `{ code, stdout, stderr }`. */
export const specbound = (args, options) => start(args, options).ended;

/** Tries a check until it passes, or gives its last failure. */
export async function eventually(check, timeoutMs = 30_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((wake) => setTimeout(wake, 50));
    }
  }
}

/** Runs `specbound serve` on a free port, and waits until it is ready. */
export async function serveProcess(args, options) {
  const server = start(['serve', '--port', '0', ...args], options);
  const readyAt = () => /^API +(http:\/\/[^/\s]+)/m.exec(server.output.stdout)?.[1];
  await eventually(() => expect(readyAt() ?? server.child.exitCode).not.toBeNull());
  if (!readyAt()) throw new Error(`The server did not start: ${(await server.ended).stderr}`);
  return { ...server, url: readyAt() };
}
