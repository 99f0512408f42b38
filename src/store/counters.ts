import type { OwnTables } from './own-tables.js';
import type { Session } from './session.js';

export const COUNTER_TABLES: OwnTables = ({ text, integer }) => [
  `create table if not exists _specbound_counters (name ${text} primary key, hits ${integer} not null, expires ${integer} not null)`,
  'create index if not exists _specbound_counters_expiry on _specbound_counters (expires)',
];

/** Counts one more hit in a window of time that every process shares. */
export async function countHit(
  session: Session,
  name: string,
  windowSeconds: number,
): Promise<{ hits: number; expires: number; secondsLeft: number }> {
  const { dialect } = session;
  const now = Date.now();
  const [named, ends, time] = [
    dialect.parameter(1, 'text'),
    dialect.parameter(2, 'integer'),
    dialect.parameter(3, 'integer'),
  ];
  const renewed = (fresh: string, running: string): string =>
    `case when _specbound_counters.expires <= ${time} then ${fresh} else _specbound_counters.${running} end`;
  const [row] = await session.write(
    `insert into _specbound_counters (name, hits, expires) values (${named}, 1, ${ends}) on conflict (name)
     do update set hits = ${renewed('1', 'hits + 1')}, expires = ${renewed(ends, 'expires')} returning hits, expires`,
    [name, now + windowSeconds * 1000, now],
  );
  const hits = Number(row?.hits);
  if (hits === 1)
    await session.write(`delete from _specbound_counters where expires <= ${dialect.parameter(1, 'integer')}`, [now]);
  const expires = Number(row?.expires);
  return { hits, expires, secondsLeft: Math.max(1, Math.ceil((expires - now) / 1000)) };
}

export async function forgetHits(session: Session, name: string): Promise<void> {
  await session.write(`delete from _specbound_counters where name = ${session.dialect.parameter(1, 'text')}`, [name]);
}
