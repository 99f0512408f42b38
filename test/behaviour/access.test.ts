import {
  body,
  contract,
  crud,
  id,
  inPath,
  integer,
  json,
  list,
  object,
  query,
  ref,
  text,
} from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const optional = { more: { security: [{ bearer: [] }, {}] } };
const shown = (schema) => ({ ...schema, readOnly: true });
const page = (name) => ({ 200: json(object({ items: list(ref(name)), total: integer }, ['items', 'total'])) });

const document = contract(
  {
    ...crud('/users', 'User', { ...optional, parameters: [query('email', text)] }),
    ...crud('/notes', 'Note'),
    ...crud('/notes/{note_id}/pages', 'Page'),
    ...crud('/pages', 'Page'),
    ...crud('/posts', 'Post', optional),
    '/users/{id}/notes': { parameters: inPath('{id}'), get: { responses: page('Note') } },
    '/users/me': { get: { responses: { 200: json(ref('User')) } } },
    '/audit': { get: { 'x-operation': 'Post.list', 'x-access': 'role:admin', responses: page('Post') } },
    '/login': {
      post: {
        'x-operation': 'User.login',
        security: [],
        requestBody: body(object({ username: text, password: text }, ['username', 'password'])),
        responses: {
          200: json(
            object({ access_token: text, token_type: text, user: ref('User') }, ['access_token', 'token_type']),
          ),
        },
      },
    },
  },
  {
    User: object(
      {
        id,
        username: text,
        email: { type: 'string', format: 'email', 'x-access': { read: ['owner', 'role:admin'] } },
        password: text,
        role: { type: 'string', enum: ['user', 'moderator', 'admin'], default: 'user' },
        notes: shown(list(ref('Note'))),
        note_count: shown(integer),
      },
      ['username'],
      { 'x-account': true, 'x-access': { read: 'anyone', write: ['owner', 'role:admin'] } },
    ),
    Note: object({ id, text, user_id: { type: 'integer', 'x-on-delete': 'cascade' } }, [], { 'x-owner': 'user_id' }),
    Page: object({ id, text, note_id: { type: 'integer', 'x-on-delete': 'cascade' } }),
    Post: object({ id, text, author_id: shown(integer), note_id: integer, note: shown(ref('Note')) }, [], {
      'x-owner': 'author_id',
      'x-access': { read: 'anyone', write: ['owner', 'role:moderator'] },
    }),
  },
  { security: [{ bearer: [] }], components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } } },
);

describe.each(DATABASES)('access on %s', (kind) => {
  let api;
  const as = { anonymous: {} };
  const keys = {};
  const login = (username, password = 'secret') => api.post('/login').send({ username, password });
  const register = async (name) => {
    keys[name] = (await api.create('/users', { username: name, email: `${name}@example.com`, password: 'secret' })).id;
    as[name] = { Authorization: `Bearer ${(await login(name)).body.access_token}` };
  };
  beforeAll(async () => {
    api = await serve(kind, document);
    for (const name of ['owner', 'other', 'moderator', 'admin']) await register(name);
    const trusted = await serve(kind, document, { database: api.database, auth: false });
    for (const role of ['moderator', 'admin']) await trusted.patch(`/users/${keys[role]}`).send({ role }).expect(200);
  });

  const CALLERS = ['anonymous', 'owner', 'other', 'moderator', 'admin'];
  describe.each([
    ['get', '/notes/NOTE', [401, 200, 404, 404, 404]],
    ['put', '/notes/NOTE', [401, 200, 404, 404, 404]],
    ['patch', '/notes/NOTE', [401, 200, 404, 404, 404]],
    ['delete', '/notes/NOTE', [401, 204, 404, 404, 404]],
    ['post', '/notes', [401, 201, 201, 201, 201]],
    ['get', '/notes/NOTE/pages', [401, 200, 404, 404, 404]],
    ['post', '/notes/NOTE/pages', [401, 201, 404, 404, 404]],
    ['get', '/notes/NOTE/pages/PAGE', [401, 200, 404, 404, 404]],
    ['get', '/pages/PAGE', [401, 200, 404, 404, 404]],
    ['patch', '/pages/PAGE', [401, 200, 404, 404, 404]],
    ['delete', '/pages/PAGE', [401, 204, 404, 404, 404]],
    ['get', '/posts/POST', [200, 200, 200, 200, 200]],
    ['post', '/posts', [401, 201, 201, 201, 201]],
    ['put', '/posts/POST', [401, 200, 403, 200, 403]],
    ['patch', '/posts/POST', [401, 200, 403, 200, 403]],
    ['delete', '/posts/POST', [401, 204, 403, 204, 403]],
    ['get', '/users/1', [200, 200, 200, 200, 200]],
    ['patch', '/users/1', [401, 200, 403, 403, 200]],
    ['get', '/users/me', [401, 200, 200, 200, 200]],
    ['get', '/audit', [401, 403, 403, 403, 200]],
  ])('%s %s', (method, template, statuses) => {
    test('gives each caller what the contract says', async () => {
      const given = [];
      for (const caller of CALLERS) {
        const note = await api.create('/notes', {}, as.owner);
        const made = {
          NOTE: note,
          PAGE: await api.create(`/notes/${note.id}/pages`, {}, as.owner),
          POST: await api.create('/posts', {}, as.owner),
        };
        const path = template.replace(/[A-Z]+/g, (name) => made[name].id);
        given.push(
          (
            await api[method](path)
              .set(as[caller])
              .send(method === 'get' ? undefined : { text: 'x' })
          ).status,
        );
      }
      expect(given).toEqual(statuses);
    });
  });

  test('lists, totals, counts, embeddings and references reveal nothing of another’s rows', async () => {
    await register('private');
    await register('nosy');
    const note = await api.create('/notes', { text: 'mine' }, as.private);
    await api.create(`/notes/${note.id}/pages`, {}, as.private);
    const post = await api.create('/posts', { note_id: note.id }, as.private);
    const seen = async (path, caller) => (await api.get(path).set(as[caller]).expect(200)).body;
    expect(post.note).toEqual(note);
    expect(await seen('/notes', 'nosy')).toEqual([]);
    expect(await seen('/pages', 'nosy')).toEqual([]);
    expect(await seen(`/users/${keys.private}/notes`, 'nosy')).toEqual({ items: [], total: 0 });
    expect(await seen(`/users/${keys.private}/notes`, 'private')).toEqual({ items: [note], total: 1 });
    expect(await seen(`/posts/${post.id}`, 'nosy')).not.toHaveProperty('note');
    expect(await seen(`/users/${keys.private}`, 'nosy')).toEqual({
      id: keys.private,
      username: 'private',
      role: 'user',
      notes: [],
      note_count: 0,
    });
    expect(await seen('/users?email=private@example.com', 'nosy')).toEqual([]);
    expect(await seen('/users?email=private@example.com', 'admin')).toMatchObject([{ email: 'private@example.com' }]);
    for (const path of ['/posts', '/pages'])
      expect(faults(await api.post(path).set(as.nosy).send({ note_id: note.id }))).toEqual({ note_id: 'value_error' });
  });

  test('owner and role cannot be set from a body', async () => {
    const note = await api.create('/notes', { user_id: keys.other }, as.owner);
    expect(note.user_id).toBe(keys.owner);
    await api.patch(`/notes/${note.id}`).set(as.owner).send({ user_id: keys.other }).expect(200, note);
    await api.post('/users').send({ username: 'eve', password: 'x', role: 'admin' }).expect(403);
    await api.patch(`/users/${keys.other}`).set(as.other).send({ role: 'admin' }).expect(403);
  });

  test('an embedded record is not created for a caller who may not create one by itself', async () => {
    const guarded = { more: { security: [{ bearer: [] }], 'x-access': 'role:admin' } };
    const shop = await serve(
      kind,
      contract(
        { ...crud('/items', 'Item'), ...crud('/brands', 'Brand', guarded) },
        {
          Item: object({ id, brand: ref('Brand') }),
          Brand: object({ id, name: text }),
        },
        { components: { securitySchemes: document.components.securitySchemes } },
      ),
    );
    expect(faults(await shop.post('/items').send({ brand: { name: 'New' } }))).toEqual({ 'brand.id': 'missing' });
  });

  test('an account can be sent back by PUT, with or without its role', async () => {
    await register('kept');
    const path = `/users/${keys.kept}`;
    await api.patch(path).set(as.admin).send({ role: 'moderator' }).expect(200);
    const { body: user } = await api.get('/users/me').set(as.kept);
    await api.put(path).set(as.kept).send(user).expect(200, user);
    await api
      .put(path)
      .set(as.kept)
      .send({ ...user, role: undefined })
      .expect(200, user);
  });

  test('sign-in takes a name or an email in any case, and tells nothing of who exists', async () => {
    expect((await login('OWNER@example.com').expect(200)).body).toMatchObject({
      token_type: 'bearer',
      user: { id: keys.owner, email: 'owner@example.com' },
    });
    const [unknown, wrong] = [await login('nobody').expect(401), await login('owner', 'wrong').expect(401)];
    expect(unknown.body).toEqual(wrong.body);
    await api.post('/users').send({ username: 'Owner', password: 'x' }).expect(409);
  });

  test('failed attempts are throttled, also when they come at once', async () => {
    await register('guessed');
    const responses = await Promise.all(Array.from({ length: 14 }, () => login('guessed', 'wrong')));
    expect(responses.filter(({ status }) => status === 401)).toHaveLength(10);
    await login('Guessed').expect(429).expect('Retry-After', /^\d+$/);
    await login('other').expect(200);
  });

  test('the addresses of one IPv6 subscriber share their attempts', async () => {
    const proxied = await serve(kind, document, { database: api.database, settings: { TRUSTED_PROXIES: '1' } });
    const from = (address) =>
      proxied.post('/login').set('X-Forwarded-For', address).send({ username: 'x', password: 'x' });
    for (let i = 1; i <= 10; i++) await from(`2001:db8::${i}`).expect(401);
    await from('2001:db8::11').expect(429);
    await from('2001:db8:1::1').expect(401);
  });

  test("a username that is another's email locks neither out", async () => {
    await register('ann');
    const eve = await api.create('/users', {
      username: 'ann@example.com',
      email: 'eve@example.com',
      password: 'other one',
    });
    for (const [password, key] of [
      ['secret', keys.ann],
      ['other one', eve.id],
    ]) {
      const { access_token: token } = (await login('ann@example.com', password).expect(200)).body;
      expect((await api.get('/users/me').auth(token, { type: 'bearer' })).body.id).toBe(key);
    }
  });

  test('many right sign-ins at once are not throttled', async () => {
    const responses = await Promise.all(Array.from({ length: 14 }, () => login('owner')));
    expect(responses.filter(({ status }) => status !== 200)).toEqual([]);
  });

  test('a changed password or a deleted account ends its tokens', async () => {
    await register('leaving');
    const path = `/users/${keys.leaving}`;
    await api.patch(path).set(as.leaving).send({ password: 'new' }).expect(200);
    await api.get('/users/me').set(as.leaving).expect(401);
    const renewed = { Authorization: `Bearer ${(await login('leaving', 'new').expect(200)).body.access_token}` };
    await api.delete(path).set(renewed).expect(204);
    await api.get('/notes').set(renewed).expect(401);
  });
});
