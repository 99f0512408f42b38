import { isIP } from 'node:net';

/** An IPv4 address, or the /64 of an IPv6 one: a single subscriber has all of that. */
export function clientAt(given: string): string {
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
