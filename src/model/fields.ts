import { is, reachable } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { cached } from '../values/cache.js';
import { isAbsent } from '../values/json.js';
import { snake } from '../values/names.js';
import { readsCaller, type Expression } from './expressions/compile.js';
import type { Reads } from './expressions/reads.js';
import type { Kind } from './kinds/kind.js';
import { KINDS } from './kinds/kinds.js';
import { isToOne } from './resources.js';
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

/** Whether an expression needs more than the record's own values: the caller, or related records. */
const readsBeyond = ({ relations }: Resource, expression: Expression): boolean =>
  readsCaller(expression) || [...expression.reads.keys()].some((name) => relations.has(name));

/** What fills a field in rows that are older than it. Who made those, and what their parents held then, is not known. */
export function backfillOf(resource: Resource, { backfill, initial }: Field): Expression | undefined {
  return backfill ?? (initial && !readsBeyond(resource, initial) ? initial : undefined);
}

/** Whether an `x-initial` needs the database: for other records, or for a key that counts up. */
export function hasLateInitials(resource: Resource): boolean {
  const { fields, key } = resource;
  const isLate = (initial: Expression): boolean =>
    readsBeyond(resource, initial) || (key.generate === 'increment' && initial.reads.has(key.field.name));
  return cached(lateInitials, resource, () => [...fields.values()].some(({ initial }) => initial && isLate(initial)));
}

const lateInitials = new WeakMap<Resource, boolean>();

/** Whether an expression goes through a list of related records, at any depth. */
export function readsLists({ relations }: Resource, reads: Reads): boolean {
  return [...reads].some(([name, below]) => {
    const relation = relations.get(name);
    return relation !== undefined && (!isToOne(relation) || readsLists(relation.target, below));
  });
}
