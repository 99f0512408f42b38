import type { Condition, Literal, Operand, Related } from './tree.js';

/** A tree taken apart into what decides its SQL, and what is bound to that. */
export interface Shape {
  readonly text: string;
  readonly literals: readonly Literal[];
}

export function shapeOf(condition: Condition): Shape {
  const literals: Literal[] = [];
  return { text: ofCondition(condition, literals), literals };
}

const fixed = new WeakSet<Literal>();

/**
 * Marks a tree that is kept. It may stand in a statement both inside and beside a request's tree, and a later request of the
 * same shape must not put its own values in its place. So its literals count as its shape.
 */
export function kept<Tree extends Condition | Operand>(tree: Tree): Tree {
  const node: Condition | Operand = tree;
  const condition: Condition = 'type' in node ? { is: 'null', operand: node } : node;
  for (const literal of shapeOf(condition).literals) fixed.add(literal);
  return tree;
}

function ofCondition(node: Condition, literals: Literal[]): string {
  switch (node.is) {
    case 'constant':
      return String(node.holds);
    case 'live':
      return node.is;
    case 'and':
    case 'or':
      return `${node.is}(${node.parts.map((part) => ofCondition(part, literals)).join()})`;
    case 'not':
      return `not(${ofCondition(node.part, literals)})`;
    case 'compare':
      return `(${ofOperand(node.left, literals)}${node.comparator}${ofOperand(node.right, literals)})`;
    case 'null':
      return `null(${ofOperand(node.operand, literals)})`;
    case 'among':
    case 'overlaps':
      return `${node.is}(${ofOperand(node.operand, literals)},${ofOperand(node.values, literals)})`;
    case 'matches': {
      const [operand, text] = [ofOperand(node.operand, literals), ofOperand(node.text, literals)];
      return `matches(${operand},${text},${node.anchor},${node.ignoresCase})`;
    }
    case 'ancestor':
      return `ancestor(${node.field.column},${ofCondition(node.through, literals)},${ofCondition(node.where, literals)})`;
    case 'outer':
      return `outer(${node.up},${ofCondition(node.where, literals)})`;
    case 'exists':
      return `exists(${ofRelated(node.in, literals)},${node.isNarrow})`;
  }
}

function ofOperand(node: Operand, literals: Literal[]): string {
  const inner = (operand: Operand): string => ofOperand(operand, literals);
  switch (node.is) {
    case 'literal': {
      if (fixed.has(node)) return `${JSON.stringify(node.value)}:${node.type}`;

      // One that stands twice in a tree is bound once.
      const known = literals.indexOf(node);
      return `$${known < 0 ? literals.push(node) - 1 : known}:${node.type}`;
    }
    case 'deferred':
      return `deferred(${node.name},${node.type})`;
    case 'joined':
      return `(${inner(node.left)}||${inner(node.right)})`;
    case 'sum':
      return `sum(${ofRelated(node.of, literals)},${inner(node.value)})`;
    case 'field':
      return `${node.up}.${node.field.column}`;
    case 'member':
      return `member(${inner(node.of)},${JSON.stringify(node.path)},${node.type})`;
    case 'caller':
      return `caller(${node.kind.name})`;
    case 'converted':
      return `${node.to}(${inner(node.of)})`;
    case 'arithmetic':
      return `(${inner(node.left)}${node.operator}${inner(node.right)})`;
    case 'length':
      return `length(${inner(node.of)})`;
    case 'choice':
      return `choice(${ofCondition(node.when, literals)},${inner(node.then)},${inner(node.otherwise)})`;
    case 'count':
      return `count(${ofRelated(node.of, literals)})`;
    case 'lookup':
      return `lookup(${ofRelated(node.in, literals)},${inner(node.value)})`;
  }
}

function ofRelated({ up, join, target, where }: Related, literals: Literal[]): string {
  const column = 'field' in join ? join.field.column : '';
  const way = join.kind === 'link' ? `${join.through.table}.${join.near.column}` : column;
  return `${up},${join.kind},${way},${target.table},${ofCondition(where, literals)}`;
}
