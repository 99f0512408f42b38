import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { is } from '../../contract/shapes.js';
import { attempt } from '../../values/attempt.js';
import { stringifyJson } from '../../values/json.js';
import type { Encoded } from '../kinds/kind.js';
import { KINDS } from '../kinds/kinds.js';
import { ALWAYS, and, converted, isNull, literal, NEVER, not, onlyWhere, or, outer } from '../query/conditions.js';
import { kept } from '../query/shape.js';
import type { Anchor, ArithmeticOperator, Comparator, Condition, Deferred, Literal, Operand } from '../query/tree.js';
import type { Resource } from '../types.js';
import { isCallers, isNullLiteral } from './caller.js';
import { MACROS } from './check.js';
import type { Expression } from './compile.js';
import { evaluatorOf } from './evaluate.js';
import { atOneInstant } from './functions.js';
import { childrenOf, isConstant, readsClock } from './nodes.js';
import { countOf, narrowed, quantified, recordListOf, sumOf, withVariable, type RecordList } from './query-lists.js';
import { accountKeyTerm, isLoose, looseTerm } from './query-loose.js';
import { isAccountNode, pathOf, valueThrough } from './query-paths.js';
import { resultOperand } from './query-results.js';
import {
  FULL_SIGHT,
  Untranslatable,
  type Asking,
  type Path,
  type QueryScope,
  type Sight,
  type Term,
  type Truth,
} from './query-scope.js';
import {
  areEqual,
  choiceTerm,
  columnFor,
  compareTerms,
  constantTerm,
  isPresent,
  pathTerm,
  settled,
  truthOf,
  typed,
} from './query-terms.js';

/*
 * CEL as a query tree. It gives exactly what `evaluate` does, numbers and nulls included, or it is not translated.
 */

const ANCHORS: Partial<Record<string, Anchor>> = { contains: 'anywhere', startsWith: 'start', endsWith: 'end' };
const OPPOSITES = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const satisfies Record<string, Comparator>;
const TRUE = constantTerm(true);
const FALSE = constantTerm(false);
for (const { operand } of [TRUE, FALSE]) kept(operand);

export interface Untranslated {
  readonly untranslatable: string;
}

/** The scope in which `self` is the record in hand. */
export function scopeOn(resource: Resource, sight: Sight, asking?: Asking, depth = 0): QueryScope {
  const variables = new Map<string, Path>([['self', { is: 'record', resource, depth, hops: [] }]]);
  return { sight, asking, accounts: resource.accounts, expression: undefined, depth, variables, trail: [] };
}

/** Gives the part that SQL cannot do, if some work meets one. */
export function translating<Result>(work: () => Result): Result | Untranslated {
  try {
    return atOneInstant(work);
  } catch (error) {
    if (error instanceof Untranslatable) return { untranslatable: error.message };
    throw error;
  }
}

/** The records for which an expression is true and those for which it is false, or the part that SQL cannot do. */
export function queryOf(expression: Expression, scope: QueryScope): Truth | Untranslated {
  return translating(() => {
    const result = termOf(expression.ast, { ...scope, expression });
    const isEqualTo = (other: Term): Condition => and(result.known, areEqual(result, other));
    return result.truth ?? { isTrue: isEqualTo(TRUE), isFalse: isEqualTo(FALSE) };
  });
}

/** The records for which an expression is true. The start has made sure that it can be a query. */
export function whereTrue(expression: Expression, scope: QueryScope): Condition {
  return atOneInstant(() => truthAt(expression.ast, { ...scope, expression }).isTrue);
}

/** The value of a computed field, where it may be seen. */
export function computedOperand(path: Path & { is: 'computed' }, scope: QueryScope): Operand {
  const { resource, computed } = path;
  const { expression, schema, statesRead } = computed;
  if (scope.trail.includes(computed)) throw new Untranslatable(`.${computed.name}`);

  return valueThrough(path, scope, (up, { depth }) => {
    const sight = statesRead ? { ...FULL_SIGHT, records: (one: Resource) => scope.sight.records(one) } : scope.sight;
    const asking = scope.asking && { identity: scope.asking.identity, values: {} };
    const inner = {
      ...scopeOn(resource, sight, asking, depth - up),
      depth,
      expression,
      trail: [...scope.trail, computed],
    };
    const isSeen = outer(up, scope.sight.property(resource, computed));
    return onlyWhere(isSeen, resultOperand(termOf(expression.ast, inner), schema));
  });
}

const fromTruth = (truth: Truth): Term => ({ ...choiceTerm(truth, TRUE, FALSE), truth });
const negated = ({ isTrue, isFalse }: Truth): Truth => ({ isTrue: isFalse, isFalse: isTrue });

/** Where a condition is needed, null counts as false. */
function truthAt(node: ASTNode, scope: QueryScope): Truth {
  const term = termOf(node, scope);
  if (term.constant !== undefined) return truthOf(ALWAYS, term.constant === true ? ALWAYS : NEVER);
  return term.truth ?? truthOf(term.known, areEqual(term, TRUE));
}

/** With `mayBeNull`, it is being asked whether the value is there. */
function termOf(node: ASTNode, scope: QueryScope, mayBeNull = false): Term {
  if (isConstant(node) && !readsClock(node)) return constantTerm(attempt(() => evaluatorOf(node)({})));
  if (isLoose(node, scope)) return looseTerm(node, scope, mayBeNull);

  const path = pathOf(node, scope);
  if (!path) return operated(node, scope);

  const term =
    path.is === 'computed'
      ? { ...typed(computedOperand(path, scope), path.computed.schema), known: ALWAYS }
      : pathTerm(path, scope);
  return scope.expression?.isStrict && isCallers(node) && !mayBeNull ? { ...term, known: isPresent(term) } : term;
}

function operated(node: ASTNode, scope: QueryScope): Term {
  const term = (child: ASTNode): Term => termOf(child, scope);
  switch (node.op) {
    case '!_':
      return fromTruth(negated(truthAt(node.args, scope)));
    case '&&':
    case '||': {
      const sides = node.args.map((side) => truthAt(side, scope));
      const [trues, falses] = [sides.map(({ isTrue }) => isTrue), sides.map(({ isFalse }) => isFalse)];
      if (node.op === '&&') return fromTruth({ isTrue: and(...trues), isFalse: or(...falses) });
      return fromTruth({ isTrue: or(...trues), isFalse: and(...falses) });
    }
    case '==':
    case '!=': {
      const truth = equality(node.args, scope);
      return fromTruth(node.op === '==' ? truth : negated(truth));
    }
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [left, right] = [term(node.args[0]), term(node.args[1])];
      const where = (comparator: Comparator): Condition =>
        and(left.known, right.known, compareTerms(left, comparator, right));
      return fromTruth({ isTrue: where(node.op), isFalse: where(OPPOSITES[node.op]) });
    }
    case 'in':
      return fromTruth(membership(node, node.args, scope));
    case '+':
    case '-':
    case '*':
    case '%':
      return arithmetic(term(node.args[0]), node.op, term(node.args[1]));
    case '-_':
      return arithmetic(term(node.args), '*', constantTerm(new Big(-1)));
    case '?:':
      return choiceTerm(truthAt(node.args[0], scope), term(node.args[1]), term(node.args[2]));
    case 'call':
    case 'rcall':
      return called(node, node.args[0], childrenOf(node), scope);
    default:
      throw new Untranslatable(node.op);
  }
}

const comparand = (node: ASTNode, scope: QueryScope): Term =>
  isAccountNode(node) ? accountKeyTerm(node, scope) : termOf(node, scope);

function equality([a, b]: readonly [ASTNode, ASTNode], scope: QueryScope): Truth {
  const asksForNull = isNullLiteral(a) || isNullLiteral(b);
  const side = (node: ASTNode): Term => (asksForNull ? termOf(node, scope, true) : comparand(node, scope));
  const [left, right] = [side(a), side(b)];
  const isOfCaller = (isCallers(a) || isCallers(b)) && !asksForNull;
  return truthOf(and(left.known, right.known), isOfCaller ? compareTerms(left, '=', right) : areEqual(left, right));
}

function arithmetic(one: Term, operator: ArithmeticOperator, other: Term): Term {
  const [left, right] = [settled(one, other.type), settled(other, one.type)];
  const known = and(isPresent(left), isPresent(right));
  if (operator === '+' && left.type === 'text' && right.type === 'text')
    return { type: 'text', operand: { is: 'joined', type: 'text', left: left.operand, right: right.operand }, known };

  // A remainder by zero is a failure, which a query has no way to give for one record.
  const mayFail = operator === '%' && !(right.constant instanceof Big && !right.constant.eq(0));
  if (left.type !== 'number' || right.type !== 'number' || mayFail) throw new Untranslatable(operator);

  const [a, b] = [converted(left.operand, 'decimal'), converted(right.operand, 'decimal')];
  return { type: 'number', operand: { is: 'arithmetic', type: 'decimal', operator, left: a, right: b }, known };
}

function membership(node: ASTNode, [member, among]: readonly [ASTNode, ASTNode], scope: QueryScope): Truth {
  const item = comparand(member, scope);
  const isUsable = isCallers(member) ? item.known : isPresent(item);
  if (among.op === 'list') {
    const choices = among.args.map((choice) => termOf(choice, scope));
    const known = and(isUsable, ...choices.map((choice) => choice.known));
    return truthOf(
      known,
      or(...choices.map((choice) => (choice.type === 'null' ? NEVER : compareTerms(item, '=', choice)))),
    );
  }

  const records = isLoose(among, scope) ? undefined : recordListOf(among, scope, truthAt);
  if (records) {
    // The item stands one query deeper there.
    const isIt: RecordList['chosen'] = (one, inner) => {
      if (one.is === 'computed') throw new Untranslatable('in');
      return truthOf(ALWAYS, compareTerms(comparand(member, inner), '=', pathTerm(one, inner)));
    };
    const { isTrue, isFalse } = quantified(node, records, isIt, false, scope);
    const isNobody = isCallers(member) ? isNull(item.operand) : NEVER;
    return { isTrue: and(isUsable, isTrue), isFalse: and(isUsable, or(isNobody, isFalse)) };
  }

  const list = termOf(among, scope);
  const known = and(isUsable, isCallers(among) ? list.known : isPresent(list));
  if (list.bound) {
    const operand = columnFor(item, '=');
    if (operand.type === 'decimal') throw new Untranslatable('in, for a number with a fraction');
    return truthOf(known, { is: 'among', operand, values: list.bound(operand.type, true) });
  }

  const path = pathOf(among, scope);
  const isTextList = path?.is === 'value' && is(path.schema.items, 'string') && !path.schema.items?.format;
  const values = typeof item.constant === 'string' ? literal(KINDS.json, [item.constant]) : asOnlyItem(item);
  if (!isTextList || !values) throw new Untranslatable('in');
  return truthOf(known, { is: 'overlaps', operand: list.operand, values });
}

/** A loose text as a JSON list of one. */
function asOnlyItem({ bound }: Term): Literal | Deferred | undefined {
  const text = bound?.('text');
  const listed = (value: Encoded): string => stringifyJson(value === null ? [] : [value]);
  if (text?.is !== 'deferred') return text && { ...text, type: 'json', value: listed(text.value) };
  return { ...text, type: 'json', valueFor: (identity) => listed(text.valueFor(identity)) };
}

function called(node: ASTNode, name: string, [first, ...rest]: ASTNode[], scope: QueryScope): Term {
  if (!first) throw new Untranslatable(`${name}()`);
  if (name === 'size') return sizeOf(first, scope);
  if (name === 'sum') return total(first, scope);
  if (MACROS.includes(name)) return fromTruth(macro(node, name, first, rest, scope));

  const subject = termOf(first, scope, name === 'has');
  if (name === 'has') return fromTruth(truthOf(subject.known, not(isNull(subject.operand))));

  const anchor = ANCHORS[name];
  const part = rest[0] && anchor ? settled(termOf(rest[0], scope), 'text') : undefined;
  const text = part?.type === 'text' ? part.operand : undefined;
  if (!anchor || !part || subject.type !== 'text' || (text?.is !== 'literal' && text?.is !== 'deferred'))
    throw new Untranslatable(`${name}()`);
  const matching: Condition = { is: 'matches', operand: subject.operand, text, anchor, ignoresCase: false };
  return fromTruth(truthOf(and(isPresent(subject), isPresent(part)), matching));
}

function macro(node: ASTNode, name: string, receiver: ASTNode, [variable, test]: ASTNode[], scope: QueryScope): Truth {
  const list = isLoose(receiver, scope) ? undefined : recordListOf(receiver, scope, truthAt);
  if (!list || !test || name === 'map' || name === 'filter')
    throw new Untranslatable(`${name}() over anything but a relation`);

  const body: RecordList['chosen'] = (item, inner) => truthAt(test, withVariable(inner, variable, item));
  if (name !== 'exists_one') return quantified(node, list, body, name === 'all', scope);
  const count = countOf(narrowed(list, body), scope);
  return truthOf(count.known, compareTerms(count, '=', constantTerm(new Big(1))));
}

function sizeOf(node: ASTNode, scope: QueryScope): Term {
  const list = recordListOf(node, scope, truthAt);
  if (list) return countOf(list, scope);

  const sized = termOf(node, scope);
  if (sized.type !== 'text' && sized.type !== 'list') throw new Untranslatable('size()');
  return { type: 'number', operand: { is: 'length', type: 'integer', of: sized.operand }, known: isPresent(sized) };
}

/** `sum(self.lines.map(line, line.amount))` */
function total(node: ASTNode, scope: QueryScope): Term {
  const [name, receiver, [variable, addend, ...more] = []] = node.op === 'rcall' ? node.args : [];
  const list = name === 'map' && receiver && more.length === 0 ? recordListOf(receiver, scope, truthAt) : undefined;
  if (!list || !addend) throw new Untranslatable('sum()');
  return sumOf(list, (item, inner) => termOf(addend, withVariable(inner, variable, item)), scope);
}
