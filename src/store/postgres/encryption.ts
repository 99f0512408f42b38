import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { errorText, UserError } from '../../errors.js';

type Encryption = ConnectionOptions | false;

/** The ways to connect that an `sslmode` allows, in the order in which libpq tries them. */
export function encryptionsFor(parameters: URLSearchParams): Encryption[] {
  const file = (name: string): string | undefined => {
    const path = parameters.get(name);
    try {
      return path && path !== 'system' ? readFileSync(path, 'utf8') : undefined;
    } catch (error) {
      throw new UserError(`The database URL's ${name} cannot be read: ${errorText(error)}`);
    }
  };
  const mode = parameters.get('sslmode') ?? 'prefer';
  if (mode === 'disable') return [false];
  const ca = file('sslrootcert');
  const own = {
    ca,
    cert: file('sslcert'),
    key: file('sslkey'),
    passphrase: parameters.get('sslpassword') ?? undefined,
  };
  // Anyone can get a certificate from a public authority, so with no root of the user's the name is checked too.
  if (mode === 'verify-full' || (mode === 'verify-ca' && !ca) || parameters.get('sslrootcert') === 'system')
    return [{ ...own, rejectUnauthorized: true }];
  const tls = { ...own, rejectUnauthorized: ca !== undefined, checkServerIdentity: () => undefined };
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}
