import { reach } from '../../model/access.js';
import { isRange } from '../../model/lists.js';
import type { FilterOperator } from '../../model/plan-types.js';
import type { Field, Link, Policy, Resource } from '../../model/types.js';
import { ExactNumber, listOf, scalarText, type Json } from '../../values/json.js';
import { isDate } from '../../values/time.js';
import { quoteName } from '../dialect.js';
import { unmistakable } from '../doubles.js';
import { orderedAs, toSql } from '../kinds.js';
import { DELETED } from '../layout.js';
import type { Sql } from '../statement.js';

/** `folded` is equality in any letter case. */
export type Operator = FilterOperator | 'folded';

export interface Condition {
  /** A match in any one is enough. */
  readonly fields: readonly Field[];
  readonly operator: Operator;
  readonly value: Json;
  /** The caller chose it, so it must not match on a field that the caller may not read. */
  readonly isCallers?: boolean;
}

/** Which records a statement is about. */
export interface Where {
  readonly conditions: readonly Condition[];
  /** Only those that are linked to the record with this key. */
  readonly linked?: { readonly link: Link; readonly key: Json } | undefined;
}

const COMPARISONS: Partial<Record<Operator, string>> = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };

export const equals = (field: Field, value: Json): Condition => ({ fields: [field], operator: 'eq', value });
export const withKey = (resource: Resource, key: Json): Where => ({ conditions: [equals(resource.key.field, key)] });
export const column = (alias: string, field: Field): string => `${alias}.${quoteName(field.column)}`;
export const allOf = (conditions: readonly string[]): string => conditions.filter(Boolean).join(' and ') || 'true';

const [DAY_START, DAY_END] = ['00:00:00', '23:59:59.999999'];
const isWholeDay = (field: Field, value: Json): boolean =>
  field.kind === 'datetime' && typeof value === 'string' && isDate(value);

/** An index folds ASCII letters, so it can find such a text in any case. */
const isFoldable = (operator: Operator, value: Json): boolean =>
  operator === 'folded' && !/\P{ASCII}/u.test(scalarText(value));

export function shapeOfWhere({ conditions, linked }: Where): string {
  let shape = linked ? linked.link.through.table + linked.link.near.column : '';
  for (const { fields, operator, value, isCallers } of conditions) {
    for (const field of fields) shape += `|${field.column}${isWholeDay(field, value) ? '@' : ''}`;
    shape += ` ${operator}${value === null ? '0' : ''}${isCallers ? '?' : ''}${isFoldable(operator, value) ? '~' : ''}`;
  }
  return shape;
}

/** The rows that a policy lets the viewer at. Empty if that is all of them. */
export function permitted<Input>(sql: Sql<Input>, resource: Resource, policy: Policy, alias: string): string {
  const verdict = reach(policy, sql.viewer);
  if (verdict === 'all') return '';
  return verdict === 'own' && resource.owner
    ? `${column(alias, resource.owner)} = ${sql.caller(resource.owner.kind)}`
    : 'false';
}

/** The rows that exist for the viewer. Every statement that touches a resource has this condition. */
export function visible<Input>(sql: Sql<Input>, resource: Resource, alias: string): string {
  const conditions = [
    resource.softDelete ? `${alias}.${DELETED} is null` : '',
    permitted(sql, resource, resource.access.read, alias),
  ];
  const guard = resource.guardedBy;
  if (guard?.reference && !sql.viewer.trusted) {
    const { target } = guard.reference;
    const parent = sql.alias();
    const joined = allOf([
      `${column(parent, target.key.field)} = ${column(alias, guard)}`,
      visible(sql, target, parent),
    ]);
    conditions.push(
      `(${column(alias, guard)} is null or exists (select 1 from ${quoteName(target.table)} ${parent} where ${joined}))`,
    );
  }
  return conditions.filter(Boolean).join(' and ');
}

export function isLinked<Input>(sql: Sql<Input>, link: Link, near: string, far: string): string {
  const alias = sql.alias();
  return `${far} in (select ${column(alias, link.far)} from ${quoteName(link.through.table)} ${alias}
    where ${column(alias, link.near)} = ${near})`;
}

/** The whole `where` clause for the visible rows that meet `where`. */
export function whereSql<Input extends { where: Where }>(
  sql: Sql<Input>,
  resource: Resource,
  alias: string,
  { where }: Input,
): string {
  const conditions = where.conditions.map((condition, i) => {
    const get = (input: Input): Json => input.where.conditions[i]?.value ?? null;
    const alternatives = condition.fields.map((field) =>
      allOf([
        comparison(sql, column(alias, field), field, condition, get),
        condition.isCallers ? permitted(sql, resource, field.access.read, alias) : '',
      ]),
    );
    return `(${alternatives.join(' or ') || 'false'})`;
  });
  const link = where.linked?.link;
  if (link)
    conditions.push(
      isLinked(
        sql,
        link,
        sql.value(link.near.kind, (input) => input.where.linked?.key),
        column(alias, resource.key.field),
      ),
    );
  return allOf([sql.dialect.timeCheck(alias), ...conditions, visible(sql, resource, alias)]);
}

function comparison<Input>(
  sql: Sql<Input>,
  held: string,
  field: Field,
  { operator, value }: Condition,
  get: (input: Input) => Json,
): string {
  const { dialect } = sql;
  const kind = isRange(operator) ? orderedAs(field) : field.kind;
  const asList = (input: Input): Json[] => (Array.isArray(get(input)) ? listOf(get(input)) : [get(input)]);
  if (value === null) return `${held} is ${operator === 'ne' ? 'not ' : ''}null`;
  if (operator === 'has') return dialect.overlaps(held, sql.value('json', asList));
  if (operator === 'in') {
    const members = (input: Input): Json[] =>
      asList(input)
        .map((item) => toSql(kind, item))
        .map((item) => (typeof item === 'number' ? new ExactNumber(unmistakable(item)) : item));
    return dialect.isAmong(held, kind, sql.value('json', members));
  }
  if (isFoldable(operator, value))
    return `lower(${held}) = ${sql.value('text', (input) => scalarText(get(input)).toLowerCase())}`;
  if (operator === 'contains' || operator === 'folded') {
    return dialect.matches(
      held,
      sql.value('text', (input) => dialect.pattern(scalarText(get(input)), operator === 'folded')),
    );
  }
  const left = dialect.comparable(held, kind);
  if (isWholeDay(field, value)) {
    const at = (time: string): string => sql.value(kind, (input) => `${scalarText(get(input))}T${time}Z`);
    if (operator === 'eq' || operator === 'ne')
      return `${left} ${operator === 'ne' ? 'not ' : ''}between ${at(DAY_START)} and ${at(DAY_END)}`;
    return `${left} ${COMPARISONS[operator]} ${at(operator === 'gte' || operator === 'lt' ? DAY_START : DAY_END)}`;
  }
  // A bound of 1.5 on a whole number is compared as it is, and a moment on a date by its day.
  const boundKind = kind === 'integer' && isRange(operator) && field.schema.format !== 'int64' ? 'number' : kind;
  const bound = sql.value(boundKind, (input) => (kind === 'date' ? scalarText(get(input)).slice(0, 10) : get(input)));
  const right = dialect.comparable(bound, kind);
  return operator === 'ne' ? `${left} is distinct from ${right}` : `${left} ${COMPARISONS[operator]} ${right}`;
}
