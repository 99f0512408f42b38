/*
 * Neither database can be left to print a double: SQLite gives 15 digits and reads text with an error in the last place,
 * and PostgreSQL gives 15 where `extra_float_digits` is 0.
 */

/** Stands before digits that are right, and more than are needed. No JSON text has this control character. */
const MARK = '\x1f';
const MARKED = new RegExp(`${MARK} ?([-+.\\de]+)`, 'g');

/** SQL for a double as JSON text, once `withShortDoubles` has seen it. `short` has up to 15 digits, `long` 18 or more. */
export function doubleAsJson(value: string, short: string, long: string): string {
  const marked = `'${MARK}' || ${long}`;
  // A whole number of millionths, as most prices and measures are, is known to have 15 digits at most.
  return `case when ${value} not between -1e9 and 1e9 then ${marked}
    when round(${value} * 1e6) / 1e6 = ${value} then ${short} else ${marked} end`;
}

/** Finishes JSON text that a database has written. */
export function withShortDoubles(json: string): string {
  return json.includes(MARK) ? json.replace(MARKED, (_, digits) => String(Number(digits))) : json;
}
