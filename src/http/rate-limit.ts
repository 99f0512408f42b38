import { refusal } from '../errors.js';
import type { RateLimit } from '../settings/network.js';
import { countHit } from '../store/counters.js';
import type { Session } from '../store/session.js';
import { cached } from '../values/cache.js';

const REMEMBERED_CLIENTS = 10_000;

/** Counts each client's requests in the database, so that every process sees the same count. */
export function compileRateLimit(
  { requests, seconds }: RateLimit,
  session: Session,
): (client: string) => Promise<void> {
  // A client that is over its limit is refused from memory, and so cannot keep the database busy.
  const blockedUntil = new Map<string, number>();
  return async (client) => {
    let secondsLeft = Math.ceil(((blockedUntil.get(client) ?? 0) - Date.now()) / 1000);
    if (secondsLeft <= 0) {
      blockedUntil.delete(client);
      const counted = await countHit(session, `rate ${client}`, seconds);
      if (counted.hits <= requests) return;
      cached(blockedUntil, client, () => counted.expires, REMEMBERED_CLIENTS);
      ({ secondsLeft } = counted);
    }
    throw refusal('rate_limited', `Too many requests: the limit is ${requests} in ${seconds} seconds`, {
      headers: { 'Retry-After': String(secondsLeft) },
    });
  };
}
