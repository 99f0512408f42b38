import type { Dialect } from '../dialect.js';

/** All that differs between databases in a transaction that writes many rows. */
interface BulkDialect {
  /** Lets a row refer to one that comes later. */
  readonly begin: readonly string[];
  /** Keeps others from writing to a table until the transaction ends. */
  readonly hold: (quotedTable: string) => readonly string[];
  /** Makes the checks that `begin` put off, if the commit must not be the first to find a fault. */
  readonly end: readonly string[];
}

export const BULK_DIALECTS: Readonly<Record<Dialect['name'], BulkDialect>> = {
  // A transaction that writes has the whole database to itself.
  sqlite: { begin: ['pragma defer_foreign_keys = on'], hold: () => [], end: [] },
  postgres: {
    begin: [
      'set constraints all deferred',
      'set local statement_timeout = 0',
      'set local idle_in_transaction_session_timeout = 0',
      // A plan that is made while a table is still small would go on scanning it when it is large.
      'set local enable_seqscan = off',
    ],
    hold: (table) => [`lock table ${table} in share row exclusive mode`],
    // Counters are moved after this, and no rollback moves them back.
    end: ['set constraints all immediate'],
  },
};
