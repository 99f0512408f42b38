import { errorText } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Session, Transaction } from '../session.js';
import { Unavailable } from '../unavailable.js';
import type { Connection } from './connection.js';

/** `statement` is atomic by itself, `steps` needs a transaction, and `alone` has the connection to itself. */
type JobKind = 'statement' | 'steps' | 'alone';

interface Job {
  readonly kind: JobKind;
  /** Does the work, and gives the function that tells its caller. */
  run(): Promise<() => void>;
  reject(error: unknown): void;
}

/** The one connection that writes. Writes that wait together share a commit, and none is answered before it. */
export class Writer {
  readonly #queue: Job[] = [];
  #draining: Promise<void> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly waitMs: number,
  ) {}

  submit<T>(kind: JobKind, work: (session: Session) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const run = async (): Promise<() => void> => {
        const result = await work(this.connection);
        return () => resolve(result);
      };
      this.#queue.push({ kind, run, reject });
      this.#draining ??= this.#drain();
    });
  }

  begin(): Promise<Transaction> {
    return new Promise((resolve, reject) => {
      this.submit('alone', async (session) => {
        await session.write('begin immediate');
        await new Promise<void>((release) => resolve(this.#transaction(session, release)));
      }).catch(reject);
    });
  }

  async close(): Promise<void> {
    await this.#draining;
    await this.connection.close();
  }

  #transaction(session: Session, release: () => void): Transaction {
    // Whoever waits behind a transaction that does not end is refused, not left hanging.
    const patience = setInterval(() => {
      for (const job of this.#queue.splice(0)) job.reject(new Unavailable('busy'));
    }, this.waitMs).unref();
    let isOpen = true;
    const end = async (commit: boolean): Promise<void> => {
      if (!isOpen) return;
      isOpen = false;
      try {
        await (commit ? session.write('commit') : this.#rollback());
      } catch (error) {
        await this.#rollback();
        throw error;
      } finally {
        clearInterval(patience);
        release();
      }
    };
    const { dialect, write } = this.connection;
    return {
      dialect,
      read: write,
      scan: write,
      write,
      execute: (sql) => session.execute(sql),
      atomically: (work) => work(session),
      commit: () => end(true),
      rollback: () => end(false),
    };
  }

  async #drain(): Promise<void> {
    for (let job = this.#queue.shift(); job; job = this.#queue.shift()) {
      const isAlone = job.kind === 'alone' || (job.kind === 'statement' && this.#queue.length === 0);
      if (isAlone)
        await job.run().then(
          (answer) => answer(),
          (error: unknown) => job.reject(error),
        );
      else await this.#commitTogether(job);
    }
    this.#draining = undefined;
  }

  async #commitTogether(first: Job): Promise<void> {
    const jobs = [first];
    const answers: (() => void)[] = [];
    try {
      await this.connection.write('begin immediate');
      for (const job of jobs) {
        answers.push(await this.#attempt(job));
        const [next] = this.#queue;
        if (next && next.kind !== 'alone' && jobs.length < LIMITS.commitGroup) jobs.push(...this.#queue.splice(0, 1));
      }
      await this.connection.write('commit');
    } catch (error) {
      await this.#rollback();
      for (const job of jobs) job.reject(error);
      return;
    }
    for (const answer of answers) answer();
  }

  /** Throws only if the whole transaction is lost. */
  async #attempt(job: Job): Promise<() => void> {
    const hasSteps = job.kind === 'steps';
    if (hasSteps) await this.connection.write('savepoint job');
    let answer: () => void;
    try {
      answer = await job.run();
    } catch (error) {
      if (hasSteps) await this.connection.write('rollback to job');
      else if (errorText(error, 'code') !== 'SQLITE_CONSTRAINT') throw error;
      answer = () => job.reject(error);
    }
    if (hasSteps) await this.connection.write('release job');
    return answer;
  }

  /** SQLite has already rolled back after some errors, and then says that there is nothing to roll back. */
  async #rollback(): Promise<void> {
    await this.connection.write('rollback').catch(() => undefined);
  }
}
