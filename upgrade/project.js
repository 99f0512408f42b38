import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { urlWhenReady } from '../conformance/ready.js';

const COMMAND_MS = 180_000;
const CENTURY_SECONDS = 100 * 365 * 24 * 3600;

/** Tokens last a century because the committed fixtures hold some. */
const ENVIRONMENT = {
  PATH: process.env.PATH,
  APP_SECRET: 'a-secret-for-upgrade-checks-and-nothing-else',
  TOKEN_LIFETIME: String(CENTURY_SECONDS),
  LOG_LEVEL: 'error',
  npm_config_update_notifier: 'false',
};

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** A user's folder with one build of Specbound installed, which is reached only through its command line. */
export class Project {
  constructor(folder, build, { contract = 'openapi.yaml', overlays = [], handlers } = {}) {
    Object.assign(this, { folder, build, contract });
    this.overlayFlags = overlays.flatMap((overlay) => ['--overlay', overlay]);
    this.handlerFlags = handlers ? ['--handlers', handlers] : [];

    // As after npm's install, the package's own dependencies are beside it, and its development ones are not.
    mkdirSync(folder, { recursive: true });
    this.#link('specbound', build);
    this.install(Object.keys(manifestOf(build).dependencies), build);
  }

  /** Installs packages by linking to those of a build. */
  install(names, build) {
    for (const name of names) this.#link(name, join(build, 'node_modules', name));
  }

  #link(name, target) {
    const { bin = {} } = manifestOf(target);
    const commands = typeof bin === 'string' ? { [basename(name)]: bin } : bin;
    const links = Object.entries(commands).map(([command, file]) => [`.bin/${command}`, join(target, file)]);
    for (const [link, to] of [[name, target], ...links]) {
      const path = join(this.folder, 'node_modules', link);
      mkdirSync(dirname(path), { recursive: true });
      rmSync(path, { force: true });
      symlinkSync(to, path);
    }
  }

  #options(environment) {
    const PATH = `${join(this.folder, 'node_modules/.bin')}:${ENVIRONMENT.PATH}`;
    return { cwd: this.folder, env: { ...ENVIRONMENT, PATH, ...environment } };
  }

  /** Runs a program in the folder, and gives what it prints. */
  async run(program, args, input = '') {
    const running = promisify(execFile)(program, args, { ...this.#options(), maxBuffer: 2 ** 28, timeout: COMMAND_MS });
    running.child.stdin.on('error', () => {}).end(input);
    try {
      return (await running).stdout;
    } catch (error) {
      const output = `${error.stderr ?? ''}${error.stdout ?? ''}`.trim() || error.message;
      throw new Error(`${program} ${args[0] ?? ''} failed: ${output.slice(0, 2000)}`, { cause: error });
    }
  }

  specbound(args, input) {
    return this.run('specbound', args, input);
  }

  async explain() {
    const flags = [...this.overlayFlags, ...this.handlerFlags, '--json'];
    return JSON.parse(await this.specbound(['explain', this.contract, ...flags]));
  }

  async token(subject, scopes) {
    const flags = scopes.flatMap((scope) => ['--scope', scope]);
    return (await this.specbound(['token', '--subject', subject, ...flags])).trim();
  }

  #storeFlags(database) {
    return ['--contract', this.contract, ...this.overlayFlags, '--database', database];
  }

  import(database, resource, records, flags = []) {
    const args = ['import', resource, '-', ...this.#storeFlags(database), '--format', 'json', ...flags];
    return this.specbound(args, JSON.stringify(records));
  }

  export(database, resource, flags = []) {
    const format = ['--format', 'json', '--password-hashes'];
    return this.specbound(['export', resource, ...this.#storeFlags(database), ...format, ...flags]);
  }

  /** Serves the contract for as long as `use` takes, which is given the URL of the API. */
  async serving(database, use, signal = 'SIGTERM') {
    const args = ['serve', this.contract, ...this.overlayFlags, ...this.handlerFlags];
    const child = spawn('specbound', args, this.#options({ DATABASE_URL: database, PORT: '0' }));
    const closed = once(child, 'close');
    const url = await urlWhenReady(child, closed, COMMAND_MS);
    try {
      return await use(url);
    } finally {
      child.kill(signal);
      await closed;
    }
  }
}
