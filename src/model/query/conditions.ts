import { ExactNumber, stringifyJson, type Json } from '../../values/json.js';
import { foldCase, isAscii } from '../../values/letter-case.js';
import { unmistakable } from '../../values/numbers.js';
import { encode, type ColumnType, type Kind } from '../kinds/kind.js';
import { KINDS } from '../kinds/kinds.js';
import type { Field, Link, Resource } from '../types.js';
import type { Anchor, Comparator, Condition, Conversion, Literal, Operand, Related } from './tree.js';

/*
 * Builds query trees. What is known to hold, or not to, is folded away, so that no SQL is written for it.
 */

export const ALWAYS: Condition = { is: 'constant', holds: true };
export const NEVER: Condition = { is: 'constant', holds: false };

export const isAlways = (condition: Condition): boolean => condition.is === 'constant' && condition.holds;
export const isNever = (condition: Condition): boolean => condition.is === 'constant' && !condition.holds;

function joined(is: 'and' | 'or', conditions: readonly Condition[]): Condition {
  const neutral = is === 'and';
  const parts: Condition[] = [];
  for (const condition of conditions) {
    if (condition.is === 'constant' && condition.holds !== neutral) return condition;
    if (condition.is === is) parts.push(...condition.parts);
    else if (condition.is !== 'constant') parts.push(condition);
  }

  if (parts.length > 1) return { is, parts };
  return parts[0] ?? (neutral ? ALWAYS : NEVER);
}

export const and = (...conditions: Condition[]): Condition => joined('and', conditions);
export const or = (...conditions: Condition[]): Condition => joined('or', conditions);

export function not(part: Condition): Condition {
  if (part.is === 'constant') return part.holds ? NEVER : ALWAYS;
  return part.is === 'not' ? part.part : { is: 'not', part };
}

export const valueOf = (field: Field, up = 0): Operand => ({ is: 'field', type: field.kind.column, field, up });

export const literal = (kind: Kind, value: Json): Literal => ({
  is: 'literal',
  type: kind.column,
  value: encode(kind, value),
});

const CONVERTED_TYPES: Record<Conversion, ColumnType> = {
  decimal: 'decimal',
  instant: 'timestamp',
  text: 'text',
  'lower-ascii': 'text',
};

export function converted(of: Operand, to: Conversion): Operand {
  return of.type === to ? of : { is: 'converted', type: CONVERTED_TYPES[to], of, to };
}

export const compare = (left: Operand, comparator: Comparator, right: Operand): Condition => ({
  is: 'compare',
  comparator,
  left,
  right,
});

export function isNull(operand: Operand): Condition {
  if (operand.is === 'converted') return isNull(operand.of);
  if (operand.is === 'field' && operand.field.required) return NEVER;
  if (operand.is !== 'literal') return { is: 'null', operand };
  return operand.value === null ? ALWAYS : NEVER;
}

export const equals = (field: Field, value: Json): Condition =>
  compare(valueOf(field), '=', literal(field.kind, value));

export const withKey = (resource: Resource, key: Json): Condition => equals(resource.key.field, key);

export function isAmong(field: Field, values: readonly Json[]): Condition {
  const items = values
    .map((value) => encode(field.kind, value))
    .map((item) => (typeof item === 'number' ? new ExactNumber(unmistakable(item)) : item));
  return { is: 'among', operand: valueOf(field), values: { is: 'literal', type: 'json', value: stringifyJson(items) } };
}

export function overlaps(list: Operand, values: readonly Json[]): Condition {
  return { is: 'overlaps', operand: list, values: literal(KINDS.json, [...values]) };
}

export function matches(operand: Operand, text: string, anchor: Anchor, { ignoresCase = true } = {}): Condition {
  return { is: 'matches', operand, text: literal(KINDS.text, text), anchor, ignoresCase };
}

/** Finds every value that `foldCase` takes for this text. Beyond ASCII it needs a scan, and may find a few more. */
export function equalsInAnyCase(field: Field, text: string): Condition {
  if (!isAscii(text)) return matches(valueOf(field), text, 'whole');
  return compare(converted(valueOf(field), 'lower-ascii'), '=', literal(KINDS.text, foldCase(text)));
}

/** A condition on the record that is `up` from the one in hand. */
export const outer = (up: number, where: Condition): Condition =>
  up === 0 || where.is === 'constant' ? where : { is: 'outer', up, where };

/** A value where a condition holds, and null elsewhere. */
export function onlyWhere(when: Condition, value: Operand): Operand {
  const { type } = value;
  return isAlways(when)
    ? value
    : { is: 'choice', type, when, then: value, otherwise: { is: 'literal', type, value: null } };
}

export const liveRecords = ({ softDelete }: Resource): Condition => (softDelete ? { is: 'live' } : ALWAYS);

export function exists(related: Related): Condition {
  return isNever(related.where) ? NEVER : { is: 'exists', in: related, isNarrow: false };
}

/** The records at the far end of a link that the record with this key is linked to. */
export function linkedTo({ through, near, far }: Link, key: Json): Condition {
  const links: Related = { up: 0, join: { kind: 'many', field: far }, target: through, where: equals(near, key) };
  return { is: 'exists', in: links, isNarrow: true };
}
