import type { ASTNode } from '@marcbachmann/cel-js';
import { ALWAYS, and, exists, liveRecords } from '../query/conditions.js';
import { kept, shapeOf } from '../query/shape.js';
import type { Condition, Operand, Related } from '../query/tree.js';
import type { Field, Relation, Resource } from '../types.js';
import { readsCaller, type Expression } from './compile.js';
import { nodesIn } from './nodes.js';
import { FULL_SIGHT } from './query-scope.js';
import { queryOf, scopeOn } from './query.js';
import type { Reads } from './reads.js';

/*
 * A rule of a parent that says something of all its children, or of all pairs of them, held before one child changed.
 * So only that child can break it, and the others need not be compared with each other again.
 */

const withoutFilters = (node: ASTNode): ASTNode =>
  node.op === 'rcall' && node.args[0] === 'filter' ? withoutFilters(node.args[1]) : node;

const namesList = (node: ASTNode, { name }: Relation): boolean =>
  node.op === '.' && node.args[1] === name && node.args[0].op === 'id' && node.args[0].args === 'self';

/** The macros over a list in which one record is enough to make a node `wanted`. */
function settledByOne(node: ASTNode, list: Relation, wanted: boolean): ASTNode[] {
  if (node.op === '!_') return settledByOne(node.args, list, !wanted);
  if (node.op === '&&' || node.op === '||') return node.args.flatMap((side) => settledByOne(side, list, wanted));
  if (node.op !== 'rcall') return [];

  const [name, receiver, [, body]] = node.args;
  const isSettled = name === (wanted ? 'exists' : 'all') && namesList(withoutFilters(receiver), list);
  return isSettled && body ? [node, ...settledByOne(body, list, wanted)] : [];
}

/**
 * Conditions on a child, one of which it meets if it makes its parent break a rule. Undefined if the rule can also be broken
 * in another way, as by a count or by a child that goes.
 */
export function breachesByChild(rule: Expression, parent: Resource, reference: Field): Condition[] | undefined {
  const others = [...rule.reads].filter(([name]) => !parent.fields.has(name));
  const [name = '', below = new Map<string, Reads>()] = others[0] ?? [];
  const list = parent.relations.get(name);
  const isOfChildren = list?.join.kind === 'many' && list.join.field === reference && !list.isSingle;
  if (!isOfChildren || others.length > 1 || [...below.keys()].some((one) => !list.target.fields.has(one)))
    return undefined;

  const macros = settledByOne(rule.ast, list, false);
  const mentions = nodesIn(rule.ast).filter((node) => namesList(node, list));
  if (macros.length < mentions.length || rule.readsOld || rule.varies || readsCaller(rule)) return undefined;

  const breaches = macros.map((macro) => {
    const query = queryOf(rule, { ...scopeOn(parent, FULL_SIGHT, undefined, 1), pinned: { macro, depth: 0 } });
    const where = 'isFalse' in query ? and(query.isFalse, liveRecords(parent)) : undefined;
    return where && exists({ up: 0, join: { kind: 'one', field: reference }, target: parent, where });
  });
  if (!breaches.every((one) => one !== undefined)) return undefined;
  // A rule on pairs mostly says the same of either one.
  return [...new Map(breaches.map((one) => [meaningOf(kept(one)), one])).values()];
}

/** Equal for kept trees that differ only in the order of their parts. */
function meaningOf(node: Condition): string {
  const emptied = (related: Related): Condition => exists({ ...related, where: ALWAYS });
  if (node.is === 'and' || node.is === 'or') return `${node.is}(${node.parts.map(meaningOf).sort().join()})`;
  if (node.is === 'not') return `not(${meaningOf(node.part)})`;
  if (node.is === 'exists') return `${shapeOf(emptied(node.in)).text}(${meaningOf(node.in.where)})`;

  const isSymmetric = node.is === 'compare' && node.comparator === '=';
  const forms = isSymmetric ? [node, { ...node, left: node.right, right: node.left }] : [node];
  return forms
    .map((one) => shapeOf(one).text)
    .sort()
    .join();
}

/** An index by which a rule finds the children that another is compared with: their reference, and then those fields. */
export function rangesIn(condition: Condition): { resource: Resource; fields: Field[] }[] {
  if (condition.is === 'and' || condition.is === 'or') return condition.parts.flatMap(rangesIn);
  if (condition.is === 'not') return rangesIn(condition.part);
  if (condition.is !== 'exists') return [];

  const { join, target, where } = condition.in;
  const comparisons = (where.is === 'and' ? where.parts : [where]).flatMap((one) => (one.is === 'compare' ? one : []));
  const ownField = (operand: Operand): Field[] => (operand.is === 'field' && operand.up === 0 ? [operand.field] : []);
  const isOfOthers = (operand: Operand): boolean =>
    operand.is === 'converted' ? isOfOthers(operand.of) : operand.is === 'field' && operand.up > 0;
  const compared = (start: string): Field[] =>
    comparisons.flatMap(({ left, comparator, right }) => {
      const turned = comparator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
      if (isOfOthers(right) && comparator.startsWith(start)) return ownField(left);
      return isOfOthers(left) && turned.startsWith(start) ? ownField(right) : [];
    });

  // New records tend to lie after the old ones, so a lower bound leaves the fewest.
  const fields = [...new Set([...compared('='), ...compared('>'), ...compared('<')])].filter(
    (one) => one !== target.key.field,
  );
  const own = join.kind === 'many' && fields.length > 0 ? [{ resource: target, fields: [join.field, ...fields] }] : [];
  return [...own, ...rangesIn(where)];
}
