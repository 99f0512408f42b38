import type { ColumnType } from '../model/kinds/kind.js';
import type { Anchor, ArithmeticOperator, Comparator, Conversion } from '../model/query/tree.js';
import type { OnDelete } from '../model/types.js';
import { casesOf } from '../values/letter-case.js';

export type DialectName = 'sqlite' | 'postgres';

/** A constraint of the database's own that refused a write. */
export type Violation =
  | { readonly of: 'unique'; readonly index: string | undefined; readonly columns: readonly string[] }
  | { readonly of: 'reference' | 'size' };

/** How one database spells the statements that serve requests. Each method takes SQL and gives SQL unless it says not. */
export interface Syntax {
  readonly dialect: DialectName;
  readonly columnTypes: Readonly<Record<ColumnType, string>>;
  /** Follows a `select` to keep others from changing its rows until the transaction ends. */
  readonly lock: string;
  /** The same, and no other row can come to refer to them. */
  readonly fullLock: string;
  /** A condition that is always true, and that lets a slow query be stopped. Empty if the database needs none. */
  timeCheck(alias: string): string;
  /** A bound value; the first is 1. */
  parameter(position: number, type: ColumnType): string;
  /** A value that is not null, as JSON text for `withShortDoubles` to finish. */
  json(value: string, type: ColumnType): string;
  /** A value in the form by which it is sorted. */
  sortable(value: string, type: ColumnType): string;
  compare(left: string, comparator: Comparator, right: string, type: ColumnType): string;
  convert(value: string, from: ColumnType, to: Conversion): string;
  /** Exact, on two decimals. */
  calculate(left: string, operator: ArithmeticOperator, right: string): string;
  /** The exact sum of integers or decimals over a query's rows, as a decimal. It is 0 for none. */
  sum(value: string): string;
  /** Text in the form by which a dictionary sorts it, as `dictionaryKey` gives it. */
  dictionaryKey(text: string): string;
  /** A property inside a JSON value, or null unless it is of this type: text, a decimal, a boolean or a JSON list. */
  member(value: string, path: readonly string[], type: ColumnType): string;
  /** The number of items in a JSON list. */
  listLength(list: string): string;
  /** Whether a value is among those in a JSON array. */
  isAmong(value: string, type: ColumnType, array: string): string;
  /** Whether two JSON arrays have an item in common. */
  overlaps(value: string, array: string): string;
  /** Whether text matches a pattern from `pattern`. */
  matches(value: string, pattern: string): string;
  /** Not SQL: the value to bind to find a text. */
  pattern(text: string, anchor: Anchor, ignoresCase: boolean): string;
  /** Not SQL: what a failed write ran into, if it was a constraint. */
  violation(error: unknown): Violation | undefined;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const quoteText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Joins the conditions that are not empty. */
export const allOf = (conditions: readonly string[]): string => conditions.filter(Boolean).join(' and ') || 'true';

/** A sortable moment, `2030-01-31T09:30:00.120000Z`, as JSON text with no needless zeros. */
export const momentAsJson = (text: string): string =>
  `'"' || replace(replace(${text}, '000Z', 'Z'), '.000Z', 'Z') || '"'`;

export const isAnchoredAt = (side: 'start' | 'end', anchor: Anchor): boolean => anchor === side || anchor === 'whole';

/** A pattern for a text as it is, or with a class such as `[éÉ]` for each letter. */
export function patternFor(text: string, ignoresCase: boolean, escape: (character: string) => string): string {
  const parts = [...text].map((character) => {
    const cases = ignoresCase ? casesOf(character) : [character];
    return cases.length > 1 ? `[${cases.join('')}]` : escape(character);
  });
  return parts.join('');
}

export const ON_DELETE_SQL: Record<OnDelete, string> = {
  restrict: 'no action',
  cascade: 'cascade',
  'set-null': 'set null',
};
