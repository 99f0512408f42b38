import { pino, type Logger } from 'pino';
import type { Settings } from '../settings/settings.js';

export function createLog({ logLevel }: Settings): Logger {
  return pino({ level: logLevel, base: undefined });
}
