import { isIP } from 'node:net';
import { refusal } from '../errors.js';
import type { RateLimit } from '../settings/network.js';
import { countHit } from '../store/counters.js';
import type { Session } from '../store/session.js';
import { cached } from '../values/cache.js';

const REMEMBERED_CLIENTS = 10_000;

/** An IPv4 address, or the /64 of an IPv6 one: a single subscriber has all of that. */
function clientAt(given: string): string {
  // Some proxies add the client's port, which changes with each connection.
  const address = given.replace(/^(?:::ffff:)?([\d.]+\.\d+)(?::\d+)?$|^\[(.*)\](?::\d+)?$/i, '$1$2');
  if (isIP(address) !== 6) return isIP(address) ? address : 'unknown';
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array.from({ length: 8 - head.length - tail.length }, () => '0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

/** Counts each client's requests in the database, so that every process sees the same count. */
export function compileRateLimit(
  { requests, seconds }: RateLimit,
  session: Session,
): (address: string) => Promise<void> {
  // A client that is over its limit is refused from memory, and so cannot keep the database busy.
  const blockedUntil = new Map<string, number>();
  return async (address) => {
    const client = clientAt(address);
    let secondsLeft = Math.ceil(((blockedUntil.get(client) ?? 0) - Date.now()) / 1000);
    if (secondsLeft <= 0) {
      blockedUntil.delete(client);
      const counted = await countHit(session, `rate ${client}`, seconds);
      if (counted.hits <= requests) return;
      cached(blockedUntil, client, () => counted.expires, REMEMBERED_CLIENTS);
      ({ secondsLeft } = counted);
    }
    throw refusal(429, `Too many requests: the limit is ${requests} in ${seconds} seconds`, {
      headers: { 'Retry-After': String(secondsLeft) },
    });
  };
}
