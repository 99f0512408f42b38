import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorText, UserError } from '../errors.js';

const SECRET_FILE = 'data/app-secret';

/** `APP_SECRET`, or else one that is made once and kept in a file that only its owner can read. */
export function appSecret(setting: string | undefined): string {
  if (setting !== undefined) return setting;
  if (!existsSync(SECRET_FILE)) makeSecret();
  const kept = readFileSync(SECRET_FILE, 'utf8').trim();
  if (kept.length < 32)
    throw new UserError(`${SECRET_FILE} must hold 32 characters or more. Remove it to have a new one made.`);
  return kept;
}

function makeSecret(): void {
  // It is written beside its place and linked there, so that processes which start together end with the same one.
  const draft = `${SECRET_FILE}.${randomBytes(6).toString('hex')}`;
  try {
    mkdirSync(dirname(SECRET_FILE), { recursive: true });
    writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600 });
    linkSync(draft, SECRET_FILE);
  } catch (error) {
    if (!existsSync(SECRET_FILE))
      throw new UserError(`APP_SECRET is not set, and none can be kept in ${SECRET_FILE}: ${errorText(error)}`);
  } finally {
    rmSync(draft, { force: true });
  }
}
