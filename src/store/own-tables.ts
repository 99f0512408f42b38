import { dialectOf } from './dialects.js';
import { settle, type Database } from './session.js';
import type { Syntax } from './syntax.js';

/** The tables that a capability keeps for itself, as `create … if not exists` statements. Names start `_specbound_`. */
export type OwnTables = (types: Syntax['columnTypes']) => readonly string[];

/** What is there already takes no lock, and no right to create. */
export async function ensureOwnTables(database: Database, tables: OwnTables): Promise<void> {
  const editor = dialectOf(database).schemaEditor;
  const present = await editor.names(database);
  const missing = tables(database.syntax.columnTypes).filter(
    (sql) => !present.has(/if not exists (\w+)/.exec(sql)?.[1] ?? ''),
  );
  if (missing.length === 0) return;
  await editor.exclusively(database, (transaction) =>
    settle(transaction, async (session) => {
      for (const sql of missing) await session.execute(sql);
    }),
  );
}
