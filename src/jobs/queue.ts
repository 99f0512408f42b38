import type { Logger } from 'pino';
import type { Database, Session } from '../store/session.js';
import type { Json } from '../values/json.js';

export interface Job {
  readonly name: string;
  readonly payload: Json;
  /** The first is 1. */
  readonly attempt: number;
}

export interface JobQueue {
  /** Stores a job in a session, so that it commits or rolls back with whatever else the session does. */
  add(session: Session, name: string, payload: Json, delaySeconds: number): Promise<void>;
  /** Starts running jobs. One whose `run` rejects is tried again later. */
  work(run: (job: Job) => Promise<void>): Promise<void>;
  /** Tells this process's worker that a transaction with a job in it has committed. */
  wake(): void;
  /** Waits for the jobs that are running. */
  close(): Promise<void>;
}

export function openQueue(_database: Database, _names: readonly string[], _log: Logger): Promise<JobQueue> {
  throw new Error('not built');
}
