import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '../../limits.js';
import type { DatabaseOptions } from '../options.js';
import { Unavailable } from '../unavailable.js';
import { Connection, type Line } from './connection.js';
import { isPoolerCutOff, isRefusedForGood } from './failures.js';

/** Opens a line. It gives up, and leaves nothing open, when the signal fires. */
export type Dial = (signal: AbortSignal) => Promise<Line>;

const REDIAL_MS = 100;
const SWEEP_MS = 1000;

/** Lends a bounded number of connections. It waits for a database that is waking, and not for one that is down. */
export class Pool {
  readonly #idle: Connection[] = [];
  readonly #waiting = new Set<() => void>();
  readonly #lent = new Set<Connection>();
  readonly #sweeper = setInterval(() => void this.#sweep(), SWEEP_MS).unref();
  #free: number;
  #dialling = 0;
  #outage: { since: number; lastSeen: number; error: unknown } | undefined;
  #isClosed = false;

  constructor(
    private readonly dial: Dial,
    private readonly options: Pick<DatabaseOptions, 'poolSize' | 'connectMs' | 'statementMs'>,
  ) {
    this.#free = options.poolSize || LIMITS.unpooledConnections;
  }

  /** `patienceMs` is how long a database that refuses connections may be taken to be waking. */
  async take(patienceMs: number = LIMITS.wakeMs): Promise<Connection> {
    if (this.#free > 0) this.#free--;
    else await this.#waitForTurn();
    try {
      let connection = this.#idle.pop();
      for (; connection && !connection.isSound; connection = this.#idle.pop()) connection.close();
      connection ??= await this.#connect(patienceMs);
      this.#lent.add(connection);
      return connection;
    } catch (error) {
      this.#passTurn();
      throw error;
    }
  }

  giveBack(connection: Connection): void {
    if (!this.#lent.delete(connection)) return;
    if (connection.isSound && this.options.poolSize > 0) {
      connection.idleSince = performance.now();
      this.#idle.push(connection);
    } else connection.close();
    this.#passTurn();
  }

  /** What broke or outdated one connection has probably reached the others. */
  dropIdle(): void {
    this.#closeIdle(-1);
  }

  /** Work that has a connection gets a moment to finish. */
  async close(): Promise<void> {
    const deadline = performance.now() + this.options.connectMs;
    while (this.#lent.size > 0 && performance.now() < deadline) await sleep(10);
    this.#isClosed = true;
    clearInterval(this.#sweeper);
    for (const connection of [...this.#idle.splice(0), ...this.#lent]) connection.close();
  }

  /** PgBouncer keeps a statement waiting for a server that has gone, and tells only a new client that it has. */
  async #sweep(): Promise<void> {
    this.#closeIdle(LIMITS.idleConnectionMs);
    const heldUp = (): Connection[] => [...this.#lent].filter(({ isHeldUp }) => isHeldUp);
    if (this.#dialling > 0 || heldUp().length === 0) return;
    try {
      (await this.#dialOnce()).close();
    } catch (error) {
      if (isPoolerCutOff(error)) for (const connection of heldUp()) connection.close();
    }
  }

  #closeIdle(olderThanMs: number): void {
    const now = performance.now();
    while (this.#idle[0] && now - this.#idle[0].idleSince > olderThanMs) this.#idle.shift()?.close();
  }

  #waitForTurn(): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(proceed);
        reject(new Unavailable('busy', new Error('Every connection of DATABASE_POOL_SIZE is in use')));
      }, this.options.connectMs);
      const proceed = (): void => {
        clearTimeout(timer);
        resolve();
      };
      this.#waiting.add(proceed);
    });
  }

  #passTurn(): void {
    const [next] = this.#waiting;
    if (next && this.#waiting.delete(next)) next();
    else this.#free++;
  }

  async #connect(patienceMs: number): Promise<Connection> {
    // An outage that nothing has confirmed for a while says nothing about now.
    if (this.#outage && performance.now() - this.#outage.lastSeen > 2 * this.options.connectMs)
      this.#outage = undefined;
    const isDown = (): boolean => this.#outage !== undefined && performance.now() - this.#outage.since > patienceMs;
    for (;;) {
      if (this.#isClosed) throw new Unavailable('down');
      // While it is down, one request at a time finds out whether it is back, and the rest do not wait long for that.
      if (isDown() && this.#dialling > 0) await sleep(REDIAL_MS);
      if (isDown() && this.#dialling > 0) throw new Unavailable('down', this.#outage?.error);
      try {
        return await this.#dialOnce();
      } catch (error) {
        if (isDown() || isRefusedForGood(error)) throw new Unavailable('down', error);
      }
      await sleep(REDIAL_MS);
    }
  }

  async #dialOnce(): Promise<Connection> {
    const { connectMs, statementMs } = this.options;
    const started = performance.now();
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`there was no answer in ${connectMs} ms`));
        controller.abort();
      }, connectMs);
    });
    this.#dialling++;
    try {
      const line = await Promise.race([this.dial(controller.signal), tooLate]);
      this.#outage = undefined;
      if (this.#isClosed) line.close();
      return new Connection(line, statementMs);
    } catch (error) {
      this.#outage = { since: this.#outage?.since ?? started, lastSeen: performance.now(), error };
      throw error;
    } finally {
      this.#dialling--;
      clearTimeout(timer);
    }
  }
}
