import { LIMITS } from '../../limits.js';
import type { Row, SqlValue } from '../session.js';
import { Unavailable } from '../unavailable.js';
import { Remote, startProcess } from './remote.js';

/** A `scan` may be slow by nature, and a `read` should not have been. */
export type ReadKind = 'read' | 'scan';

interface Reader {
  readonly remote: Remote;
  readonly opened: Promise<unknown>;
  idleTimer?: NodeJS.Timeout;
}

/** Processes for slow reads, started when they are needed. Scans never take the last one. */
export class ReaderPool {
  readonly #all = new Set<Reader>();
  readonly #idle: Reader[] = [];
  readonly #waiting: { kind: ReadKind; proceed: () => void }[] = [];
  readonly #running: Record<ReadKind, number> = { read: 0, scan: 0 };
  #isClosed = false;

  constructor(
    private readonly file: string,
    private readonly pragmas: readonly string[],
    private readonly statementMs: number,
  ) {}

  hasRoomFor(kind: ReadKind): boolean {
    const { read, scan } = this.#running;
    return read + scan < LIMITS.readerProcesses && (kind === 'read' || scan < LIMITS.readerProcesses - 1);
  }

  /** Gives the rows, and how long the process took over them. */
  async query(kind: ReadKind, sql: string, values: readonly SqlValue[]): Promise<{ rows: Row[]; ms: number }> {
    if (this.hasRoomFor(kind)) this.#running[kind]++;
    else await new Promise<void>((proceed) => this.#waiting.push({ kind, proceed }));

    try {
      return await this.#queryOn(this.#take(), sql, values);
    } finally {
      this.#running[kind]--;
      this.#passTurn();
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#all].map((reader) => this.#stop(reader)));
  }

  async #queryOn(reader: Reader, sql: string, values: readonly SqlValue[]): Promise<{ rows: Row[]; ms: number }> {
    await reader.opened.catch(async (error: unknown) => {
      await this.#stop(reader);
      throw error;
    });

    const started = performance.now();
    const timeout = setTimeout(() => void this.#stop(reader, new Unavailable('slow')), this.statementMs);
    try {
      const { rows } = await reader.remote.run({ is: 'query', sql, values, needsTransaction: false });
      return { rows, ms: performance.now() - started };
    } finally {
      clearTimeout(timeout);
      this.#giveBack(reader);
    }
  }

  #take(): Reader {
    if (this.#isClosed) throw new Unavailable('down');
    for (let reader = this.#idle.pop(); reader; reader = this.#idle.pop()) {
      clearTimeout(reader.idleTimer);
      if (!reader.remote.hasEnded) return reader;
      this.#all.delete(reader);
    }

    const remote = new Remote(startProcess);
    const reader = { remote, opened: remote.run({ is: 'open', file: this.file, pragmas: this.pragmas }) };
    this.#all.add(reader);
    return reader;
  }

  #giveBack(reader: Reader): void {
    if (reader.remote.hasEnded) return void this.#stop(reader);
    reader.idleTimer = setTimeout(() => void this.#stop(reader), LIMITS.idleConnectionMs).unref();
    this.#idle.push(reader);
  }

  #passTurn(): void {
    const next = this.#waiting.find(({ kind }) => this.hasRoomFor(kind));
    if (!next) return;
    this.#waiting.splice(this.#waiting.indexOf(next), 1);
    this.#running[next.kind]++;
    next.proceed();
  }

  async #stop(reader: Reader, reason?: Error): Promise<void> {
    clearTimeout(reader.idleTimer);
    await reader.remote.stop(reason);
    this.#all.delete(reader);
  }
}
