import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';

const LAST_SERIAL = 'coalesce(pg_sequence_last_value(pg_get_serial_sequence($1, $2)::regclass), 0)';

export async function lastSerial(session: Session, table: string, column: string): Promise<bigint> {
  const [row] = await session.read(`select ${LAST_SERIAL}::text as last`, [quoteName(table), column]);
  return BigInt(String(row?.last));
}

export async function passSerial(session: Session, table: string, column: string, value: string): Promise<void> {
  const sql = `select setval(pg_get_serial_sequence($1, $2), $3::bigint) where $3::bigint > ${LAST_SERIAL}`;
  await session.write(sql, [quoteName(table), column, value]);
}

export async function nextSerial(session: Session, table: string, column: string): Promise<bigint> {
  const sql = 'select nextval(pg_get_serial_sequence($1, $2))::text as next';
  const [row] = await session.write(sql, [quoteName(table), column]);
  return BigInt(String(row?.next));
}
