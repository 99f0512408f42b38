import type { ASTNode } from '@marcbachmann/cel-js';
import { ALWAYS, and, converted, exists, NEVER, not, or } from '../query/conditions.js';
import type { Condition, Operand, Related } from '../query/tree.js';
import { deeper, holdsThrough, isOpenHop, itemOf, pathOf, relatedBy, valueThrough } from './query-paths.js';
import { Untranslatable, type Path, type QueryScope, type Term, type Truth } from './query-scope.js';
import { isPresent } from './query-terms.js';

/*
 * The macros over a relation, such as `self.talks.exists(talk, …)`, as subqueries.
 */

type Translate = (node: ASTNode, scope: QueryScope) => Truth;

/** A relation, less the records that some `filter` macros leave out. */
export interface RecordList {
  readonly path: Path & { is: 'records' };
  /** What those filters give for one record. */
  chosen(item: Path, scope: QueryScope): Truth;
}

const TRUE: Truth = { isTrue: ALWAYS, isFalse: NEVER };

export const withVariable = (scope: QueryScope, variable: ASTNode | undefined, item: Path): QueryScope => ({
  ...scope,
  variables: new Map(scope.variables).set(variable?.op === 'id' ? variable.args : '', item),
});

/** Undefined if the node is no list of related records. */
export function recordListOf(node: ASTNode, scope: QueryScope, truthAt: Translate): RecordList | undefined {
  if (node.op !== 'rcall' || node.args[0] !== 'filter') {
    const path = pathOf(node, scope);
    return path?.is === 'records' && path.form !== 'count' ? { path, chosen: () => TRUE } : undefined;
  }

  const [, receiver, [variable, body]] = node.args;
  const list = recordListOf(receiver, scope, truthAt);
  return list && body && narrowed(list, (item, inner) => truthAt(body, withVariable(inner, variable, item)));
}

export function narrowed(list: RecordList, test: RecordList['chosen']): RecordList {
  const chosen: RecordList['chosen'] = (item, scope) => {
    const [first, next] = [list.chosen(item, scope), test(item, scope)];
    return { isTrue: and(first.isTrue, next.isTrue), isFalse: or(first.isFalse, and(first.isTrue, next.isFalse)) };
  };
  return { path: list.path, chosen };
}

type Test = (item: Path, scope: QueryScope) => Condition;

/** The records of a list that pass a test, from the record that holds it. */
function passing({ list, form }: RecordList['path'], up: number, holder: QueryScope, test: Test): Related {
  const inner = deeper(holder);
  return relatedBy(list, up, holder, test(itemOf(list.target, form, { depth: inner.depth, hops: [] }), inner));
}

const hasRecord = ({ path }: RecordList, scope: QueryScope, test: Test): Condition =>
  holdsThrough(path, scope, (up, holder) => exists(passing(path, up, holder, test)));

/** The list is there, and has no record that passes a test. */
const lacksRecord = ({ path }: RecordList, scope: QueryScope, test: Test): Condition =>
  holdsThrough(path, scope, (up, holder) =>
    and(isOpenHop(path.list, up, holder), not(exists(passing(path, up, holder, test)))),
  );

/** Where the list is there, and its filters can be worked out for each record. */
function isWorkedOut(list: RecordList, scope: QueryScope, also: Test = () => ALWAYS): Condition {
  return lacksRecord(list, scope, (item, inner) => {
    const { isTrue, isFalse } = list.chosen(item, inner);
    return not(or(and(isTrue, also(item, inner)), isFalse));
  });
}

/** `exists`, or with `isUniversal`, `all`. One record can settle the result, even if the body cannot be worked out for another. */
export function quantified(
  macro: ASTNode,
  list: RecordList,
  body: RecordList['chosen'],
  isUniversal: boolean,
  scope: QueryScope,
): Truth {
  const [settling, other] = isUniversal ? (['isFalse', 'isTrue'] as const) : (['isTrue', 'isFalse'] as const);
  const settles: Test = (item, inner) => and(list.chosen(item, inner).isTrue, body(item, inner)[settling]);
  const leavesOpen: Test = (item, inner) => and(list.chosen(item, inner).isTrue, not(body(item, inner)[other]));

  const { pinned } = scope;
  if (pinned?.macro === macro) {
    const byIt = settles(itemOf(list.path.list.target, list.path.form, { depth: pinned.depth, hops: [] }), scope);
    return isUniversal ? { isTrue: not(byIt), isFalse: byIt } : { isTrue: byIt, isFalse: not(byIt) };
  }

  const isFiltered = macro.op === 'rcall' && macro.args[1].op === 'rcall';
  const known = isFiltered ? isWorkedOut(list, scope) : ALWAYS;
  const [byOne, byAll] = [
    and(hasRecord(list, scope, settles), known),
    and(lacksRecord(list, scope, leavesOpen), known),
  ];
  return isUniversal ? { isTrue: byAll, isFalse: byOne } : { isTrue: byOne, isFalse: byAll };
}

export function countOf(list: RecordList, scope: QueryScope): Term {
  const operand = valueThrough(list.path, scope, (up, holder) => ({
    is: 'count',
    type: 'integer',
    of: passing(list.path, up, holder, (item, inner) => list.chosen(item, inner).isTrue),
  }));
  return { type: 'number', operand, known: isWorkedOut(list, scope) };
}

export function sumOf(list: RecordList, addend: (item: Path, scope: QueryScope) => Term, scope: QueryScope): Term {
  const { path } = list;
  const operand = valueThrough(path, scope, (up, holder): Operand => {
    const inner = deeper(holder);
    const term = addend(itemOf(path.list.target, path.form, { depth: inner.depth, hops: [] }), inner);
    if (term.type !== 'number') throw new Untranslatable('sum()');

    const of = passing(path, up, holder, (item, within) => list.chosen(item, within).isTrue);
    const value = term.operand.type === 'integer' ? term.operand : converted(term.operand, 'decimal');
    return { is: 'sum', type: 'decimal', of, value };
  });
  return { type: 'number', operand, known: isWorkedOut(list, scope, (item, inner) => isPresent(addend(item, inner))) };
}
