import { createHash } from 'node:crypto';
import { snake } from '../values/names.js';

/** A table, column or index name. PostgreSQL cuts one at 63 bytes, so a longer one ends in a hash. */
export function sqlName(name: string): string {
  const wanted = snake(name);
  return wanted !== '' && Buffer.byteLength(wanted) <= 56 ? wanted : hashedName(wanted, name);
}

export function hashedName(start: string, identity: string): string {
  let cut = start;
  while (Buffer.byteLength(cut) > 47) cut = [...cut].slice(0, -1).join('');
  return `${cut || 'x'}_${createHash('sha256').update(identity).digest('hex').slice(0, 8)}`;
}
