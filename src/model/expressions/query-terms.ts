import Big from 'big.js';
import { is, isMoment } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { ExactNumber } from '../../values/json.js';
import type { ColumnType, Kind } from '../kinds/kind.js';
import { KINDS } from '../kinds/kinds.js';
import { ALWAYS, and, compare, converted, isNull, literal, NEVER, not, or, valueOf } from '../query/conditions.js';
import type { Comparator, Condition, Operand } from '../query/tree.js';
import { relatedBy, Untranslatable, valueThrough, type Path, type QueryScope } from './query-paths.js';

/*
 * An expression's values in a query, and how two are compared there just as they are in memory.
 */

/** Of an `opaque` value, such as an object or a file, a query can only ask whether it is null. */
export type TermType = 'number' | 'text' | 'boolean' | 'time' | 'list' | 'opaque' | 'null';

export interface Term {
  readonly type: TermType;
  readonly operand: Operand;
  /** Where it can be worked out. Elsewhere an operation inside it has met null, which is not the same as being null. */
  readonly known: Condition;
  /** Its value, if that is the same for every record. */
  readonly constant?: unknown;
}

/** What a condition gives. Where neither holds, it cannot be worked out. */
export interface Truth {
  readonly isTrue: Condition;
  readonly isFalse: Condition;
}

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

function typed(operand: Operand, schema: Schema): Pick<Term, 'type' | 'operand'> {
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

export function countThrough(path: Path & { is: 'records' }, scope: QueryScope): Operand {
  return valueThrough(path, scope, (up) => ({
    is: 'count',
    type: 'integer',
    of: relatedBy(path.relation, up, scope.viewer, ALWAYS),
  }));
}

export function pathTerm(path: Path, scope: QueryScope): Term {
  if (path.is === 'records')
    return {
      type: path.relation.form === 'count' ? 'number' : 'opaque',
      operand: countThrough(path, scope),
      known: ALWAYS,
    };
  if (path.is === 'record') {
    const key = valueThrough(path, scope, (up) => valueOf(path.resource.key.field, up));
    return { type: 'opaque', operand: key, known: ALWAYS };
  }

  const { field, members, schema } = path;
  const operand = valueThrough(path, scope, (up) => {
    const held = valueOf(field, up);
    return members.length === 0 ? held : { is: 'member', type: memberType(schema), of: held, path: members };
  });
  return { ...typed(operand, schema), known: ALWAYS };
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

/** Compares two terms of one type. It does not hold if either is null. */
export function compareTerms(left: Term, comparator: Comparator, right: Term): Condition {
  const isComparable = left.type === right.type && left.type !== 'opaque' && left.type !== 'list';
  if (!isComparable) throw new Untranslatable(`${left.type} ${comparator} ${right.type}`);
  const [a, b] = left.type === 'number' ? comparableNumbers(left, right) : [left.operand, right.operand];
  return compare(a, comparator, b);
}

/** CEL's `==`, by which null equals null. */
export function areEqual(left: Term, right: Term): Condition {
  const areBothNull = and(isNull(left.operand), isNull(right.operand));
  const isOneNull = left.type === 'null' || right.type === 'null';
  return or(areBothNull, isOneNull ? NEVER : compareTerms(left, '=', right));
}

/** CEL's `?:`. */
export function choiceTerm({ isTrue, isFalse }: Truth, first: Term, second: Term): Term {
  const { type, operand: model } = first.type === 'null' ? second : first;
  const isOfType = (term: Term): boolean => term.type === type || term.type === 'null';
  if (!isOfType(first) || !isOfType(second) || type === 'opaque' || type === 'list') throw new Untranslatable('?:');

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
