import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { errorText, refusal } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { cached, lazy } from '../values/cache.js';
import { textsOf, toJson, valueAt, type Json } from '../values/json.js';
import { appSecret } from './secret.js';

/**
 * Who a request is from.
 *
 * @example
 * const isAdmin = (caller: Caller | undefined) => caller?.roles.includes('admin') ?? false;
 */
export interface Caller {
  readonly subject: string;
  readonly roles: readonly string[];
  readonly scopes: readonly string[];
  /** All that the token says, if the credential was one. */
  readonly claims: Readonly<Record<string, unknown>>;
}

/** Tokens whose signature has been checked. Their expiry is still checked on each request. */
const REMEMBERED_TOKENS = 5000;
const OUTAGE_CODES = ['ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID', 'ERR_JOSE_GENERIC'];

const jose = lazy(() => import('jose'));

/** Signs tokens with `APP_SECRET`, and verifies those and an outside issuer's. */
export class Tokens {
  readonly key = lazy(() => new TextEncoder().encode(appSecret(this.settings.secret)));
  readonly #verified = new Map<string, Caller>();
  #issuerKeys: JWTVerifyGetKey | undefined;

  constructor(private readonly settings: Pick<Settings, 'secret' | 'issuer' | 'rolesClaim' | 'tokenSeconds'>) {}

  get lifetime(): number {
    return this.settings.tokenSeconds;
  }

  async sign(subject: string, claims: JWTPayload): Promise<string> {
    const { SignJWT } = await jose();
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
      .setSubject(subject)
      .setIssuedAt()
      .setExpirationTime(`${this.lifetime}s`)
      .sign(this.key());
  }

  /** Undefined unless the token is well signed, in date and has a subject. */
  async verify(token: string): Promise<Caller | undefined> {
    const known = this.#verified.get(token);
    if (known) return Number(known.claims.exp) * 1000 > Date.now() ? known : undefined;

    const { decodeProtectedHeader, jwtVerify, createRemoteJWKSet } = await jose();
    const { issuer, rolesClaim } = this.settings;
    const requiredClaims = ['sub', 'exp'];
    const key = this.key();

    try {
      const isOurs = !issuer || decodeProtectedHeader(token).alg === 'HS256';
      if (isOurs) {
        const { payload } = await jwtVerify(token, key, { algorithms: ['HS256'], requiredClaims });
        const ownClaim = rolesClaim === undefined ? undefined : 'roles';
        return cached(this.#verified, token, () => callerOf(payload, ownClaim), REMEMBERED_TOKENS);
      }

      this.#issuerKeys ??= createRemoteJWKSet(new URL(issuer.jwksUrl));
      const { name, audience, algorithms } = issuer;
      const expected = { issuer: name, audience, algorithms, requiredClaims };
      const { payload } = await jwtVerify(token, this.#issuerKeys, expected);
      return callerOf(payload, rolesClaim);
    } catch (error) {
      if (!isOutage(error)) return undefined;
      const headers = { 'Retry-After': '5' };
      throw refusal('issuer_unavailable', "The token issuer's keys cannot be fetched", { headers });
    }
  }
}

/** Whether the fault is with the issuer's keys, and not with the token. */
function isOutage(error: unknown): boolean {
  return OUTAGE_CODES.includes(errorText(error, 'code')) || errorText(error) === 'fetch failed';
}

/** Once a claim is named, no other counts: an issuer may let people write the rest themselves. */
function rolesIn(claims: Json | undefined, named: string | undefined): Json | undefined {
  if (named === undefined) return valueAt(claims, ['roles']) ?? valueAt(claims, ['role']);
  return valueAt(claims, [named]) ?? valueAt(claims, named.split('.'));
}

function callerOf(claims: JWTPayload, rolesClaim: string | undefined): Caller {
  const json = toJson(claims);
  const scopes = textsOf(valueAt(json, ['scope']) ?? valueAt(json, ['scp'])).flatMap((scope) => scope.split(' '));
  const roles = textsOf(rolesIn(json, rolesClaim));
  return { subject: String(claims.sub), roles, scopes: scopes.filter(Boolean), claims };
}
