import type { ASTNode } from '@marcbachmann/cel-js';

/*
 * Questions about the parts of a syntax tree.
 */

export function childrenOf(node: ASTNode): ASTNode[] {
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

/** A node and all that are inside it. */
export const nodesIn = (node: ASTNode): ASTNode[] => [node, ...childrenOf(node).flatMap(nodesIn)];

export const readsClock = (node: ASTNode): boolean =>
  nodesIn(node).some(
    (one) => (one.op === 'call' || one.op === 'rcall') && /^(now|today|yearsSince)$/.test(one.args[0]),
  );
