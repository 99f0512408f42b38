import type { Schema } from '../../contract/types.js';
import type { Json } from '../../values/json.js';

/** What a column holds. Each database has its own SQL for these, and knows nothing of kinds. */
export type ColumnType =
  'text' | 'integer' | 'double' | 'decimal' | 'boolean' | 'uuid' | 'date' | 'timestamp' | 'json' | 'bytes';

/** A value as it is bound to a statement. */
export type Encoded = string | number | boolean | null;

/** All that the engine knows of one kind of field. */
export interface Kind {
  /** Databases record it, so it never changes. */
  readonly name: string;
  readonly column: ColumnType;
  /** Free text, which can be searched and be unique in any letter case. */
  readonly isText: boolean;
  readonly isNumber: boolean;
  readonly isInteger: boolean;
  readonly isBoolean: boolean;
  /** A day or an instant. */
  readonly isMoment: boolean;
  /** Any JSON, which may have rules, references and passwords inside it. */
  readonly isNested: boolean;
  /** The description of an uploaded file. */
  readonly isFile: boolean;
  /** Whether a property with this schema is of this kind. */
  fits(schema: Schema): boolean;
  /** The value to bind for one that is not null. Undefined if it cannot be of this kind. */
  encode(value: Json): Encoded | undefined;
  /** What a stored value of another kind becomes in a migration. Nothing may be rounded or cut. */
  convert(value: Json): Json | undefined;
}

/** A kind starts from this, and says what is true of it. */
export const NO_TRAITS = {
  isText: false,
  isNumber: false,
  isInteger: false,
  isBoolean: false,
  isMoment: false,
  isNested: false,
  isFile: false,
} as const;

/** A value as it is bound. One that cannot be of this kind is null, which matches no row. */
export function encode(kind: Kind, value: Json | undefined): Encoded {
  return value === undefined || value === null ? null : (kind.encode(value) ?? null);
}

/** Whether two values would be stored alike. */
export const isSameValue = (kind: Kind, a: Json | undefined, b: Json | undefined): boolean =>
  encode(kind, a) === encode(kind, b);

/** Whether values of this kind have an order. */
export const isSortable = (kind: Kind): boolean => !kind.isNested && !kind.isFile;
