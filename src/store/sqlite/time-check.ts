/*
 * The driver cannot interrupt a statement. So the engine's own queries ask, as they go through a table, whether they
 * may go on.
 */

/** The SQL function that throws once a statement has had its time. */
export const IN_TIME = '_specbound_in_time';

/**
 * A condition that is always true. A call for every row would make a scan twenty times slower, and `random()` five
 * times, so every 61st row has one: a prime, which keys that go up in round steps also meet.
 */
export const timeCheck = (alias: string): string => `(${alias}._rowid_ % 61 or ${IN_TIME}())`;

const CALL_OR_QUOTED = new RegExp(`'[^']*'|"[^"]*"|${IN_TIME}\\(\\)`, 'g');

/** The same statement for a connection that has no need of the check. Quoted text stays as it is. */
export function withoutTimeCheck(sql: string): string {
  return sql.replace(CALL_OR_QUOTED, (found) => (found.startsWith(IN_TIME) ? 'true' : found));
}
