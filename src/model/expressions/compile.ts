import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import type { Findings, Place } from '../../contract/place.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { errorText } from '../../errors.js';
import { isObject, own, type Json, type JsonObject } from '../../values/json.js';
import { check, familyOf, MACROS, type Reads } from './check.js';
import { call, operation } from './functions.js';
import { library } from './standard.js';
import { asKey, fromJson, fromLibrary, isList, isMap, list, toResult } from './values.js';

/** A CEL expression that has been checked against a schema. */
export interface Expression {
  readonly source: string;
  readonly place: Place;
  readonly reads: Reads;
  readonly readsOld: boolean;
  /** Whether it can give another result for the same record, as `now()` does. */
  readonly varies: boolean;
  /** Undefined if it cannot be worked out because a value that it needs is null. Throws on any other fault. */
  evaluate(self: Json, oldSelf?: JsonObject): Json | undefined;
}

export interface Typing {
  readonly self: Schema;
  readonly result: Schema;
  readonly allowOld?: boolean;
}

type Variables = Readonly<Record<string, unknown>>;
type Step = (variables: Variables) => unknown;

/** Thrown, without the cost of a new stack, when an operation meets null. */
const MET_NULL = new Error('a value is null');

export function compileExpression(
  source: string,
  place: Place,
  typing: Typing,
  findings: Findings,
): Expression | undefined {
  const { self, result } = typing;
  const reads: Reads = new Map();
  const scope = new Map([['self', { schema: self, reads }]]);
  if (typing.allowOld) scope.set('oldSelf', { schema: self, reads });
  let step: Step;
  try {
    const { ast } = library().parse(source);
    const [gives, needs] = [familyOf(check(ast, scope).schema), familyOf(result)];
    const converts = [needs, gives].includes('a time') && [needs, gives].includes('text');
    if (gives && needs && gives !== needs && !converts && !(gives === 'a time' && needs === 'a number')) {
      throw new Error(`It gives ${gives}, where ${needs} is needed.`);
    }
    step = compile(ast);
  } catch (error) {
    findings.error(place, `In \`${source}\`: ${errorText(error).split('\n')[0]}`);
    return undefined;
  }
  const properties = propertiesOf(self);
  const names = [...reads.keys()];
  const convert = (value: Json | undefined): unknown =>
    isObject(value) && names.length > 0
      ? new Map(names.map((name) => [name, fromJson(own(value, name), properties.get(name))]))
      : fromJson(value, self);
  return {
    source,
    place,
    reads,
    readsOld: /\boldSelf\b/.test(source),
    varies: /\b(now|today|yearsSince|uuid)\s*\(/.test(source),
    evaluate(value, oldValue) {
      try {
        return toResult(step({ self: convert(value), oldSelf: convert(oldValue) }), result);
      } catch (error) {
        if (error === MET_NULL) return undefined;
        throw new Error(`\`${source}\` failed: ${errorText(error).split('\n')[0]}`, { cause: error });
      }
    },
  };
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

function compile(node: ASTNode): Step {
  switch (node.op) {
    case 'value': {
      const value = fromLibrary(node.args);
      return () => value;
    }
    case 'id':
      return (variables) => variables[node.args];
    case '.':
    case '.?': {
      const holder = compile(node.args[0]);
      return (variables) => select(holder(variables), node.args[1]);
    }
    case '[]':
    case '[?]':
      return applied(select, node.args, false);
    case 'list':
      return applied((...items) => items, node.args, false);
    case 'map': {
      const members = node.args.map(([key, value]) => [compile(key), compile(value)] as const);
      return (variables) => new Map(members.map(([key, value]) => [asKey(key(variables)), value(variables)]));
    }
    case '!_':
      return applied((value) => value !== true, [node.args], false);
    case '-_':
      return applied((value) => operation('*')(value, new Big(-1)), [node.args], true);
    case '?:': {
      const [condition, then, otherwise] = [compile(node.args[0]), compile(node.args[1]), compile(node.args[2])];
      return (variables) => (condition(variables) === true ? then(variables) : otherwise(variables));
    }
    case '&&':
    case '||': {
      const sides = node.args.map(compile);
      return (variables) => settledBy(node.op === '||', sides, (side) => side(variables) === true);
    }
    case 'call': {
      const [name, values] = node.args;
      if (name === 'has') return applied((value) => value !== null, values, false);
      return applied(call(name, values.length, false), values, true);
    }
    case 'rcall': {
      const [name, receiver, rest] = node.args;
      if (MACROS.includes(name)) return macro(name, compile(receiver), rest);
      return applied(call(name, rest.length + 1, true), [receiver, ...rest], true);
    }
    default:
      return applied(operation(node.op), node.args, node.op !== '==' && node.op !== '!=');
  }
}

function applied(apply: (...values: unknown[]) => unknown, nodes: ASTNode[], refusesNull: boolean): Step {
  const steps = nodes.map(compile);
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

function macro(name: string, receiver: Step, [variable, ...nodes]: ASTNode[]): Step {
  const itemName = variable?.op === 'id' ? variable.args : '';
  const [test, produce = test] = nodes.map(compile);
  return (variables) => {
    const items = list(present(receiver(variables)));
    const run = (step: Step | undefined, item: unknown): unknown => step?.({ ...variables, [itemName]: item });
    const passes = (item: unknown): boolean => run(test, item) === true;
    if (name === 'all' || name === 'exists') return settledBy(name === 'exists', items, passes);
    if (name === 'exists_one') return items.filter(passes).length === 1;
    if (name === 'filter') return items.filter(passes);
    return (nodes.length > 1 ? items.filter(passes) : items).map((item) => run(produce, item));
  };
}
