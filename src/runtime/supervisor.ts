import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../errors.js';
import { countersOf, sumOf, type Samples } from '../http/metrics.js';
import type { ServiceOptions } from './service.js';
import { Sources } from './sources.js';
import { Worker, type Ready } from './worker.js';

const RESTART_MS = 1000;
/** By then a replaced worker has stopped taking connections, and has closed its idle ones. */
const HANDOVER_MS = 300;

/** Keeps a number of workers on one port. It loads no contract and no handlers itself. */
class Supervisor {
  readonly #all = new Set<Worker>();
  /** Those of the version that is being served. One of them that ends is replaced. */
  #serving = new Set<Worker>();
  #ended: Samples = {};
  isStopping = false;

  constructor(private readonly count: number) {}

  get isServing(): boolean {
    return this.#serving.size > 0;
  }

  /** Starts workers on the files as they are now. If that works they take over, and if not, nothing changes. */
  async load(): Promise<Ready | string> {
    // The first migrates and seeds alone, so that what it did is said once.
    const first = this.#fork();
    const ready = await first.started;
    const others = typeof ready === 'string' ? [] : Array.from({ length: this.count - 1 }, () => this.#fork());
    const workers = [first, ...others];
    const starts = await Promise.all(workers.map(({ started }) => started));
    const failure = starts.find((one) => typeof one === 'string');

    const leaving = failure === undefined ? [...this.#serving] : workers;
    if (failure === undefined) {
      this.#serving = new Set(workers);
      for (const worker of workers) void this.#keepAlive(worker, this.#serving);
    }
    await Promise.race([Promise.all(leaving.map((worker) => worker.stop())), sleep(HANDOVER_MS)]);
    return failure ?? ready;
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await Promise.all([...this.#all].map((worker) => worker.stop()));
  }

  kill(): void {
    for (const worker of this.#all) worker.kill();
  }

  #fork(): Worker {
    const worker = new Worker(() => this.#gather());
    this.#all.add(worker);
    void worker.ended.then(() => {
      this.#all.delete(worker);
      this.#ended = sumOf([this.#ended, countersOf(worker.samples)]);
    });
    return worker;
  }

  async #keepAlive(first: Worker, version: Set<Worker>): Promise<void> {
    const isWanted = (): boolean => !this.isStopping && version === this.#serving;
    let worker = first;
    let failures = 0;

    for (;;) {
      const [started, how] = await Promise.all([worker.started, worker.ended]);
      version.delete(worker);

      failures = worker.isReady ? 0 : failures + 1;
      await sleep(failures === 0 ? HANDOVER_MS : RESTART_MS * Math.min(failures, 10));
      if (!isWanted()) return;

      console.error(typeof started === 'string' ? started : `A worker ended ${how}. Starting another.`);
      worker = this.#fork();
      version.add(worker);
    }
  }

  async #gather(): Promise<Samples> {
    await Promise.all([...this.#all].map((worker) => worker.sample()));
    return sumOf([this.#ended, ...[...this.#all].map(({ samples }) => samples)]);
  }
}

/** `serve --workers` and `serve --watch`. A reload is a new process, so that no module of the old handlers lingers. */
export async function supervise(options: ServiceOptions, count: number, isWatching: boolean): Promise<void> {
  const supervisor = new Supervisor(count);
  const stop = (): void => void supervisor.stop().then(() => process.exit(0));
  process.on('SIGTERM', stop);
  process.on('SIGINT', () => (supervisor.isStopping ? process.exit(130) : stop()));
  process.on('exit', () => supervisor.kill());

  const sources = new Sources(options);
  for (let isFirst = true; ; isFirst = false) {
    if (isWatching) sources.survey();
    const loaded = await supervisor.load();
    if (supervisor.isStopping) return;

    if (typeof loaded === 'string') {
      if (!isWatching) throw new UserError(loaded);
      const state = supervisor.isServing ? 'Still serving the last good version.' : 'Waiting for an edit.';
      console.error(`${loaded}\n${state}`);
    } else {
      const workers = count > 1 ? `\nWorkers   ${count}` : '';
      console.log(`${isFirst ? '' : 'Reloaded.\n'}${loaded.summary}${workers}`);
    }

    if (!isWatching) return;
    await sources.changed(typeof loaded === 'string' ? [] : loaded.files);
    if (supervisor.isStopping) return;
  }
}
