import { resolve } from 'node:path';
import supertest from 'supertest';
import handlers from '../../examples/social/handlers.js';
import { eventually, serveProcess, specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';

const CONTRACT = resolve('examples/social/openapi.yaml');
const HANDLERS = resolve('examples/social/handlers.ts');
const password = 'correct horse';

/** `send('PATCH /user', body)` is a request with this token. `send.ok(…)` expects a 2xx, and gives its body. */
function callerOf(api, token?: string) {
  const send = (line, body?) => {
    const [method, path] = line.split(' ');
    return api[method.toLowerCase()](`/api${path}`)
      .set(token ? { Authorization: `Bearer ${token}` } : {})
      .send(body);
  };
  const ok = async (line, body?) => {
    const response = await send(line, body);
    expect([line, response.ok || response.body]).toEqual([line, true]);
    return response.body;
  };
  return Object.assign(send, { ok });
}

async function join(api, username) {
  const user = { username, email: `${username}@example.com`, password };
  await callerOf(api).ok('POST /users', { user });
  return callerOf(api, (await callerOf(api).ok('POST /users/login', { user })).token);
}

const publish = (author, title, tags?) => author.ok('POST /articles', { article: { title, body: 'Words.', tags } });

async function slugs(reader, path) {
  const { articles, articlesCount } = await reader.ok(`GET ${path}`);
  return [articles.map(({ slug }) => slug), articlesCount];
}

test('every operation is served, and only the list of tags takes a handler', async () => {
  const { stdout } = await specbound(['explain', CONTRACT, '--handlers', HANDLERS, '--json']);
  const { operations, warnings } = JSON.parse(stdout);
  expect(operations).toHaveLength(19);
  expect(operations.filter(({ served }) => served !== 'builtin')).toMatchObject([{ path: '/tags', served: 'handler' }]);
  expect(warnings).toEqual([]);
});

describe.each(DATABASES)('the social example on %s', (kind) => {
  let api, visitor, ann, bob;

  beforeEach(async () => {
    api = await serve(kind, 'examples/social/openapi.yaml', { handlers: { default: handlers } });
    visitor = callerOf(api);
    [ann, bob] = [await join(api, 'ann'), await join(api, 'bob')];
  });
  afterEach(() => api.close());

  test('people sign up, log in and change their own account', async () => {
    await visitor('POST /users', { user: { username: 'ANN', email: 'other@example.com', password } }).expect(422, {
      errors: { username: ['This value is already taken'] },
    });
    const invalid = await visitor('POST /users', { user: { username: 'cy', email: 'cy' } }).expect(422);
    expect(Object.keys(invalid.body.errors).sort()).toEqual(['email', 'password']);
    await visitor('POST /users/login', { user: { email: 'ann@example.com', password: 'a guess' } }).expect(401);
    await visitor('GET /user').expect(401, { errors: { detail: ['Not authenticated'] } });

    await ann.ok('PATCH /user', { user: { username: 'anna', bio: ' I cook. ', image: '' } });
    const profile = { username: 'anna', bio: 'I cook.', image: null };
    await ann('GET /user').expect(200, { user: { ...profile, email: 'ann@example.com' } });
    await bob('GET /profiles/anna').expect(200, { profile: { ...profile, following: false } });
    await bob('GET /profiles/ann').expect(404);
  });

  test('anyone reads an article, and only its author changes it', async () => {
    const { article } = await publish(ann, 'Crème brûlée', ['food']);
    expect(article).toMatchObject({ slug: 'creme-brulee', tags: ['food'], favorited: false, favoritesCount: 0 });
    expect(article.author).toEqual({ username: 'ann', bio: null, image: null, following: false });
    await visitor('GET /articles/creme-brulee').expect(200, { article });

    const change = { article: { title: 'Creme brulee', body: 'Other words.' } };
    await visitor('POST /articles', change).expect(401);
    await bob('POST /articles', change).expect(422, { errors: { slug: ['This value is already taken'] } });
    await bob('PATCH /articles/creme-brulee', change).expect(403);
    await bob('DELETE /articles/creme-brulee').expect(403);

    const changed = await ann.ok('PATCH /articles/creme-brulee', { article: { title: 'Custard' } });
    expect(changed.article).toMatchObject({ slug: 'creme-brulee', title: 'Custard', tags: ['food'] });
  });

  test('likes count once each, and lists are filtered and paged', async () => {
    await publish(ann, 'Soup', ['winter', 'food']);
    await publish(ann, 'Bread', ['food']);
    await publish(bob, 'Skis', ['winter']);
    await visitor('POST /articles/soup/favorite').expect(401);
    await bob.ok('POST /articles/soup/favorite');
    expect((await bob.ok('POST /articles/soup/favorite')).article).toMatchObject({
      favorited: true,
      favoritesCount: 1,
    });
    expect((await visitor.ok('GET /articles/soup')).article).toMatchObject({ favorited: false, favoritesCount: 1 });

    expect(await slugs(visitor, '/articles?limit=1&offset=1')).toEqual([['bread'], 3]);
    expect(await slugs(visitor, '/articles?tag=winter')).toEqual([['skis', 'soup'], 2]);
    expect(await slugs(visitor, '/articles?tag=winter&author=ann')).toEqual([['soup'], 1]);
    expect(await slugs(visitor, '/articles?favoritedBy=bob')).toEqual([['soup'], 1]);
    await visitor('GET /tags').expect(200, { tags: ['food', 'winter'] });

    await bob.ok('DELETE /articles/soup/favorite');
    expect(await slugs(visitor, '/articles?favoritedBy=bob')).toEqual([[], 0]);
  });

  test('the feed has the articles of the people one follows', async () => {
    await publish(ann, 'Soup');
    await publish(bob, 'Skis');
    await visitor('GET /feed').expect(401);
    await bob('POST /profiles/bob/follow').expect(422, { errors: { username: ['You cannot follow yourself'] } });

    expect((await bob.ok('POST /profiles/ann/follow')).profile.following).toBe(true);
    expect((await bob.ok('GET /feed')).articles).toMatchObject([{ slug: 'soup', author: { following: true } }]);
    expect(await slugs(ann, '/feed')).toEqual([[], 0]);

    expect((await bob.ok('DELETE /profiles/ann/follow')).profile.following).toBe(false);
    expect(await slugs(bob, '/feed')).toEqual([[], 0]);
  });

  test('a comment is deleted by its author, or with its article', async () => {
    await publish(ann, 'Soup');
    const { comment } = await bob.ok('POST /articles/soup/comments', { comment: { body: 'Needs salt.' } });
    await visitor('GET /articles/soup/comments').expect(200, { comments: [comment] });
    await ann(`DELETE /articles/soup/comments/${comment.id}`).expect(403);
    await bob(`DELETE /articles/soup/comments/${comment.id}`).expect(204);

    await bob.ok('POST /articles/soup/comments', { comment: { body: 'Better now.' } });
    await ann('DELETE /articles/soup').expect(204);
    await visitor('GET /articles/soup/comments').expect(404);
    await publish(ann, 'Soup');
    await visitor('GET /articles/soup/comments').expect(200, { comments: [] });
  });
});

test('a page of the feed is one statement, between those for the account and the total', async () => {
  const server = await serveProcess([CONTRACT, '--handlers', HANDLERS], { env: { LOG_LEVEL: 'debug' } });
  const ann = await join(supertest(server.url), 'ann');
  const bob = await join(supertest(server.url), 'bob');
  for (const title of ['Soup', 'Bread', 'Cake']) await publish(ann, title);
  await bob.ok('POST /profiles/ann/follow');
  expect(await slugs(bob, '/feed?limit=2')).toEqual([['cake', 'bread'], 3]);

  const logged = () => /"operation":"follow"(.*)"operation":"getFeed"/s.exec(server.output.stdout)?.[1];
  await eventually(() => expect(logged()).toBeDefined());
  expect(logged().match(/"sql":/g)).toHaveLength(3);
  await server.stop();
});
