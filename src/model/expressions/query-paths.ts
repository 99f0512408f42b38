import type { ASTNode } from '@marcbachmann/cel-js';
import { isScalar } from '../../contract/shapes.js';
import { isPassword } from '../fields.js';
import { ALWAYS, and, exists, outer } from '../query/conditions.js';
import type { Condition, Operand, Related } from '../query/tree.js';
import { isToOne, relationNamed } from '../resources.js';
import type { Relation, Resource } from '../types.js';
import { CALLER } from './caller.js';
import { ANCESTORS } from './check.js';
import { Untranslatable, type Hop, type Path, type QueryScope, type Reach } from './query-scope.js';

/*
 * What a chain of names in an expression, such as `self.shelf.place.city`, stands for in a query.
 */

/** One record of a list as an expression sees it: the record, or only its key. */
export function itemOf(resource: Resource, form: Relation['form'], reach: Reach): Path {
  if (form === 'records') return { ...reach, is: 'record', resource };
  const { field } = resource.key;
  return { ...reach, is: 'value', resource, field, members: [], schema: field.schema };
}

export const isAccountNode = (node: ASTNode): boolean =>
  node.op === '.' && node.args[1] === 'account' && node.args[0].op === 'id' && node.args[0].args === CALLER;

/** Undefined if the node is not a chain of names. */
export function pathOf(node: ASTNode, scope: QueryScope): Path | undefined {
  const { accounts, depth } = scope;
  if (accounts && isAccountNode(node))
    return { is: 'record', resource: accounts, depth, hops: [{ join: { kind: 'caller' }, target: accounts }] };
  if (node.op === 'call' && node.args[0] === ANCESTORS) return ancestorsOf(node.args[1][0], scope);

  if (node.op === 'id') {
    const variable = scope.variables.get(node.args);
    if (!variable) throw new Untranslatable(node.args);
    return variable;
  }
  if (node.op !== '.') return undefined;
  const holder = pathOf(node.args[0], scope);
  return holder && stepFrom(holder, node.args[1]);
}

function ancestorsOf(node: ASTNode | undefined, scope: QueryScope): Path {
  const parent = node && pathOf(node, scope);
  const last = parent?.is === 'record' ? parent.hops.at(-1) : undefined;
  if (!parent || last?.join.kind !== 'one' || last.by?.holder !== last.target)
    throw new Untranslatable(`${ANCESTORS}() of anything but a reference to a record of the same kind`);

  const list: Hop = { ...last, join: { kind: 'ancestors', field: last.join.field } };
  return { is: 'records', depth: parent.depth, hops: parent.hops.slice(0, -1), list, form: 'records' };
}

/** A property of the record, or of the nested value, at the end of a path. */
export function stepFrom(holder: Path, name: string): Path {
  const { depth, hops } = holder;
  if (holder.is === 'value') {
    const schema = holder.field.kind.isNested && !holder.schema.union ? holder.schema.properties.get(name) : undefined;
    // A read leaves out what is secret, and fills in a default: SQL can do that only where no value is null.
    const isFillable =
      schema?.default === undefined || (holder.members.length === 0 && isScalar(schema) && !schema.nullable);
    if (!schema || !isFillable || schema.writeOnly || isPassword(name, schema)) throw new Untranslatable(`.${name}`);
    return { ...holder, members: [...holder.members, name], schema };
  }
  if (holder.is !== 'record') throw new Untranslatable(`.${name}`);

  const { resource } = holder;
  const [field, computed] = [resource.fields.get(name), resource.computed.get(name)];
  if (field && !field.secret) return { is: 'value', depth, hops, resource, field, members: [], schema: field.schema };
  if (computed) return { is: 'computed', depth, hops, resource, computed };

  const relation = relationNamed(resource, name);
  if (!relation || relation.doubt) throw new Untranslatable(`.${name}`);
  const { join, target, form } = relation;
  const hop = { join, target, by: { holder: resource, relation } };
  if (isToOne(relation)) return itemOf(target, form, { depth, hops: [...hops, hop] });
  return { is: 'records', depth, hops, list: hop, form };
}

/** Whether the record that is `up` shows the property that makes a hop. */
export const isOpenHop = ({ by }: Hop, up: number, { sight }: QueryScope): Condition =>
  by ? outer(up, sight.property(by.holder, by.relation)) : ALWAYS;

/** The records that a hop leads to, that can be seen, and that meet a condition. */
export function relatedBy(hop: Hop, up: number, scope: QueryScope, where: Condition): Related {
  const { join, target, by } = hop;
  const known = by ? scope.sight.members(by.holder, by.relation) : ALWAYS;
  return { up, join, target, where: and(where, scope.sight.records(target), known, isOpenHop(hop, up + 1, scope)) };
}

/** Builds something about the record at the end of a path, which is `up` from the one in hand in `scope`. */
type AtEnd<Result> = (up: number, scope: QueryScope) => Result;

export const deeper = (scope: QueryScope): QueryScope => ({ ...scope, depth: scope.depth + 1 });

/** A value of the record that a path reaches. It is null if there is no such record. */
export function valueThrough({ depth, hops }: Reach, scope: QueryScope, atEnd: AtEnd<Operand>): Operand {
  const [hop, ...rest] = hops;
  if (!hop) return atEnd(scope.depth - depth, scope);
  const inner = deeper(scope);
  const value = valueThrough({ depth: inner.depth, hops: rest }, inner, atEnd);
  return { is: 'lookup', type: value.type, in: relatedBy(hop, scope.depth - depth, scope, ALWAYS), value };
}

/** Whether a path reaches a record, and that meets a condition. */
export function holdsThrough({ depth, hops }: Reach, scope: QueryScope, atEnd: AtEnd<Condition>): Condition {
  const [hop, ...rest] = hops;
  if (!hop) return atEnd(scope.depth - depth, scope);
  const inner = deeper(scope);
  const where = holdsThrough({ depth: inner.depth, hops: rest }, inner, atEnd);
  return exists(relatedBy(hop, scope.depth - depth, scope, where));
}
