import { is } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { isAbsent } from '../values/json.js';
import { snake } from '../values/names.js';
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

/** Whether a record that leaves a field out gets a value for it. */
export const isFilledIn = (field: Field): boolean => !isAbsent(field.default ?? field.initial ?? field.stamp);

/** The field that stores a property: its own, or the reference behind a record that it embeds. */
export function fieldBehind({ fields, relations }: Resource, property: string): Field | undefined {
  const join = relations.get(property)?.join;
  return join?.kind === 'one' ? join.field : fields.get(property);
}
