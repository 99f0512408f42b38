import type { Dialect } from './dialect.js';
import type { Database } from './session.js';

/** The tables that a capability keeps for itself, as `create … if not exists` statements. Names start `_specbound_`. */
export type OwnTables = (types: Dialect['columnTypes']) => readonly string[];

export async function ensureOwnTables(database: Database, tables: OwnTables): Promise<void> {
  for (const sql of tables(database.dialect.columnTypes)) {
    // On PostgreSQL, of two processes that create one table at once, one fails and then finds it there.
    await database.execute(sql).catch(() => database.execute(sql));
  }
}
