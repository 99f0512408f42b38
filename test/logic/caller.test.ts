import { BEARER, callersOf } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* The caller in computed fields, rules, initial values and filters, and links to the caller. */

const OPEN = '(security: [{}, {caller: []}]';
const USERS = '{type: array, items: {$ref: "#/components/schemas/User"}}';
const FOLLOWS = USERS.replace('{', '{x-through: follows, ');
const SONGS = `
  User {id~:int email!:email password!:string(writeOnly: true) name follows~:int(x-computed: size(self.following)) followed~:bool(x-computed: caller.account in self.followers)}(x-account: true, x-access: {read: anyone}, x-fields: {followers: ${FOLLOWS}, following: ${FOLLOWS}})
  Song {id~:int title! author~:User signed_by~:string?(x-initial: caller.account.name) liked~:bool(x-computed: caller.account in self.fans) likes~:int(x-computed: size(self.fans)) mine~:bool(x-computed: self.author.id == caller.id)}(x-owner: author, x-access: {read: anyone}, x-fields: {fans: ${USERS}}, x-rules: [{rule: "self.title != caller.account.name", message: Not your own name}])
  POST /users User -> 201 User (security: [])
  POST /login {email! password!} -> {token!} (security: [], x-operation: User.login)
  GET /songs?liked:bool&sort -> [Song] ${OPEN})
  GET /feed -> [Song] (x-operation: Song.list, x-where: caller.account in self.author.followers)
  GET /songs/{id:int} -> Song ${OPEN})
  POST /songs Song -> 201 Song
  POST /songs/{id:int}/like -> Song (x-operation: Song.link, x-link: {relation: fans, to: caller.id})
  DELETE /songs/{id:int}/like -> 204 (x-operation: Song.unlink, x-link: {relation: fans, to: caller.id})
  PUT /users/{id:int}/follow -> User (x-operation: User.link, x-link: {relation: followers, to: caller.id}, x-rules: [{rule: self.id != caller.id, message: Not yourself}])
`;

const titles = (records) => records.map(({ title }) => title);

describe.each(DATABASES)('on %s', (kind) => {
  const as = {};
  beforeAll(async () => {
    const { anybody } = await callersOf(await serve(kind, sketch(SONGS, BEARER)));
    for (const name of ['ann', 'bob']) {
      const account = { email: `${name}@example.com`, password: 'a long password' };
      await anybody.body('POST /users', { ...account, name });
      const headers = { Authorization: `Bearer ${(await anybody.body('POST /login', account)).token}` };
      as[name] = (line, body, more) => anybody(line, body, { ...headers, ...more });
      as[name].body = (line, body) => anybody.body(line, body, headers);
    }
    as.anybody = anybody;
    await as.ann.body('POST /songs', { title: 'one' });
    await as.bob.body('POST /songs', { title: 'two' });
  });

  test('an initial value and a rule read the account', async () => {
    expect(await as.bob.body('GET /songs/1')).toMatchObject({ signed_by: 'ann', mine: false });
    await as.ann('POST /songs', { title: 'ann' }).expect(422);
  });

  test('a like can be repeated, and each viewer has their own answer and tag', async () => {
    const before = await as.bob('GET /songs/1');
    for (let round = 0; round < 2; round++)
      expect(await as.bob.body('POST /songs/1/like')).toMatchObject({ liked: true, likes: 1 });
    await as.bob('GET /songs/1', undefined, { 'If-None-Match': before.headers.etag }).expect(200);
    expect(await as.ann.body('GET /songs/1')).toMatchObject({ liked: false, likes: 1, mine: true });
    expect(await as.anybody.body('GET /songs/1')).toMatchObject({ liked: false, likes: 1, mine: false });
    expect(before.headers['cache-control']).toContain('private');

    expect(titles(await as.bob.body('GET /songs?liked=true'))).toEqual(['one']);
    expect(titles(await as.ann.body('GET /songs?liked=true'))).toEqual([]);
    expect(titles(await as.anybody.body('GET /songs?liked=false'))).toEqual(['one', 'two']);
    expect(titles(await as.ann.body('GET /songs?sort=likes'))).toEqual(['two', 'one']);

    for (let round = 0; round < 2; round++) await as.bob('DELETE /songs/1/like').expect(204);
    expect((await as.bob.body('GET /songs/1')).likes).toBe(0);
    await as.bob('POST /songs/9/like').expect(404);
  });

  test('a follow goes one way, and makes a feed', async () => {
    expect(await as.bob.body('PUT /users/1/follow')).toMatchObject({ name: 'ann', followed: true, follows: 0 });
    await as.bob('PUT /users/2/follow').expect(422);
    expect(await as.bob.body('GET /feed')).toMatchObject([{ title: 'one', author: { followed: true } }]);
    expect(await as.ann.body('GET /feed')).toEqual([]);
  });
});
