import type { JsonObject } from '../../values/json.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Context } from '../statement.js';
import { explainViolation } from './integrity.js';
import type { Table } from './table.js';
import { keyBelowCeiling } from './values.js';

/** Inserts a record that has been checked, and keeps the table's counter ahead of a key that was chosen by hand. */
export async function insert(
  context: Context,
  table: Table,
  record: JsonObject,
  show: Reader | undefined,
): Promise<Row> {
  const { session } = context;
  const { resource } = table;
  const { field, generate, clientMayChoose } = resource.key;
  let chosen = record[field.name];
  if (chosen === undefined && generate === 'increment' && clientMayChoose)
    chosen = keyBelowCeiling(resource.key, await session.dialect.lastSerial(session, resource.table, field.column));
  try {
    // A key that a client can use again gets a version that its last holder did not have.
    const version = clientMayChoose || generate === undefined ? Date.now() : 1;
    const [row = {}] = await table.insert.run(context, 'write', {
      row: chosen === record[field.name] ? record : { ...record, [field.name]: chosen },
      version,
      show,
    });
    if (chosen !== undefined && generate === 'increment')
      await session.dialect.passSerial(session, resource.table, field.column, String(row.key));
    return row;
  } catch (error) {
    throw explainViolation(session, resource, error);
  }
}
