import { LIMITS } from '../limits.js';
import { readOn, writeOn } from './bound.js';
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
  const now = Date.now();
  const claimed = await writeOn(session)`
    insert into _specbound_answers (name, expires) values (${name}, ${now + LIMITS.idempotencyHours * 3600 * 1000})
    on conflict (name) do update set expires = excluded.expires where _specbound_answers.expires <= ${now}
    returning name`;
  return claimed.length > 0;
}

export async function saveAnswer(session: Session, name: string, answer: Buffer): Promise<void> {
  await writeOn(session)`update _specbound_answers set answer = ${answer} where name = ${name}`;
}

export async function findAnswer(session: Session, name: string): Promise<Buffer | undefined> {
  const [row] = await readOn(session)`
    select answer from _specbound_answers where name = ${name} and expires > ${Date.now()}`;
  return Buffer.isBuffer(row?.answer) ? row.answer : undefined;
}

export async function forgetOldAnswers(session: Session): Promise<void> {
  await writeOn(session)`delete from _specbound_answers where expires <= ${Date.now()}`;
}
