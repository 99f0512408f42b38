import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { DATABASES } from '../support/databases.js';
import { atEnd } from '../support/files.js';
import { faults, serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';
import { bearer, members, SECURED, signed } from './members.js';

test('once JWT_ROLES_CLAIM is set, no other claim gives a role', async () => {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  const issuer = createServer((_, response) => response.end(keys)).listen(0, '127.0.0.1');
  await once(issuer, 'listening');
  atEnd(() => issuer.close());

  const rolesWith = async (JWT_ROLES_CLAIM, claims) => {
    const api = await serve('sqlite', sketch('GET /roles #roles -> [string] (x-operation: custom)', SECURED), {
      handlers: { roles: ({ caller }) => caller.roles },
      settings: {
        JWT_ISSUER: 'us',
        JWT_AUDIENCE: 'api',
        JWT_JWKS_URL: `http://127.0.0.1:${issuer.address().port}`,
        JWT_ROLES_CLAIM,
      },
    });
    const token = new SignJWT({ iss: 'us', aud: 'api', sub: 'ada', ...claims }).setExpirationTime('1h');
    return (await api.get('/roles').set(bearer(await token.setProtectedHeader({ alg: 'ES256' }).sign(privateKey))))
      .body;
  };
  expect(await rolesWith('realm.roles', { role: 'admin', roles: ['admin'] })).toEqual([]);
  expect(await rolesWith('realm.roles', { role: 'admin', realm: { roles: ['cook'] } })).toEqual(['cook']);
  expect(await rolesWith(undefined, { role: 'admin' })).toEqual(['admin']);
});

test('a caller from a project’s verifier has met only the schemes that were tried', async () => {
  const lines = `
    Tray {id~:int cups:[Cup]}
    Cup {id:int tray_id~:int name}
    POST /trays Tray -> 201 Tray (x-operation: Tray.create)
    GET /trays/{id:int} -> Tray
    POST /trays/{tray_id:int}/cups Cup -> 201 Cup (security: [{b: []}])
  `;
  const key = (name) => ({ type: 'apiKey', in: 'header', name });
  const api = await serve(
    'sqlite',
    sketch(lines, {
      security: [{ a: [], b: [] }, { a: [] }],
      components: { securitySchemes: { a: key('Authorization'), b: key('B') } },
    }),
    {
      handlers: {
        verify: ({ value }) => (value === 'own' ? { subject: 'partner' } : undefined),
      },
    },
  );
  const withCup = (headers) =>
    api
      .post('/trays')
      .set(headers)
      .send({ cups: [{ name: 'a' }] });
  await withCup({ Authorization: 'own' }).expect(403);
  await withCup({ Authorization: 'own', B: 'own' }).expect(201);
  await withCup(await signed({ sub: 'ada' })).expect(201);
});

test.each([
  [
    'a list of codes',
    '{grant_type!:password| username! password!}',
    '{error!:invalid_grant|invalid_request|unsupported_grant_type}',
  ],
  ['plain text', '{grant_type username password}', '{error! error_description}'],
])('a token endpoint whose error is %s refuses as OAuth 2.0 does', async (_, body, error) => {
  const more = `POST /oauth ${body} -> {access_token!}, 400 ${error} (x-operation: Member.login, security: [])`;
  const api = await serve('sqlite', members({ more }));
  await api.create('/members', { username: 'ada', password: 'first' });
  const right = { grant_type: 'password', username: 'ada', password: 'first' };
  const codeOf = async (sent) => (await api.post('/oauth').send(sent).expect(400)).body.error;

  await api.post('/oauth').send(right).expect(200);
  expect(await codeOf({ ...right, password: 'wrong' })).toBe('invalid_grant');
  expect(await codeOf({ ...right, password: undefined })).toBe('invalid_request');
  expect(await codeOf({ ...right, grant_type: 'client_credentials' })).toBe('unsupported_grant_type');
  expect(await codeOf({ grant_type: 'client_credentials' })).toBe('unsupported_grant_type');
  await api.post('/token').send({ username: 'ada', password: 'wrong' }).expect(401);
});

describe.each(DATABASES)('with credentials off, on %s', (kind) => {
  const owned = (name, owner) => `${name} {id~:int ${owner}}(x-owner: keeper)
    POST /${name.toLowerCase()}s ${name} -> 201 ${name}
    GET /${name.toLowerCase()}s/{id:int} -> ${name}`;

  test('a record that must have an owner gets a placeholder, though not from the service itself', async () => {
    const resources = [
      owned('Cat', 'keeper!~:uuid'),
      owned('Dog', 'keeper!~:int(minimum: 1)'),
      owned('Eel', 'keeper~'),
    ];
    const document = sketch([...resources, 'POST /stray #stray -> 204 (x-operation: custom)'].join('\n'), SECURED);
    const handlers = { stray: async ({ system }) => void (await system.Cat.create({})) };
    const api = await serve(kind, document, { auth: false, handlers });
    expect(await api.create('/cats', {})).toHaveProperty('keeper');
    expect(await api.create('/dogs', {})).toEqual({ id: 1, keeper: 1 });
    expect(await api.create('/eels', {})).toEqual({ id: 1 });
    await api.post('/stray').expect(401);
  });

  test('or the oldest account, once there is one', async () => {
    const api = await serve(kind, members({ more: owned('Cat', 'keeper!~:int') }), { auth: false });
    expect(faults(await api.post('/cats').send({}))).toEqual({ keeper: 'value_error' });
    for (const username of ['ada', 'bo']) await api.create('/members', { username, password: 'first' });
    expect(await api.create('/cats', {})).toMatchObject({ keeper: 1 });
  });
});
