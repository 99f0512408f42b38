import { LIMITS } from '../limits.js';

/*
 * The engine makes Argon2id hashes. It also verifies the bcrypt hashes of imported accounts, and knows other kinds by
 * sight, so that none is taken for a password.
 */

const ARGON2 = /^\$argon2(id|i|d)\$v=\d+\$[\w=,]+\$[\w+/]+\$[\w+/]+$/;
const BCRYPT = /^\$2[aby]\$(\d\d)\$[./A-Za-z0-9]{53}$/;
const LEAST_BCRYPT_COST = 4;
/** bcrypt reads no more of a password than this. */
const BCRYPT_BYTES = 72;

const OTHER_HASHES = [
  // crypt(3), and the PHC string format
  /^\$(2[a-z]?|[1567]|g?y|apr1|md5|sha1|(argon2|pbkdf2|scrypt|bcrypt)[\w-]*)[$,]\S*\$\S{20,}$/,
  // phpass
  /^\$[PHS]\$[./A-Za-z0-9]{31,}$/,
  // Django and Werkzeug
  /^(pbkdf2|scrypt|bcrypt|argon2|sha\d+|md5|crypt)[\w:]*\$\S*\$\S{13,}$/,
  // LDAP and Spring Security
  /^\{(pbkdf2|scrypt|bcrypt|argon2|s?sha|s?md5|crypt)[\w@.-]*\}\S{13,}$/i,
  // ASP.NET Identity
  /^AQAAAA[A-Za-z0-9+/]{70,}={0,2}$/,
];

/** Argon2id with the library's defaults, which are OWASP's: 19 MiB, 2 passes, 1 lane. */
export async function hashPassword(password: string): Promise<string> {
  return (await import('@node-rs/argon2')).hash(password);
}

/** Each step of the cost doubles the time, and anybody who knows a login can ask for that work. */
function isBcrypt(text: string): boolean {
  const cost = Number(BCRYPT.exec(text)?.[1]);
  return cost >= LEAST_BCRYPT_COST && cost <= LIMITS.bcryptCost;
}

/** Whether it is a hash that a password can be checked against. */
export const isHash = (text: string): boolean => ARGON2.test(text) || isBcrypt(text);

/** Whether it is a password's hash of any well-known kind. */
export const looksLikeHash = (text: string): boolean => isHash(text) || OTHER_HASHES.some((one) => one.test(text));

/** Keyboards and clients differ in whether an accent is a character of its own. */
const spellingsOf = (password: string): string[] => [
  ...new Set([password, password.normalize('NFC'), password.normalize('NFD')]),
];

export async function matchesPassword(hash: string, password: string): Promise<boolean> {
  for (const spelling of spellingsOf(password)) if (await verify(hash, spelling).catch(() => false)) return true;
  return false;
}

async function verify(hash: string, password: string): Promise<boolean> {
  if (!isBcrypt(hash)) return (await import('@node-rs/argon2')).verify(hash, password);
  // bcrypt repeats a password with NULs between, so it cannot tell "a" from "a\0a".
  return !password.includes('\0') && (await import('@node-rs/bcrypt')).verify(password, hash);
}

/**
 * Whether a hash that this password matches should give way to a new one. Not if bcrypt has read only its start: a slip
 * in the rest would become the password.
 */
export function needsRehash(hash: string, password: string): boolean {
  return isBcrypt(hash) && spellingsOf(password).every((one) => Buffer.byteLength(one) < BCRYPT_BYTES);
}
