import type { FieldKind, OnDelete } from '../model/types.js';
import type { Session } from './session.js';

/** A constraint that refused a write. */
export type Violation =
  | { readonly of: 'unique'; readonly index: string | undefined; readonly columns: readonly string[] }
  | { readonly of: 'reference' | 'size' };

/** All that differs between databases in the statements that serve requests. Each method gives SQL unless it says not. */
export interface Dialect {
  readonly name: 'sqlite' | 'postgres';
  readonly columnTypes: Readonly<Record<FieldKind | 'bytes', string>>;
  /** Follows a `select` to keep others from changing its rows until the transaction ends. */
  readonly lock: string;
  /** A condition that is always true, and that lets a slow query be stopped. Empty if the database needs none. */
  timeCheck(alias: string): string;
  /** A bound value; the first is 1. */
  parameter(position: number, kind: FieldKind | 'bytes'): string;
  /** A value that is not null, as JSON text for `withShortDoubles` to finish. */
  json(value: string, kind: FieldKind): string;
  /** A value in the form in which it is compared and sorted. */
  comparable(value: string, kind: FieldKind): string;
  /** Whether a value is among those in a JSON array. */
  isAmong(value: string, kind: FieldKind, array: string): string;
  /** Whether two JSON arrays have an item in common. */
  overlaps(value: string, array: string): string;
  /** Whether text matches a pattern from `pattern`. */
  matches(value: string, pattern: string): string;
  /** Not SQL: the value to bind to find text in any letter case, as a part or as the whole. */
  pattern(text: string, whole: boolean): string;
  /** Not SQL: what a failed write ran into, if it was a constraint. */
  violation(error: unknown): Violation | undefined;
  /** The highest number that a table's counter has given out. */
  lastSerial(session: Session, table: string, column: string): Promise<bigint>;
  /** Moves a table's counter past a number that was inserted by hand. */
  passSerial(session: Session, table: string, column: string, value: string): Promise<void>;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const quoteText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** A sortable moment, `2030-01-31T09:30:00.120000Z`, as JSON text with no needless zeros. */
export const momentAsJson = (text: string): string =>
  `'"' || replace(replace(${text}, '000Z', 'Z'), '.000Z', 'Z') || '"'`;

/** Text with a class such as `[éÉ]` for each letter. Neither database folds case beyond ASCII in every locale. */
export function inAnyCase(text: string, escape: (character: string) => string): string {
  return [...text]
    .map((character) => {
      const cases = new Set(
        [character, character.toLowerCase(), character.toUpperCase()].filter((one) => [...one].length === 1),
      );
      return cases.size > 1 ? `[${[...cases].join('')}]` : escape(character);
    })
    .join('');
}

export const ON_DELETE_SQL: Record<OnDelete, string> = {
  restrict: 'no action',
  cascade: 'cascade',
  'set-null': 'set null',
};
