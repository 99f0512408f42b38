import type { ASTNode } from '@marcbachmann/cel-js';
import { is, isMoment, isNumber, propertiesOf, schemaOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { cached } from '../../values/cache.js';
import { didYouMean } from '../../values/names.js';
import { isCallers, isNullLiteral } from './caller.js';
import { accepts, functionNames } from './functions.js';
import { childrenOf } from './nodes.js';
import type { Reads } from './reads.js';

/*
 * The type checker for expressions. It runs once, when the contract is read, and refuses only what is sure to be wrong.
 */

/** What is known of a value before it exists. */
export interface Known {
  readonly schema?: Schema | undefined;
  readonly reads?: Reads | undefined;
}

/** What the check finds out besides types. */
export interface Notes {
  /** The variables that are named. */
  readonly named: Set<string>;
  /** The comparisons of records, each with the name of the key by which it goes. */
  readonly byKey: Map<ASTNode, string>;
  /** It has a function that only the database can work out. */
  needsSql: boolean;
}

interface Scope {
  readonly variables: ReadonlyMap<string, Known>;
  readonly notes: Notes;
}

/** `ancestors(self.parent)` is that record, its own parent, and so on. */
export const ANCESTORS = 'ancestors';

const recordKeys = new WeakMap<Schema['properties'], string>();

/** Two values of this schema are the same record if they have the same key. */
export const noteRecordKey = ({ properties }: Schema, key: string): void => void recordKeys.set(properties, key);

export const MACROS = ['all', 'exists', 'exists_one', 'map', 'filter'];
const ARITHMETIC = ['+', '-', '*', '/', '%'];

const BOOLEAN: Known = { schema: schemaOf('boolean') };
const NUMBER: Known = { schema: schemaOf('number') };
const TEXT: Known = { schema: schemaOf('string') };
const MOMENT: Known = { schema: schemaOf('string', { format: 'date-time' }) };

/** What a function gives, where that does not depend on its arguments. */
const RESULTS: [RegExp, Known][] = [
  [/^(size|sum|round|abs|int|double|yearsSince|indexOf|get[A-Z]\w+)$/, NUMBER],
  [/^(has|contains|startsWith|endsWith|matches)$/, BOOLEAN],
  [/^(lower|upper|slug|string|trim|join|substring|lowerAscii|upperAscii)$/, TEXT],
  [/^(now|today|timestamp)$/, MOMENT],
];

export function familyOf(schema: Schema | undefined): string | undefined {
  if (!schema) return undefined;
  if (isNumber(schema) || schema.format === 'decimal') return 'a number';
  if (is(schema, 'string')) return isMoment(schema) ? 'a time' : 'text';
  if (is(schema, 'boolean')) return 'true or false';
  return is(schema, 'array') ? 'a list' : undefined;
}

/** Checks names and types against the schemas in scope, and notes what is read. Throws on a fault. */
export function check(node: ASTNode, scope: Scope): Known {
  const inner = (child: ASTNode): Known => check(child, scope);
  switch (node.op) {
    case 'value':
      return literal(node.args);
    case 'id':
      return variable(node.args, scope);
    case '.':
      return member(inner(node.args[0]), node.args[1]);
    case '[]': {
      const [holder, index] = [inner(node.args[0]), node.args[1]];
      inner(index);
      if (index.op === 'value' && typeof index.args === 'string') return member(holder, index.args);
      return { schema: holder.schema?.items, reads: holder.reads };
    }
    case 'list':
      node.args.forEach(inner);
      return { schema: schemaOf('array') };
    case 'map':
      node.args.flat().forEach(inner);
      return {};
    case '!_':
    case '-_':
      inner(node.args);
      return node.op === '!_' ? BOOLEAN : NUMBER;
    case '?:': {
      const [, a, b] = node.args.map(inner);
      return familyOf(a?.schema) === familyOf(b?.schema) && a?.schema?.enum === undefined ? { schema: a?.schema } : {};
    }
    case 'call':
      if (node.args[0] === ANCESTORS) return ancestors(node.args[1].map(inner), scope.notes);
      return called(node.args[0], node.args[1].map(inner), false);
    case 'rcall': {
      const [name, receiver, rest] = node.args;
      return MACROS.includes(name)
        ? macro(name, inner(receiver), rest, scope)
        : called(name, [receiver, ...rest].map(inner), true);
    }
    case '.?':
    case '[?]':
      return fail('Write has(self.field) to ask whether a field is there.');
    default: {
      const sides = node.args.map(inner);
      noteRecords(node, sides, scope.notes);
      return binary(node.op, node.args, sides);
    }
  }
}

function variable(name: string, { variables, notes }: Scope): Known {
  const known = variables.get(name);
  notes.named.add(name);
  if (known) return known;

  const advice = variables.has('self') && name !== 'caller' ? ` Write self.${name} for a field.` : '';
  return fail(`"${name}" is not known here.${advice}`);
}

function ancestors([first, ...others]: Known[], notes: Notes): Known {
  const isRecord = first?.schema && recordKeys.has(first.schema.properties);
  if (!isRecord || others.length > 0) return fail(`Write ${ANCESTORS}(self.parent).`);
  notes.needsSql = true;
  return { schema: schemaOf('array', { items: first.schema }), reads: first.reads };
}

/** Whichever of their fields are read elsewhere, two records are compared by their keys. */
function noteRecords(node: ASTNode, [left, right]: Known[], { byKey }: Notes): void {
  const schemas = [left?.schema, node.op === 'in' ? right?.schema?.items : right?.schema];
  const [a, b] = schemas.map((schema) => schema && recordKeys.get(schema.properties));
  if (!['==', '!=', 'in'].includes(node.op) || (a ?? b) === undefined) return;

  if (a === undefined || schemas[0]?.properties !== schemas[1]?.properties) {
    const isMistaken = childrenOf(node).some(isCallers) && !childrenOf(node).some(isNullLiteral);
    if (isMistaken)
      fail(`"${node.op}" compares a record only with another of its kind. For its key, write .${a ?? b}.`);
    return;
  }

  byKey.set(node, a);
  for (const side of [left, right]) if (side?.reads) cached(side.reads, a, (): Reads => new Map());
}

function literal(value: unknown): Known {
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'boolean') return BOOLEAN;
  return value === null ? {} : NUMBER;
}

function member({ schema, reads }: Known, name: string): Known {
  const family = familyOf(schema);
  if (family) fail(`".${name}" is asked of ${family}, which has no fields.`);

  const properties = propertiesOf(schema);
  const isClosed = properties.size > 0 && !schema?.additional;
  if (isClosed && !properties.has(name)) {
    const names = [...properties.keys()];
    const advice = didYouMean(name, names) || ` There are: ${names.join(', ')}.`;
    fail(`There is no field "${name}".${advice}`);
  }

  return { schema: properties.get(name), reads: reads && cached(reads, name, (): Reads => new Map()) };
}

function macro(name: string, receiver: Known, [item, ...bodies]: ASTNode[], { variables, notes }: Scope): Known {
  if (item?.op !== 'id' || item.args === 'caller') return fail(`Write ${name}(item, …).`);
  const known = { schema: receiver.schema?.items, reads: receiver.reads };
  const inside = { variables: new Map(variables).set(item.args, known), notes };
  const result = bodies.map((body) => check(body, inside)).at(-1);
  if (name === 'map') return { schema: schemaOf('array', { items: result?.schema }), reads: result?.reads };
  return name === 'filter' ? receiver : BOOLEAN;
}

function called(name: string, values: Known[], isMethod: boolean): Known {
  if (!functionNames().includes(name) || name === 'bind')
    fail(`There is no function "${name}".${didYouMean(name, functionNames())}`);
  if (!accepts(name, values.length, isMethod)) fail(`"${name}" cannot be called with these arguments.`);

  if (name === 'distinct') return values[0] ?? {};
  return RESULTS.find(([pattern]) => pattern.test(name))?.[1] ?? {};
}

function binary(operator: string, nodes: ASTNode[], [left, right]: Known[]): Known {
  if (operator === '&&' || operator === '||' || operator === 'in') return BOOLEAN;

  const [a, b] = [familyOf(left?.schema), familyOf(right?.schema)];
  if (a && b && a !== b) {
    const hasTime = a === 'a time' || b === 'a time';
    const advice = hasTime ? " Write timestamp('2030-01-01T00:00:00Z') or duration('24h')." : '';
    fail(`"${operator}" cannot join ${a} and ${b}.${advice}`);
  }

  if (operator === '==' || operator === '!=') checkChoice(left?.schema, nodes[1]);
  if (!ARITHMETIC.includes(operator)) return BOOLEAN;

  if (a === 'a number') return NUMBER;
  return a === 'text' ? TEXT : {};
}

/** A text that an enum is compared with must be one of its choices. */
function checkChoice(schema: Schema | undefined, compared: ASTNode | undefined): void {
  const choices = schema?.enum;
  const written = compared?.op === 'value' ? compared.args : undefined;
  if (!choices || typeof written !== 'string' || choices.includes(written)) return;

  fail(`"${written}" is not one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}.`);
}

function fail(message: string): never {
  throw new Error(message);
}
