import type { Json } from '../../values/json.js';
import type { Condition } from '../query/tree.js';
import type { Field } from '../types.js';

/** What an operator compares a field with. That decides which fields it suits, and how a request's value is read. */
export type OperatorInput =
  /** One value that the field can hold. */
  | 'value'
  /** The end of a range: a day can bound a time, and a fraction a whole number. */
  | 'bound'
  /** Values that the field can hold. */
  | 'values'
  /** One or more items of a field that is a list. */
  | 'items'
  /** A part of a text field. */
  | 'text'
  /** True or false, whatever the field holds. */
  | 'flag';

/** One operator of `x-filter`, and of handlers' `where`. */
export interface Operator<Input extends OperatorInput = OperatorInput> {
  readonly takes: Input;
  /** The records that it finds for a value which is not null. */
  condition(field: Field, value: Json): Condition;
}

/** Where an operator takes several values, one may stand alone. */
export const asList = (value: Json): Json[] => (Array.isArray(value) ? value : [value]);
