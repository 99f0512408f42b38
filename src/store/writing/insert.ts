import { ALWAYS } from '../../model/query/conditions.js';
import type { Resource } from '../../model/types.js';
import { isAbsent, type Json, type JsonObject } from '../../values/json.js';
import { dialectOf } from '../dialects.js';
import type { Context } from '../query/statement.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Store } from '../store.js';
import { keyBelowCeiling } from './complete.js';
import { freeKeys } from './keys.js';

/** Inserts a record that has been checked, and keeps the table's counter ahead of a key that was `chosen` by hand. */
export async function insert(
  store: Store,
  context: Context,
  resource: Resource,
  record: JsonObject,
  chosen: Json | undefined,
  show: Reader | undefined,
): Promise<Row> {
  const { session } = context;
  const { table, key } = resource;
  const { name, column } = key.field;
  const counts = key.generate === 'increment';

  await freeKeys(session, resource, isAbsent(chosen) ? [] : [chosen]);

  let values = record;
  if (counts && key.clientMayChoose && record[name] === undefined)
    values = { ...record, [name]: keyBelowCeiling(key, await dialectOf(session).lastSerial(session, table, column)) };

  // A key that a client can use again gets a version that its last holder did not have.
  const version = key.clientMayChoose || key.generate === undefined ? Date.now() : 1;
  const [row = {}] = await store.table(resource).insert.run(context, 'write', { where: ALWAYS, values, version, show });
  if (counts && values[name] !== undefined)
    await dialectOf(session).passSerial(session, table, column, String(row.key));
  return row;
}
