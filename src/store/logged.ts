import type { Logger } from 'pino';
import type { Database, Session, Transaction } from './session.js';

/*
 * A database that logs each statement. Bound values are never logged, and MikroORM's are in its text, so all that is
 * quoted or a number is taken out of that.
 */

const LITERAL = /"(?:[^"]|"")*"|`[^`]*`|[Ee]'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|(?<![\w$?])\d[\w.+-]*/gs;

const withoutValues = (sql: string): string =>
  sql.replace(LITERAL, (found) => (/^["`]/.test(found) ? found : '?')).replace(/\s+/g, ' ');

function loggedSession(session: Session, log: Logger): Session {
  async function timed<Result>(sql: string, run: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    try {
      return await run();
    } finally {
      log.debug({ sql: withoutValues(sql), ms: Math.round((performance.now() - start) * 100) / 100 }, 'Statement');
    }
  }

  return {
    syntax: session.syntax,
    read: (sql, values) => timed(sql, () => session.read(sql, values)),
    scan: (sql, values) => timed(sql, () => session.scan(sql, values)),
    write: (sql, values) => timed(sql, () => session.write(sql, values)),
    execute: (sql) => timed(sql, () => session.execute(sql)),
    atomically: (work) => session.atomically((inside) => work(loggedSession(inside, log))),
  };
}

export function logged(database: Database, log: Logger): Database {
  const begin = async (): Promise<Transaction> => {
    const transaction = await database.begin();
    return {
      ...loggedSession(transaction, log),
      commit: () => transaction.commit(),
      rollback: () => transaction.rollback(),
    };
  };
  return { ...loggedSession(database, log), label: database.label, begin, close: () => database.close() };
}
