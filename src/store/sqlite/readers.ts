import type { Row, SqlValue } from '../session.js';
import type { Connection } from './connection.js';

interface Waiting {
  readonly sql: string;
  readonly values: readonly SqlValue[] | undefined;
  resolve(rows: Row[]): void;
  reject(error: unknown): void;
}

/** Connections that only read. Scans never take the last one, so a slow list holds up no quick read. */
export class Readers {
  readonly #idle: Connection[];
  readonly #reads: Waiting[] = [];
  readonly #scans: Waiting[] = [];
  readonly #scanning = new Map<Connection, number>();
  readonly #watch: NodeJS.Timeout;

  constructor(
    private readonly connections: readonly Connection[],
    statementMs: number,
  ) {
    this.#idle = [...connections];
    this.#watch = setInterval(
      () => {
        for (const [connection, since] of this.#scanning) if (Date.now() - since > statementMs) connection.interrupt();
      },
      Math.min(statementMs, 1000),
    ).unref();
  }

  query(isScan: boolean, sql: string, values: readonly SqlValue[] | undefined): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      (isScan ? this.#scans : this.#reads).push({ sql, values, resolve, reject });
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    clearInterval(this.#watch);
    await Promise.all(this.connections.map((connection) => connection.close()));
  }

  #dispatch(): void {
    const connection = this.#idle.at(-1);
    if (!connection) return;
    // A scan goes first if none is running, so that a stream of reads cannot starve it.
    const mayScan = this.#scanning.size < (this.#reads.length > 0 ? 1 : this.connections.length - 1);
    const scan = mayScan ? this.#scans.shift() : undefined;
    const next = scan ?? this.#reads.shift();
    if (!next) return;
    this.#idle.pop();
    if (scan) this.#scanning.set(connection, Date.now());
    const release = (): void => {
      this.#scanning.delete(connection);
      this.#idle.push(connection);
      this.#dispatch();
    };
    connection.read(next.sql, next.values).then(
      (rows) => (release(), next.resolve(rows)),
      (error: unknown) => (release(), next.reject(error)),
    );
  }
}
