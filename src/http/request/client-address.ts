import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

/** `1.2.3.4:80` or `[::1]:80`. Some proxies add the client's port, which changes with each connection. */
const WITH_PORT = /^(?:::ffff:)?([\d.]+\.\d+)(?::\d+)?$|^\[(.*)\](?::\d+)?$/i;
/** The `%eth0` of a link-local address. */
const ZONE = /%.*/;
/** ipaddr.js 1.x refuses `::1.2.3.4`, and reads the same address as `::0:1.2.3.4`. */
const GAP_BEFORE_IPV4 = /::(?=\d+\.)/;
const GROUPS_IN_64_BITS = 4;

/** An IPv4 address, or the /64 of an IPv6 one: a single subscriber has all of that. */
export function clientAt(given: string): string {
  const address = given.replace(WITH_PORT, '$1$2');

  // Node decides what is an address, since ipaddr.js also takes forms such as `1` and `0x7f.1`.
  const version = isIP(address);
  if (version === 0) return 'unknown';
  if (version === 4) return address;

  const parsed = ipaddr.IPv6.parse(address.replace(ZONE, '').replace(GAP_BEFORE_IPV4, '::0:'));
  if (parsed.isIPv4MappedAddress()) return parsed.toIPv4Address().toString();
  return parsed.parts.slice(0, GROUPS_IN_64_BITS).join(':');
}
