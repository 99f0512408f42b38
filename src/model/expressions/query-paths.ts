import type { ASTNode } from '@marcbachmann/cel-js';
import type { Schema } from '../../contract/types.js';
import { visibleRecords } from '../access/reading.js';
import type { Viewer } from '../access/viewer.js';
import { isPassword } from '../fields.js';
import { and, exists } from '../query/conditions.js';
import type { Condition, Operand, Related } from '../query/tree.js';
import { isToOne } from '../resources.js';
import type { Field, Relation, Resource } from '../types.js';

/*
 * What a chain of names in an expression, such as `self.shelf.place.city`, stands for in a query.
 */

/** Thrown for an expression that SQL would not work out exactly as the engine does. The message names the part. */
export class Untranslatable extends Error {}

/** The way to one record: from that of a variable, along references. */
export interface Reach {
  /** How many subqueries deep the variable's record is. */
  readonly depth: number;
  readonly hops: readonly Relation[];
}

export type Path = Reach &
  (
    | { readonly is: 'record'; readonly resource: Resource }
    | { readonly is: 'value'; readonly field: Field; readonly members: readonly string[]; readonly schema: Schema }
    | { readonly is: 'records'; readonly relation: Relation }
  );

/** Where in a query a part of an expression stands. */
export interface QueryScope {
  readonly viewer: Viewer;
  readonly depth: number;
  readonly variables: ReadonlyMap<string, Path>;
}

/** One record of a relation as an expression sees it: the record, or only its key. */
function itemOf({ form, target }: Relation, reach: Reach): Path {
  if (form === 'records') return { ...reach, is: 'record', resource: target };
  const { field } = target.key;
  return { ...reach, is: 'value', field, members: [], schema: field.schema };
}

/** Undefined if the node is not a chain of names. */
export function pathOf(node: ASTNode, scope: QueryScope): Path | undefined {
  if (node.op === 'id') {
    const variable = scope.variables.get(node.args);
    if (!variable) throw new Untranslatable(node.args);
    return variable;
  }
  if (node.op !== '.') return undefined;
  const holder = pathOf(node.args[0], scope);
  return holder && memberOf(holder, node.args[1]);
}

function memberOf(holder: Path, name: string): Path {
  const { depth, hops } = holder;
  if (holder.is === 'value') {
    const schema = holder.field.kind.isNested && !holder.schema.union ? holder.schema.properties.get(name) : undefined;
    // A read fills in a default, and leaves out what is secret.
    const isAsStored = schema && schema.default === undefined && !schema.writeOnly && !isPassword(name, schema);
    if (!isAsStored) throw new Untranslatable(`.${name}`);
    return { ...holder, members: [...holder.members, name], schema };
  }

  const relation = holder.is === 'record' ? holder.resource.relations.get(name) : undefined;
  if (relation && isToOne(relation)) return itemOf(relation, { depth, hops: [...hops, relation] });
  if (relation) return { is: 'records', depth, hops, relation };

  const field = holder.is === 'record' ? holder.resource.fields.get(name) : undefined;
  if (!field || field.secret) throw new Untranslatable(`.${name}`);
  return { is: 'value', depth, hops, field, members: [], schema: field.schema };
}

/** The records of a relation that the viewer can see and that meet a condition. */
export function relatedBy({ join, target }: Relation, up: number, viewer: Viewer, where: Condition): Related {
  return { up, join, target, where: and(where, visibleRecords(target, viewer)) };
}

/** Builds something about the record at the end of a path, which is `up` from the one in hand in `scope`. */
type AtEnd<Result> = (up: number, scope: QueryScope) => Result;

const deeper = (scope: QueryScope): QueryScope => ({ ...scope, depth: scope.depth + 1 });

/** A value of the record that a path reaches. It is null if there is no such record. */
export function valueThrough({ depth, hops }: Reach, scope: QueryScope, atEnd: AtEnd<Operand>): Operand {
  const [hop, ...rest] = hops;
  if (!hop) return atEnd(scope.depth - depth, scope);
  const inner = deeper(scope);
  const value = valueThrough({ depth: inner.depth, hops: rest }, inner, atEnd);
  return { is: 'lookup', type: value.type, in: relatedBy(hop, scope.depth - depth, scope.viewer, and()), value };
}

/** Whether a path reaches a record, and that meets a condition. */
export function holdsThrough({ depth, hops }: Reach, scope: QueryScope, atEnd: AtEnd<Condition>): Condition {
  const [hop, ...rest] = hops;
  if (!hop) return atEnd(scope.depth - depth, scope);
  const inner = deeper(scope);
  const where = holdsThrough({ depth: inner.depth, hops: rest }, inner, atEnd);
  return exists(relatedBy(hop, scope.depth - depth, scope.viewer, where));
}

/** The scope of a macro's body, in which a variable is one record of a relation. */
export function withItem(scope: QueryScope, name: string, relation: Relation): QueryScope {
  const inner = deeper(scope);
  const item = itemOf(relation, { depth: inner.depth, hops: [] });
  return { ...inner, variables: new Map(scope.variables).set(name, item) };
}
