import { once } from 'node:events';
import type { Logger } from 'pino';
import { errorText } from '../errors.js';
import { LIMITS } from '../limits.js';
import { LazyTransaction } from '../store/lazy-transaction.js';
import { settle, type Database, type Session } from '../store/session.js';
import { parseJson, type Json } from '../values/json.js';
import type { Attempt, JobTable } from './table.js';

/** How often to look for jobs that have come due, or that another process has queued. */
const POLL_MS = 1000;
const ERROR_LENGTH = 2000;

export interface Job {
  readonly name: string;
  readonly payload: Json;
  /** The first is 1. */
  readonly attempt: number;
  /** The job is deleted in this transaction, so what it writes there is committed only once. */
  readonly session: Session;
}

interface Working {
  readonly database: Database;
  readonly table: JobTable;
  readonly names: readonly string[];
  readonly log: Logger;
  readonly run: (job: Job) => Promise<void>;
}

/** Runs jobs in this process. Any number of processes can each have one. */
export class Worker {
  /** Each attempt under way, with the way to give up on it. */
  readonly #running = new Map<Promise<void>, AbortController>();
  #timer: NodeJS.Timeout | undefined;
  #looking: Promise<void> | undefined;
  #wasWoken = false;
  #isFailing = false;
  #isClosed = false;

  constructor(private readonly working: Working) {}

  wake(): void {
    if (this.#wasWoken) return;
    this.#wasWoken = true;
    if (!this.#looking) this.#lookIn(0);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#looking;

    const timer = setTimeout(() => {
      for (const giveUp of this.#running.values()) giveUp.abort(new Error('The service was shut down'));
    }, LIMITS.shutdownMs);
    await Promise.all(this.#running.keys());
    clearTimeout(timer);
  }

  #lookIn(ms: number): void {
    clearTimeout(this.#timer);
    if (this.#isClosed) return;
    this.#timer = setTimeout(() => {
      this.#wasWoken = false;
      this.#looking = this.#look().then(() => {
        this.#looking = undefined;
        this.#lookIn(this.#wasWoken ? 0 : POLL_MS);
      });
    }, ms).unref();
  }

  async #look(): Promise<void> {
    const { table, names, log } = this.working;
    const room = LIMITS.jobsAtOnce - this.#running.size;
    try {
      const taken = room > 0 ? await table.take(names, room) : [];
      for (const attempt of taken) {
        const giveUp = new AbortController();
        const running = this.#attempt(attempt, giveUp).then(() => {
          this.#running.delete(running);
          this.wake();
        });
        this.#running.set(running, giveUp);
      }
      this.#isFailing = false;
    } catch (error) {
      // A database that is away for an hour is one line, not thousands.
      if (!this.#isFailing) log.error({ err: error }, 'Jobs cannot be fetched');
      this.#isFailing = true;
    }
  }

  async #attempt(taken: Attempt, giveUp: AbortController): Promise<void> {
    const { database, table, log, run } = this.working;
    const { id, name, attempt } = taken;
    const report = (message: string) => (error: unknown) =>
      log.error({ job: name, jobId: id, attempt, err: error }, message);

    const renewal = setInterval(
      () => void table.renew(taken).catch(report("A job's lease cannot be renewed")),
      (LIMITS.jobLeaseSeconds * 1000) / 4,
    );
    const deadline = setTimeout(
      () => giveUp.abort(new Error(`It did not end within ${LIMITS.jobSeconds} seconds`)),
      LIMITS.jobSeconds * 1000,
    );
    const givenUp = once(giveUp.signal, 'abort');

    try {
      await settle(new LazyTransaction(database), async (session) => {
        await Promise.race([run({ name, payload: parseJson(taken.payload), attempt, session }), givenUp]);
        giveUp.signal.throwIfAborted();
        if (!(await table.finish(session, taken))) throw new Error('Its lease ran out, so its writes are undone');
      });
    } catch (error) {
      report('A job failed')(error);
      await table.fail(taken, storable(error)).catch(report("A job's failure cannot be stored"));
    } finally {
      clearInterval(renewal);
      clearTimeout(deadline);
    }
  }
}

/** One line that any database can hold and any terminal can show. */
function storable(error: unknown): string {
  return errorText(error)
    .slice(0, ERROR_LENGTH)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}
