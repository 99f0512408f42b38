import type { ASTNode } from '@marcbachmann/cel-js';
import type { Schema } from '../../contract/types.js';
import type { JsonObject } from '../../values/json.js';
import type { ColumnType } from '../kinds/kind.js';
import { ALWAYS, liveRecords } from '../query/conditions.js';
import type { Condition, Deferred, Literal, Operand, Related } from '../query/tree.js';
import type { Computed, Field, Relation, Resource } from '../types.js';
import type { Identity } from './caller.js';
import type { Expression } from './compile.js';

/*
 * What the modules that turn an expression into a query tree share.
 */

/** Thrown for an expression that SQL would not work out exactly as the engine does. The message names the part. */
export class Untranslatable extends Error {}

/** What an expression may see. Each condition is on the records of the resource that it is asked about. */
export interface Sight {
  records(resource: Resource): Condition;
  /** Those in which it sees a property, and all that is at the end of a path of members inside it. */
  property(resource: Resource, property: Field | Relation | Computed, members?: readonly string[]): Condition;
  /** Those of a relation's target that it may know to be in the relation. */
  members(holder: Resource, relation: Relation): Condition;
}

/** Policies and rules see all but what has been deleted. */
export const FULL_SIGHT: Sight = { records: liveRecords, property: () => ALWAYS, members: () => ALWAYS };

/** The request that a tree is made for. A tree that is made for none can be kept, and serves them all. */
export interface Asking {
  readonly identity: Identity;
  /** The values of variables such as `params`. */
  readonly values: JsonObject;
}

/** One step from a record to others. */
export interface Hop extends Pick<Related, 'join' | 'target'> {
  /** The property that makes the step, if one does. */
  readonly by?: { readonly holder: Resource; readonly relation: Relation };
}

/** The way to one record: from that of a variable, along references. */
export interface Reach {
  /** How many subqueries deep the variable's record is. */
  readonly depth: number;
  readonly hops: readonly Hop[];
}

export type Path = Reach &
  (
    | { readonly is: 'record'; readonly resource: Resource }
    | {
        readonly is: 'value';
        readonly resource: Resource;
        readonly field: Field;
        readonly members: readonly string[];
        readonly schema: Schema;
      }
    | { readonly is: 'computed'; readonly resource: Resource; readonly computed: Computed }
    | { readonly is: 'records'; readonly list: Hop; readonly form: Relation['form'] }
  );

/**
 * Of an `opaque` value, such as an object or a file, a query can only ask whether it is null. A `loose` one reads no
 * record, and takes the type of what it is compared with.
 */
export type TermType = 'number' | 'text' | 'boolean' | 'time' | 'list' | 'record' | 'opaque' | 'null' | 'loose';

export interface Term {
  readonly type: TermType;
  /** For a record, its key. For a loose term, only whether it is null. */
  readonly operand: Operand;
  /** Where it can be worked out. Elsewhere an operation inside it has met null, which is not the same as being null. */
  readonly known: Condition;
  /** Its value, if that is the same for every record and every request. */
  readonly constant?: unknown;
  /** Set if it is a condition, so that it need not be compared with true. */
  readonly truth?: Truth;
  /** A loose term as a value of a column, or as a JSON list of such. It is null if it cannot be one. */
  readonly bound?: (type: ColumnType, isList?: boolean) => Literal | Deferred;
}

/** What a condition gives. Where neither holds, it cannot be worked out. */
export interface Truth {
  readonly isTrue: Condition;
  readonly isFalse: Condition;
}

/** Where in a query a part of an expression stands. */
export interface QueryScope {
  readonly sight: Sight;
  readonly asking: Asking | undefined;
  /** The resource that people sign in as. */
  readonly accounts: Resource | undefined;
  readonly expression: Expression | undefined;
  readonly depth: number;
  readonly variables: ReadonlyMap<string, Path>;
  /** A macro whose item is one record that is at hand, and not each of a list. */
  readonly pinned?: { readonly macro: ASTNode; readonly depth: number } | undefined;
  /** The computed fields that are being translated. */
  readonly trail: readonly Computed[];
}
