import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { equalsCallers, isCallers, isNullLiteral } from './caller.js';
import { ANCESTORS, MACROS } from './check.js';
import { call, operation } from './functions.js';
import { childrenOf } from './nodes.js';
import { asKey, equal, fromLibrary, isList, isMap, list } from './values.js';

/*
 * CEL in memory: a syntax tree becomes a function.
 */

type Variables = Readonly<Record<string, unknown>>;
export type Evaluator = (variables: Variables) => unknown;

/** Thrown, without the cost of a new stack, when an operation meets null. */
export const MET_NULL = new Error('a value is null');

function present(value: unknown): unknown {
  if (value === null) throw MET_NULL;
  return value;
}

/** An absent property is null, and so is any property of null. */
function select(holder: unknown, key: unknown): unknown {
  if (isList(holder)) return holder[Number(key)] ?? null;
  return isMap(holder) ? (holder.get(asKey(key)) ?? null) : null;
}

/** How an expression is to be read. */
export interface Reading {
  readonly byKey: ReadonlyMap<ASTNode, string>;
  /** It grants access, so a part of the caller that is null cannot be worked with, unless it is asked for by name. */
  readonly isStrict: boolean;
}

const PLAINLY: Reading = { byKey: new Map(), isStrict: false };

export function evaluatorOf(node: ASTNode, reading = PLAINLY): Evaluator {
  const evaluator = nullableEvaluatorOf(node, reading);
  return reading.isStrict && isCallers(node) ? (variables) => present(evaluator(variables)) : evaluator;
}

export function nullableEvaluatorOf(node: ASTNode, reading: Reading): Evaluator {
  const inner = (child: ASTNode): Evaluator => evaluatorOf(child, reading);
  const nullable = (child: ASTNode): Evaluator => nullableEvaluatorOf(child, reading);
  switch (node.op) {
    case 'value': {
      const value = fromLibrary(node.args);
      return () => value;
    }
    case 'id':
      return (variables) => variables[node.args];
    case '.':
    case '.?': {
      const holder = nullable(node.args[0]);
      return (variables) => select(holder(variables), node.args[1]);
    }
    case '[]':
    case '[?]':
      return applied(select, [nullable(node.args[0]), inner(node.args[1])], false);
    case 'list':
      return applied((...items) => items, node.args.map(inner), false);
    case 'map': {
      const members = node.args.map(([key, value]) => [inner(key), inner(value)] as const);
      return (variables) => new Map(members.map(([key, value]) => [asKey(key(variables)), value(variables)]));
    }
    case '!_':
      return applied((value) => value !== true, [inner(node.args)], false);
    case '-_':
      return applied((value) => operation('*')(value, new Big(-1)), [inner(node.args)], true);
    case '?:': {
      const [condition, then, otherwise] = [inner(node.args[0]), inner(node.args[1]), inner(node.args[2])];
      return (variables) => (condition(variables) === true ? then(variables) : otherwise(variables));
    }
    case '&&':
    case '||': {
      const sides = node.args.map(inner);
      return (variables) => settledBy(node.op === '||', sides, (side) => side(variables) === true);
    }
    case 'call': {
      const [name, values] = node.args;
      if (name === 'has') return applied((value) => value !== null, values.map(nullable), false);
      if (name === ANCESTORS) return needsDatabase;
      return applied(call(name, values.length, false), values.map(inner), true);
    }
    case 'rcall': {
      const [name, receiver, [item, ...bodies]] = node.args;
      if (MACROS.includes(name))
        return macro(name, inner(receiver), item?.op === 'id' ? item.args : '', bodies.map(inner));
      return applied(call(name, node.args[2].length + 1, true), childrenOf(node).map(inner), true);
    }
    case '==':
    case '!=':
    case 'in':
      return comparison(node.op, node.args, reading.byKey.get(node), node.args.some(isNullLiteral) ? nullable : inner);
    default:
      return applied(operation(node.op), node.args.map(inner), true);
  }
}

function needsDatabase(): never {
  throw new Error('only the database can work this out');
}

function applied(apply: (...values: unknown[]) => unknown, steps: Evaluator[], refusesNull: boolean): Evaluator {
  return (variables) => apply(...steps.map((step) => (refusesNull ? present(step(variables)) : step(variables))));
}

/** `key` is set where both sides are records. */
function comparison(
  operator: '==' | '!=' | 'in',
  nodes: ASTNode[],
  key: string | undefined,
  evaluator: (node: ASTNode) => Evaluator,
): Evaluator {
  const isOfCaller = nodes.some(isCallers) && !nodes.some(isNullLiteral);
  if (!isOfCaller && key === undefined) return applied(operation(operator), nodes.map(evaluator), operator === 'in');

  const named = (value: unknown): unknown => (key === undefined ? value : select(value, key));
  const areEqual = (a: unknown, b: unknown): boolean => (isOfCaller ? equalsCallers : equal)(named(a), named(b));
  const compared = (a: unknown, b: unknown): boolean => {
    if (operator !== 'in') return areEqual(a, b) === (operator === '==');
    if ([a, b].some((value, i) => value === null && nodes[i] && isCallers(nodes[i]))) return false;
    present(a);
    return isList(present(b)) ? list(b).some((one) => areEqual(a, one)) : operation('in')(a, b) === true;
  };
  return applied(compared, nodes.map(evaluator), false);
}

/** As in CEL, an operand that settles the result wins even if another cannot be worked out. */
function settledBy<Operand>(
  settling: boolean,
  operands: readonly Operand[],
  passes: (one: Operand) => boolean,
): boolean {
  const failures: unknown[] = [];
  for (const operand of operands) {
    try {
      if (passes(operand) === settling) return settling;
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return !settling;
}

function macro(name: string, receiver: Evaluator, itemName: string, bodies: Evaluator[]): Evaluator {
  const [test, produce = test] = bodies;
  return (variables) => {
    const items = list(present(receiver(variables)));
    const run = (step: Evaluator | undefined, item: unknown): unknown => step?.({ ...variables, [itemName]: item });
    const passes = (item: unknown): boolean => run(test, item) === true;
    if (name === 'all' || name === 'exists') return settledBy(name === 'exists', items, passes);
    if (name === 'exists_one') return items.filter(passes).length === 1;
    if (name === 'filter') return items.filter(passes);
    return (bodies.length > 1 ? items.filter(passes) : items).map((item) => run(produce, item));
  };
}
