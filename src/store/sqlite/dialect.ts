import type { Dialect } from '../dialect.js';
import { lastSerial } from './counter.js';
import { sqliteEditor } from './schema-editor.js';
import { sqliteSyntax } from './syntax.js';

export const sqlite: Dialect = {
  // Any text can be the path of a file.
  accepts: () => true,
  isEmbedded: true,
  open: async (options) => (await import('./database.js')).openSqlite(options.url, options),
  syntax: sqliteSyntax,
  schemaEditor: sqliteEditor,
  // A transaction that writes has the whole database to itself, so there is nothing to hold or to lock.
  bulk: { begin: ['pragma defer_foreign_keys = on'], hold: () => [], end: [] },
  async withReferencesDeferred(session, work) {
    await session.execute('pragma defer_foreign_keys = on');
    // Other writes may share this commit, and no rollback to a savepoint undoes a pragma.
    await work().finally(() => session.execute('pragma defer_foreign_keys = off'));
  },
  lockName: () => Promise.resolve(),
  lastSerial,
  nextSerial: async (session, table) => (await lastSerial(session, table)) + 1n,
  // AUTOINCREMENT follows the highest key by itself.
  passSerial: () => Promise.resolve(),
};
