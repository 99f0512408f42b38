import type { Executed, SqlValue } from '../session.js';
import { Handle } from './handle.js';

/*
 * What is said to a connection that is on another thread or in another process, and how that side carries it out.
 */

export type Command =
  | { readonly is: 'open'; readonly file: string; readonly pragmas: readonly string[] }
  | { readonly is: 'close' }
  | {
      /** A `query` stays prepared, and an `execute` says how many rows it changed. */
      readonly is: 'query' | 'execute';
      readonly sql: string;
      readonly values: readonly SqlValue[];
      /** SQLite rolls back by itself after some errors. A statement that came next would commit alone. */
      readonly needsTransaction: boolean;
    };

/** An error as plain data, which a message can carry. `code` is SQLite's own, such as `SQLITE_BUSY`. */
export interface DriverFailure {
  readonly code: string;
  readonly message: string;
}

export type CommandResult = Executed | DriverFailure;

const DONE: Executed = { rows: [], changes: 0 };

export function failureOf(error: unknown): DriverFailure {
  const property = (name: string): unknown => Reflect.get(Object(error), name);
  const code = property('sqliteCodeName');
  return { code: typeof code === 'string' ? code : 'SQLITE_ERROR', message: String(property('message')) };
}

/** Carries out commands in order, on the one connection that the first of them opens. */
export function commandRunner(): (commands: readonly Command[]) => CommandResult[] {
  let handle: Handle | undefined;

  function run(command: Command): Executed {
    if (command.is === 'open') {
      handle = new Handle(command.file, command.pragmas);
      return DONE;
    }
    if (command.is === 'close') {
      handle?.close();
      handle = undefined;
      return DONE;
    }

    if (!handle) throw new Error('The database is closed');
    if (command.needsTransaction && !handle.isInTransaction)
      throw new Error('An earlier failure has rolled the transaction back');
    if (command.is === 'execute') return handle.execute(command.sql);
    return { rows: handle.query(command.sql, command.values), changes: 0 };
  }

  return (commands) =>
    commands.map((command) => {
      try {
        return run(command);
      } catch (error) {
        return failureOf(error);
      }
    });
}
