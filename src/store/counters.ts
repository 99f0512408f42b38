import { writeOn } from './bound.js';
import type { OwnTables } from './own-tables.js';
import type { Session } from './session.js';

export const COUNTER_TABLES: OwnTables = ({ text, integer }) => [
  `create table if not exists _specbound_counters (
    name ${text} primary key, hits ${integer} not null, expires ${integer} not null)`,
  'create index if not exists _specbound_counters_expiry on _specbound_counters (expires)',
];

/** Counts one more hit in a window of time that every process shares. */
export async function countHit(
  session: Session,
  name: string,
  windowSeconds: number,
): Promise<{ hits: number; expires: number; secondsLeft: number }> {
  const now = Date.now();
  const [row] = await writeOn(session)`
    insert into _specbound_counters as held (name, hits, expires) values (${name}, 1, ${now + windowSeconds * 1000})
    on conflict (name) do update set
      hits = case when held.expires <= ${now} then 1 else held.hits + 1 end,
      expires = case when held.expires <= ${now} then excluded.expires else held.expires end
    returning hits, expires`;
  const hits = Number(row?.hits);
  if (hits === 1) await writeOn(session)`delete from _specbound_counters where expires <= ${now}`;
  const expires = Number(row?.expires);
  return { hits, expires, secondsLeft: Math.max(1, Math.ceil((expires - now) / 1000)) };
}

export async function forgetHits(session: Session, name: string): Promise<void> {
  await writeOn(session)`delete from _specbound_counters where name = ${name}`;
}
