export interface DatabaseOptions {
  /** A PostgreSQL URL, or the path of a SQLite file. */
  readonly url: string;
  readonly synchronous: 'off' | 'normal' | 'full' | 'extra';
  readonly connectMs: number;
  readonly statementMs: number;
}
