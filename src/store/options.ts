/** How Neon's HTTP and WebSocket endpoints are reached. */
export interface NeonOptions {
  /** Stands in for the addresses that the driver derives from the URL's host. */
  readonly endpoint: string | undefined;
  readonly proxy: string | undefined;
  /** Hosts that are reached without the proxy. */
  readonly noProxy: readonly string[];
  /** Certificates to trust besides Node's own, as PEM. */
  readonly certificates: string | undefined;
}

export interface DatabaseOptions {
  /** A `postgresql://` or `postgresql+neonserverless://` URL, or the path of a SQLite file. */
  readonly url: string;
  /** The same database with no pooler in between. */
  readonly directUrl: string | undefined;
  readonly synchronous: 'off' | 'normal' | 'full' | 'extra';
  /** With 0, no connection is kept after its use. */
  readonly poolSize: number;
  readonly connectMs: number;
  readonly statementMs: number;
  readonly neon: NeonOptions;
}

export const NEON_SCHEME = 'postgresql+neonserverless:';

/** As a time-out: 23 days, a little under the most that Node's timers and PostgreSQL take. */
export const NO_TIMEOUT = 2_000_000_000;

/** For migrations, imports and exports: they go round a pooler, and take as long as they need. */
export function forMaintenance(options: DatabaseOptions): DatabaseOptions {
  return { ...options, url: options.directUrl ?? options.url, statementMs: NO_TIMEOUT };
}
