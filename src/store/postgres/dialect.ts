import type { Dialect } from '../dialect.js';
import { NEON_SCHEME } from '../options.js';
import { lastSerial, nextSerial, passSerial } from './counter.js';
import { postgresEditor } from './schema-editor.js';
import { postgresSyntax } from './syntax.js';

export const postgres: Dialect = {
  accepts: (url) => url.startsWith('postgresql:') || url.startsWith(NEON_SCHEME),
  isEmbedded: false,
  open: async (options) => (await import('./database.js')).openPostgres(options),
  syntax: postgresSyntax,
  schemaEditor: postgresEditor,
  bulk: {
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
  async withReferencesDeferred(session, work) {
    await session.execute('set constraints all deferred');
    await work();
    await session.execute('set constraints all immediate');
  },
  lastSerial,
  nextSerial,
  passSerial,
  async lockName(session, name) {
    // A lock that ends with its transaction also works through PgBouncer.
    await session.write('select pg_advisory_xact_lock(hashtextextended($1::text, 0))::text', [name]);
  },
};
