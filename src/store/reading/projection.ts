import { requires, schemaOf } from '../../contract/shapes.js';
import { hidablePlaces, knownMembers, shownIn, sightFor } from '../../model/access/reading.js';
import { CALLER, callerValue, type Identity } from '../../model/expressions/caller.js';
import { readsCaller } from '../../model/expressions/compile.js';
import { FULL_SIGHT } from '../../model/expressions/query-scope.js';
import { computedOperand, scopeOn } from '../../model/expressions/query.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import { ALWAYS, compare, isAlways, valueOf } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { isToOne } from '../../model/resources.js';
import type { Field, Link } from '../../model/types.js';
import { stringifyJson } from '../../values/json.js';
import { orderColumn, serialColumn } from '../layout.js';
import { column, conditionSql, fieldSql, isLinkedSql, operandSql, whereSql } from '../query/compile.js';
import type { StatementBuilder } from '../query/statement.js';
import { quoteName, quoteText } from '../syntax.js';

/** The most arguments that PostgreSQL passes to a function. */
const ARGUMENTS = 100;

/** Where the key goes in a record that has a file to link to. No property can have this name. */
export const KEY_MEMBER = '\0key';

/** SQL for a value as JSON text, which is NULL where there is no value. */
interface JsonSql {
  readonly json: string;
  readonly mayBeNull: boolean;
}

/** One member of an object. If its JSON can be NULL, it is then left out. */
interface Member extends JsonSql {
  readonly name: string;
}

const orNull = ({ json, mayBeNull }: JsonSql): JsonSql => ({
  json: mayBeNull ? `coalesce(${json}, 'null')` : json,
  mayBeNull: false,
});

/**
 * SQL for a row as the JSON text of a view, embedded records and all. The database builds it, so a response costs one
 * query however many records it holds.
 */
export function projection<Input>(sql: StatementBuilder<Input>, view: View, alias: string): string {
  const members = entriesWithExtras(view).map((entry) => ({ name: entry.name, ...shownSql(sql, view, entry, alias) }));

  const { key } = view.resource;
  const hasFile = view.entries.some((entry) => entry.is === 'field' && entry.field.kind.isFile);
  if (hasFile) members.push({ name: KEY_MEMBER, ...fieldJson(sql, key.field, alias) });
  return objectSql(members);
}

/** The undeclared properties are one more entry, until `finisher` spreads them among the others. */
export function entriesWithExtras({ resource: { extras }, schema, entries }: View): readonly ViewEntry[] {
  if (!extras || !schema.additional) return entries;
  const holder = schemaOf('object', { additional: schema.additional });
  return [...entries, { is: 'field', name: extras.name, schema: holder, field: extras }];
}

/** An entry where the viewer may read it. Elsewhere it is left out, or null if the view requires it. */
function shownSql<Input>(sql: StatementBuilder<Input>, view: View, entry: ViewEntry, alias: string): JsonSql {
  const { nullable } = entry.schema;
  const held = entrySql(sql, entry, alias, view);
  const value = nullable ? orNull(held) : held;
  const readable = readableEntry(sql, view, entry);
  if (isAlways(readable)) return value;

  const allowed = conditionSql(sql, { resource: view.resource, alias }, readable);
  const guarded = { json: `case when ${allowed} then ${value.json} end`, mayBeNull: true };
  return nullable && requires(view.schema, entry.name) ? orNull(guarded) : guarded;
}

function readableEntry<Input>({ viewer }: StatementBuilder<Input>, view: View, entry: ViewEntry): Condition {
  if (view.isInternal || entry.is === 'constant') return ALWAYS;
  if (entry.is === 'field') return shownIn(view.resource, entry.field, viewer);
  return shownIn(view.resource, entry.is === 'relation' ? entry.relation : entry.computed, viewer);
}

function objectSql(members: readonly Member[]): string {
  const [first] = members;
  if (!first) return "'{}'";

  const pieces = members.flatMap(({ name, json, mayBeNull }) => {
    const label = quoteText(`,${JSON.stringify(name)}:`);
    return mayBeNull ? [`${label} || ${json}`] : [label, json];
  });
  // Unless the first member is sure to be there, its comma is cut off afterwards.
  if (first.mayBeNull) return `'{' || substr(${concat(pieces)}, 2) || '}'`;
  return concat([quoteText(`{${JSON.stringify(first.name)}:`), ...pieces.slice(1), "'}'"]);
}

/** `concat` passes over NULL, which is how a member is left out. */
function concat(pieces: string[]): string {
  const groups = Array.from({ length: Math.ceil(pieces.length / ARGUMENTS) }, (_, i) =>
    pieces.slice(i * ARGUMENTS, (i + 1) * ARGUMENTS),
  );
  return groups.map((group) => `concat(${group.join(', ')})`).join(' || ');
}

export function fieldJson<Input>(sql: StatementBuilder<Input>, field: Field, alias: string): JsonSql {
  const held = column(alias, field);
  const json = sql.syntax.json(held, field.kind.column);
  if (field.required) return { json, mayBeNull: false };
  return { json: `case when ${held} is not null then ${json} end`, mayBeNull: true };
}

function entrySql<Input>(sql: StatementBuilder<Input>, entry: ViewEntry, alias: string, view: View): JsonSql {
  switch (entry.is) {
    case 'constant':
      return { json: quoteText(stringifyJson(entry.value)), mayBeNull: false };
    case 'field':
      return withPlaceFlags(sql, view, entry.field, alias);
    case 'computed':
      return computedSql(sql, entry, alias, view);
    case 'relation':
      return embedding(sql, entry, { alias, view });
  }
}

/** Unless the database works it out, its inputs stand in its place until `finisher` does: `[self, caller, account]` if it reads the caller. */
function computedSql<Input>(
  sql: StatementBuilder<Input>,
  { computed, inputs, account }: Extract<ViewEntry, { is: 'computed' }>,
  alias: string,
  { resource, isInternal }: View,
): JsonSql {
  const { expression } = computed;
  if (computed.isInSql) {
    const sight = sightFor(sql.viewer);
    const scope = scopeOn(resource, isInternal ? { ...FULL_SIGHT, records: (one) => sight.records(one) } : sight);
    const operand = computedOperand({ is: 'computed', resource, computed, depth: 0, hops: [] }, scope);
    const [held, name] = [operandSql(sql, { resource, alias }, operand), sql.alias()];
    const json = sql.syntax.json(`${name}.held`, operand.type);
    return {
      json: `(select ${json} from (select ${held} as held) ${name} where ${name}.held is not null)`,
      mayBeNull: true,
    };
  }

  const own = projection(sql, inputs, alias);
  if (!readsCaller(expression)) return { json: own, mayBeNull: false };

  const isNumbered = resource.accounts?.key.field.kind.isInteger ?? false;
  const valueFor = (identity: Identity): string =>
    stringifyJson(callerValue(identity, isNumbered, expression.variables.get(CALLER)));
  const caller = sql.literal({ is: 'deferred', type: 'text', name: CALLER, valueFor });
  return {
    json: concat(["'['", own, "','", caller, "','", account ? accountSql(sql, account) : "'null'", "']'"]),
    mayBeNull: false,
  };
}

function accountSql<Input>(sql: StatementBuilder<Input>, view: View): string {
  const [{ resource }, alias] = [view, sql.alias()];
  const { field } = resource.key;
  const isCallers = compare(valueOf(field), '=', { is: 'caller', type: field.kind.column, kind: field.kind });
  const from = `from ${quoteName(resource.table)} ${alias} where ${whereSql(sql, { resource, alias }, isCallers)}`;
  return `coalesce((select ${projection(sql, view, alias)} ${from}), 'null')`;
}

/** A nested value with hidable places comes as `[value, "101"]`: a digit for each place, 1 where the viewer may read it. */
function withPlaceFlags<Input>(sql: StatementBuilder<Input>, view: View, field: Field, alias: string): JsonSql {
  if (field.derived)
    return {
      json: sql.syntax.json(fieldSql(sql, { resource: view.resource, alias }, field), field.kind.column),
      mayBeNull: false,
    };

  const value = fieldJson(sql, field, alias);
  const places = view.isInternal ? [] : hidablePlaces(field);
  if (places.length === 0) return value;

  const { resource } = view;
  const flags = places.map((place) => {
    const isShown = conditionSql(sql, { resource, alias }, shownIn(resource, place, sql.viewer));
    return `case when ${isShown} then '1' else '0' end`;
  });
  return { ...value, json: `('[' || ${value.json} || ',"' || ${concat(flags)} || '"]')` };
}

function embedding<Input>(
  sql: StatementBuilder<Input>,
  { relation, view, namedBy }: Extract<ViewEntry, { is: 'relation' }>,
  outer: { alias: string; view: View },
): JsonSql {
  const { target, join, form } = relation;
  const alias = sql.alias();
  const { field: key } = target.key;
  const { resource: holder, isInternal } = outer.view;
  const item = form === 'records' ? projection(sql, view, alias) : fieldJson(sql, namedBy ?? key, alias).json;
  const isPlaced = join.kind === 'many' && join.field.isOrdered;
  const columns = [
    `${column(alias, join.kind === 'many' ? join.field : key)} as joined`,
    `${alias}.${quoteName(serialColumn(target))} as serial`,
    ...(isPlaced ? [`${alias}.${quoteName(orderColumn(join.field))} as place`] : []),
    `${item} as json`,
  ];
  const members = isInternal ? ALWAYS : knownMembers(holder, join, target, sql.viewer);
  const visible = whereSql(sql, { resource: target, alias }, members);
  const rows = sql.named(`select ${columns.join(', ')} from ${quoteName(target.table)} ${alias} where ${visible}`);

  const held = column(outer.alias, join.kind === 'one' ? join.field : holder.key.field);
  const { from, order } =
    join.kind === 'link'
      ? linkedRows(sql, join, rows, held)
      : {
          from: `from ${rows} where ${rows}.joined = ${held}`,
          order: `${isPlaced ? `${rows}.place nulls last, ` : ''}${rows}.serial`,
        };
  if (form === 'count') return { json: `(select cast(count(*) as text) ${from})`, mayBeNull: false };
  if (isToOne(relation)) return { json: `(select ${rows}.json ${from})`, mayBeNull: true };
  return {
    json: `(select concat('[', string_agg(${rows}.json, ',' order by ${order}), ']') ${from})`,
    mayBeNull: false,
  };
}

/** A list that requests set is in the order that they gave it, and any other in that of its records' creation. */
function linkedRows<Input>(
  sql: StatementBuilder<Input>,
  link: Link,
  rows: string,
  near: string,
): { from: string; order: string } {
  if (!link.near.isOrdered)
    return { from: `from ${rows} where ${isLinkedSql(sql, link, near, `${rows}.joined`)}`, order: `${rows}.serial` };

  const alias = sql.alias();
  return {
    from: `from ${quoteName(link.through.table)} ${alias} join ${rows} on ${rows}.joined = ${column(alias, link.far)}
      where ${column(alias, link.near)} = ${near}`,
    order: `${alias}.${quoteName(orderColumn(link.near))} nulls last, ${column(alias, link.through.key.field)}`,
  };
}
