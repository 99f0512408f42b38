import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { Operation } from '../contract/types.js';
import { invalid, refusal } from '../errors.js';
import { LIMITS } from '../limits.js';
import { claimAnswer, findAnswer, forgetOldAnswers, saveAnswer } from '../store/answers.js';
import { LazyTransaction } from '../store/lazy-transaction.js';
import type { Database, Transaction } from '../store/session.js';
import { seal, sealingKey, unseal } from './sealed-answer.js';
import type { Call, Engine, Operate, Outcome } from './types.js';

const SWEEP_MS = 60_000;

/** Makes a POST that has an `Idempotency-Key` happen once for its caller. One without goes straight through. */
export function compileIdempotency(operation: Operation, operate: Operate, engine: Engine): Operate {
  const { store, authority, settings, log } = engine;
  const { database } = store;
  const running = new Map<string, Promise<unknown>>();
  let sweptAt = 0;

  function sweepIfDue(): void {
    if (Date.now() - sweptAt <= SWEEP_MS) return;
    sweptAt = Date.now();
    forgetOldAnswers(database).catch((error: unknown) => log.warn({ err: error }, 'Old answers were not removed'));
  }

  async function operateOnce(call: Call, given: string): Promise<Outcome> {
    const { caller, incoming } = call;
    // An open operation identifies nobody, and still keeps apart those who send different credentials.
    const who = caller ? `subject ${caller.subject}` : `header ${incoming.header('authorization') ?? ''}`;
    const labels = [who, keyIn(given)];
    const name = createHash('sha256').update(JSON.stringify(labels)).digest('base64url');
    const secret = authority.accounts ? authority.tokens.key() : (settings.secret ?? '');
    const key = await sealingKey(call, [...labels, operation.id], secret);
    sweepIfDue();

    // In one process a repeat waits for the first, so not even the part of a handler before its first write runs twice.
    while (running.has(name)) await running.get(name);
    const answering = replayOrOperate(database, name, key, (session) => operate({ ...call, session }));
    const done = (): boolean => running.delete(name);
    running.set(name, answering.then(done, done));
    return answering;
  }

  return (call) => {
    const given = call.incoming.request.headers['idempotency-key'];
    return given === undefined ? operate(call) : operateOnce(call, String(given));
  };
}

/** The standard puts the key in quotes, and most clients do not. */
function keyIn(header: string): string {
  const key = header.replace(/^"(.*)"$/, '$1');
  if (key.length > 0 && key.length <= LIMITS.idempotencyKeyLength) return key;
  const message = `The key should have 1 to ${LIMITS.idempotencyKeyLength} characters`;
  throw invalid([{ in: 'header', path: ['Idempotency-Key'], type: 'value_error', message }]);
}

/**
 * The key is claimed as the first statement of the request's transaction, and the answer saved as its last. So the
 * change and its answer commit together, and a request that fails or dies leaves the key free.
 */
async function replayOrOperate(
  database: Database,
  name: string,
  key: Buffer,
  operate: (transaction: Transaction) => Promise<Outcome>,
): Promise<Outcome> {
  const earlier = await findAnswer(database, name);
  if (earlier) return unseal(earlier, key);

  const transaction = new LazyTransaction({ ...database, begin: () => beginWithClaim(database, name) });
  // Another process may have got there first, which is then why this one was refused.
  const overtaken = async (): Promise<Outcome | undefined> => {
    await transaction.rollback();
    const answer = await findAnswer(database, name).catch(() => undefined);
    return answer && unseal(answer, key);
  };

  let outcome: Outcome | undefined;
  try {
    outcome = await operate(transaction);
    if (outcome.status < 400) {
      await saveAnswer(transaction, name, seal(outcome, key));
      await transaction.commit();
      return outcome;
    }
  } catch (error) {
    if (outcome?.body instanceof Readable) outcome.body.destroy();
    const replay = await overtaken();
    if (replay) return replay;
    throw error;
  }
  return (await overtaken()) ?? outcome;
}

async function beginWithClaim(database: Database, name: string): Promise<Transaction> {
  const transaction = await database.begin();
  try {
    if (await claimAnswer(transaction, name)) return transaction;
    throw refusal('idempotency_conflict', 'Another request has this Idempotency-Key');
  } catch (error) {
    await transaction.rollback();
    throw error;
  }
}
