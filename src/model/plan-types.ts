import type { FACTS } from '../contract/decision-keys.js';
import type { Place } from '../contract/place.js';
import type { Contract, Operation, Parameter, Schema } from '../contract/types.js';
import type { Json } from '../values/json.js';
import type { Action } from './action.js';
import type { Claim } from './decisions/claim.js';
import type { Decision } from './decisions/decision.js';
import type { ErrorPlan } from './error-plan.js';
import type { Expression } from './expressions/compile.js';
import type { OperatorName } from './operators/operators.js';
import type { Computed, Field, Join, Link, Policy, Relation, Resource, Rule } from './types.js';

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
  /** With `namedBy`, that field stands for each record in place of its key. */
  | { readonly is: 'relation'; readonly relation: Relation; readonly view: View; readonly namedBy?: Field | undefined }
  /** `account` is what it reads of the caller's account. */
  | { readonly is: 'computed'; readonly computed: Computed; readonly inputs: View; readonly account?: View | undefined }
  | { readonly is: 'constant'; readonly value: Json }
);

export type Fact = (typeof FACTS)[number];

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
  /** The words of its description that the operator comes from, if it does. */
  readonly quote?: string;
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
  /** The parameters that have an `x-where`. */
  readonly conditions: readonly { readonly argument: Argument; readonly expression: Expression }[];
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
  /** The body has a list of such records, or of keys. */
  readonly isList?: boolean | undefined;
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
  /** The parameters that name the properties to show, and the relations to embed. */
  readonly choosers: { readonly fields?: Argument | undefined; readonly expand?: Argument | undefined };
  /** Its body may be a JSON Patch. */
  readonly takesPatch: boolean;
  /** The link that `x-link` names. `isCallers`: it is the caller's own, which takes no right to change the record. */
  readonly link:
    | { readonly join: Link; readonly target: Resource; readonly to: Expression; readonly isCallers: boolean }
    | undefined;
  /** The file field that a download serves, or that a delete empties. */
  readonly file: Field | undefined;
  /** The path of one record, for `Location`. `{0}` stands for the first of its `fields`, and `{name}` for a parameter. */
  readonly itemPath: { readonly template: string; readonly fields: readonly Field[] } | undefined;
  /** Optional parameters that the engine does not understand. A request that uses one is refused. */
  readonly unsupported: readonly Unsupported[];
  /** Optional properties of the body that no read would show as they are meant. A request that sends one is refused. */
  readonly refused: ReadonlyMap<string, Unserved>;
  /** Fields that every record must have, and that the body may leave out. A create that does is refused. */
  readonly demanded: ReadonlyMap<string, Unserved>;
  /** The optional parts of its response that nothing gives a value. */
  readonly neverFilled: readonly string[];
  /** The words of the contract that decided something, each with what they decided. */
  readonly quotes: readonly string[];
}

/** One line to add to the contract. */
export interface Fix {
  /** With several, or with `isOpen`, the choice is the author's. A word in capitals stands for a value of theirs. */
  readonly lines: readonly string[];
  readonly isOpen: boolean;
  /** What to add it to, in words. */
  readonly on: string;
  readonly place: Place;
}

export interface Unsupported {
  readonly argument: Argument;
  readonly fix: Fix | undefined;
}

/** Why an operation needs a hint or a handler. */
export interface Unserved {
  readonly reason: string;
  readonly fixes: readonly Fix[];
}

/** The expressions on an operation. */
export interface Terms {
  /** The resource of `self`. On a path that links two records, it is the first. */
  readonly resource: Resource | undefined;
  readonly accounts: Resource | undefined;
  /** Those in its `x-access`, by their source. */
  readonly criteria: ReadonlyMap<string, Expression>;
  readonly where: Expression | undefined;
  readonly rules: readonly Rule[];
  readonly set: ReadonlyMap<Field, Expression>;
}

/** A record and one that it refers to must be under the same parent. Each chain of references leads to that parent. */
export interface Confinement {
  readonly field: Field;
  readonly own: readonly Field[];
  readonly theirs: readonly Field[];
}

export interface Plan {
  readonly operation: Operation;
  /** It can be set beside `unserved`: a handler that supplies what is missing may still call it. */
  readonly builtin: Builtin | undefined;
  readonly unserved: Unserved | undefined;
  /** The operation's own `x-access`. */
  readonly policy: Policy | undefined;
  readonly terms: Terms | undefined;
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
  readonly confinements: ReadonlyMap<Resource, readonly Confinement[]>;
  readonly warnings: readonly string[];
  /** What the contract leaves open, besides why an operation is not served. */
  readonly questions: readonly Unserved[];
  /** All that the model follows from, as the keys that would state it. */
  readonly decisions: readonly Decision[];
  /** The other keys of the contract, by the same subjects. They are gathered only when asked for. */
  readonly statements: () => readonly Decision[];
  /** What a database may hold that would outrank a guess which has been made. */
  readonly claims: readonly Claim[];
}
