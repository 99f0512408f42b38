import { requires } from '../../contract/shapes.js';
import { readableIn } from '../../model/access.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import { ALWAYS, isAlways } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Relation } from '../../model/types.js';
import { stringifyJson } from '../../values/json.js';
import { serialColumn, VERSION } from '../layout.js';
import { column, conditionSql, isLinkedSql, whereSql } from '../query/compile.js';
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
  const members = view.entries.map((entry) => ({ name: entry.name, ...shownSql(sql, view, entry, alias) }));

  const { extras, key } = view.resource;
  const hasFile = view.entries.some((entry) => entry.is === 'field' && entry.field.kind.isFile);
  if (extras && view.schema.additional) members.push({ name: extras.name, ...fieldJson(sql, extras, alias) });
  if (hasFile) members.push({ name: KEY_MEMBER, ...fieldJson(sql, key.field, alias) });
  return objectSql(members);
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
  if (entry.is === 'field') return readableIn(view.resource, entry.field, viewer);
  return readableIn(view.resource, entry.is === 'relation' ? entry.relation : entry.computed, viewer);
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
      return fieldJson(sql, entry.field, alias);
    case 'computed':
      // Its inputs stand in its place until `finisher` works it out.
      return { json: projection(sql, entry.inputs, alias), mayBeNull: false };
    case 'relation':
      return embedding(sql, entry.relation, entry.view, { alias, key: view.resource.key.field });
  }
}

function embedding<Input>(
  sql: StatementBuilder<Input>,
  { target, join, form }: Relation,
  view: View,
  outer: { alias: string; key: Field },
): JsonSql {
  const alias = sql.alias();
  const { field: key } = target.key;
  const item = form === 'records' ? projection(sql, view, alias) : fieldJson(sql, key, alias).json;
  const columns = [
    `${column(alias, join.kind === 'many' ? join.field : key)} as joined`,
    `${alias}.${quoteName(serialColumn(target))} as serial`,
    `${item} as json`,
  ];
  const visible = whereSql(sql, { resource: target, alias }, ALWAYS);
  const rows = sql.named(`select ${columns.join(', ')} from ${quoteName(target.table)} ${alias} where ${visible}`);

  const held = column(outer.alias, join.kind === 'one' ? join.field : outer.key);
  const belongs = join.kind === 'link' ? isLinkedSql(sql, join, held, `${rows}.joined`) : `${rows}.joined = ${held}`;
  const from = `from ${rows} where ${belongs}`;
  if (form === 'count') return { json: `(select cast(count(*) as text) ${from})`, mayBeNull: false };
  if (join.kind === 'one') return { json: `(select ${rows}.json ${from})`, mayBeNull: true };
  return {
    json: `(select concat('[', string_agg(${rows}.json, ',' order by ${rows}.serial), ']') ${from})`,
    mayBeNull: false,
  };
}

/** The record's version as text. A reference that the database may set to null by itself counts too. */
export function versionSql({ resource }: View, alias: string): string {
  const nulled = [...resource.fields.values()].filter((field) => field.reference?.onDelete === 'set-null');
  return [
    `cast(${alias}.${VERSION} as text)`,
    ...nulled.map((field) => `case when ${column(alias, field)} is null then 'n' else '' end`),
  ].join(' || ');
}
