import type { Session } from '../session.js';

export async function lastSerial(session: Session, table: string): Promise<bigint> {
  const [row] = await session.read('select cast(seq as text) as last from sqlite_sequence where name = ?1', [table]);
  return BigInt(typeof row?.last === 'string' ? row.last : 0);
}
