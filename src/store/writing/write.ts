import type { Schema } from '../../contract/types.js';
import type { Demand } from '../../model/access/writing.js';
import type { View } from '../../model/plan-types.js';
import type { Condition } from '../../model/query/tree.js';
import type { Extent } from '../../model/state-views.js';
import type { Field, Resource } from '../../model/types.js';
import type { Json, JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Found, Reader } from '../reading/reader.js';
import type { Store } from '../store.js';

/** What is sent for a record. The values have met their schemas. */
export interface Edit {
  readonly values: JsonObject;
  /** The fields that go back to their default, or to null, because a PUT left them out. */
  readonly resets?: readonly Field[];
  /** Which nested objects keep the properties that were not sent: those with declared properties, or all. */
  readonly merge?: 'declared' | 'all';
  /** Nested fields that are merged in any case, since the body has only some of their members. */
  readonly patched?: readonly Field[];
  /** The values among those that the operation sets, whatever the sender may. */
  readonly imposed?: JsonObject | undefined;
  /** Set if the values are a request's, and not a program's. */
  readonly request?: Sending | undefined;
  /** The sender has had the record as it is stored, so a secret that they leave out of a nested value is to go. */
  readonly isVerbatim?: boolean;
  /** Whether another key than the stored one becomes the record's. If not, it is refused. */
  readonly mayChangeKey?: boolean;
}

/** How a request comes to have a record. */
export interface Sending {
  /** The record's schema in the body. */
  readonly schema: Schema;
  /** The views in which it may have been fetched. */
  readonly fetched: readonly View[];
  /** Each item of a nested list is known to be the stored one in its place. */
  readonly keepsPlaces?: boolean;
}

/** What `If-Match` asks of a record. If it does not hold, the answer is 412. */
export interface Precondition {
  readonly extents: readonly Extent[];
  holds(state: string, extent: Extent): boolean;
}

export interface Locked {
  readonly key: Json;
  readonly stored: JsonObject;
}

/** A write to a child that is sent inside its parent. While it changes nothing, it needs no right. */
export interface Enclosure {
  /** Throws unless the child may be changed by this route. `names` are its properties that change. */
  permit(names: readonly string[]): Promise<void>;
  /** The child, if it is locked already, and the fields in which its row now has a spare value. */
  readonly parked?: { readonly locked: Locked; readonly fields: readonly Field[] } | undefined;
}

/** What an operation's own expressions ask of a write. Each method throws if it may not be made. */
export interface WriteTerms {
  /** The fields that it sets to values which the request has no part in. */
  readonly vouched: readonly string[];
  /** Gives the values to set in a new record. */
  forNew(context: Context, record: JsonObject): Promise<JsonObject>;
  /** Gives the values to set in a record that has been locked. */
  forLocked(context: Context, key: Json): Promise<JsonObject>;
  /** What its `x-access` asks of the record as it is written. */
  demands(context: Context): Promise<Demand[]>;
  checkRules(context: Context, key: Json): Promise<void>;
}

export interface WriteOptions {
  readonly terms?: WriteTerms | undefined;
  /** Reads the record back. */
  readonly show?: Reader | undefined;
  /** The reference to a parent that has been looked up already. */
  readonly parent?: Field | undefined;
  /** The parent is being written too, and checks its own rules at the end. */
  readonly withParent?: boolean;
  readonly precondition?: Precondition | undefined;
}

/** A create, or with `where` a change to the one record that meets it. */
export interface Write extends Edit, WriteOptions {
  readonly resource: Resource;
  readonly where?: Condition | undefined;
  readonly enclosure?: Enclosure | undefined;
}

export interface Written {
  readonly key: Json;
  /** The record as `show` shows it. */
  readonly found: Found | undefined;
}

/** A write under way. */
export interface Run {
  readonly store: Store;
  readonly context: Context;
  readonly write: Write;
  /** Its fields that hold a password, with the hashes in place. Hashing is slow, so it comes before any lock. */
  readonly hashed: JsonObject | undefined;
}

/** The pipeline, as the modules that it calls, and that call it again for embedded records, are given it. */
export type WriteRecord = (store: Store, context: Context, write: Write) => Promise<Written>;

export const settledParentsOf = ({ parent, withParent }: WriteOptions): Field[] =>
  parent && withParent ? [parent] : [];
