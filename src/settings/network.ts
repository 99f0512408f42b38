import { isIPv4 } from 'node:net';
import proxyAddresses from 'proxy-addr';
import type { SettingsReader } from './reader.js';

/*
 * Settings about who may call, from where, and how often.
 */

const LOOPBACK_NAMES = ['localhost', '::1', '[::1]'];

export const isLoopback = (host: string): boolean =>
  LOOPBACK_NAMES.includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'));

const isOrigin = (text: string): boolean => /^[\w+.-]+:\/\/[^/*?#@]+$/.test(text) && URL.canParse(text);

/** A browser sends an origin in lower case and with no slash at its end. */
export function readOrigins(read: SettingsReader): string[] {
  const origins = read.list('CORS_WHITELIST').map((origin) => origin.toLowerCase().replace(/\/$/, ''));
  if (!origins.every((origin) => origin === '*' || isOrigin(origin)))
    read.refuse('CORS_WHITELIST', '* or a list of origins such as https://app.example.com');

  // Nor does it send the scheme's default port.
  return origins.map((origin) => origin.replace(/^(http:.*):80$|^(https:.*):443$/, '$1$2'));
}

/** How many proxies stand in front, or their addresses: as Express takes `trust proxy`. */
export function readTrustedProxies(read: SettingsReader): number | string[] | undefined {
  const entries = read.list('TRUSTED_PROXIES');
  if (entries.length === 0) return undefined;
  if (/^\d{1,2}$/.test(entries.join())) return Number(entries[0]);
  try {
    proxyAddresses.compile(entries);
  } catch {
    read.refuse('TRUSTED_PROXIES', 'a number of proxies, or a list of addresses and subnets such as 10.0.0.0/8');
  }
  return entries;
}

export interface RateLimit {
  readonly requests: number;
  readonly seconds: number;
}

const NO_LIMIT = ['0', 'off', 'false'];
const SECONDS: Partial<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };
const RATE = /^([1-9]\d{0,8})(?: *(?:\/|per) *([1-9]\d{0,4})? *(s|m|h|d|sec|min|(?:second|minute|hour|day)s?))?$/;

/** `100/minute`, `20/10s`, or a bare number for each minute. */
export function readRateLimit(read: SettingsReader): RateLimit | undefined {
  const text = read.text('RATE_LIMIT')?.toLowerCase();
  if (text === undefined || NO_LIMIT.includes(text)) return undefined;

  const [, requests, count = 1, unit = 'm'] = RATE.exec(text) ?? [];
  if (requests === undefined) read.refuse('RATE_LIMIT', 'a rate such as 100/minute or 20/10s');
  return { requests: Number(requests), seconds: Number(count) * (SECONDS[unit.charAt(0)] ?? 60) };
}
