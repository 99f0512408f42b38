import { setImmediate as nextTurn } from 'node:timers/promises';
import { LIMITS } from '../../limits.js';
import { cached } from '../../values/cache.js';
import type { DatabaseOptions } from '../options.js';
import type { Row, SqlValue } from '../session.js';
import { failureOf } from './commands.js';
import { Handle } from './handle.js';
import { ReaderPool, type ReadKind } from './reader-pool.js';
import { errorFrom, withBuffers } from './remote.js';
import { withoutTimeCheck } from './time-check.js';

/** What is known of a statement. */
interface History {
  /** Its text for a reading process, which is stopped in another way. */
  readonly unchecked: string;
  readonly hasTimeCheck: boolean;
  wasSlow: boolean;
}

const OUT_OF_TIME = new Error('The statement has had its time on the main thread');

/**
 * Reads on the main thread, where a query costs least, for a few milliseconds at a time. A query that needs more, or
 * that could not be stopped there, runs in a process of its own, so that it holds up no other request.
 */
export class Readers {
  readonly #handle: Handle;
  readonly #pool: ReaderPool;
  readonly #histories = new Map<string, History>();
  #deadline = 0;
  #msThisTurn = 0;

  constructor(file: string, { connectMs, statementMs }: DatabaseOptions) {
    this.#handle = new Handle(file, ['query_only = on'], () => {
      if (performance.now() > this.#deadline) throw OUT_OF_TIME;
    });
    this.#pool = new ReaderPool(file, ['query_only = on', `busy_timeout = ${connectMs}`], statementMs);
  }

  async query(kind: ReadKind, sql: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    const history = cached(this.#histories, sql, () => historyOf(sql), LIMITS.preparedStatements);
    const cannotBeStopped = kind === 'scan' && !history.hasTimeCheck;
    // With other values a slow statement may be quick, so it is tried here before it would wait for a process.
    const goesToPool = cannotBeStopped || (history.wasSlow && this.#pool.hasRoomFor(kind));

    if (!goesToPool) {
      // Nothing here waits, so a loop of reads would otherwise keep the event loop to itself.
      while (this.#msThisTurn > LIMITS.inlineReadMs) await nextTurn();
      const rows = this.#queryHere(sql, values);
      if (rows) return rows;
    }

    history.wasSlow = true;
    const { rows, ms } = await this.#pool.query(kind, history.unchecked, values);
    history.wasSlow = ms > LIMITS.inlineReadMs / 2;
    return rows;
  }

  async close(): Promise<void> {
    await this.#pool.close();
    this.#handle.close();
  }

  /** Undefined if it takes too long, or would have to wait for a lock. */
  #queryHere(sql: string, values: readonly SqlValue[]): Row[] | undefined {
    const started = performance.now();
    this.#deadline = started + LIMITS.inlineReadMs;
    try {
      return withBuffers(this.#handle.query(sql, values));
    } catch (error) {
      const failure = failureOf(error);
      if (error === OUT_OF_TIME || failure.code === 'SQLITE_BUSY') return undefined;
      throw errorFrom(failure);
    } finally {
      if (this.#msThisTurn === 0) setImmediate(() => (this.#msThisTurn = 0));
      this.#msThisTurn += performance.now() - started;
    }
  }
}

function historyOf(sql: string): History {
  const unchecked = withoutTimeCheck(sql);
  return { unchecked, hasTimeCheck: unchecked !== sql, wasSlow: false };
}
