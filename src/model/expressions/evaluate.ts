import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { MACROS } from './check.js';
import { call, operation } from './functions.js';
import { asKey, fromLibrary, isList, isMap, list } from './values.js';

/*
 * CEL in memory: a syntax tree becomes a function.
 */

type Variables = Readonly<Record<string, unknown>>;
export type Evaluator = (variables: Variables) => unknown;

/** Thrown, without the cost of a new stack, when an operation meets null. */
export const MET_NULL = new Error('a value is null');

function childrenOf(node: ASTNode): ASTNode[] {
  switch (node.op) {
    case 'value':
    case 'id':
      return [];
    case '.':
    case '.?':
      return [node.args[0]];
    case '!_':
    case '-_':
      return [node.args];
    case 'map':
      return node.args.flat();
    case 'call':
      return node.args[1];
    case 'rcall':
      return [node.args[1], ...node.args[2]];
    default:
      return node.args;
  }
}

/** Whether a part of an expression is the same for every record. */
export function isConstant(node: ASTNode): boolean {
  const differs = node.op === 'id' || (node.op === 'call' && node.args[0] === 'uuid');
  return !differs && childrenOf(node).every(isConstant);
}

function present(value: unknown): unknown {
  if (value === null) throw MET_NULL;
  return value;
}

/** An absent property is null, and so is any property of null. */
function select(holder: unknown, key: unknown): unknown {
  if (isList(holder)) return holder[Number(key)] ?? null;
  return isMap(holder) ? (holder.get(asKey(key)) ?? null) : null;
}

export function evaluatorOf(node: ASTNode): Evaluator {
  switch (node.op) {
    case 'value': {
      const value = fromLibrary(node.args);
      return () => value;
    }
    case 'id':
      return (variables) => variables[node.args];
    case '.':
    case '.?': {
      const holder = evaluatorOf(node.args[0]);
      return (variables) => select(holder(variables), node.args[1]);
    }
    case '[]':
    case '[?]':
      return applied(select, node.args, false);
    case 'list':
      return applied((...items) => items, node.args, false);
    case 'map': {
      const members = node.args.map(([key, value]) => [evaluatorOf(key), evaluatorOf(value)] as const);
      return (variables) => new Map(members.map(([key, value]) => [asKey(key(variables)), value(variables)]));
    }
    case '!_':
      return applied((value) => value !== true, [node.args], false);
    case '-_':
      return applied((value) => operation('*')(value, new Big(-1)), [node.args], true);
    case '?:': {
      const [condition, then, otherwise] = [
        evaluatorOf(node.args[0]),
        evaluatorOf(node.args[1]),
        evaluatorOf(node.args[2]),
      ];
      return (variables) => (condition(variables) === true ? then(variables) : otherwise(variables));
    }
    case '&&':
    case '||': {
      const sides = node.args.map(evaluatorOf);
      return (variables) => settledBy(node.op === '||', sides, (side) => side(variables) === true);
    }
    case 'call': {
      const [name, values] = node.args;
      if (name === 'has') return applied((value) => value !== null, values, false);
      return applied(call(name, values.length, false), values, true);
    }
    case 'rcall': {
      const [name, receiver, rest] = node.args;
      if (MACROS.includes(name)) return macro(name, evaluatorOf(receiver), rest);
      return applied(call(name, rest.length + 1, true), [receiver, ...rest], true);
    }
    default:
      return applied(operation(node.op), node.args, node.op !== '==' && node.op !== '!=');
  }
}

function applied(apply: (...values: unknown[]) => unknown, nodes: ASTNode[], refusesNull: boolean): Evaluator {
  const steps = nodes.map(evaluatorOf);
  return (variables) => apply(...steps.map((step) => (refusesNull ? present(step(variables)) : step(variables))));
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

function macro(name: string, receiver: Evaluator, [variable, ...nodes]: ASTNode[]): Evaluator {
  const itemName = variable?.op === 'id' ? variable.args : '';
  const [test, produce = test] = nodes.map(evaluatorOf);
  return (variables) => {
    const items = list(present(receiver(variables)));
    const run = (step: Evaluator | undefined, item: unknown): unknown => step?.({ ...variables, [itemName]: item });
    const passes = (item: unknown): boolean => run(test, item) === true;
    if (name === 'all' || name === 'exists') return settledBy(name === 'exists', items, passes);
    if (name === 'exists_one') return items.filter(passes).length === 1;
    if (name === 'filter') return items.filter(passes);
    return (nodes.length > 1 ? items.filter(passes) : items).map((item) => run(produce, item));
  };
}
