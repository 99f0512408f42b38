import { hashSync } from '@node-rs/bcrypt';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { faults, serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';
import { commandsOn, lines } from '../transfer/library.js';
import { bearer, join, members, signed, signIn } from './members.js';

/** What each operation calls the present password, the new one and its confirmation. */
const STYLES = [
  ['PUT /me/a', 'current_password', 'new_password', 'confirm_password'],
  ['PATCH /me/b', 'oldPassword', 'newPassword', 'newPasswordConfirmation'],
  ['PUT /me/c', 'password', 'new_password', 're_new_password'],
  ['PUT /me/d', 'password_old', 'new_password1', 'new_password2'],
  ['PUT /me/e', 'existing_password', 'pwd', 'password2'],
  ['POST /members/{id:int}/password', 'oldpassword', 'newpassword', 'confirm_new_password'],
];

describe.each(DATABASES)('changing a password, on %s', (kind) => {
  const changes = STYLES.map(([route, ...names]) => {
    const action = route.includes('{') ? 'update' : 'me';
    const body = names.map((name) => (name === 'password' ? 'password!:string(minLength: 4)' : `${name}!`));
    return `${route} {${body.join(' ')}} -> 204 (x-operation: Member.${action})`;
  });
  const document = members({
    more: `${changes.join('\n')}
      PATCH /me/ruled {current_password! new_password!}(x-rules: [{rule: '!has(self.new_password) || self.new_password != self.current_password'}]) -> 204 (x-operation: Member.me)
      PATCH /me/password {before! after!} -> 204 (x-operation: Member.me)
      PATCH /me/nested {secrets:{new_password}} -> 204 (x-operation: Member.me)`,
  });
  let api;
  beforeAll(async () => (api = await serve(kind, document)));

  test.each(STYLES)('%s takes %s, %s and %s', async (route, present, next, again) => {
    const member = await join(api, route);
    const [method, path] = route.replace('{id:int}', member.id).split(' ');
    const change = (...values) =>
      api[method.toLowerCase()](path)
        .set(member.as)
        .send({ [present]: values[0], [next]: values[1], [again]: values[2] });

    expect(faults(await change('wrong', 'second', 'second'))).toEqual({ [present]: 'value_error' });
    expect(faults(await change('first', 'second', 'other'))).toEqual({ [again]: 'value_error' });
    expect(faults(await change('first', 'abc', 'abc'))).toEqual({ [next]: 'string_too_short' });
    await change('first', 'second', 'second').expect(204);

    await signIn(api, route, 'second').expect(200);
    await signIn(api, route, 'first').expect(401);
    await api.get(member.path).set(member.as).expect(401);
  });

  test('a rule that reads the present password does not stand in for its check', async () => {
    const { as } = await join(api, 'ada');
    await api.patch('/me/ruled').set(as).send({ current_password: 'wrong', new_password: 'second' }).expect(422);
  });

  test('a new password inside a wrapper takes effect', async () => {
    const { as } = await join(api, 'cy');
    await api
      .patch('/me/nested')
      .set(as)
      .send({ secrets: { new_password: 'second' } })
      .expect(204);
    await signIn(api, 'cy', 'second').expect(200);
  });

  test('what would change no password is not served, and null is no password', async () => {
    const { as, path } = await join(api, 'bo');
    await api.patch('/me/password').set(as).send({ before: 'first', after: 'second' }).expect(501);
    expect(faults(await api.patch(path).set(as).send({ password: null }))).toEqual({ password: 'value_error' });
    await signIn(api, 'bo').expect(200);
  });
});

test('a resource that is no account changes the password that is meant', async () => {
  const secret = ':string(format: password, writeOnly: true)';
  const api = await serve(
    'sqlite',
    sketch(`
      Safe {id~:int name password${secret} pin${secret}}
      POST /safes Safe -> 201 Safe
      GET /safes/{id:int} -> Safe
      PATCH /safes/{id:int} {name old_password new_password old_pin${secret} new_pin${secret}} -> Safe
      Wish {id~:int current_password new_password}
      POST /wishes Wish -> 201 Wish
      GET /wishes/{id:int} -> Wish`),
  );
  await api.create('/safes', { password: 'a', pin: '1' });
  await api.patch('/safes/1').send({ old_pin: '1', new_pin: '2' }).expect(200);
  await api.patch('/safes/1').send({ old_password: 'a', new_password: 'b' }).expect(200);
  await api.patch('/safes/1').send({ old_password: 'a' }).expect(422);
  await api.patch('/safes/1').send({ old_password: 'b', old_pin: '2' }).expect(200);
  await api.post('/wishes').send({ current_password: 'a', new_password: 'b' }).expect(501);
});

describe.each(DATABASES)('imported bcrypt hashes, on %s', (kind) => {
  const long = 'x'.repeat(72);
  const document = members({
    more: 'PATCH /me {current_password! new_password!} -> 204 (x-operation: Member.me)',
  });
  const file = lines(
    'id,username,password',
    ...['2a', '2b', '2y'].map((kind, i) => `${i + 1},${kind},${hashSync('first', 4).replace('2b', kind)}`),
    `4,long,${hashSync(`${long}right`, 4)}`,
    `5,changer,${hashSync('first', 4)}`,
  );
  let api, run;
  beforeAll(async () => {
    api = await serve(kind, document);
    run = commandsOn(api.database, { 'members.csv': file }, document);
    expect(await run('import', 'Member', 'members.csv', '--password-hashes')).toMatchObject({ code: 0 });
  });

  test('sign-ins at once all get a token that lasts, and leave an Argon2id hash', async () => {
    const other = await serve(kind, document, { database: api.database });
    for (const [i, name] of ['2a', '2b', '2y'].entries()) {
      await signIn(api, name, 'wrong').expect(401);
      const answers = await Promise.all([api, other, api].map((one) => signIn(one, name).expect(200)));
      for (const { body } of answers)
        await api
          .get(`/members/${i + 1}`)
          .set(bearer(body.access_token))
          .expect(200);
    }
    expect((await run('export', 'Member', '--password-hashes')).stdout.match(/\$argon2id\$/g)).toHaveLength(3);
  });

  test('a slip beyond what bcrypt reads does not become the password', async () => {
    await signIn(api, 'long', `${long}slip`).expect(200);
    await signIn(api, 'long', `${long}right`).expect(200);
  });

  test('one proves the present password', async () => {
    const change = api.patch('/me').set(await signed({ sub: '5' }));
    await change.send({ current_password: 'first', new_password: 'second' }).expect(204);
    await signIn(api, 'changer', 'second').expect(200);
  });
});

describe('a hash is never taken for a password', () => {
  const unknown = [
    `$2b$31$${'a'.repeat(53)}`,
    `pbkdf2_sha256$600000$salt$${'a'.repeat(43)}=`,
    `scrypt:32768:8:1$salt$${'a'.repeat(64)}`,
    `$6$salt$${'a'.repeat(86)}`,
    `{bcrypt}$2a$10$${'a'.repeat(53)}`,
  ];

  test('in a seed', async () => {
    const passwords = [hashSync('first', 4), ...unknown, '$1$ or $2$ is a fine password'];
    const rows = passwords.map((password, i) => `member${i},${password}`);
    const seed = folder({ 'members.csv': lines('username,password', ...rows) });
    await expect(serve('sqlite', members(), { seed })).rejects.toThrow(/--password-hashes[^]*6 bad rows/);
  });

  test('in an import of hashes that cannot be checked', async () => {
    const file = lines('username,password', ...unknown.map((hash, i) => `member${i},${hash}`));
    const run = commandsOn('test.sqlite', { 'members.csv': file }, members());
    const { stderr } = await run('import', 'Member', 'members.csv', '--password-hashes');
    expect(stderr).toMatch(/cannot be checked[^]*5 bad rows/);
  });
});
