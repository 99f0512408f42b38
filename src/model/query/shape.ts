import type { Resource } from '../types.js';
import type { Condition, Literal, Operand, Related } from './tree.js';

interface Parts {
  readonly literals: Literal[];
  /** The resources that its relations lead to. */
  readonly targets: Resource[];
}

/** A tree taken apart into what decides its SQL, and what is bound to that. */
export interface Shape extends Parts {
  readonly text: string;
}

export function shapeOf(condition: Condition): Shape {
  const parts: Parts = { literals: [], targets: [] };
  const text = ofCondition(condition, parts);
  return { text, literals: parts.literals, targets: parts.targets };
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

function ofCondition(node: Condition, parts: Parts): string {
  switch (node.is) {
    case 'constant':
      return String(node.holds);
    case 'live':
      return node.is;
    case 'and':
    case 'or':
      return `${node.is}(${node.parts.map((part) => ofCondition(part, parts)).join()})`;
    case 'not':
      return `not(${ofCondition(node.part, parts)})`;
    case 'compare':
      return `(${ofOperand(node.left, parts)}${node.comparator}${ofOperand(node.right, parts)})`;
    case 'null':
      return `null(${ofOperand(node.operand, parts)})`;
    case 'among':
    case 'overlaps':
      return `${node.is}(${ofOperand(node.operand, parts)},${ofOperand(node.values, parts)})`;
    case 'matches': {
      const [operand, text] = [ofOperand(node.operand, parts), ofOperand(node.text, parts)];
      return `matches(${operand},${text},${node.anchor},${node.ignoresCase})`;
    }
    case 'ancestor':
      return `ancestor(${node.field.column},${ofCondition(node.through, parts)},${ofCondition(node.where, parts)})`;
    case 'outer':
      return `outer(${node.up},${ofCondition(node.where, parts)})`;
    case 'supposing': {
      const values = [...node.values].map(([field, value]) => `${field.column}=${ofOperand(value, parts)}`);
      return `supposing(${values.join()},${ofCondition(node.where, parts)})`;
    }
    case 'unaided':
      return `unaided(${ofCondition(node.where, parts)})`;
    case 'exists':
      return `exists(${ofRelated(node.in, parts)},${node.isNarrow})`;
  }
}

function ofOperand(node: Operand, parts: Parts): string {
  const inner = (operand: Operand): string => ofOperand(operand, parts);
  switch (node.is) {
    case 'literal': {
      if (fixed.has(node)) return `${JSON.stringify(node.value)}:${node.type}`;

      // One that stands twice in a tree is bound once.
      const known = parts.literals.indexOf(node);
      return `$${known < 0 ? parts.literals.push(node) - 1 : known}:${node.type}`;
    }
    case 'deferred':
      return `deferred(${node.name},${node.type})`;
    case 'joined':
      return `(${inner(node.left)}||${inner(node.right)})`;
    case 'sum':
      return `sum(${ofRelated(node.of, parts)},${inner(node.value)})`;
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
      return `choice(${ofCondition(node.when, parts)},${inner(node.then)},${inner(node.otherwise)})`;
    case 'count':
      return `count(${ofRelated(node.of, parts)})`;
    case 'lookup':
      return `lookup(${ofRelated(node.in, parts)},${inner(node.value)})`;
  }
}

function ofRelated({ up, join, target, where }: Related, parts: Parts): string {
  parts.targets.push(target);
  const column = 'field' in join ? join.field.column : '';
  const way = join.kind === 'link' ? `${join.through.table}.${join.near.column}` : column;
  return `${up},${join.kind},${way},${target.table},${ofCondition(where, parts)}`;
}
