import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { attempt } from '../../values/attempt.js';
import { cached } from '../../values/cache.js';
import { stringifyJson } from '../../values/json.js';
import { encode, type ColumnType, type Encoded } from '../kinds/kind.js';
import { isNull, not } from '../query/conditions.js';
import type { Condition, Deferred, Literal } from '../query/tree.js';
import { CALLER, callerValue, type Identity } from './caller.js';
import { nodesIn } from './nodes.js';
import { isAccountNode } from './query-paths.js';
import type { QueryScope, Term } from './query-scope.js';
import { kindOfColumn } from './query-terms.js';
import { isList } from './values.js';

/*
 * The parts of an expression that read no record, but the caller, the request or the clock. They are worked out in
 * memory and bound, so that one statement serves every caller.
 */

const RECORD_VARIABLES = ['self', 'oldSelf'];

export function isLoose(node: ASTNode, { variables, asking }: QueryScope): boolean {
  const needsRecord = (name: string): boolean =>
    variables.has(name) || (RECORD_VARIABLES.includes(name) && asking?.values[name] === undefined);
  return nodesIn(node).every((one) => {
    if (one.op === 'id') return !needsRecord(one.args);
    return !isAccountNode(one) && !(one.op === 'call' && one.args[0] === 'uuid');
  });
}

/** A value as a column would hold it. Text and a number stand for each other, as a claim may be either. */
function encodedAs(type: ColumnType, value: unknown): Encoded {
  const kind = kindOfColumn(type);
  if (type === 'boolean') return typeof value === 'boolean' ? value : null;
  if (value instanceof Date)
    return type === 'timestamp' ? (attempt(() => encode(kind, value.toISOString())) ?? null) : null;
  if (value instanceof Big) return encode(kind, value.toFixed());
  return typeof value === 'string' && !/[\0\p{Surrogate}]/u.test(value) ? encode(kind, value) : null;
}

function encodedList(type: ColumnType, value: unknown): Encoded {
  return isList(value)
    ? stringifyJson(value.map((item) => encodedAs(type, item)).filter((item) => item !== null))
    : null;
}

const serials = new WeakMap<ASTNode, number>();
let lastSerial = 0;

/** `valueFor` gives undefined where the value cannot be worked out. */
function termFor(node: ASTNode, valueFor: (identity: Identity) => unknown, { asking }: QueryScope): Term {
  const serial = cached(serials, node, () => ++lastSerial);
  const now = asking && valueFor(asking.identity);
  const operand = (name: string, type: ColumnType, encoded: (value: unknown) => Encoded): Literal | Deferred => {
    if (asking) return { is: 'literal', type, value: encoded(now) };
    return { is: 'deferred', type, name: `${serial} ${name}`, valueFor: (identity) => encoded(valueFor(identity)) };
  };
  const where = (name: string, test: (value: unknown) => boolean): Condition =>
    not(isNull(operand(name, 'boolean', (value) => test(value) || null)));

  return {
    type: 'loose',
    operand: operand('present', 'boolean', (value) => (value ?? null) !== null || null),
    known: where('known', (value) => value !== undefined),
    truth: {
      isTrue: where('true', (value) => value === true),
      isFalse: where('false', (value) => value !== undefined && value !== true),
    },
    bound: (type, asList = false) =>
      asList
        ? operand(`list of ${type}`, 'json', (value) => encodedList(type, value))
        : operand('value', type, (value) => encodedAs(type, value)),
  };
}

export function looseTerm(node: ASTNode, scope: QueryScope, mayBeNull = false): Term {
  const { expression, accounts, asking } = scope;
  const isNumbered = accounts?.key.field.kind.isInteger ?? false;
  const valueFor = (identity: Identity): unknown => {
    const caller = callerValue(identity, isNumbered, expression?.variables.get(CALLER));
    return expression?.evaluatePart(node, { ...asking?.values, caller }, mayBeNull);
  };
  return termFor(node, valueFor, scope);
}

/** `caller.account` where only its key is needed, which takes no query. */
export function accountKeyTerm(node: ASTNode, scope: QueryScope): Term {
  const absent = scope.expression?.isStrict ? undefined : null;
  return termFor(node, ({ subject }) => subject ?? absent, scope);
}
