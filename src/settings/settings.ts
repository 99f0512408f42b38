import { UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { NO_TIMEOUT } from '../store/options.js';
import { readDatabase } from './database.js';
import { readOrigins, readRateLimit, readTrustedProxies } from './network.js';
import { readPagePaths } from './pages.js';
import { SettingsReader, type Environment } from './reader.js';

export type Settings = ReturnType<typeof settingsFrom>;

function settingsFrom(read: SettingsReader, contractFile: string | undefined) {
  const secret = read.text('APP_SECRET');
  if (secret !== undefined && secret.length < 32) read.complain('APP_SECRET', 'must have 32 characters or more');
  return {
    port: read.integer('PORT', 8000, 0, 65535),
    host: read.text('HOST') ?? '127.0.0.1',
    database: readDatabase(read, contractFile),
    autoMigrate: read.flag('AUTO_MIGRATE', true),
    secret,
    tokenSeconds: read.integer('TOKEN_LIFETIME', 24 * 3600, 1),
    issuer: issuerFrom(read),
    rolesClaim: read.text('JWT_ROLES_CLAIM'),
    corsOrigins: readOrigins(read),
    trustedProxies: readTrustedProxies(read),
    rateLimit: readRateLimit(read),
    pages: readPagePaths(read),
    logLevel: logLevelFrom(read),
    logFormat: read.choice('LOG_FORMAT', ['auto', 'json', 'text']),
    validateResponses: read.flag('VALIDATE_RESPONSES', false),
    bodyBytes: read.integer('BODY_LIMIT', LIMITS.bodyBytes, 1),
    uploadBytes: read.integer('UPLOAD_LIMIT', LIMITS.uploadBytes, 1),
    requestMs: read.integer('REQUEST_TIMEOUT', LIMITS.requestMs, 1, NO_TIMEOUT),
    shutdownMs: read.integer('SHUTDOWN_TIMEOUT', LIMITS.shutdownMs, 0, NO_TIMEOUT),
    /** What logs must mask. */
    secrets: read.secrets,
  };
}

/** An outside issuer of tokens. */
function issuerFrom(read: SettingsReader) {
  const names = ['JWT_ISSUER', 'JWT_AUDIENCE', 'JWT_JWKS_URL'];
  const [name, audience, jwksUrl] = names.map((one) => read.text(one));
  const algorithms = read.list('JWT_ALGORITHMS');

  if (jwksUrl !== undefined && !URL.canParse(jwksUrl)) read.complain('JWT_JWKS_URL', 'must be a URL');
  if (algorithms.some(hasNoPublicKey)) read.complain('JWT_ALGORITHMS', 'takes public-key algorithms only');

  if (name && audience && jwksUrl)
    return { name, audience, jwksUrl, algorithms: algorithms.length > 0 ? algorithms : ['RS256', 'ES256'] };
  if (name ?? audience ?? jwksUrl) read.complain(names.join(', '), 'go together: set all three, or none');
  return undefined;
}

function hasNoPublicKey(algorithm: string): boolean {
  const name = algorithm.toLowerCase();
  return name.startsWith('hs') || name.startsWith('none');
}

/** Python's names for levels are taken too. */
function logLevelFrom(read: SettingsReader): string {
  const levels = ['info', 'trace', 'debug', 'warn', 'warning', 'error', 'fatal', 'critical', 'silent'] as const;
  return read.choice('LOG_LEVEL', levels).replace('warning', 'warn').replace('critical', 'fatal');
}

/** Reads every setting, and reports all that is wrong at once. `declare` reads a project's own in the same pass. */
export function readSettings(
  environment: Environment,
  contractFile?: string,
  declare?: (read: SettingsReader) => void,
): Settings {
  const read = new SettingsReader(environment);
  const settings = settingsFrom(read, contractFile);
  declare?.(read);
  if (read.problems.size > 0)
    throw new UserError(`The settings cannot be used:\n${[...read.problems].map((one) => `  ${one}`).join('\n')}`);
  return settings;
}
