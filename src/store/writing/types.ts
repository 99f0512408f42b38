import type { Field } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import type { Found, Reader } from '../reading/reader.js';

export interface Written {
  readonly key: Json;
  /** The record as `show` shows it. */
  readonly found: Found | undefined;
}

export interface WriteOptions {
  readonly show?: Reader | undefined;
  /** The reference to a parent that has been looked up already. */
  readonly parent?: Field | undefined;
  /** The parent is being written too, and checks its own rules at the end. */
  readonly withParent?: boolean;
  /** The versions that the caller has seen. Any other is 412. */
  readonly versions?: readonly string[] | undefined;
}
