import type { Place } from '../contract/place.js';
import type { Contract, Operation, Parameter, Schema } from '../contract/types.js';
import type { Json } from '../values/json.js';
import type { Action } from './action.js';
import type { ErrorPlan } from './error-plan.js';
import type { OperatorName } from './operators/operators.js';
import type { Computed, Field, Join, Policy, Relation, Resource, Rule } from './types.js';

/** What one response shows of a record. */
export interface View {
  readonly resource: Resource;
  readonly schema: Schema;
  readonly entries: readonly ViewEntry[];
  /** It is for the engine's own use, so no field's `x-access` hides anything in it. */
  readonly isInternal?: boolean;
}

export type ViewEntry = { readonly name: string; readonly schema: Schema } & (
  | { readonly is: 'field'; readonly field: Field }
  | { readonly is: 'relation'; readonly relation: Relation; readonly view: View }
  | { readonly is: 'computed'; readonly computed: Computed; readonly inputs: View }
  | { readonly is: 'constant'; readonly value: Json }
);

/** What the engine knows of a response besides its records. */
export type Fact =
  | 'key'
  | 'location'
  | 'status'
  | 'now'
  | 'requestId'
  | 'token'
  | 'expiresIn'
  | 'total'
  | 'count'
  | 'limit'
  | 'offset'
  | 'page'
  | 'pages'
  | 'nextPage'
  | 'previousPage'
  | 'nextOffset'
  | 'firstPosition'
  | 'lastPosition'
  | 'hasNext'
  | 'hasPrevious'
  | 'isFirst'
  | 'isLast'
  | 'isEmpty'
  | 'nextCursor'
  | 'previousCursor'
  | 'selfLink'
  | 'pathLink'
  | 'nextLink'
  | 'previousLink'
  | 'firstLink'
  | 'lastLink'
  | 'links';

/** A response body, with a hole for each thing that a request decides. */
export type Slot =
  | { readonly is: 'records' }
  | { readonly is: 'record' }
  | { readonly is: 'constant'; readonly value: Json }
  | { readonly is: 'fact'; readonly fact: Fact; readonly schema: Schema; readonly required: boolean }
  /** With `inRecord`, the members stand among the record's own. */
  | { readonly is: 'object'; readonly members: ReadonlyMap<string, Slot>; readonly inRecord?: boolean };

export interface ResponsePlan {
  readonly status: number;
  readonly mediaType: string;
  readonly body: Slot | undefined;
  readonly view: View | undefined;
  readonly headers: ReadonlyMap<string, Fact>;
}

/** A parameter, or one property of a parameter that is an object. */
export interface Argument {
  readonly parameter: Parameter;
  readonly member: string | undefined;
  /** As it is written in a URL: `limit`, `page[size]`. */
  readonly name: string;
  readonly schema: Schema;
}

export interface Filter {
  readonly argument: Argument;
  /** A match in any one is enough. */
  readonly fields: readonly Field[];
  readonly operator: OperatorName;
}

export interface SortKey {
  readonly field: Field;
  readonly descending: boolean;
}

export interface Paging {
  readonly limit?: Argument;
  readonly offset?: Argument;
  readonly page?: Argument;
  readonly cursor?: Argument;
  readonly before?: Argument;
  readonly sort?: Argument;
  readonly order?: Argument;
}

export interface Listing extends Paging {
  readonly firstPage: number;
  /** Whether a cursor is the key of a record, as in `since_id`, and not an opaque text. */
  readonly cursorIsKey: boolean;
  readonly filters: readonly Filter[];
  readonly sortable: readonly Field[];
  readonly defaultSort: readonly SortKey[];
  /** Whether records that tie come newest first. */
  readonly newestFirst: boolean;
}

/** A field that must equal a path parameter. */
export interface Match {
  readonly parameter: Parameter;
  readonly field: Field;
}

/** The records that a path reaches: those that meet `matches`, under a parent that its own scope reaches. */
export interface Scope {
  readonly resource: Resource;
  readonly matches: readonly Match[];
  /** The join leads from the parent to this resource. */
  readonly parent: { readonly scope: Scope; readonly join: Join } | undefined;
  /** Whether it is the caller's own account, as in `/users/me`. */
  readonly isCaller: boolean;
}

export interface Input {
  /** The envelope around the record in a request body. */
  readonly wrapper: readonly string[];
  readonly schema: Schema;
  /** The field that an upload goes to, where its part has another name or the body is the file itself. */
  readonly upload: { readonly part: string | undefined; readonly field: Field } | undefined;
}

/** How the engine serves an operation by itself. */
export interface Builtin {
  readonly action: Action;
  readonly scope: Scope;
  /** The last path parameter, if it names one record. Without it, a replace or an update finds the key in the body. */
  readonly lookup: Match | undefined;
  readonly input: Input | undefined;
  readonly response: ResponsePlan;
  /** The response when a PUT creates the record, if it may. */
  readonly createdResponse: ResponsePlan | undefined;
  readonly listing: Listing | undefined;
  /** The file field that a download serves, or that a delete empties. */
  readonly file: Field | undefined;
  /** Secrets that no response shows. A client cannot send them back, so a replace that lacks them keeps them. */
  readonly withheld: readonly Field[];
  /** The path of one record, for `Location`. */
  readonly itemPath: { readonly template: string; readonly lookup: Match } | undefined;
  /** Optional parameters that the engine does not understand. A request that uses one is refused. */
  readonly unsupported: readonly Unsupported[];
}

/** One line to add to the contract. */
export interface Fix {
  readonly line: string;
  /** What to add it to, in words. */
  readonly on: string;
  readonly place: Place;
}

export interface Unsupported {
  readonly argument: Argument;
  readonly fix: Fix;
}

/** Why an operation needs a hint or a handler. */
export interface Unserved {
  readonly reason: string;
  readonly fixes: readonly Fix[];
}

export interface Plan {
  readonly operation: Operation;
  /** It can be set beside `unserved`: a handler that supplies what is missing may still call it. */
  readonly builtin: Builtin | undefined;
  readonly unserved: Unserved | undefined;
  /** The operation's own `x-access`. */
  readonly policy: Policy | undefined;
  readonly errors: ErrorPlan;
}

export interface Model {
  readonly contract: Contract;
  /** Sorted by name. */
  readonly resources: readonly Resource[];
  /** One for each operation, in the contract's order. */
  readonly plans: readonly Plan[];
  /** The `x-rules` of every schema, for values that are not records: nested objects and handlers' bodies. */
  readonly valueRules: ReadonlyMap<Schema, readonly Rule[]>;
  /** The resource that each `x-references` inside a nested value names. */
  readonly valueReferences: ReadonlyMap<Schema, Resource>;
  readonly warnings: readonly string[];
}
