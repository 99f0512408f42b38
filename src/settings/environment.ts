import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { decodeFile } from '../values/text.js';
import type { Environment } from './reader.js';

/** Flags, then the environment, then `.env`. */
export function environmentWith(flags: Environment = {}): Environment {
  const file = existsSync('.env') ? parseEnv(decodeFile(readFileSync('.env')) ?? '') : {};
  return {
    ...file,
    ...process.env,
    ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined)),
  };
}
