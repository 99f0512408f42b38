import type { Session } from '../store/session.js';

/** The first retry comes after one to two times this. Each later one waits twice as long. */
export const RETRY_SECONDS = 2;
/** The error of a job whose lease ran out. */
export const ABANDONED = 'The process that ran it stopped';

export interface NewJob {
  readonly name: string;
  /** JSON text. */
  readonly payload: string;
  readonly delaySeconds: number;
  /** With this, it is stored as a job that has failed for good. */
  readonly error?: string | undefined;
}

/** One attempt at a job. It is void once its lease has run out. */
export interface Attempt {
  readonly id: string;
  readonly name: string;
  readonly payload: string;
  /** The first is 1. */
  readonly attempt: number;
}

export interface StoredJob {
  readonly id: string;
  readonly name: string;
  readonly payload: string;
  readonly state: 'waiting' | 'running' | 'failed';
  readonly attempts: number;
  readonly due: Date;
  /** Why its last attempt failed. */
  readonly error: string | undefined;
}

/** Where one kind of database keeps jobs. A job that succeeds is deleted. */
export interface JobTable {
  isInstalled(): Promise<boolean>;
  install(names: readonly string[]): Promise<void>;
  add(session: Session, job: NewJob): Promise<void>;
  /** Starts up to `count` jobs that are due, and fails those whose lease has run out. */
  take(names: readonly string[], count: number): Promise<Attempt[]>;
  renew(attempt: Attempt): Promise<void>;
  /** False if the attempt is void. */
  finish(session: Session, attempt: Attempt): Promise<boolean>;
  /** Puts the job back for later, or after its last attempt leaves it as failed. */
  fail(attempt: Attempt, error: string): Promise<void>;
  /** Oldest first. */
  list(): Promise<StoredJob[]>;
  /** Gives a failed job one more attempt. */
  retry(job: StoredJob): Promise<void>;
  discard(job: StoredJob): Promise<void>;
}
