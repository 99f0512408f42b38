import { fork } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import type { Executed, Row } from '../session.js';
import { Unavailable } from '../unavailable.js';
import type { Command, CommandResult, DriverFailure } from './commands.js';

/** A thread or a process that carries out commands. */
interface Peer {
  send(commands: Command[]): void;
  /** Whether it keeps this process alive. */
  hold(isHeld: boolean): void;
  stop(): void;
}

interface Listeners {
  readonly onResults: (results: CommandResult[]) => void;
  readonly onEnd: (cause: unknown) => void;
}

interface Pending {
  resolve(result: Executed): void;
  reject(error: unknown): void;
}

/** A compiled program beside this module, which is as deep in `src` as it is in `dist`. */
const program = (name: string): URL => new URL(`../../../dist/store/sqlite/${name}.js`, import.meta.url);

export function startThread({ onResults, onEnd }: Listeners): Peer {
  // It keeps nothing, and V8 would let its garbage grow to tens of megabytes.
  const resourceLimits = { maxYoungGenerationSizeMb: 2 };
  const thread = new Worker(program('writer-thread'), { execArgv: [], resourceLimits });
  thread.on('message', onResults).on('error', onEnd).on('exit', onEnd);
  return {
    send: (commands) => thread.postMessage(commands),
    hold: (isHeld) => (isHeld ? thread.ref() : thread.unref()),
    stop: () => void thread.terminate(),
  };
}

export function startProcess({ onResults, onEnd }: Listeners): Peer {
  const stdio = ['ignore', 'ignore', 'inherit', 'ipc'] as const;
  const child = fork(program('reader-process'), { execArgv: [], serialization: 'advanced', stdio: [...stdio] });
  child.on('message', onResults).on('error', onEnd).on('exit', onEnd);
  return {
    send: (commands) => void child.send(commands),
    hold(isHeld) {
      for (const part of [child, child.channel]) part?.[isHeld ? 'ref' : 'unref']();
    },
    stop: () => void child.kill('SIGKILL'),
  };
}

export function errorFrom({ code, message }: DriverFailure): Error {
  return code === 'SQLITE_BUSY' ? new Unavailable('busy') : Object.assign(new Error(`${code}: ${message}`), { code });
}

/** The driver and messages give bytes as a plain `Uint8Array`. It changes the rows given. */
export function withBuffers(rows: Row[]): Row[] {
  for (const row of rows) {
    for (const name in row) {
      const value = row[name];
      if (ArrayBuffer.isView(value))
        Reflect.set(row, name, Buffer.from(value.buffer, value.byteOffset, value.byteLength));
    }
  }
  return rows;
}

/** A connection on another thread or in another process. Commands that are given together travel in one message. */
export class Remote {
  readonly #peer: Peer;
  readonly #unsent: Command[] = [];
  readonly #pending: Pending[] = [];
  readonly #ended: Promise<void>;
  #failure: Error | undefined;

  constructor(start: (listeners: Listeners) => Peer) {
    let markEnded = (): void => undefined;
    this.#ended = new Promise((resolve) => (markEnded = resolve));
    this.#peer = start({
      onResults: (results) => this.#settle(results),
      onEnd: (cause) => {
        this.#fail(new Unavailable('lost', cause));
        markEnded();
      },
    });
  }

  get hasEnded(): boolean {
    return this.#failure !== undefined;
  }

  run(command: Command): Promise<Executed> {
    if (this.#failure) return Promise.reject(this.#failure);
    if (this.#pending.length === 0) this.#peer.hold(true);
    if (this.#unsent.push(command) === 1) process.nextTick(() => this.#flush());
    return new Promise((resolve, reject) => this.#pending.push({ resolve, reject }));
  }

  /** Ends the thread or the process. Commands that have no answer yet fail with `reason`. */
  async stop(reason: Error = new Unavailable('down')): Promise<void> {
    this.#fail(reason);
    this.#peer.hold(true);
    this.#peer.stop();
    await this.#ended;
  }

  #flush(): void {
    const commands = this.#unsent.splice(0);
    if (!this.#failure) this.#peer.send(commands);
  }

  #settle(results: readonly CommandResult[]): void {
    if (this.#failure) return;
    for (const result of results) {
      const pending = this.#pending.shift();
      if ('code' in result) pending?.reject(errorFrom(result));
      else pending?.resolve({ ...result, rows: withBuffers(result.rows) });
    }
    if (this.#pending.length === 0) this.#peer.hold(false);
  }

  #fail(reason: Error): void {
    this.#failure ??= reason;
    for (const pending of this.#pending.splice(0)) pending.reject(reason);
  }
}
