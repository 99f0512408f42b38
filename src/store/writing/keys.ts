import { KEEPER } from '../../model/fields.js';
import { encode, type Kind } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { Resource } from '../../model/types.js';
import { parseJson, stringifyJson, type Json } from '../../values/json.js';
import { dialectOf } from '../dialects.js';
import { DELETED, VERSION } from '../layout.js';
import { readStoredModel } from '../migrations/journal.js';
import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';
import { spareValue } from './spare-values.js';

/*
 * A key that passes from one record to another, or a record that gets another key. All that refers to it follows.
 */

/** Repoints the references that the database has, since a table or a field that is hidden may still hold one. */
async function moveReferences(session: Session, resource: Resource, from: Json, to: Json): Promise<void> {
  const { tables = [] } = (await readStoredModel(session)) ?? {};
  const id = tables.find(({ name }) => name === resource.table)?.id;
  for (const table of tables) {
    for (const { name, references } of table.columns) {
      if (references && references.table === id)
        await replace(session, table.name, name, resource.key.field.kind, from, to);
      else if (name === KEEPER && resource.account) await replace(session, table.name, name, KINDS.text, from, to);
    }
  }
}

async function replace(
  session: Session,
  table: string,
  column: string,
  kind: Kind,
  from: Json,
  to: Json,
): Promise<void> {
  const [name, parameter] = [
    quoteName(column),
    (position: number): string => session.syntax.parameter(position, kind.column),
  ];
  await session.write(
    `update ${quoteName(table)} set ${name} = ${parameter(1)}, ${VERSION} = ${VERSION} + 1 where ${name} = ${parameter(2)}`,
    [encode(kind, to), encode(kind, from)],
  );
}

/** The session must be one in which references are checked later. */
async function moveKey(session: Session, resource: Resource, from: Json, to: Json): Promise<void> {
  const { column, kind } = resource.key.field;
  await replace(session, resource.table, column, kind, from, to);
  await moveReferences(session, resource, from, to);
}

/** Those among some keys that soft-deleted records have. */
async function keysOfDeleted(
  session: Session,
  { table, key, softDelete }: Resource,
  keys: readonly Json[],
): Promise<Json[]> {
  const { column, kind } = key.field;
  const values = keys.map((one) => encode(kind, one)).filter((one) => one !== null);
  if (!softDelete || values.length === 0) return [];

  const { syntax } = session;
  const rows = await session.write(
    `select ${syntax.json(quoteName(column), kind.column)} as key from ${quoteName(table)}
     where ${syntax.isAmong(quoteName(column), kind.column, syntax.parameter(1, 'json'))} and ${DELETED} is not null${syntax.fullLock}`,
    [stringifyJson(values)],
  );
  return rows.map((row) => parseJson(String(row.key)));
}

type Deferring = (work: () => Promise<void>) => Promise<void>;

const deferringOn =
  (session: Session): Deferring =>
  (work) =>
    dialectOf(session).withReferencesDeferred(session, work);

/** A soft-deleted record gives up its key to a new one, and is kept under a spare key. */
export async function freeKeys(
  session: Session,
  resource: Resource,
  keys: readonly Json[],
  deferring = deferringOn(session),
): Promise<void> {
  for (const key of await keysOfDeleted(session, resource, keys)) {
    const spare = spareValue(resource.key.field, key);
    if (spare !== undefined) await deferring(() => moveKey(session, resource, key, spare));
  }
}

export async function changeKey(session: Session, resource: Resource, from: Json, to: Json): Promise<void> {
  await freeKeys(session, resource, [to]);
  await deferringOn(session)(() => moveKey(session, resource, from, to));
}
