import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { is } from '../../contract/shapes.js';
import { attempt } from '../../values/attempt.js';
import type { Viewer } from '../access/viewer.js';
import { ALWAYS, and, converted, exists, isNull, matches, not, or, overlaps } from '../query/conditions.js';
import type { Anchor, ArithmeticOperator, Condition, Operand } from '../query/tree.js';
import type { Resource } from '../types.js';
import type { Expression } from './compile.js';
import { evaluatorOf, isConstant } from './evaluate.js';
import { atOneInstant } from './functions.js';
import {
  holdsThrough,
  pathOf,
  relatedBy,
  Untranslatable,
  valueThrough,
  withItem,
  type Path,
  type QueryScope,
} from './query-paths.js';
import {
  areEqual,
  choiceTerm,
  compareTerms,
  constantTerm,
  countThrough,
  isPresent,
  pathTerm,
  truthOf,
  type Term,
  type Truth,
} from './query-terms.js';

/*
 * CEL as a query tree. It gives exactly what `evaluate` does, numbers and nulls included, or it is not translated.
 * What reads no record is worked out here and now, and becomes a literal.
 */

const ANCHORS: Partial<Record<string, Anchor>> = { contains: 'anywhere', startsWith: 'start', endsWith: 'end' };
const TRUE = constantTerm(true);
const FALSE = constantTerm(false);

/** The records for which an expression is true and those for which it is false, or the part that SQL cannot do. */
export function queryOf({ ast }: Expression, resource: Resource, viewer: Viewer): Truth | { untranslatable: string } {
  const self: Path = { is: 'record', resource, depth: 0, hops: [] };
  try {
    const result = atOneInstant(() => termOf(ast, { viewer, depth: 0, variables: new Map([['self', self]]) }));
    return result.truth ?? { isTrue: isEqualTo(result, TRUE), isFalse: isEqualTo(result, FALSE) };
  } catch (error) {
    if (error instanceof Untranslatable) return { untranslatable: error.message };
    throw error;
  }
}

/** A term that is a condition keeps it, so that it need not be compared with true. */
type Translated = Term & { readonly truth?: Truth };

const isEqualTo = (term: Term, other: Term): Condition => and(term.known, areEqual(term, other));

const fromTruth = (truth: Truth): Translated => ({ ...choiceTerm(truth, TRUE, FALSE), truth });
const negated = ({ isTrue, isFalse }: Truth): Truth => ({ isTrue: isFalse, isFalse: isTrue });

/** Where a condition is needed, null counts as false. */
function truthAt(node: ASTNode, scope: QueryScope): Truth {
  const term = termOf(node, scope);
  if (term.constant !== undefined) return truthOf(ALWAYS, term.constant === true ? ALWAYS : not(ALWAYS));
  return term.truth ?? truthOf(term.known, areEqual(term, TRUE));
}

function termOf(node: ASTNode, scope: QueryScope): Translated {
  if (isConstant(node)) return constantTerm(attempt(() => evaluatorOf(node)({})));
  const path = pathOf(node, scope);
  if (path) return pathTerm(path, scope);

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
      const [left, right] = [term(node.args[0]), term(node.args[1])];
      const truth = truthOf(and(left.known, right.known), areEqual(left, right));
      return fromTruth(node.op === '==' ? truth : negated(truth));
    }
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [left, right] = [term(node.args[0]), term(node.args[1])];
      return fromTruth(truthOf(and(isPresent(left), isPresent(right)), compareTerms(left, node.op, right)));
    }
    case 'in':
      return fromTruth(membership(term(node.args[0]), node.args[1], scope));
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
      return called(node.args[0], node.args[1], scope);
    case 'rcall':
      return called(node.args[0], [node.args[1], ...node.args[2]], scope);
    default:
      throw new Untranslatable(node.op);
  }
}

function arithmetic(left: Term, operator: ArithmeticOperator, right: Term): Term {
  // A remainder by zero is a failure, which a query has no way to give for one record.
  const mayFail = operator === '%' && !(right.constant instanceof Big && !right.constant.eq(0));
  if (left.type !== 'number' || right.type !== 'number' || mayFail) throw new Untranslatable(operator);

  const [a, b] = [converted(left.operand, 'decimal'), converted(right.operand, 'decimal')];
  const operand: Operand = { is: 'arithmetic', type: 'decimal', operator, left: a, right: b };
  return { type: 'number', operand, known: and(isPresent(left), isPresent(right)) };
}

function membership(item: Term, among: ASTNode, scope: QueryScope): Truth {
  if (among.op === 'list') {
    const choices = among.args.map((choice) => termOf(choice, scope));
    const known = and(isPresent(item), ...choices.map((choice) => choice.known));
    return truthOf(known, or(...choices.map((choice) => areEqual(item, choice))));
  }

  const path = pathOf(among, scope);
  const isTextList = path?.is === 'value' && is(path.schema.items, 'string') && !path.schema.items?.format;
  if (!isTextList || typeof item.constant !== 'string') throw new Untranslatable('in');
  const list = pathTerm(path, scope);
  return truthOf(isPresent(list), overlaps(list.operand, [item.constant]));
}

function called(name: string, [first, ...rest]: ASTNode[], scope: QueryScope): Translated {
  if (!first) throw new Untranslatable(`${name}()`);
  if (name === 'size') return sizeOf(first, scope);
  if (name === 'exists' || name === 'all') return fromTruth(quantified(name, macroOf(first, rest, scope), scope));
  if (name === 'exists_one') {
    const count = countWhere(macroOf(first, rest, scope), scope);
    return fromTruth(truthOf(count.known, compareTerms(count, '=', constantTerm(new Big(1)))));
  }

  const subject = termOf(first, scope);
  if (name === 'has') return fromTruth(truthOf(subject.known, not(isNull(subject.operand))));
  const anchor = ANCHORS[name];
  const part = rest[0] && anchor ? termOf(rest[0], scope).constant : undefined;
  if (!anchor || subject.type !== 'text' || typeof part !== 'string') throw new Untranslatable(`${name}()`);
  return fromTruth(truthOf(isPresent(subject), matches(subject.operand, part, anchor, { ignoresCase: false })));
}

function sizeOf(node: ASTNode, scope: QueryScope): Term {
  if (node.op === 'rcall' && node.args[0] === 'filter')
    return countWhere(macroOf(node.args[1], node.args[2], scope), scope);

  const path = pathOf(node, scope);
  if (path?.is === 'records' && path.relation.form !== 'count')
    return { type: 'number', operand: countThrough(path, scope), known: holdsThrough(path, scope, () => ALWAYS) };

  const sized = termOf(node, scope);
  if (sized.type !== 'text' && sized.type !== 'list') throw new Untranslatable('size()');
  return { type: 'number', operand: { is: 'length', type: 'integer', of: sized.operand }, known: isPresent(sized) };
}

/** `self.talks.exists(talk, …)` and its like. */
interface Macro {
  readonly path: Path & { is: 'records' };
  /** What the body gives for a record of the relation, where `holder` is the scope that has that relation. */
  body(holder: QueryScope): Truth;
}

function macroOf(receiver: ASTNode, [variable, body]: ASTNode[], scope: QueryScope): Macro {
  const path = pathOf(receiver, scope);
  if (path?.is !== 'records' || path.relation.form === 'count' || variable?.op !== 'id' || !body)
    throw new Untranslatable('a macro over anything but a relation');
  return { path, body: (holder) => truthAt(body, withItem(holder, variable.args, path.relation)) };
}

/** Whether the relation's holder is there, and has a record for which the body meets a test, or has none. */
function hasRecord(macro: Macro, scope: QueryScope, test: (body: Truth) => Condition, isWanted = true): Condition {
  return holdsThrough(macro.path, scope, (up, holder) => {
    const found = exists(relatedBy(macro.path.relation, up, scope.viewer, test(macro.body(holder))));
    return isWanted ? found : not(found);
  });
}

/** One record can settle the result, even if the body cannot be worked out for another. */
function quantified(name: 'exists' | 'all', macro: Macro, scope: QueryScope): Truth {
  const [settling, other] = name === 'exists' ? (['isTrue', 'isFalse'] as const) : (['isFalse', 'isTrue'] as const);
  const byOne = hasRecord(macro, scope, (body) => body[settling]);
  const byAll = hasRecord(macro, scope, (body) => not(body[other]), false);
  return name === 'exists' ? { isTrue: byOne, isFalse: byAll } : { isTrue: byAll, isFalse: byOne };
}

function countWhere(macro: Macro, scope: QueryScope): Term {
  const operand = valueThrough(macro.path, scope, (up, holder) => ({
    is: 'count',
    type: 'integer',
    of: relatedBy(macro.path.relation, up, scope.viewer, macro.body(holder).isTrue),
  }));
  const known = hasRecord(macro, scope, ({ isTrue, isFalse }) => not(or(isTrue, isFalse)), false);
  return { type: 'number', operand, known };
}
