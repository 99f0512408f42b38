import type { Condition } from '../../model/query/tree.js';
import type { Field, Resource } from '../../model/types.js';
import type { Json, JsonObject } from '../../values/json.js';
import type { Found, Reader } from '../reading/reader.js';

/** What is sent for a record. The values have met their schemas. */
export interface Edit {
  readonly values: JsonObject;
  /** The fields that go back to their default, or to null, because a PUT left them out. */
  readonly resets?: readonly Field[];
  /** Which nested objects keep the properties that were not sent: those with declared properties, or all. */
  readonly merge?: 'declared' | 'all';
}

export interface WriteOptions {
  /** Reads the record back. */
  readonly show?: Reader | undefined;
  /** The reference to a parent that has been looked up already. */
  readonly parent?: Field | undefined;
  /** The parent is being written too, and checks its own rules at the end. */
  readonly withParent?: boolean;
  /** The versions that the caller has seen. Any other is 412. */
  readonly versions?: readonly string[] | undefined;
}

/** A create, or with `where` a change to the one record that meets it. */
export interface Write extends Edit, WriteOptions {
  readonly resource: Resource;
  readonly where?: Condition;
}

export interface Written {
  readonly key: Json;
  /** The record as `show` shows it. */
  readonly found: Found | undefined;
}

export const settledParentsOf = ({ parent, withParent }: WriteOptions): Field[] =>
  parent && withParent ? [parent] : [];
