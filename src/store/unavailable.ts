import { Refusal } from '../errors.js';

const MESSAGES = {
  /** No connection could be made. */
  down: 'The database is not available. Try again.',
  /** Every connection is in use. */
  busy: 'The database is busy. Try again.',
  /** The connection broke. Whatever it had not committed is undone. */
  lost: 'The connection to the database was lost. Try again.',
  /** Neither the statement nor the request to cancel it was answered. */
  silent: 'The database does not answer. Try again.',
  /** The connection broke, or fell silent, while a commit was on its way. */
  unknown: 'The connection to the database was lost, and the change may or may not have been saved.',
  /** The statement was refused because of what its connection remembers, or whom it leads to. */
  stale: 'The database cannot take this request at the moment. Try again.',
  deadlock: 'The request collided with another, and was undone. Try again.',
  slow: 'The database took too long over this request.',
};

/** A failure that is the database's and not the request's. */
export class Unavailable extends Refusal {
  constructor(
    readonly kind: keyof typeof MESSAGES,
    cause?: unknown,
  ) {
    super('database_unavailable', MESSAGES[kind], { headers: { 'Retry-After': '1' } });
    this.cause = cause;
  }
}

export const isFailure = (error: unknown, ...kinds: Unavailable['kind'][]): error is Unavailable =>
  error instanceof Unavailable && kinds.includes(error.kind);
