import { body, inPath, json, object, ref, text } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

/* A contract in the style of a social app: wrapped bodies, slugs, and fields that depend on who asks. */

const wrapped = (name, schema) => object({ [name]: schema }, [name]);
const signedIn = { security: [{ token: [] }] };
const money = { type: 'string', format: 'decimal', pattern: '^\\d+\\.\\d{2}$' };
const user = json(wrapped('user', ref('User')));
const story = json(wrapped('story', ref('Story')));
const document = {
  paths: {
    '/users': {
      post: {
        operationId: 'register',
        requestBody: body(
          wrapped('user', object({ username: text, password: text, bio: text }, ['username', 'password'])),
        ),
        responses: { 201: user },
      },
    },
    '/login': {
      post: {
        'x-operation': 'User.login',
        requestBody: body(object({ username: text, password: text })),
        responses: { 200: json(object({ token: text })) },
      },
    },
    '/user': {
      put: {
        ...signedIn,
        'x-operation': 'User.me',
        requestBody: body(wrapped('user', object({ username: text, bio: text }))),
        responses: { 200: user },
      },
    },
    '/profiles/{username}': {
      parameters: inPath('{username}', text),
      get: {
        operationId: 'getProfile',
        'x-operation': 'User.get',
        responses: { 200: json(wrapped('profile', ref('Profile'))) },
      },
    },
    '/stories': {
      post: {
        ...signedIn,
        operationId: 'createStory',
        requestBody: body(wrapped('story', object({ title: text, tip: money }, ['title']))),
        responses: { 201: story },
      },
    },
    '/stories/{slug}': { parameters: inPath('{slug}', text), get: { responses: { 200: story } } },
  },
  components: {
    securitySchemes: { token: { type: 'apiKey', in: 'header', name: 'Authorization' } },
    schemas: {
      User: object({ username: text, bio: text }, ['username'], { 'x-account': true, 'x-access': { read: 'anyone' } }),
      Profile: object({ username: text, following: { type: 'boolean', 'x-stored': false } }, ['username', 'following']),
      Byline: object({ username: text, following: { type: 'boolean', default: false } }),
      Story: object(
        {
          slug: { type: 'string', 'x-initial': 'slug(self.title)' },
          title: text,
          author: ref('Byline'),
          tip: money,
          doubled: { ...money, 'x-computed': 'self.tip * 2' },
        },
        ['slug', 'title', 'author'],
        { 'x-owner': 'author', 'x-access': { read: 'anyone' } },
      ),
    },
  },
};

describe.each(DATABASES)('a social contract on %s', (kind) => {
  let api;
  let ada;
  beforeAll(async () => {
    api = await serve(kind, document);
    await api.create('/users', { user: { username: 'ada', password: 'x', bio: 'Counts' } });
    ada = { Authorization: `Token ${(await api.post('/login').send({ username: 'ada', password: 'x' })).body.token}` };
  });

  test('a PUT of one’s own account that requires nothing keeps what it is not sent', async () => {
    await api
      .put('/user')
      .set(ada)
      .send({ user: {} })
      .expect(200, { user: { username: 'ada', bio: 'Counts' } });
  });

  test('the owner is embedded under any schema, and an amount in text keeps its decimals', async () => {
    const created = await api.create('/stories', { story: { title: 'A Start', tip: '0.15' } }, ada);
    expect(created.story).toEqual({
      slug: 'a-start',
      title: 'A Start',
      author: { username: 'ada', following: false },
      tip: '0.15',
      doubled: '0.30',
    });
    await api.get('/stories/a-start').expect(200, created);
  });

  test('a login can have its token among the fields of the account', async () => {
    const signed = wrapped('user', object({ username: text, bio: text, token: text }, ['username', 'token']));
    const login = { post: { ...document.paths['/login'].post, responses: { 200: json(signed) } } };
    const other = await serve(
      kind,
      { ...document, paths: { ...document.paths, '/login': login } },
      { database: api.database },
    );
    const { user } = (await other.post('/login').send({ username: 'ada', password: 'x' }).expect(200)).body;
    expect(user).toEqual({ username: 'ada', bio: 'Counts', token: expect.any(String) });
    await other.put('/user').set('Authorization', `Token ${user.token}`).send({ user: {} }).expect(200);
  });

  test('a title with no slug in it is refused', async () => {
    expect(
      faults(
        await api
          .post('/stories')
          .set(ada)
          .send({ story: { title: '???' } }),
      ),
    ).toEqual({ 'story.slug': 'missing' });
  });

  test('a required field that is not stored is 501 until a handler adds it', async () => {
    await api.get('/profiles/ada').expect(501, /following/);
    const getProfile = async ({ builtin }) => ({ profile: { ...(await builtin()).profile, following: true } });
    const handled = await serve(kind, document, { database: api.database, handlers: { getProfile } });
    await handled.get('/profiles/ada').expect(200, { profile: { username: 'ada', following: true } });
  });

  test('a handler that names another owner fails, and stores nothing', async () => {
    const createStory = ({ builtin }) => builtin({ set: { author_id: 'other' } });
    const handled = await serve(kind, document, { database: api.database, handlers: { createStory } });
    await handled
      .post('/stories')
      .set(ada)
      .send({ story: { title: 'Lent' } })
      .expect(500);
    await api.get('/stories/lent').expect(404);
  });
});
