import type { Identity } from '../expressions/caller.js';
import type { ColumnType, Encoded, Kind } from '../kinds/kind.js';
import type { Field, Join, Resource } from '../types.js';

/*
 * The query tree: every condition on records, whether from a filter, a path, soft deletion, an access policy, a handler
 * or an expression. A condition holds or it does not. A comparison with null does not, so its negation does.
 *
 * A tree's literals are bound, and all else about it is its shape: two trees of one shape have the same SQL.
 */

export type Comparator = '=' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '%';

/** Where in a text another must stand. */
export type Anchor = 'anywhere' | 'start' | 'end' | 'whole';

/** The records that one record reaches by a join. In `where`, the record in hand is one of those. */
export interface Related {
  /** The record that the join starts from: 0 is the one in hand, 1 the one in hand around that, and so on. */
  readonly up: number;
  /** `caller` leads to the caller's account from anywhere, and `ancestors` along a reference as far as it goes. */
  readonly join: Join | { readonly kind: 'caller' } | { readonly kind: 'ancestors'; readonly field: Field };
  readonly target: Resource;
  readonly where: Condition;
}

export interface Literal {
  readonly is: 'literal';
  readonly type: ColumnType;
  readonly value: Encoded;
}

/** A value that is worked out anew for each request, from the caller or the clock, in a tree that is kept. */
export interface Deferred {
  readonly is: 'deferred';
  readonly type: ColumnType;
  /** Two with one name and type give the same. */
  readonly name: string;
  valueFor(identity: Identity): Encoded;
}

/** The forms in which values of different types can be compared. */
export type Conversion =
  /** A number, exactly as an expression sees it. */
  | 'decimal'
  /** A day or an instant, to the millisecond. */
  | 'instant'
  | 'text'
  /** Text with its ASCII letters in lower case, as a unique index holds it. */
  | 'lower-ascii';

/** A value, which may be null. */
export type Operand = { readonly type: ColumnType } & (
  | Literal
  | Deferred
  | { readonly is: 'field'; readonly field: Field; readonly up: number }
  /** A property inside a nested value. It is null unless it is of this operand's type. */
  | { readonly is: 'member'; readonly of: Operand; readonly path: readonly string[] }
  /** The subject of the caller's credential. */
  | { readonly is: 'caller'; readonly kind: Kind }
  | { readonly is: 'converted'; readonly of: Operand; readonly to: Conversion }
  | {
      readonly is: 'arithmetic';
      readonly operator: ArithmeticOperator;
      readonly left: Operand;
      readonly right: Operand;
    }
  | { readonly is: 'joined'; readonly left: Operand; readonly right: Operand }
  /** The characters in a text, or the items in a nested list. */
  | { readonly is: 'length'; readonly of: Operand }
  | { readonly is: 'choice'; readonly when: Condition; readonly then: Operand; readonly otherwise: Operand }
  | { readonly is: 'count'; readonly of: Related }
  /** The exact sum of a value of each record, or 0. */
  | { readonly is: 'sum'; readonly of: Related; readonly value: Operand }
  /** A value of the one record that a reference leads to. */
  | { readonly is: 'lookup'; readonly in: Related; readonly value: Operand }
);

export type Condition =
  | { readonly is: 'constant'; readonly holds: boolean }
  | { readonly is: 'and' | 'or'; readonly parts: readonly Condition[] }
  | { readonly is: 'not'; readonly part: Condition }
  | { readonly is: 'compare'; readonly comparator: Comparator; readonly left: Operand; readonly right: Operand }
  | { readonly is: 'null'; readonly operand: Operand }
  /** `values` is a JSON array, so that lists of any length have one shape. */
  | { readonly is: 'among'; readonly operand: Operand; readonly values: Literal | Deferred }
  /** A nested list has one of the values in a JSON array. */
  | { readonly is: 'overlaps'; readonly operand: Operand; readonly values: Literal | Deferred }
  | {
      readonly is: 'matches';
      readonly operand: Operand;
      readonly text: Literal | Deferred;
      readonly anchor: Anchor;
      readonly ignoresCase: boolean;
    }
  /** With `isNarrow`, few records meet its `where` and that reads no other, so the database should start from them. */
  | { readonly is: 'exists'; readonly in: Related; readonly isNarrow: boolean }
  /** A record above this one in a tree meets `where`. The way up leads only from records that meet `through`. */
  | { readonly is: 'ancestor'; readonly field: Field; readonly through: Condition; readonly where: Condition }
  /** A condition on a record around the one in hand, written as if that were the one in hand. */
  | { readonly is: 'outer'; readonly up: number; readonly where: Condition }
  /** The record in hand has these values. Where the condition comes back to it by a relation, it is as it is stored. */
  | { readonly is: 'supposing'; readonly values: ReadonlyMap<Field, Literal>; readonly where: Condition }
  /** No relation leads back to the record in hand, as if it had not been stored yet. */
  | { readonly is: 'unaided'; readonly where: Condition }
  /** The record has not been soft-deleted. */
  | { readonly is: 'live' };
