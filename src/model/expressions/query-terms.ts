import Big from 'big.js';
import { is, isMoment } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { ExactNumber, type Json } from '../../values/json.js';
import type { ColumnType, Kind } from '../kinds/kind.js';
import { KINDS } from '../kinds/kinds.js';
import {
  ALWAYS,
  and,
  compare,
  converted,
  isNull,
  literal,
  NEVER,
  not,
  onlyWhere,
  or,
  outer,
  valueOf,
} from '../query/conditions.js';
import type { Comparator, Condition, Literal, Operand } from '../query/tree.js';
import { isOpenHop, relatedBy, valueThrough } from './query-paths.js';
import { Untranslatable, type Path, type QueryScope, type Term, type TermType, type Truth } from './query-scope.js';

/*
 * An expression's values in a query, and how two are compared there just as they are in memory.
 */

export const truthOf = (known: Condition, holds: Condition): Truth => ({
  isTrue: and(known, holds),
  isFalse: and(known, not(holds)),
});

/** Where an operation that refuses null can use a term. */
export const isPresent = ({ known, operand }: Term): Condition => and(known, not(isNull(operand)));

export function constantTerm(constant: unknown): Term {
  const term = (type: TermType, kind: Kind, value: string | boolean | ExactNumber): Term => {
    const operand = literal(kind, value);
    if (operand.value === null) throw new Untranslatable(String(value));
    return { type, operand, known: ALWAYS, constant };
  };
  if (constant === null) return { type: 'null', operand: literal(KINDS.text, null), known: ALWAYS, constant };
  if (constant instanceof Big) return term('number', KINDS.decimal, new ExactNumber(constant.toFixed()));
  if (constant instanceof Date) return term('time', KINDS.datetime, constant.toISOString());
  if (typeof constant === 'boolean') return term('boolean', KINDS.boolean, constant);
  if (typeof constant === 'string' && !/[\0\p{Surrogate}]/u.test(constant)) return term('text', KINDS.text, constant);
  throw new Untranslatable('a value that no column can hold');
}

/** How a property inside a nested value is read, if it has one plain type. */
function memberType(schema: Schema): ColumnType {
  if (is(schema, 'string')) return 'text';
  if (is(schema, 'boolean')) return 'boolean';
  if (is(schema, 'array')) return 'json';
  if (KINDS.integer.fits(schema) || KINDS.number.fits(schema)) return 'decimal';
  throw new Untranslatable('a nested value that has no one type');
}

export function typed(operand: Operand, schema: Schema): Pick<Term, 'type' | 'operand'> {
  switch (operand.type) {
    case 'integer':
    case 'double':
    case 'decimal':
      return { type: 'number', operand };
    case 'boolean':
      return { type: 'boolean', operand };
    case 'date':
    case 'timestamp':
      return isMoment(schema) ? { type: 'time', operand: converted(operand, 'instant') } : { type: 'opaque', operand };
    case 'uuid':
    case 'text':
      if (schema.format === 'decimal') return { type: 'number', operand: converted(operand, 'decimal') };
      return isMoment(schema) ? { type: 'opaque', operand } : { type: 'text', operand: converted(operand, 'text') };
    case 'json':
    case 'bytes':
      return { type: is(schema, 'array') ? 'list' : 'opaque', operand };
  }
}

/** A value as it is stored, or null where it may not be seen. */
export function storedOperand(path: Path & { is: 'value' }, scope: QueryScope): Operand {
  const { resource, field, members, schema } = path;
  return valueThrough(path, scope, (up) => {
    const held = valueOf(field, up);
    const isSeen = field === resource.key.field ? ALWAYS : outer(up, scope.sight.property(resource, field, members));
    if (members.length === 0) return onlyWhere(isSeen, held);

    const type = memberType(schema);
    const member: Operand = { is: 'member', type, of: held, path: members };
    const standing =
      schema.default === undefined ? undefined : onlyWhere(not(isNull(held)), literalOf(type, schema.default));
    return onlyWhere(isSeen, standing ? orElse(member, standing) : member);
  });
}

export const orElse = (value: Operand, fallback: Operand): Operand => ({
  is: 'choice',
  type: value.type,
  when: isNull(value),
  then: fallback,
  otherwise: value,
});

const KINDS_BY_COLUMN: Partial<Record<ColumnType, Kind>> = {
  text: KINDS.text,
  integer: KINDS.integer,
  double: KINDS.number,
  decimal: KINDS.decimal,
  boolean: KINDS.boolean,
  uuid: KINDS.uuid,
  date: KINDS.date,
  timestamp: KINDS.datetime,
};

export const kindOfColumn = (type: ColumnType): Kind => KINDS_BY_COLUMN[type] ?? KINDS.json;
export const literalOf = (type: ColumnType, value: Json): Literal => literal(kindOfColumn(type), value);

/** The number of records in a list, or null where the list may not be seen. */
export function countThrough(path: Path & { is: 'records' }, scope: QueryScope): Operand {
  return valueThrough(path, scope, (up) => {
    const count: Operand = { is: 'count', type: 'integer', of: relatedBy(path.list, up, scope, ALWAYS) };
    return onlyWhere(isOpenHop(path.list, up, scope), count);
  });
}

export function pathTerm(path: Exclude<Path, { is: 'computed' }>, scope: QueryScope): Term {
  if (path.is === 'value') return { ...typed(storedOperand(path, scope), path.schema), known: ALWAYS };
  if (path.is === 'records')
    return { type: path.form === 'count' ? 'number' : 'opaque', operand: countThrough(path, scope), known: ALWAYS };

  const key = valueThrough(path, scope, (up) => valueOf(path.resource.key.field, up));
  return { type: 'record', operand: key, known: ALWAYS };
}

/** A constant as a value of the other side's column, if it is exactly one. An index can then serve the comparison. */
function inTypeOf({ operand }: Term, { constant }: Term): Operand | undefined {
  if (!(constant instanceof Big)) return undefined;
  if (operand.type === 'double') {
    const double = constant.toNumber();
    return Number.isFinite(double) && constant.eq(double) ? literal(KINDS.number, double) : undefined;
  }
  const whole = operand.type === 'integer' ? literal(KINDS.integer, constant.toFixed()) : undefined;
  return whole?.value === null ? undefined : whole;
}

function comparableNumbers(left: Term, right: Term): [Operand, Operand] {
  const [a, b] = [inTypeOf(right, left) ?? left.operand, inTypeOf(left, right) ?? right.operand];
  return a.type === b.type ? [a, b] : [converted(a, 'decimal'), converted(b, 'decimal')];
}

const beforeConversion = (operand: Operand): Operand => (operand.is === 'converted' ? operand.of : operand);

/** The column whose values a term is compared with. For equality that is its own, so that an index can serve. */
export function columnFor({ type, operand }: Term, comparator: Comparator): Operand {
  const own = beforeConversion(operand);
  if (comparator === '=' && (own.type === 'integer' || own.type === 'uuid')) return own;
  if (type === 'opaque' || type === 'list' || type === 'loose')
    throw new Untranslatable(`${comparator} on ${type} values`);
  return type === 'number' ? converted(operand, 'decimal') : operand;
}

/** Instants are compared to the millisecond. What follows for the columns themselves comes first, for an index to serve. */
function compareTimes(left: Operand, comparator: Comparator, right: Operand): Condition {
  if (comparator === '=') return compare(left, comparator, right);
  const [later, earlier] = comparator.startsWith('>') ? [left, right] : [right, left];
  const [a, b] = [beforeConversion(later), beforeConversion(earlier)];
  if (a.type === 'date' && b.type === 'date') return compare(a, comparator.endsWith('=') ? '>=' : '>', b);
  if (a.type !== 'timestamp' || b.type !== 'timestamp') return compare(left, comparator, right);
  return comparator.endsWith('=') ? compare(a, '>=', earlier) : and(compare(a, '>', b), compare(later, '>', earlier));
}

/** Compares two terms of one type. It does not hold if either is null. */
export function compareTerms(left: Term, comparator: Comparator, right: Term): Condition {
  if (left.bound ?? right.bound) {
    const column = columnFor(left.bound ? right : left, comparator);
    const [a, b] = [left.bound?.(column.type) ?? column, right.bound?.(column.type) ?? column];
    return column.type === 'timestamp' ? compareTimes(a, comparator, b) : compare(a, comparator, b);
  }

  const isOrdered = left.type !== 'opaque' && left.type !== 'list' && (left.type !== 'record' || comparator === '=');
  if (left.type !== right.type || !isOrdered) throw new Untranslatable(`${left.type} ${comparator} ${right.type}`);
  if (left.type === 'time') return compareTimes(left.operand, comparator, right.operand);

  const [ownLeft, ownRight] = [beforeConversion(left.operand), beforeConversion(right.operand)];
  if (ownLeft.type === 'uuid' && ownRight.type === 'uuid' && comparator === '=') return compare(ownLeft, '=', ownRight);
  const [a, b] = left.type === 'number' ? comparableNumbers(left, right) : [left.operand, right.operand];
  return compare(a, comparator, b);
}

/** A loose term as one of a type, which it is taken to have. */
export function settled(term: Term, type: TermType): Term {
  const column = { number: 'decimal', text: 'text', boolean: 'boolean', time: 'timestamp' } as const;
  if (!term.bound) return term;
  if (type !== 'number' && type !== 'text' && type !== 'boolean' && type !== 'time')
    throw new Untranslatable(`a ${type} value`);
  return { type, operand: term.bound(column[type]), known: term.known };
}

/** CEL's `==`, by which null equals null. */
export function areEqual(left: Term, right: Term): Condition {
  const areBothNull = and(isNull(left.operand), isNull(right.operand));
  const isOneNull = left.type === 'null' || right.type === 'null';
  return or(areBothNull, isOneNull ? NEVER : compareTerms(left, '=', right));
}

/** CEL's `?:`. */
export function choiceTerm({ isTrue, isFalse }: Truth, one: Term, other: Term): Term {
  const [first, second] = [settled(one, other.type), settled(other, one.type)];
  const { type, operand: model } = first.type === 'null' ? second : first;
  const isOfType = (term: Term): boolean => term.type === type || term.type === 'null';
  if (!isOfType(first) || !isOfType(second) || ['opaque', 'list', 'record'].includes(type))
    throw new Untranslatable('?:');

  const column = type === 'number' ? 'decimal' : model.type;
  const branch = (term: Term): Operand => {
    if (term.type === 'null') return { is: 'literal', type: column, value: null };
    return type === 'number' ? converted(term.operand, 'decimal') : term.operand;
  };
  return {
    type,
    operand: { is: 'choice', type: column, when: isTrue, then: branch(first), otherwise: branch(second) },
    known: or(and(isTrue, first.known), and(isFalse, second.known)),
  };
}
