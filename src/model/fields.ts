import { is, reachable } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { isAbsent } from '../values/json.js';
import { snake } from '../values/names.js';
import type { Kind } from './kinds/kind.js';
import { KINDS } from './kinds/kinds.js';
import type { Field, Resource } from './types.js';

export function isPassword(name: string, schema: Schema): boolean {
  const isNamed =
    /(^|_)(password|passwd|pwd|passphrase)(_(hash|digest|confirm|confirmation|again|repeat))?$|^password\d$/.test(
      snake(name),
    );
  return is(schema, 'string') && (isNamed || schema.format === 'password');
}

/** The field, and the column, for the properties that `additionalProperties` lets in. */
export const EXTRAS = '_extras';

/** The field, and the column, for a resource's `keeper`. */
export const KEEPER = '_keeper';

/** A field with one value. It is unique where a resource has one record, so that no race makes two. */
export const SINGLE = '_single';

/** Whether it is the engine's own, and no property of any schema. */
export const isBookkeeping = ({ name }: Field): boolean => [EXTRAS, KEEPER, SINGLE].includes(name);

/** Whether a record that leaves a field out gets a value for it. */
export const isFilledIn = (field: Field): boolean => !isAbsent(field.default ?? field.initial ?? field.stamp);

/** The field that stores a property: its own, the one that it stands for, or the reference behind a related record. */
export function fieldBehind({ fields, relations, mappings }: Resource, property: string): Field | undefined {
  const mapping = mappings.get(property);
  if (mapping && !('relation' in mapping)) return mapping.field;

  const join = (mapping?.relation ?? relations.get(property))?.join;
  return join?.kind === 'one' ? join.field : fields.get(property);
}

/** The kind by which a field is sorted and compared with a bound: an amount that is kept as text is still a number. */
export function orderedAs({ kind, schema }: Field): Kind {
  return kind.isText && schema.format === 'decimal' ? KINDS.decimal : kind;
}

/** Whether a field's values can have, at any depth, something whose schema passes a test. */
export function holdsNested({ kind, schema }: Field, test: (schema: Schema) => boolean): boolean {
  return kind.isNested && [...reachable(schema)].some(test);
}
