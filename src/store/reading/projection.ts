import { requires } from '../../contract/shapes.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import type { Field, Relation } from '../../model/types.js';
import { stringifyJson } from '../../values/json.js';
import { quoteName, quoteText } from '../dialect.js';
import { serialColumn, VERSION } from '../layout.js';
import type { Sql } from '../statement.js';
import { allOf, column, isLinked, permitted, visible } from './conditions.js';

/** The most arguments that PostgreSQL passes to a function. */
const ARGUMENTS = 100;

/** Where the key goes in a record that has a file to link to. No property can have this name. */
export const KEY_MEMBER = '\0key';

/** SQL for one member's JSON text, which is NULL where the member has no value. */
interface Member {
  readonly json: string;
  readonly mayBeNull: boolean;
}

/**
 * SQL for a row as the JSON text of a view, embedded records and all. The database builds it, so a response costs one
 * query however many records it holds.
 */
export function projection<Input>(sql: Sql<Input>, view: View, alias: string): string {
  const parts: { text: string; isSure: boolean; name: string }[] = [];
  const add = (name: string, { json, mayBeNull }: Member, keepsNull: boolean): void => {
    const label = `,${JSON.stringify(name)}:`;
    if (!mayBeNull || keepsNull)
      parts.push({ name: label, text: mayBeNull ? `coalesce(${json}, 'null')` : json, isSure: true });
    else parts.push({ name: '', text: `${quoteText(label)} || ${json}`, isSure: false });
  };
  for (const entry of view.entries) {
    const member = memberOf(sql, entry, alias, view);
    const allowed =
      view.isInternal || entry.is === 'constant' ? '' : permitted(sql, view.resource, accessOf(entry).read, alias);
    if (allowed === '') add(entry.name, member, entry.schema.nullable);
    else {
      const shown = entry.schema.nullable ? `coalesce(${member.json}, 'null')` : member.json;
      add(
        entry.name,
        { json: `case when ${allowed} then ${shown} end`, mayBeNull: true },
        entry.schema.nullable && requires(view.schema, entry.name),
      );
    }
  }
  const { extras, key } = view.resource;
  if (extras && view.schema.additional) add(extras.name, fieldMember(sql, extras, alias), false);
  if (view.entries.some((entry) => entry.is === 'field' && entry.field.kind === 'file'))
    add(KEY_MEMBER, fieldMember(sql, key.field, alias), false);

  const [first] = parts;
  const pieces = parts.flatMap(({ name, text }) => (name ? [quoteText(name), text] : [text]));
  if (!first) return "'{}'";
  if (first.isSure) return concat([quoteText(`{${first.name.slice(1)}`), ...pieces.slice(1), "'}'"]);
  return `'{' || substr(${concat(pieces)}, 2) || '}'`;
}

function accessOf(entry: ViewEntry & { is: 'field' | 'relation' | 'computed' }): Field['access'] {
  return entry.is === 'field'
    ? entry.field.access
    : entry.is === 'relation'
      ? entry.relation.access
      : entry.computed.access;
}

/** `concat` passes over NULL, which is how a member is left out. */
function concat(pieces: string[]): string {
  const groups = Array.from({ length: Math.ceil(pieces.length / ARGUMENTS) }, (_, i) =>
    pieces.slice(i * ARGUMENTS, (i + 1) * ARGUMENTS),
  );
  return groups.map((group) => `concat(${group.join(', ')})`).join(' || ');
}

export function fieldMember<Input>(sql: Sql<Input>, field: Field, alias: string): Member {
  const held = column(alias, field);
  const json = sql.dialect.json(held, field.kind);
  return field.required
    ? { json, mayBeNull: false }
    : { json: `case when ${held} is not null then ${json} end`, mayBeNull: true };
}

function memberOf<Input>(sql: Sql<Input>, entry: ViewEntry, alias: string, view: View): Member {
  switch (entry.is) {
    case 'constant':
      return { json: quoteText(stringifyJson(entry.value)), mayBeNull: false };
    case 'field':
      return fieldMember(sql, entry.field, alias);
    case 'computed':
      // Its inputs stand in its place until `finisher` works it out.
      return { json: projection(sql, entry.inputs, alias), mayBeNull: false };
    case 'relation':
      return embedding(sql, entry.relation, entry.view, { alias, key: view.resource.key.field });
  }
}

function embedding<Input>(
  sql: Sql<Input>,
  { target, join, form }: Relation,
  view: View,
  outer: { alias: string; key: Field },
): Member {
  const alias = sql.alias();
  const { field: key } = target.key;
  const item = form === 'records' ? projection(sql, view, alias) : fieldMember(sql, key, alias).json;
  const columns = [
    `${column(alias, join.kind === 'many' ? join.field : key)} as joined`,
    `${alias}.${quoteName(serialColumn(target))} as serial`,
    `${item} as json`,
  ];
  const rows = sql.named(
    `select ${columns.join(', ')} from ${quoteName(target.table)} ${alias} where ${allOf([sql.dialect.timeCheck(alias), visible(sql, target, alias)])}`,
  );
  const held = column(outer.alias, join.kind === 'one' ? join.field : outer.key);
  const belongs = join.kind === 'link' ? isLinked(sql, join, held, `${rows}.joined`) : `${rows}.joined = ${held}`;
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
