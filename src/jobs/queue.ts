import type { Logger } from 'pino';
import type { Database, Session } from '../store/session.js';
import { stringifyJson, type Json } from '../values/json.js';
import { jobTableOf } from './open.js';
import { Worker, type Job } from './worker.js';

const LONGEST_DELAY_SECONDS = 100 * 365 * 24 * 3600;

export interface JobQueue {
  /** Stores a job in a session, so that it commits or rolls back with whatever else the session does. */
  add(session: Session, name: string, payload: Json, delaySeconds: number): Promise<void>;
  /** Starts running jobs. One whose `run` rejects is tried again later. */
  work(run: (job: Job) => Promise<void>): void;
  /** Tells this process's worker that a transaction with a job in it has committed. */
  wake(): void;
  /** Waits for the jobs that are running. */
  close(): Promise<void>;
}

/** The jobs with these names. Any others are left for a process that knows them. */
export async function openQueue(database: Database, names: readonly string[], log: Logger): Promise<JobQueue> {
  const table = await jobTableOf(database);
  await table.install(names);
  let worker: Worker | undefined;
  return {
    async add(session, name, payload, delaySeconds) {
      if (typeof delaySeconds !== 'number' || !(delaySeconds <= LONGEST_DELAY_SECONDS))
        throw new Error(`The delaySeconds of the job "${name}" must be a number, of 100 years at most`);
      await table.add(session, { name, payload: stringifyJson(payload), delaySeconds: Math.max(delaySeconds, 0) });
    },
    work(run) {
      worker = new Worker({ database, table, names, log, run });
      worker.wake();
    },
    wake: () => worker?.wake(),
    close: async () => worker?.close(),
  };
}
