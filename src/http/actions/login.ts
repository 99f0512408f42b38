import { successOf } from '../../contract/messages.js';
import type { Operation, SecurityScheme } from '../../contract/types.js';
import { bodyProblem, HttpError, invalid } from '../../errors.js';
import { viewerOf } from '../../model/access/viewer.js';
import { isPassword } from '../../model/fields.js';
import type { Builtin } from '../../model/plan-types.js';
import { factsIn } from '../../model/plans.js';
import { isTokenEndpoint } from '../../model/token-endpoint.js';
import { objectOf, scalarText, valueAt } from '../../values/json.js';
import { plain } from '../../values/names.js';
import { outcomeOf } from '../builtin/reply.js';
import { invalidGrant, refuseOtherGrant } from '../oauth.js';
import type { Engine, Operate } from '../types.js';
import type { ServedAction } from './action.js';

/** The cookie that a login sets: if it declares `Set-Cookie`, has no token in its body, or cookies are the only scheme. */
function cookieOf({ response }: Builtin, operation: Operation, schemes: readonly SecurityScheme[]): string | undefined {
  const isDeclared = successOf(operation)?.headers.some(({ name }) => plain(name) === 'setcookie');
  const isOnlyWay = !factsIn(response).has('token') || schemes.every((scheme) => scheme.in === 'cookie');
  return isDeclared || isOnlyWay ? schemes.find((scheme) => scheme.in === 'cookie')?.carrier : undefined;
}

/** Trades a name and a password for a token. */
export const login: ServedAction = {
  name: 'login',
  isStatable: true,
  describe: (resource) => `Signs in as one ${resource}`,
  needsRecord: false,
  isFiltered: false,
  permission: undefined,
  body: 'credentials',
  answer: 'token',
  status: 200,
  compile: compileLogin,
};

function compileLogin(builtin: Builtin, { store, authority }: Engine, operation: Operation): Operate {
  const { accounts } = authority;
  if (!accounts) throw new Error('A login needs accounts');

  const { input, response, scope } = builtin;
  const properties = [...(input?.schema.properties ?? [])];
  const logins = scope.resource.account?.logins.map((field) => field.name) ?? [];
  const passwordName = properties.find(([name, schema]) => isPassword(name, schema))?.[0] ?? 'password';
  const loginNames = properties
    .map(([name]) => name)
    .filter(
      (name) => logins.includes(name) || /^(user(name)?|login|email|identifier|usernameoremail)$/.test(plain(name)),
    );
  const show = response.view && store.reader(response.view);
  const cookie = cookieOf(builtin, operation, authority.schemes);
  const { lifetime } = authority.tokens;
  const isOAuth = isTokenEndpoint(operation);
  const refuse = (error: unknown): never => {
    throw isOAuth && error instanceof HttpError && error.status === 401 ? invalidGrant(error.message) : error;
  };

  return async (call) => {
    const sent = objectOf(valueAt(call.body, input?.wrapper ?? []));
    const name = loginNames.map((one) => scalarText(sent[one])).find(Boolean) ?? '';
    const password = scalarText(sent[passwordName]);
    if (isOAuth) {
      refuseOtherGrant(sent);
      if (!name || !password) throw invalid([bodyProblem([], 'A user name and a password are required', 'missing')]);
    }

    const account = await accounts.check(name, password, call.incoming.address).catch(refuse);
    const { subject, roles } = accounts.callerOf(account);
    const token = await accounts.tokenOf(account);
    const found = await show?.written({ session: call.session, viewer: viewerOf({ subject, roles }) }, subject);
    const outcome = outcomeOf(response, call, found?.json ?? '{}', (fact) => {
      if (fact === 'token') return token;
      return fact === 'expiresIn' ? lifetime : undefined;
    });
    outcome.headers['Cache-Control'] = 'no-store';
    // A browser drops a cookie with one of these prefixes unless it is Secure.
    const isSecure = call.incoming.request.secure || /^__(Host|Secure)-/i.test(cookie ?? '');
    const attributes = `Path=/; Max-Age=${lifetime}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
    if (cookie !== undefined) outcome.headers['Set-Cookie'] = `${cookie}=${token}; ${attributes}`;
    return outcome;
  };
}
