import { unwrap } from '../../generated/client.js';
import { DATABASES } from '../support/databases.js';
import { at, faultsOf, PASSWORD, PNG, serveReference, statusOf } from './service.js';

const PRIVATE = {
  phone: '+1 202 555 0100',
  addresses: [{ street: '1 Main', city: 'Springfield', postal_code: '62701' }],
};
const yearsAgo = (years) => `${new Date().getUTCFullYear() - years}-01-01`;

describe.each(DATABASES)('the blog on %s', (kind) => {
  let server, api, sam, kim, admin;
  beforeAll(async () => {
    ({ api } = server = await serveReference(kind));
    sam = await server.newUser({ username: 'Sam', name: 'sam example', confirm_password: PASSWORD, ...PRIVATE });
    kim = await server.newUser();
    admin = await server.operator();
  });
  const register = (fields) =>
    api.POST('/users', { body: { username: 'newcomer', email: 'new@example.com', password: PASSWORD, ...fields } });
  const post = (client, title) => unwrap(client.POST('/posts', { body: { title, content: 'Text' } }));

  test('a new user has their defaults, and no password comes back', async () => {
    expect(sam.user).toMatchObject({
      name: 'Sam Example',
      role: 'user',
      addresses: [{ country: 'USA' }],
      preferences: { theme: 'light' },
    });
    expect(JSON.stringify(sam.user)).not.toMatch(/password|argon/);
    expect(await unwrap(sam.GET('/users/me'))).toEqual(sam.user);
    expect(await statusOf(api.GET('/users/me'))).toBe(401);
  });

  test.each([
    [{ password: 'short' }, { 'body.password': 'string_too_short' }],
    [{ confirm_password: 'another one' }, { 'body.confirm_password': 'value_error' }],
    [{ name: ' Solo ' }, { 'body.name': 'value_error' }],
    [{ birth_date: yearsAgo(12) }, { 'body.birth_date': 'value_error' }],
    [{ website: 'javascript:alert(1)' }, { 'body.website': 'string_pattern_mismatch' }],
    [
      { addresses: [{ ...PRIVATE.addresses[0], postal_code: 'x' }] },
      { 'body.addresses.0.postal_code': 'string_pattern_mismatch' },
    ],
    [{ is_admin: true }, { 'body.is_admin': 'extra_forbidden' }],
  ])('registering with %j is refused', async (fields, faults) => {
    expect(await faultsOf(register(fields))).toEqual(faults);
  });

  test('usernames and emails are unique in any letter case', async () => {
    expect(await statusOf(register({ username: 'sAM' }))).toBe(409);
    expect(await statusOf(register({ email: sam.user.email.toUpperCase() }))).toBe(409);
    expect(await statusOf(register({ birth_date: yearsAgo(13), name: null }))).toBe(201);
  });

  test('others see no email, phone or address', async () => {
    const views = [
      await unwrap(api.GET('/users/{id}', at(sam.user.id))),
      await unwrap(kim.GET('/users/{id}', at(sam.user.id))),
      await unwrap(api.GET('/users')),
      await post(sam, 'Hello'),
    ];
    for (const view of views.map((one) => JSON.stringify(one))) {
      expect(view).toContain('"username":"Sam"');
      expect(view).not.toMatch(/email|phone|address/);
    }
    expect(await unwrap(admin.GET('/users/{id}', at(sam.user.id)))).toMatchObject({ phone: PRIVATE.phone });
  });

  test('only an admin sets a role, and only its owner changes an account', async () => {
    expect(await statusOf(register({ username: 'boss', email: 'boss@example.com', role: 'admin' }))).toBe(403);
    expect(await statusOf(kim.PATCH('/users/{id}', at(kim.user.id, { role: 'admin' })))).toBe(403);
    expect(await statusOf(kim.PATCH('/users/{id}', at(sam.user.id, { bio: 'Mine now' })))).toBe(403);
    expect(await unwrap(kim.PATCH('/users/{id}', at(kim.user.id, { bio: 'Hi' })))).toMatchObject({ bio: 'Hi' });
  });

  test('a wrong password is 401, and a changed one ends its tokens', async () => {
    const lee = await server.newUser();
    await expect(api.signIn({ username: lee.user.email, password: 'wrong' })).rejects.toMatchObject({ status: 401 });
    await unwrap(lee.PATCH('/users/{id}', at(lee.user.id, { password: 'a new password' })));
    expect(await statusOf(lee.GET('/users/me'))).toBe(401);
    await lee.signIn({ username: lee.user.email, password: 'a new password' });
    expect(await statusOf(lee.GET('/users/me'))).toBe(200);
  });

  test('an avatar replaces the default picture, within its limits', async () => {
    const upload = (client, bytes, type = 'image/png') =>
      client.PUT('/users/{id}/avatar', at(sam.user.id, { file: new Blob([bytes], { type }) }));
    await server.get(sam.user.image_path).expect(200).expect('Content-Type', /svg/);
    expect(await statusOf(upload(kim, PNG))).toBe(403);
    expect(await statusOf(upload(sam, '<script>', 'text/html'))).toBe(415);
    expect(await statusOf(upload(sam, Buffer.concat([PNG, Buffer.alloc(2 ** 21)])))).toBe(413);
    const { image_path } = await unwrap(upload(sam, PNG));
    expect((await server.get(image_path).expect(200)).body).toEqual(PNG);
    expect(await unwrap(api.GET('/users/{id}/avatar', at(sam.user.id)))).toMatchObject({ size: PNG.length });
    await unwrap(sam.DELETE('/users/{id}/avatar', at(sam.user.id)));
    expect(await unwrap(sam.GET('/users/me'))).toMatchObject({ image_path: sam.user.image_path });
  });

  test('anyone reads posts, newest first; only the author or a moderator changes one', async () => {
    const [first, second] = [await post(kim, 'First'), await post(kim, 'Second')];
    expect((await unwrap(api.GET('/posts'))).slice(0, 2)).toEqual([second, first]);
    expect(await unwrap(api.GET('/users/{id}/posts', at(kim.user.id)))).toEqual([second, first]);
    const moderator = await server.newUser();
    await unwrap(admin.PATCH('/users/{id}', at(moderator.user.id, { role: 'moderator' })));
    const statuses = [];
    for (const client of [api, sam, kim, moderator])
      statuses.push(await statusOf(client.PUT('/posts/{id}', at(first.id, { title: 'New', content: 'New' }))));
    expect(statuses).toEqual([401, 403, 200, 200]);
    expect(await unwrap(api.GET('/posts/{id}', at(first.id)))).toMatchObject({
      author: { id: kim.user.id },
      date_posted: first.date_posted,
    });
  });

  test('deleting a user deletes their posts, with the comments on them', async () => {
    const lee = await server.newUser();
    const { id } = await post(lee, 'Soon gone');
    const comment = await unwrap(kim.POST('/posts/{id}/comments', at(id, { content: 'Nice' })));
    expect(await unwrap(api.GET('/posts/{id}/comments', at(id)))).toMatchObject([{ author: { id: kim.user.id } }]);
    const path = { id, comment_id: comment.id };
    expect(await statusOf(sam.DELETE('/posts/{id}/comments/{comment_id}', { params: { path } }))).toBe(403);
    expect(await statusOf(lee.DELETE('/users/{id}', at(lee.user.id)))).toBe(204);
    expect(await statusOf(api.GET('/posts/{id}', at(id)))).toBe(404);
  });
});
