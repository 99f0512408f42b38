import { LIMITS } from '../../limits.js';
import type { Row, SqlValue } from '../session.js';
import { isFailure, Unavailable } from '../unavailable.js';
import { classified } from './failures.js';

export interface Query {
  readonly text: string;
  readonly values?: SqlValue[];
  /** To prepare it under. */
  readonly name?: string | undefined;
}

export interface Result {
  readonly rows: Row[];
  readonly rowCount: number | null;
  readonly command: string;
}

/** One line to PostgreSQL, as a driver gives it. */
export interface Line {
  /** Whether it leads to one server process for its whole life. Through a pooler it does not. */
  readonly keepsStatements: boolean;
  /** Text with several statements gives several results. */
  query(query: Query): Promise<Result | Result[]>;
  /** Asks the server to stop the statement that is running. */
  cancel(): void;
  onBreak(listener: () => void): void;
  close(): void;
}

const names = new Map<string, string>();

/** The server keeps each prepared statement until the connection ends, so their number is bounded. */
function nameOf(sql: string): string | undefined {
  if (!names.has(sql) && names.size < LIMITS.preparedStatements) names.set(sql, `s${names.size}`);
  return names.get(sql);
}

/** A line with a time-out on each statement, and with failures told apart. */
export class Connection {
  /** False once it must not be lent again. */
  isSound = true;
  idleSince = performance.now();
  #turn: Promise<unknown> | undefined;
  #sentAt = 0;

  constructor(
    private readonly line: Line,
    private readonly statementMs: number,
  ) {
    line.onBreak(() => (this.isSound = false));
  }

  /** Whether a statement has gone to a pooler, and has had no answer for a while. */
  get isHeldUp(): boolean {
    return !this.line.keepsStatements && this.#turn !== undefined && performance.now() - this.#sentAt > LIMITS.wakeMs;
  }

  /** Statements that are started together run one after another, each with its own time. */
  run(text: string, values: readonly SqlValue[] = [], prepares = false): Promise<Result> {
    const name = prepares && this.line.keepsStatements ? nameOf(text) : undefined;
    const send = (): Promise<Result> => this.#send({ text, values: [...values], name }, this.statementMs);
    const result = this.#turn ? this.#turn.then(send) : send();
    const done = (): void => void (this.#turn === turn && (this.#turn = undefined));
    const turn = (this.#turn = result.then(done, done));
    return result;
  }

  /** Fails as `lost` unless the server answers soon. */
  async ping(): Promise<void> {
    await this.#send({ text: 'select 1' }, LIMITS.pingMs).catch((error: unknown) => {
      this.isSound = false;
      throw new Unavailable('lost', error);
    });
  }

  close(): void {
    this.isSound = false;
    this.line.close();
  }

  /** The clock is ours, because a pooler in transaction mode takes neither SET nor a start-up parameter. */
  #send(query: Query, timeoutMs: number): Promise<Result> {
    this.#sentAt = performance.now();
    return new Promise((resolve, reject) => {
      let timer = setTimeout(() => {
        // A cancel that comes late would hit the next statement, so this connection is not lent again.
        this.isSound = false;
        this.line.cancel();
        timer = setTimeout(() => {
          reject(new Unavailable('silent'));
          this.line.close();
        }, LIMITS.pingMs);
      }, timeoutMs);
      this.line.query(query).then(
        (results) => {
          clearTimeout(timer);
          resolve(Array.isArray(results) ? results.reduce((_, last) => last) : results);
        },
        (error: unknown) => {
          clearTimeout(timer);
          const failure = classified(error);
          if (isFailure(failure, 'lost', 'stale')) this.isSound = false;
          reject(failure);
        },
      );
    });
  }
}
