import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { urlWhenReady } from './ready.js';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const START_MS = 120_000;

/** The real command line, run on one contract in an empty folder. `build` is a checkout that has been built. */
export class Product {
  constructor(contract, overlays, folder, build = CHECKOUT) {
    this.main = resolve(build, 'dist/cli/main.js');
    this.contract = contract;
    this.overlays = overlays;
    this.options = {
      cwd: folder,
      env: { PATH: process.env.PATH, APP_SECRET: 'a-secret-for-conformance-runs-only', LOG_LEVEL: 'error' },
    };
  }

  get #overlayFlags() {
    return this.overlays.flatMap((overlay) => ['--overlay', overlay]);
  }

  async #run(args, input = '') {
    const running = promisify(execFile)(process.execPath, [this.main, ...args], {
      ...this.options,
      maxBuffer: 2 ** 28,
    });
    running.child.stdin.on('error', () => {}).end(input);
    return (await running.catch((error) => Promise.reject(new Error(error.stderr?.trim() || error.message)))).stdout;
  }

  explain(flag) {
    return this.#run(['explain', this.contract, ...this.#overlayFlags, flag]);
  }

  async token(subject, scopes) {
    return (await this.#run(['token', '--subject', subject, ...scopes.flatMap((scope) => ['--scope', scope])])).trim();
  }

  import(database, resource, records) {
    const flags = ['--contract', this.contract, ...this.#overlayFlags, '--database', database, '--format', 'json'];
    return this.#run(['import', resource, '-', ...flags], JSON.stringify(records));
  }

  /** Gives the URL of the API, and a way to stop the server. */
  async serve(database) {
    const args = ['serve', this.contract, ...this.#overlayFlags, '--database', database, '--port', '0'];
    const child = spawn(process.execPath, [this.main, ...args], { ...this.options, stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = once(child, 'close');
    const stop = () => (child.kill('SIGKILL'), closed);
    const url = await urlWhenReady(child, closed, START_MS);
    return { url, stop };
  }
}
