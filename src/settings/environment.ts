import { readFileSync, statSync } from 'node:fs';
import { decodeFile } from '../values/text.js';
import type { Environment } from './reader.js';

/** A name, then a value in double quotes, in single quotes or in none, then perhaps a comment. */
const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.]+)[ \t]*=[ \t]*(?:"((?:\\.|[^"\\])*)"|'((?:\\'|[^'])*)'|(.*?))[ \t]*(?:(?<=[ \t])#.*)?$/gm;

/**
 * As python-dotenv and Compose read it, but that `\t` and `\r` stay, as in a Windows path. Node's own parser ends a
 * password at its `#`.
 */
function readEnvFile(path: string): Environment {
  // A Python project's virtual environment is often a folder of this name.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return {};
  const bytes = readFileSync(path);
  // In a code page only the ASCII is certain. The rest becomes U+FFFD, and a setting that holds one is refused.
  const text =
    decodeFile(bytes) ??
    bytes
      .toString()
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n');
  const unescaped = (quoted: string | undefined): string | undefined =>
    quoted?.replace(/\\(["\\n])/g, (_, character: string) => (character === 'n' ? '\n' : character));
  return Object.fromEntries(
    [...text.matchAll(ASSIGNMENT)].map(([, name = '', double, single, bare]) => [
      name,
      unescaped(double) ?? single?.replaceAll("\\'", "'") ?? bare,
    ]),
  );
}

/** The names that say the same as this one in another way, or only make sense beside it. */
function rivalsOf(name: string): string[] {
  const plain = name.replace(/_FILE$/, '');
  // Otherwise `--database` would serve one database and migrate another.
  const companions = plain === 'DATABASE_URL' ? ['DATABASE_DIRECT_URL'] : [];
  return [plain, ...companions].flatMap((one) => [one, `${one}_FILE`]);
}

/** Flags, then the environment, then `.env`. */
export function environmentWith(flags: Environment = {}): Environment {
  const merged = new Map<string, string | undefined>();
  for (const layer of [readEnvFile('.env'), process.env, flags]) {
    const given = Object.entries(layer).filter(([, value]) => value !== undefined);
    for (const [name, value] of given) if (value) rivalsOf(name).forEach((rival) => merged.delete(rival));
    for (const [name, value] of given) merged.set(name, value);
  }
  return Object.fromEntries(merged);
}
