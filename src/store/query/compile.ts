import { visibleRecords } from '../../model/access/reading.js';
import { derivedOperand } from '../../model/derived.js';
import { and, isAlways } from '../../model/query/conditions.js';
import type { Condition, Literal, Operand, Related } from '../../model/query/tree.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { DELETED } from '../layout.js';
import { allOf, quoteName } from '../syntax.js';
import type { StatementBuilder } from './statement.js';

/*
 * A query tree as SQL.
 */

/** A table under its alias, and the tables of the queries around it. */
export interface Source {
  readonly resource: Resource;
  readonly alias: string;
  readonly outer?: Source;
  /** Values that stand in for its columns. */
  readonly supposed?: ReadonlyMap<Field, Literal>;
  /** The queries inside do not find its record. */
  readonly isLeftOut?: boolean;
}

export const column = (alias: string, field: Field): string => `${alias}.${quoteName(field.column)}`;

/** The whole `where` clause for the records that meet a condition and that the statement's viewer can see. */
export function whereSql<Input>(sql: StatementBuilder<Input>, source: Source, condition: Condition): string {
  const whole = and(condition, visibleRecords(source.resource, sql.viewer));
  return allOf([sql.syntax.timeCheck(source.alias), isAlways(whole) ? '' : conditionSql(sql, source, whole)]);
}

const comparesColumns = (node: Condition): boolean =>
  node.is === 'compare' && [node.left, node.right].every((side) => side.is === 'field' && !side.field.derived);

/** SQL that is true where the condition holds, and false or null elsewhere. */
export function conditionSql<Input>(sql: StatementBuilder<Input>, source: Source, node: Condition): string {
  const { syntax } = sql;
  const value = (operand: Operand): string => operandSql(sql, source, operand);
  switch (node.is) {
    case 'constant':
      return String(node.holds);
    case 'live':
      return `${source.alias}.${DELETED} is null`;
    case 'and':
    case 'or': {
      // SQLite tries the parts in the order given.
      const parts = [...node.parts.filter(comparesColumns), ...node.parts.filter((part) => !comparesColumns(part))];
      return `(${parts.map((part) => conditionSql(sql, source, part)).join(` ${node.is} `)})`;
    }
    case 'not':
      if (node.part.is === 'null') return `${value(node.part.operand)} is not null`;
      return `(${conditionSql(sql, source, node.part)}) is not true`;
    case 'compare':
      return syntax.compare(value(node.left), node.comparator, value(node.right), node.left.type);
    case 'null':
      return `${value(node.operand)} is null`;
    case 'among':
      return syntax.isAmong(value(node.operand), node.operand.type, value(node.values));
    case 'overlaps':
      return syntax.overlaps(value(node.operand), value(node.values));
    case 'matches': {
      const { anchor, ignoresCase } = node;
      const pattern = sql.literal(node.text, (text) =>
        text === null ? null : syntax.pattern(String(text), anchor, ignoresCase),
      );
      return syntax.matches(value(node.operand), pattern);
    }
    case 'ancestor':
      return ancestorSql(sql, source, node);
    case 'outer':
      return conditionSql(sql, outward(source, node.up), node.where);
    case 'supposing':
      return conditionSql(sql, { ...source, supposed: node.values }, node.where);
    case 'unaided':
      return conditionSql(sql, { ...source, isLeftOut: true }, node.where);
    case 'exists':
      return existsSql(sql, source, node.in, node.isNarrow);
  }
}

export function operandSql<Input>(sql: StatementBuilder<Input>, source: Source, node: Operand): string {
  const { syntax } = sql;
  const value = (operand: Operand): string => operandSql(sql, source, operand);
  switch (node.is) {
    case 'literal':
    case 'deferred':
      return sql.literal(node);
    case 'field':
      return fieldSql(sql, outward(source, node.up), node.field);
    case 'joined':
      return `(${value(node.left)} || ${value(node.right)})`;
    case 'sum': {
      const { inner, from } = relatedSql(sql, source, node.of);
      return `(select ${syntax.sum(operandSql(sql, inner, node.value))} ${from})`;
    }
    case 'member':
      return syntax.member(value(node.of), node.path, node.type);
    case 'caller':
      return sql.caller(node.kind);
    case 'converted':
      return syntax.convert(value(node.of), node.of.type, node.to);
    case 'arithmetic':
      return syntax.calculate(value(node.left), node.operator, value(node.right));
    case 'length':
      return node.of.type === 'json' ? syntax.listLength(value(node.of)) : `length(${value(node.of)})`;
    case 'choice':
      return `case when ${conditionSql(sql, source, node.when)} then ${value(node.then)} else ${value(node.otherwise)} end`;
    case 'count':
      return `(select count(*) ${relatedSql(sql, source, node.of).from})`;
    case 'lookup': {
      const { inner, from } = relatedSql(sql, source, node.in);
      return `(select ${operandSql(sql, inner, node.value)} ${from})`;
    }
  }
}

/** A field's column, or what a derived one is worked out from. */
export function fieldSql<Input>(sql: StatementBuilder<Input>, source: Source, field: Field): string {
  const supposed = source.supposed?.get(field);
  if (supposed) return sql.literal(supposed);
  if (!field.derived) return column(source.alias, field);
  return `(${operandSql(sql, source, derivedOperand(source.resource, field.derived, sql.viewer))})`;
}

function outward(source: Source, up: number): Source {
  if (up === 0) return source;
  if (!source.outer) throw new Error('A query tree refers to a record outside itself');
  return outward(source.outer, up - 1);
}

/** Whether the record with the key `far` is linked to that with the key `near`. */
export function isLinkedSql<Input>(sql: StatementBuilder<Input>, link: Link, near: string, far: string): string {
  const alias = sql.alias();
  return `${far} in (select ${column(alias, link.far)} from ${quoteName(link.through.table)} ${alias}
    where ${column(alias, link.near)} = ${near})`;
}

/** The two values that a join makes equal, or that its link joins. */
function endsOf<Input>(
  sql: StatementBuilder<Input>,
  source: Source,
  { up, join, target }: Related,
  alias: string,
): { near: string; far: string } {
  const start = outward(source, up);
  const far = column(alias, join.kind === 'many' ? join.field : target.key.field);
  if (join.kind === 'caller') return { near: sql.caller(target.key.field.kind), far };

  const isByOwnField = join.kind === 'one' || join.kind === 'ancestors';
  return { near: fieldSql(sql, start, isByOwnField ? join.field : start.resource.key.field), far };
}

function joinSql<Input>(sql: StatementBuilder<Input>, { join, target }: Related, near: string, far: string): string {
  if (join.kind === 'link') return isLinkedSql(sql, join, near, far);
  if (join.kind !== 'ancestors') return `${far} = ${near}`;

  const [above, alias] = [sql.alias(), sql.alias()];
  const step = `select ${column(alias, join.field)} from ${above} join ${quoteName(target.table)} ${alias}
    on ${column(alias, target.key.field)} = ${above}.held`;
  return `${far} in (with recursive ${above} (held) as (select ${near} union ${step}) select held from ${above})`;
}

/** What keeps the records around a subquery that are to be left out from being found in it. */
function leavingOut(inner: Source, around: Source | undefined): string[] {
  if (!around) return [];
  const { field } = inner.resource.key;
  const isSame = around.isLeftOut === true && around.resource === inner.resource;
  const own = isSame ? [`${column(inner.alias, field)} <> ${column(around.alias, field)}`] : [];
  return [...own, ...leavingOut(inner, around.outer)];
}

function relatedSql<Input>(
  sql: StatementBuilder<Input>,
  source: Source,
  related: Related,
): { inner: Source; from: string } {
  const { join, target, where } = related;
  const inner = { resource: target, alias: sql.alias(), outer: source };
  const { near, far } = endsOf(sql, source, related, inner.alias);
  const conditions = [
    join.kind === 'one' || join.kind === 'caller' ? '' : sql.syntax.timeCheck(inner.alias),
    joinSql(sql, related, near, far),
    ...leavingOut(inner, source),
    isAlways(where) ? '' : conditionSql(sql, inner, where),
  ];
  return { inner, from: `from ${quoteName(target.table)} ${inner.alias} where ${allOf(conditions)}` };
}

function existsSql<Input>(sql: StatementBuilder<Input>, source: Source, related: Related, isNarrow: boolean): string {
  if (!isNarrow || related.join.kind === 'link') return `exists (select 1 ${relatedSql(sql, source, related).from})`;

  const inner = { resource: related.target, alias: sql.alias(), outer: source };
  const { near, far } = endsOf(sql, source, related, inner.alias);
  const where = conditionSql(sql, inner, related.where);
  return `${near} in (select ${far} from ${quoteName(inner.resource.table)} ${inner.alias} where ${where})`;
}

/** `union` drops a key that comes round again, so a cycle in the data ends the climb. */
function ancestorSql<Input>(
  sql: StatementBuilder<Input>,
  source: Source,
  { field, through, where }: Condition & { is: 'ancestor' },
): string {
  const { resource } = source;
  const above = sql.alias();
  const reached = (condition: Condition, selected: (alias: string) => string): string => {
    const inner = { resource, alias: sql.alias(), outer: source };
    return `select ${selected(inner.alias)} from ${above} join ${quoteName(resource.table)} ${inner.alias}
      on ${column(inner.alias, resource.key.field)} = ${above}.held where ${conditionSql(sql, inner, condition)}`;
  };
  const climb = `select ${column(source.alias, field)} union ${reached(through, (alias) => column(alias, field))}`;
  return `(${conditionSql(sql, source, through)}
    and exists (with recursive ${above} (held) as (${climb}) ${reached(where, () => '1')}))`;
}
