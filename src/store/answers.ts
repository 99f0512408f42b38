import { LIMITS } from '../limits.js';
import type { OwnTables } from './own-tables.js';
import type { Session } from './session.js';

/*
 * The answers to requests that had an Idempotency-Key. Each is written in the transaction of its request.
 */

export const ANSWER_TABLES: OwnTables = ({ text, integer, bytes }) => [
  `create table if not exists _specbound_answers (name ${text} primary key, answer ${bytes}, expires ${integer} not null)`,
  'create index if not exists _specbound_answers_expiry on _specbound_answers (expires)',
];

/** False if the name is taken. While another transaction holds it, this waits to see whether that one commits. */
export async function claimAnswer(session: Session, name: string): Promise<boolean> {
  const { dialect } = session;
  const now = Date.now();
  const claimed = await session.write(
    `insert into _specbound_answers (name, expires) values (${dialect.parameter(1, 'text')}, ${dialect.parameter(2, 'integer')})
     on conflict (name) do update set expires = excluded.expires
     where _specbound_answers.expires <= ${dialect.parameter(3, 'integer')} returning name`,
    [name, now + LIMITS.idempotencyHours * 3600 * 1000, now],
  );
  return claimed.length > 0;
}

export async function saveAnswer(session: Session, name: string, answer: Buffer): Promise<void> {
  const { dialect } = session;
  await session.write(
    `update _specbound_answers set answer = ${dialect.parameter(1, 'bytes')} where name = ${dialect.parameter(2, 'text')}`,
    [answer, name],
  );
}

export async function findAnswer(session: Session, name: string): Promise<Buffer | undefined> {
  const { dialect } = session;
  const [row] = await session.read(
    `select answer from _specbound_answers where name = ${dialect.parameter(1, 'text')} and expires > ${dialect.parameter(2, 'integer')}`,
    [name, Date.now()],
  );
  return Buffer.isBuffer(row?.answer) ? row.answer : undefined;
}

export async function forgetOldAnswers(session: Session): Promise<void> {
  const time = session.dialect.parameter(1, 'integer');
  await session.write(`delete from _specbound_answers where expires <= ${time}`, [Date.now()]);
}
