import cluster from 'node:cluster';
import type { Samples } from '../http/metrics.js';
import type { Order, Report } from './messages.js';

export type Ready = Extract<Report, { is: 'ready' }>;

/** A worker that is busy, or stuck, is counted as it was when it last answered. */
const SAMPLE_MS = 1000;
/** Time to close its database, after that for its requests. */
const CLOSING_MS = 3000;

/** A serving process, as its supervisor sees it. It runs the same command line. */
export class Worker {
  readonly #process = cluster.fork().on('error', () => undefined);
  /** How it ended. */
  readonly ended: Promise<string>;
  /** What it says once it listens, or why it never will. */
  readonly started: Promise<Ready | string>;
  samples: Samples = {};
  #ready: Ready | undefined;
  #sampled: (() => void)[] = [];

  constructor(gather: () => Promise<Samples>) {
    this.ended = new Promise((resolve) =>
      this.#process.once('exit', (code, signal) => resolve(signal ? `by ${signal}` : `with code ${code}`)),
    );
    this.started = new Promise((resolve) => {
      void this.ended.then((how) => resolve(`The server ended ${how} before it was ready.`));
      this.#process.on('message', (report: Report) => {
        if (report.is === 'ready') resolve((this.#ready = report));
        if (report.is === 'failed') resolve(report.reason);
        if (report.is === 'scraped') void gather().then((samples) => this.#send({ is: 'totals', samples }));
        if (report.is !== 'sampled') return;
        this.samples = report.samples;
        for (const wake of this.#sampled.splice(0)) wake();
      });
    });
  }

  get isReady(): boolean {
    return this.#ready !== undefined;
  }

  /** Brings `samples` up to date. */
  async sample(): Promise<void> {
    if (!this.#ready) return;
    this.#send({ is: 'sample' });
    await new Promise<void>((resolve) => {
      this.#sampled.push(resolve);
      setTimeout(resolve, SAMPLE_MS).unref();
    });
  }

  /** Lets it finish its requests. One that has not started has none, and its migration is all or nothing. */
  async stop(): Promise<void> {
    if (this.#ready) this.#send({ is: 'stop' });
    const timer = setTimeout(() => this.kill(), this.#ready ? this.#ready.shutdownMs + CLOSING_MS : 0);
    await this.ended;
    clearTimeout(timer);
  }

  kill(): void {
    this.#process.process.kill('SIGKILL');
  }

  #send(order: Order): void {
    this.#process.send(order, () => undefined);
  }
}
