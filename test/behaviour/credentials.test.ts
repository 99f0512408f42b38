import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { body, contract, crud, id, integer, json, object, text } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { atEnd } from '../support/files.js';
import { SECRET, serve } from '../support/serve.js';

const SECURITY = {
  bearer: [{ bearer: [] }],
  oidc: [{ oidc: [] }],
  scoped: [{ oauth: ['read', 'write'] }],
  header: [{ header: [] }],
  prefixed: [{ prefixed: [] }],
  query: [{ query: [] }],
  cookie: [{ cookie: [] }],
  basic: [{ basic: [] }],
  either: [{ header: [] }, { bearer: [] }],
  both: [{ header: [], bearer: [] }],
  optional: [{ bearer: [] }, {}],
  open: [],
};
const securitySchemes = {
  bearer: { type: 'http', scheme: 'bearer' },
  oidc: { type: 'openIdConnect', openIdConnectUrl: '/.well-known/openid-configuration' },
  oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/token', scopes: { read: '', write: '' } } } },
  header: { type: 'apiKey', in: 'header', name: 'X-Key' },
  prefixed: { type: 'apiKey', in: 'header', name: 'Authorization' },
  query: { type: 'apiKey', in: 'query', name: 'key' },
  cookie: { type: 'apiKey', in: 'cookie', name: 'session' },
  basic: { type: 'http', scheme: 'basic' },
};
const requestBody = { ...body(object({ n: integer })), required: false };
const paths = Object.entries(SECURITY).map(([name, security]) => [
  `/check/${name}`,
  {
    post: {
      operationId: name,
      'x-operation': 'custom',
      security,
      requestBody,
      responses: { 200: json(object({ who: text })) },
    },
  },
]);
const login = {
  'x-operation': 'User.login',
  requestBody: body(object({ username: text, password: text })),
  responses: { 200: { ...json(object({ token: text })), headers: { 'Set-Cookie': { schema: text } } } },
};
const document = contract(
  { ...Object.fromEntries(paths), ...crud('/users', 'User'), '/token': { post: login } },
  { User: object({ id, username: text, password: text }, [], { 'x-account': { scopes: { '*': ['read'] } } }) },
  { components: { securitySchemes } },
);
const handlers = Object.fromEntries(
  Object.keys(SECURITY).map((name) => [name, ({ caller }) => ({ who: caller?.subject ?? 'nobody' })]),
);

const sign = (claims = {}, key = Buffer.from(SECRET), alg = 'HS256') =>
  new SignJWT({ sub: 'ada', exp: Math.floor(Date.now() / 1000) + 600, ...claims })
    .setProtectedHeader({ alg })
    .sign(key);

describe.each(DATABASES)('credentials on %s', (kind) => {
  let api;
  let token;
  beforeAll(async () => {
    api = await serve(kind, document, { handlers });
    token = await sign();
  });
  const check = (name) => api.post(`/check/${name}`);

  test.each([
    ['bearer', (request, value) => request.set('Authorization', `bearer ${value}`)],
    ['oidc', (request, value) => request.auth(value, { type: 'bearer' })],
    ['header', (request, value) => request.set('X-Key', value)],
    ['prefixed', (request, value) => request.set('Authorization', `Token ${value}`)],
    ['prefixed', (request, value) => request.set('Authorization', value)],
    ['query', (request, value) => request.query({ key: value })],
    ['cookie', (request, value) => request.set('Cookie', `a=b; session=${value}`)],
    ['basic', (request, value) => request.auth('anything', value)],
    ['either', (request, value) => request.set('X-Key', 'bad').auth(value, { type: 'bearer' })],
    ['both', (request, value) => request.set('X-Key', token).auth(value, { type: 'bearer' })],
  ])('%s takes a good token, and refuses a bad one or none before it validates', async (name, carry) => {
    await carry(check(name), token).expect(200, { who: 'ada' });
    await carry(check(name), `${token}x`).send({ n: 'x' }).expect(401);
    await check(name)
      .send({ n: 'x' })
      .expect(401)
      .expect('WWW-Authenticate', /^(Bearer|Basic|ApiKey)/);
  });

  test('a combination needs all of its parts, and a scope that is lacking is 403', async () => {
    await check('both').set('X-Key', token).expect(401);
    await check('scoped')
      .auth(await sign({ scope: 'read' }), { type: 'bearer' })
      .expect(403, /write/);
    await check('scoped')
      .auth(await sign({ scope: 'write read' }), { type: 'bearer' })
      .expect(200);
  });

  test('optional sign-in lets nobody in, and still refuses a bad token; an open operation ignores it', async () => {
    await check('optional').expect(200, { who: 'nobody' });
    await check('optional').auth(token, { type: 'bearer' }).expect(200, { who: 'ada' });
    await check('optional').auth('bad', { type: 'bearer' }).expect(401);
    await check('open').auth('bad', { type: 'bearer' }).expect(200, { who: 'nobody' });
  });

  test('a token that is expired, endless, unsigned or signed with another secret is refused', async () => {
    const unsigned = new UnsecuredJWT({ sub: 'ada' }).setExpirationTime('1h').encode();
    for (const bad of [
      await sign({ exp: 1 }),
      await sign({ exp: undefined }),
      unsigned,
      await sign({}, Buffer.from(`${SECRET}!`)),
    ]) {
      await check('bearer').auth(bad, { type: 'bearer' }).expect(401);
    }
  });

  test('an account signs in by basic or for a cookie, and has the scopes that x-account gives', async () => {
    const user = await api.create('/users', { username: 'grace', password: 'a:b' });
    await check('basic')
      .auth('grace', 'a:b')
      .expect(200, { who: String(user.id) });
    await check('basic').auth('grace', 'a').expect(401);
    const { body: given, headers } = await api
      .post('/token')
      .send({ username: 'grace', password: 'a:b' })
      .expect('Set-Cookie', /HttpOnly; SameSite=Lax/);
    await check('cookie').set('Cookie', headers['set-cookie'][0].split(';')[0]).expect(200);
    await check('scoped').auth(given.token, { type: 'bearer' }).expect(403, /write/);
  });

  test('an outside issuer’s tokens are checked for key, issuer, audience and algorithm', async () => {
    const [good, stranger, weak] = await Promise.all(['ES256', 'ES256', 'ES384'].map((alg) => generateKeyPair(alg)));
    const keys = JSON.stringify({ keys: [await exportJWK(good.publicKey), await exportJWK(weak.publicKey)] });
    const issuer = createServer((request, response) =>
      response.writeHead(request.url === '/keys' ? 200 : 500).end(keys),
    ).listen(0, '127.0.0.1');
    await once(issuer, 'listening');
    atEnd(() => issuer.close());
    const trusting = (path) =>
      serve(kind, document, {
        handlers,
        settings: {
          JWT_ISSUER: 'us',
          JWT_AUDIENCE: 'api',
          JWT_JWKS_URL: `http://127.0.0.1:${issuer.address().port}${path}`,
        },
      });
    const statusOf = async (service, claims, pair = good, alg = 'ES256') =>
      (
        await service
          .post('/check/bearer')
          .auth(await sign({ iss: 'us', aud: 'api', ...claims }, pair.privateKey, alg), { type: 'bearer' })
      ).status;
    const outside = await trusting('/keys');
    expect(await statusOf(outside, {})).toBe(200);
    for (const claims of [{ iss: 'them' }, { aud: 'other' }, { exp: 1 }])
      expect(await statusOf(outside, claims)).toBe(401);
    expect(await statusOf(outside, {}, stranger)).toBe(401);
    expect(await statusOf(outside, {}, weak, 'ES384')).toBe(401);
    expect(await statusOf(await trusting('/down'), {})).toBe(503);
  });

  test('a project’s verifier is asked first', async () => {
    const verify = ({ scheme, value }) =>
      scheme === 'header' && value === 'partner-key' ? { subject: 'partner' } : undefined;
    const own = await serve(kind, document, { handlers: { default: handlers, verify } });
    await own.post('/check/header').set('X-Key', 'partner-key').expect(200, { who: 'partner' });
    await own.post('/check/header').set('X-Key', token).expect(200, { who: 'ada' });
    await own.post('/check/header').set('X-Key', 'other').expect(401);
  });
});
