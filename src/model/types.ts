import type { STAMP_FORMS } from '../contract/decision-keys.js';
import type { ON_DELETE, TRANSFORMS } from '../contract/extensions.js';
import type { Place } from '../contract/place.js';
import type { Schema } from '../contract/types.js';
import type { Json } from '../values/json.js';
import type { Expression } from './expressions/compile.js';
import type { Kind } from './kinds/kind.js';

export type OnDelete = (typeof ON_DELETE)[number];
export type Transform = (typeof TRANSFORMS)[number];

/** `{ if: … }` in an `x-access`. Its resource, or its operation, has the expression. */
export interface Criterion {
  readonly source: string;
  readonly place: Place;
}

/** Some callers. It is enough to be one of these. */
export interface Audience {
  readonly signedIn: boolean;
  readonly owner: boolean;
  readonly roles: readonly string[];
  readonly criteria: readonly Criterion[];
}

/** Who may do something: those who are in every one of its audiences. With none, that is anyone. */
export type Policy = readonly Audience[];

export type Access = Readonly<Record<'read' | 'create' | 'update' | 'delete', Policy>>;

/** One place in a nested value, as all the schemas of its resource describe it. Places may form cycles. */
export interface NestedPlace {
  readonly access: Access;
  /** It is write-only, or a password. */
  readonly isSecret: boolean;
  /** Some response shows it. */
  readonly isShown: boolean;
  /** A request that changes the record can set it. */
  readonly isSent: boolean;
  /** A response requires it, and so has null where the caller may not read it. */
  readonly isPromised: boolean;
  readonly default: Json | undefined;
  readonly schemas: readonly Schema[];
  readonly members: ReadonlyMap<string, NestedPlace>;
  /** The members that no schema names. */
  readonly others: NestedPlace | undefined;
  readonly items: NestedPlace | undefined;
}

export interface Field {
  readonly name: string;
  readonly column: string;
  readonly kind: Kind;
  /** What a stored value must meet. */
  readonly schema: Schema;
  /** Every record has a value: the column is NOT NULL. */
  readonly required: boolean;
  /** Some request can set it. */
  readonly writable: boolean;
  /** A password: hashed on the way in, and never read. */
  readonly secret: boolean;
  readonly default: Json | undefined;
  readonly initial: Expression | undefined;
  readonly backfill: Expression | undefined;
  /** The server writes the time here. */
  readonly stamp: { readonly on: 'create' | 'update'; readonly as: (typeof STAMP_FORMS)[number] } | undefined;
  /** It is a number that may be sent as its digits in a string. */
  readonly takesDigits: boolean;
  readonly transforms: readonly Transform[];
  readonly indexed: boolean;
  readonly reference: { readonly target: Resource; readonly onDelete: OnDelete } | undefined;
  readonly renamedFrom: readonly string[];
  readonly access: Access;
  /** No response shows it. */
  readonly isConcealed: boolean;
  /** The places inside its values, if it is nested. */
  readonly outline: NestedPlace | undefined;
  /** The same, but only if one of them is kept from some caller's sight, or from their writes. */
  readonly places: NestedPlace | undefined;
  /** It is the reference behind a list that requests set, so the order of that list is stored. */
  readonly isOrdered: boolean;
  /** It is sorted as a dictionary sorts, and not by code point. */
  readonly isCollated: boolean;
  /** Set if it has no column, and is worked out in a query. */
  readonly derived?: Derivation;
}

/** The value at the end of a chain of names, or whether the viewer meets a criterion. */
export type Derivation = { readonly path: readonly string[] } | { readonly criterion: string };

export interface Key {
  readonly field: Field;
  /** How the server makes one: counting up, a UUID, or text that matches a pattern. Undefined for a natural key. */
  readonly generate: 'increment' | 'uuid' | { readonly pattern: string } | undefined;
  readonly clientMayChoose: boolean;
}

export interface Unique {
  readonly fields: readonly Field[];
  readonly ignoreCase: boolean;
}

/** A many-to-many table: `near` refers to the record in hand and `far` to the other side. */
export interface Link {
  readonly kind: 'link';
  readonly through: Resource;
  readonly near: Field;
  readonly far: Field;
}

/** How records reach others: by a field of their own (`one`), by a field of the others (`many`), or by a link. */
export type Join = { readonly kind: 'one' | 'many'; readonly field: Field } | Link;

/** A property that shows, or takes, other records. */
export interface Relation {
  readonly name: string;
  readonly target: Resource;
  readonly join: Join;
  readonly form: 'records' | 'keys' | 'count';
  readonly access: Access;
  /** Its own `x-access` says who reads it, so it takes no rule from another property. */
  readonly statesRead: boolean;
  /** Some request can set it. */
  readonly writable: boolean;
  /** A child that is left off the list loses its reference, and is not deleted. */
  readonly detaches: boolean;
  /** It follows a unique reference back, and so holds one record and no list. */
  readonly isSingle: boolean;
  /** A record that is sent with no key stands for the stored one that has its values. None is created. */
  readonly isMatched: boolean;
  /** The field that stands for a record where a schema has a plain value for it, if that is not the key. */
  readonly namedBy: Field | undefined;
  /** Why it is not known which records it holds. */
  readonly doubt: string | undefined;
}

/** What a property with `x-field` stands for: a field, a place inside one, related records, or a field of theirs. */
export type Mapping =
  | { readonly is: 'field'; readonly field: Field }
  | { readonly is: 'member'; readonly field: Field; readonly members: readonly string[] }
  | { readonly is: 'relation'; readonly relation: Relation }
  | { readonly is: 'related'; readonly relation: Relation; readonly field: Field };

export interface Computed {
  readonly name: string;
  readonly schema: Schema;
  readonly expression: Expression;
  readonly access: Access;
  /** Its own `x-access` says who reads it, so it may be worked out from fields that they cannot read. */
  readonly statesRead: boolean;
  /** The database works it out, so the records that it goes through are not read. */
  readonly isInSql?: boolean;
}

export interface Rule {
  readonly expression: Expression;
  readonly message: string;
  readonly field: string | undefined;
  /** The status of the answer, if it is not that of invalid input. */
  readonly status?: number | undefined;
}

/** A field that keeps an account from signing in while it has one of some values. */
export interface SignInBar {
  readonly field: Field;
  readonly values: readonly Json[];
}

/** A property that a request sends about a password, and that is not stored under its own name. */
export interface PasswordInput {
  readonly name: string;
  /** It is the password to be, the one that is stored now, or the password that is sent beside it once more. */
  readonly is: 'new' | 'present' | 'repeated';
  readonly password: Field | undefined;
}

export interface Account {
  /** The fields that a person may sign in with. */
  readonly logins: readonly Field[];
  readonly password: Field;
  readonly role: Field | undefined;
  /** The booleans that give the role `admin`. */
  readonly adminFlags: readonly Field[];
  readonly bars: readonly SignInBar[];
  /** For a privilege with no default, the value that asks for nothing, which anybody may register with. */
  readonly ordinaryValues: ReadonlyMap<string, Json>;
  /** The scopes that each role has; those under `*` go to every account. */
  readonly scopes: ReadonlyMap<string, readonly string[]>;
}

/** The private parents whose privacy a resource shares. */
export interface Guardians {
  /** The references to them. A caller must be able to read each parent that a record has. */
  readonly parents: readonly Field[];
  /** A reference to a record of the same resource, which stands in where there is no other parent. */
  readonly tree: Field | undefined;
  /** What no rule of the resource's own decides. */
  readonly actions: readonly (keyof Access)[];
}

export interface Resource {
  /** `PetType` */
  readonly name: string;
  /** Its path segment: `pet-types`. */
  readonly collection: string;
  readonly table: string;
  /** The names of the schemas that describe it. */
  readonly aliases: readonly string[];
  readonly renamedFrom: readonly string[];
  readonly place: Place;
  readonly key: Key;
  /** The parts of `x-key`. With none, there is one record: in all, or for each parent and owner. */
  readonly pathKey: readonly Field[] | undefined;
  /** The stored fields, the key first. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly computed: ReadonlyMap<string, Computed>;
  readonly relations: ReadonlyMap<string, Relation>;
  readonly mappings: ReadonlyMap<string, Mapping>;
  /** Properties that requests send, rules see and nothing stores. */
  readonly transient: ReadonlyMap<string, Schema>;
  /** Those of them that set or prove a password. */
  readonly passwordInputs: readonly PasswordInput[];
  /** Its schemas in responses. */
  readonly views: ReadonlySet<Schema>;
  /** Holds the properties that `additionalProperties` lets in. */
  readonly extras: Field | undefined;
  readonly uniques: readonly Unique[];
  readonly rules: readonly Rule[];
  readonly softDelete: boolean;
  readonly access: Access;
  /** The actions for which its `x-access` names somebody. */
  readonly statedActions: readonly (keyof Access)[];
  /** The expression of each criterion in its policies and its properties', by its source. */
  readonly criteria: ReadonlyMap<string, Expression>;
  /** The resource that callers sign in as. */
  readonly accounts: Resource | undefined;
  /** Indexes for the rules that compare its records with each other. */
  readonly ranges: readonly (readonly Field[])[];
  readonly owner: Field | undefined;
  readonly guardians: Guardians | undefined;
  /** Holds the caller to whom a record belongs while it has none of its private parents. */
  readonly keeper: Field | undefined;
  readonly account: Account | undefined;
  /** Whether this is the table behind a many-to-many relation. */
  readonly isLink: boolean;
  /** The whole record: every field, computed field and relation. */
  readonly schema: Schema;
}
