import { LIMITS } from '../../limits.js';
import type { Session, Transaction } from '../session.js';
import { Unavailable } from '../unavailable.js';
import type { Connection } from './connection.js';

/** `statement` is atomic by itself, `steps` needs a transaction, and `alone` has the connection to itself. */
type JobKind = 'statement' | 'steps' | 'alone';

/** Tells a job's caller how it went. */
type Answer = () => void;

interface Job {
  readonly kind: JobKind;
  run(): Promise<Answer>;
  reject(error: unknown): void;
}

const answerOf = (job: Job): Promise<Answer> => job.run().catch((error: unknown) => () => job.reject(error));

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
      const run = async (): Promise<Answer> => {
        const result = await work(this.connection);
        return () => resolve(result);
      };
      this.#queue.push({ kind, run, reject });
      this.#draining ??= this.#drain();
    });
  }

  begin(): Promise<Transaction> {
    return new Promise((resolve, reject) => {
      this.submit('alone', async () => {
        await this.connection.begin();
        await new Promise<void>((release) => resolve(this.#transaction(release)));
      }).catch(reject);
    });
  }

  async close(): Promise<void> {
    await this.#draining;
    await this.connection.close();
  }

  #transaction(release: () => void): Transaction {
    const { connection } = this;
    // Whoever waits behind a transaction that does not end is refused, not left hanging.
    const patience = setInterval(() => {
      for (const job of this.#queue.splice(0)) job.reject(new Unavailable('busy'));
    }, this.waitMs).unref();

    let isOpen = true;
    const end = async (how: 'commit' | 'rollback'): Promise<void> => {
      if (!isOpen) return;
      isOpen = false;
      try {
        await connection[how]();
      } finally {
        clearInterval(patience);
        release();
      }
    };

    return {
      syntax: connection.syntax,
      read: connection.read,
      scan: connection.scan,
      write: (sql, values) => connection.write(sql, values),
      execute: (sql) => connection.execute(sql),
      atomically: (work) => work(connection),
      commit: () => end('commit'),
      rollback: () => end('rollback'),
    };
  }

  async #drain(): Promise<void> {
    for (let job = this.#queue.shift(); job; job = this.#queue.shift()) {
      const isAlone = job.kind === 'alone' || (job.kind === 'statement' && this.#queue.length === 0);
      const answers = isAlone ? [await answerOf(job)] : await this.#commitTogether(job);
      for (const answer of answers) answer();
    }
    this.#draining = undefined;
  }

  /** Single statements are sent without waiting for each other: SQLite undoes one that fails, and only that. */
  async #commitTogether(first: Job): Promise<Answer[]> {
    const jobs = [first];
    const answers: Promise<Answer>[] = [];
    try {
      await this.connection.begin();
      for (const job of jobs) {
        answers.push(job.kind === 'steps' ? Promise.resolve(await this.#inSavepoint(job)) : answerOf(job));
        const [next] = this.#queue;
        const joins = next !== undefined && next.kind !== 'alone' && jobs.length < LIMITS.commitGroup;
        if (joins) jobs.push(...this.#queue.splice(0, 1));
      }
      await this.connection.commit();
      return await Promise.all(answers);
    } catch (error) {
      await this.connection.rollback();
      return jobs.map((job) => () => job.reject(error));
    }
  }

  /** Throws only if the whole transaction is lost. */
  async #inSavepoint(job: Job): Promise<Answer> {
    // These two are not waited for. If either fails, so does the rollback below, or the commit.
    const send = (sql: string): void => void this.connection.write(sql).catch(() => undefined);
    send('savepoint job');
    try {
      return await job.run();
    } catch (error) {
      await this.connection.write('rollback to job').catch(() => Promise.reject(error));
      return () => job.reject(error);
    } finally {
      send('release job');
    }
  }
}
