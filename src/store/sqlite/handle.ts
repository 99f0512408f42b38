import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { LIMITS } from '../../limits.js';
import type { Executed, Row, SqlValue } from '../session.js';
import { DECIMAL_FUNCTIONS, DECIMAL_SUM, SUM } from './decimals.js';
import { DICTIONARY_KEY, dictionaryKeyOrNull } from './dictionary.js';
import { IN_TIME } from './time-check.js';

/*
 * The SQLite driver, which is synchronous. A handle runs on the main thread, on the writer's thread or in a reading
 * process, so this module imports little.
 */

type Bindable = string | number | bigint | null | Uint8Array;

/** The driver binds every number as a double, which a text column would hold as `5.0`. */
function bindable(value: SqlValue): Bindable {
  if (typeof value === 'boolean') return value ? 1n : 0n;
  return typeof value === 'number' && Number.isSafeInteger(value) ? BigInt(value) : value;
}

/** An integer that a double cannot hold is read as its digits. Any other is a number: SQLite keeps 1e16 as an integer. */
function readable(value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return BigInt(Number(value)) === value ? Number(value) : String(value);
}

function rowsOf(statement: StatementSyncInstance, values: readonly SqlValue[]): Row[] {
  const rows: unknown[] = statement.all(...values.map(bindable));
  return rows.map((read) => {
    const row: Record<string, unknown> = { ...(typeof read === 'object' && read) };
    for (const name in row) row[name] = readable(row[name]);
    return row;
  });
}

/** Opens a file with the driver set to accept what SQLite accepts by default, which hand-written SQL may rely on. */
function openFile(file: string): DatabaseSyncInstance {
  return new DatabaseSync(file, { readBigInts: true, enableDoubleQuotedStringLiterals: true, defensive: false });
}

/** One connection with its prepared statements. */
export class Handle {
  readonly #database: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();

  /** `checkTime` is called now and then during a statement that has the time check. By throwing, it stops that. */
  constructor(file: string, pragmas: readonly string[], checkTime: () => void = () => undefined) {
    this.#database = openFile(file);
    try {
      for (const pragma of pragmas) this.#database.exec(`pragma ${pragma}`);
    } catch (error) {
      this.#database.close();
      throw error;
    }
    this.#database.function(IN_TIME, {}, () => {
      checkTime();
      return 1;
    });
    for (const [name, implementation] of Object.entries(DECIMAL_FUNCTIONS))
      this.#database.function(name, { deterministic: true, useBigIntArguments: true, varargs: true }, implementation);
    this.#database.function(DICTIONARY_KEY, { deterministic: true }, dictionaryKeyOrNull);
    this.#database.aggregate(SUM, { ...DECIMAL_SUM, useBigIntArguments: true });
  }

  get isInTransaction(): boolean {
    return this.#database.isTransaction;
  }

  /** Runs a statement, and keeps it prepared. */
  query(sql: string, values: readonly SqlValue[]): Row[] {
    const statement = this.#statements.get(sql) ?? this.#keep(sql);
    try {
      return rowsOf(statement, values);
    } catch (error) {
      // A statement that failed may still be active, and no later write would then commit.
      this.#discard(sql);
      throw error;
    }
  }

  /** Runs a statement once. */
  execute(sql: string): Executed {
    const statement = this.#database.prepare(sql);
    let rows: Row[];
    try {
      rows = rowsOf(statement, []);
    } finally {
      statement.close();
    }
    if (!/^\s*(insert|update|delete|with)/i.test(sql)) return { rows, changes: 0 };

    const [after] = this.query('select changes() as count, last_insert_rowid() as id', []);
    return { rows, changes: Number(after?.count), insertId: /^\s*insert/i.test(sql) ? Number(after?.id) : undefined };
  }

  close(): void {
    this.#statements.clear();
    if (this.#database.isOpen) this.#database.close();
  }

  #keep(sql: string): StatementSyncInstance {
    const statement = this.#database.prepare(sql);
    const [oldest] = this.#statements.keys();
    if (oldest !== undefined && this.#statements.size >= LIMITS.preparedStatements) this.#discard(oldest);
    this.#statements.set(sql, statement);
    return statement;
  }

  #discard(sql: string): void {
    this.#statements.get(sql)?.close();
    this.#statements.delete(sql);
  }
}
