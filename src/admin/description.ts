import type { ErrorTable } from '../values/errors/shape.js';
import type { Json } from '../values/json.js';

/*
 * What the server tells the admin page: plain data, all of it implied by the published contract.
 */

export type InputKind =
  | 'text'
  | 'password'
  | 'number'
  | 'boolean'
  | 'choice'
  | 'date'
  | 'datetime'
  | 'time'
  | 'file'
  | 'object'
  | 'list'
  | 'union'
  | 'json';

/** A schema, reduced to what it takes to show a value and to ask for one. */
export interface Shape {
  readonly kind: InputKind;
  readonly nullable?: boolean;
  readonly format?: string;
  readonly description?: string;
  /** Its bounds in words: `1 to 100 characters`. */
  readonly limits?: string;
  readonly isLong?: boolean;
  /** The decimal places that a number has, where the contract fixes them. */
  readonly decimals?: number;
  readonly default?: Json;
  readonly example?: Json;
  readonly choices?: readonly Json[];
  readonly members?: readonly Member[];
  /** Whether an object may have members that are not declared. */
  readonly isOpen?: boolean;
  readonly items?: Shape;
  /** What one item of a list is called in a sentence. */
  readonly itemName?: string;
  readonly branches?: readonly Branch[];
  /** The resource that the value is a key of, or, for an object, a record of. */
  readonly reference?: string;
}

export interface Member {
  readonly name: string;
  readonly label: string;
  readonly shape: Shape;
  readonly required: boolean;
  /** It has no input: it is read-only, or the path or the branch of a union decides it. */
  readonly isFixed?: boolean;
  /** It is asked for, and goes into the path and not into the body. */
  readonly isInPath?: boolean;
  /** It is the time at which the server made or last changed the record. */
  readonly isStamp?: boolean;
  /** The reference field behind a property that embeds another record. */
  readonly through?: string;
}

export interface Branch {
  readonly label: string;
  readonly shape: Shape;
}

export interface Argument {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header' | 'cookie';
}

/** A required parameter that no record supplies, such as a tenant or a version. */
export interface Asked {
  readonly argument: Argument;
  readonly label: string;
  readonly shape: Shape;
  /** Each request takes a new random value, as for an idempotency key. */
  readonly isRandom: boolean;
}

export interface Parent {
  readonly resource: string;
  readonly key: string;
  /** The child's reference to it. Undefined if a link joins the two. */
  readonly field: string | undefined;
}

export interface Body {
  readonly mediaType: string;
  readonly wrapper: readonly string[];
  readonly shape: Shape;
}

/** Where a response has something: at a path in its body, or in a header. */
export type Spot = { readonly path: readonly string[] } | { readonly header: string };

/** One operation of the contract. */
export interface ApiOperation {
  readonly id: string;
  readonly method: string;
  readonly path: string;
  /** The records that the path goes through, the nearest first. */
  readonly parents: readonly Parent[];
  /** Path parameters that take a field: of the record (`up` is 0), of its parent (1), and so on. */
  readonly blanks: readonly { readonly name: string; readonly up: number; readonly field: string }[];
  readonly asked: readonly Asked[];
  /** Alternatives, each the names of schemes that must all be met. */
  readonly security: readonly (readonly string[])[];
  readonly body: Body | undefined;
  /** The envelope around the record or the list in a response. */
  readonly recordsAt: readonly string[];
  /** Where a response that has no record has its key. */
  readonly keyAt?: Spot;
}

export type Arguments = readonly (readonly [Argument, Json])[];

export interface Filter {
  readonly argument: Argument;
  readonly label: string;
  readonly shape: Shape;
  readonly required: boolean;
  /** The field that it compares for equality, if that is what it does. */
  readonly equals: string | undefined;
}

export interface Sort {
  readonly field: string;
  readonly descending: boolean;
  readonly arguments: Arguments;
}

export type ListFact = 'total' | 'hasNext' | 'isLast' | 'nextCursor' | 'nextLink' | 'links';

export interface Listing {
  readonly route: ApiOperation;
  /** The page size to ask for. */
  readonly limit: { readonly argument: Argument; readonly size: number } | undefined;
  readonly paging:
    | { readonly by: 'offset' | 'page' | 'cursor' | 'key'; readonly argument: Argument; readonly first: number }
    | undefined;
  readonly facts: Partial<Record<ListFact, Spot>>;
  readonly search: Argument | undefined;
  readonly filters: readonly Filter[];
  readonly sorts: readonly Sort[];
}

/** Records that are shown together: all of a resource, or those of one parent. */
export interface Collection {
  /** Its segment in the page's address, unique among those with the same parent. */
  readonly slug: string;
  readonly label: string;
  readonly resource: string;
  readonly parent: Parent | undefined;
  readonly columns: readonly Member[];
  readonly listing: Listing | undefined;
  /** Where there is no listing, the property of the parent that holds the records. */
  readonly embeddedAs: string | undefined;
  readonly create: ApiOperation | undefined;
  readonly link: ApiOperation | undefined;
  readonly unlink: ApiOperation | undefined;
}

/** A file that has operations of its own. */
export interface Attachment {
  readonly name: string;
  readonly label: string;
  readonly upload: readonly ApiOperation[];
  readonly download: readonly ApiOperation[];
  readonly remove: readonly ApiOperation[];
}

/** Records that a delete reaches. */
export interface Dependent {
  readonly resource: string;
  /** Their reference to the deleted record. Undefined if they depend on it through others. */
  readonly field: string | undefined;
  readonly onDelete: 'cascade' | 'restrict' | 'set-null';
}

export interface Resource {
  readonly name: string;
  /** In lower case, for sentences: `pet type`, `pet types`. */
  readonly singular: string;
  readonly plural: string;
  readonly key: string;
  /** The field that paths name a record by: usually the key. */
  readonly handle: Member;
  /** The fields that tell a person which record it is. */
  readonly titleFields: readonly string[];
  /** What is shown of one record. */
  readonly members: readonly Member[];
  /** Each has the routes that do the same, the best first. A page takes the first whose path it can fill. */
  readonly get: readonly ApiOperation[];
  readonly edit: readonly (ApiOperation & { readonly replaces: boolean })[];
  readonly remove: readonly ApiOperation[];
  readonly attachments: readonly Attachment[];
  readonly dependents: readonly Dependent[];
}

export interface Scheme {
  readonly name: string;
  readonly kind: 'bearer' | 'basic' | 'key';
  readonly in: 'header' | 'query' | 'cookie';
  readonly carrier: string;
}

export interface Description {
  readonly title: string;
  readonly version: string;
  /** The path that every operation starts with. */
  readonly apiRoot: string;
  /** The paths of the other built-in pages, unless they are turned off. */
  readonly pages: { readonly index: string | undefined; readonly docs: string | undefined };
  readonly resources: readonly Resource[];
  readonly collections: readonly Collection[];
  readonly schemes: readonly Scheme[];
  readonly login: { readonly route: ApiOperation; readonly token: Spot | undefined } | undefined;
  readonly logout: ApiOperation | undefined;
  readonly errors: ErrorTable;
}
