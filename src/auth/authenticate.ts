import type { Operation, Requirement, SecurityScheme } from '../contract/types.js';
import { HttpError, refusal } from '../errors.js';
import type { Accounts } from './accounts.js';
import type { Caller, Tokens } from './tokens.js';

/** A credential as a request carries it. */
export interface Credential {
  /** The name of the security scheme. */
  readonly scheme: string;
  /** The token or the key; for basic, the password. */
  readonly value: string;
  /** For basic only. */
  readonly username?: string;
}

/** The parts of a request that can carry a credential. */
export interface Carriers {
  readonly address: string;
  carried(location: SecurityScheme['in'], name: string): string | undefined;
}

export interface Authority {
  readonly schemes: readonly SecurityScheme[];
  readonly tokens: Tokens;
  readonly accounts: Accounts | undefined;
  /** A project's own verifier, which is asked first. */
  readonly verify: ((credential: Credential) => Promise<Caller | undefined>) | undefined;
  /** `--no-auth`: nothing is required, and a good credential still says who calls. */
  readonly isOff: boolean;
}

export type Authenticate = (request: Carriers) => Promise<Caller | undefined>;

/** The callers that a project's verifier has identified, each with the schemes of the credentials that were accepted. */
const verifiedFor = new WeakMap<Caller, readonly string[]>();

/**
 * The names of the security schemes that a caller has met. Undefined stands for all: a token of the engine or of an
 * outside issuer is good for any scheme, and so is an account's password, for which its holder can have a token.
 */
export const schemesMetBy = (caller: Caller): readonly string[] | undefined => verifiedFor.get(caller);

/** Undefined if no credential can matter to the operation. `wantsCaller` is for one that is open and may still use it. */
export function compileAuthentication(
  operation: Operation,
  authority: Authority,
  wantsCaller: boolean,
): Authenticate | undefined {
  const isSecured = operation.security.length > 0;
  const isOpen = !isSecured || authority.isOff;
  const canKnowCaller = isSecured || authority.schemes.length > 0;
  if (isOpen && !(wantsCaller && canKnowCaller)) return undefined;

  const requirements = isSecured
    ? operation.security.filter((one) => one.length > 0)
    : authority.schemes.map((scheme) => [{ scheme, scopes: [] }]);
  // An empty requirement is how OpenAPI says that signing in is optional.
  const isOptional = operation.security.some((one) => one.length === 0);

  return async (request) => {
    let refused: HttpError | undefined;
    for (const requirement of requirements) {
      const outcome = await meet(requirement, request, authority);
      if (!outcome) continue;
      if (!(outcome instanceof HttpError)) return outcome;
      // A missing scope says more than a bad credential does.
      if (refused?.status !== 403) refused = outcome;
    }

    // Where sign-in is optional, a bad credential is still refused: its sender believes that they are signed in.
    if (isOpen || (isOptional && !refused)) return undefined;
    throw refused ?? refusal('not_authenticated', 'Not authenticated');
  };
}

/** The caller, or why not; undefined if the request does not try this requirement. */
async function meet(
  requirement: Requirement,
  request: Carriers,
  authority: Authority,
): Promise<Caller | HttpError | undefined> {
  const callers: Caller[] = [];
  let lacking: string | undefined;
  for (const { scheme, scopes } of requirement) {
    const credential = credentialIn(request, scheme);
    if (!credential) return undefined;

    const caller = await identify(credential, request, authority);
    // A stale cookie is the browser's doing, so it counts as none.
    if (!caller && scheme.in === 'cookie') return undefined;
    if (!caller) return refusal('bad_credentials', 'Could not validate credentials');

    lacking ??= scopes.find((scope) => !caller.scopes.includes(scope) && !caller.roles.includes(scope));
    callers.push(caller);
  }
  if (lacking !== undefined && !authority.isOff) return refusal('missing_scope', `This needs the scope "${lacking}"`);

  // Of a key and a token together, the key names an application and the token a person.
  const person = requirement.findIndex(({ scheme }) => scheme.kind !== 'key');
  const caller = callers[Math.max(person, 0)];
  const schemes = requirement.map(({ scheme }) => scheme.name);
  if (caller && verifiedFor.has(caller)) verifiedFor.set(caller, schemes);
  return caller;
}

function credentialIn(
  request: Carriers,
  { name, kind, in: location, carrier }: SecurityScheme,
): Credential | undefined {
  const text = kind === 'other' ? undefined : request.carried(location, carrier);
  if (!text) return undefined;
  if (kind === 'key') return { scheme: name, value: location === 'header' ? text.replace(/^[A-Za-z-]+ +/, '') : text };

  const [, word = '', value = ''] = /^(\S+) +(.*)$/.exec(text) ?? [];
  if (word.toLowerCase() !== kind) return undefined;
  if (kind === 'bearer') return { scheme: name, value };

  const [username = '', ...password] = Buffer.from(value, 'base64').toString().split(':');
  return { scheme: name, username, value: password.join(':') };
}

/** Asks the project's verifier, then tries the credential as a token, then as a login with its password. */
async function identify(
  credential: Credential,
  request: Carriers,
  { verify, tokens, accounts }: Authority,
): Promise<Caller | undefined> {
  const own = verify && (await verify(credential));
  if (own) {
    verifiedFor.set(own, [credential.scheme]);
    return own;
  }

  const { username, value } = credential;
  const holder = await tokens.verify(value || (username ?? ''));
  if (holder) return accounts ? accounts.current(holder) : holder;

  const couldBeLogin = username !== undefined && !username.includes('\0');
  if (!accounts || !couldBeLogin) return undefined;
  try {
    return accounts.callerOf(await accounts.check(username, value, request.address));
  } catch (error) {
    if (error instanceof HttpError && error.status === 401) return undefined;
    throw error;
  }
}

/** The `WWW-Authenticate` header of a 401. */
export function challengeOf(operation: Operation): string {
  const [first] = operation.security.flat();
  if (first?.scheme.kind === 'basic') return 'Basic realm="api", charset="UTF-8"';
  if (first?.scheme.kind === 'key') return 'ApiKey';
  return 'Bearer';
}
