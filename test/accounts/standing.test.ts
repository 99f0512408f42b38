import { specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { contractFile } from '../support/files.js';
import { serve } from '../support/serve.js';
import { join, members, signed, signIn } from './members.js';

const admin = await signed({ sub: 'setup', roles: ['admin'] });

describe.each(DATABASES)('flags that are found by name, on %s', (kind) => {
  const document = members({
    fields: `isSuperuser:bool is_staff:bool=false emailVerified:bool permissions:[string] enabled:bool banned:bool=false
      status:active|away|suspended=active trusted:bool(x-access: {write: owner}) scopes:[Scope] manager`.replace(
      /\s+/g,
      ' ',
    ),
    more: `Scope {id:int name}
      POST /scopes Scope -> 201 Scope
      GET /scopes -> [Scope]
      POST /link/{id:int} #link -> {token} (x-operation: custom, security: [])
      POST /enter #enter {username password} -> {token} (x-operation: custom, security: [])`,
  });
  const handlers = {
    link: async ({ accounts, params }) => ({ token: await accounts.tokenFor(params.id) }),
    enter: ({ accounts, body }) => accounts.signIn(body.username, body.password),
  };
  let api;
  beforeAll(async () => (api = await serve(kind, document, { handlers })));

  test('only an admin sets a privilege, unless its x-access says otherwise', async () => {
    const ada = await join(api, 'ada');
    await api.create('/scopes', { name: 'all' }, admin);
    const grabs = [{ isSuperuser: true }, { is_staff: true }, { emailVerified: true }, { permissions: ['all'] }];
    for (const grab of [...grabs, { scopes: [{ id: 1 }] }]) {
      await api.patch(ada.path).set(ada.as).send(grab).expect(403);
      await api
        .post('/members')
        .send({ username: 'eve', password: 'first', ...grab })
        .expect(403);
      await api.patch(ada.path).set(admin).send(grab).expect(200);
    }
    await api.patch(ada.path).set(ada.as).send({ trusted: true, manager: 'Bo' }).expect(200);
  });

  test('anybody may register with values that ask for nothing', () =>
    join(api, 'bo', { isSuperuser: false, is_staff: false, permissions: [], enabled: true, status: 'active' }));

  test('a name alone gives no role', async () => {
    const [cy, di] = [await join(api, 'cy'), await join(api, 'di')];
    await api.patch(cy.path).set(admin).send({ isSuperuser: true }).expect(200);
    await api.get(di.path).set(cy.as).expect(404);
  });

  test.each([
    ['enabled', false, true],
    ['banned', true, false],
    ['status', 'suspended', 'away'],
  ])('%s: %j closes every way in', async (name, barring, admitting) => {
    const member = await join(api, name);
    await api
      .patch(member.path)
      .set(admin)
      .send({ [name]: barring })
      .expect(200);

    await signIn(api, name).expect(401);
    await api.get(member.path).set(member.as).expect(401);
    await api
      .get(member.path)
      .set(await signed({ sub: String(member.id) }))
      .expect(401);
    await api.get(member.path).auth(name, 'first').expect(401);
    await api.post(`/link/${member.id}`).expect(401);
    await api.post('/enter').send({ username: name, password: 'first' }).expect(401);
    expect((await signIn(api, name, 'wrong')).body.detail).toBe((await signIn(api, 'nobody')).body.detail);

    await api
      .patch(member.path)
      .set(admin)
      .send({ [name]: admitting })
      .expect(200);
    await signIn(api, name).expect(200);
  });
});

test.each(['{admin: boss, active: paid}', '{role: boss, active: [paid]}'])('x-account: %s', async (account) => {
  const api = await serve('sqlite', members({ fields: 'boss:bool=false paid:bool=true', account }));
  const [ada, bo] = [await join(api, 'ada'), await join(api, 'bo')];
  await api.patch(ada.path).set(ada.as).send({ boss: true }).expect(403);
  await api.patch(ada.path).set(admin).send({ boss: true }).expect(200);
  await api.patch(bo.path).set(ada.as).send({ paid: false }).expect(200);
  await signIn(api, 'bo').expect(401);
});

test('specbound role sets and clears the flag', async () => {
  const contract = contractFile(members({ fields: 'boss:bool=false', account: '{admin: boss}' }));
  const api = await serve('sqlite', contract);
  const [ada, bo] = [await join(api, 'ada'), await join(api, 'bo')];
  for (const [role, status] of Object.entries({ admin: 200, user: 404 })) {
    const { code } = await specbound(['role', 'ada', role, '--contract', contract, '--database', api.database]);
    expect(code).toBe(0);
    await api.get(bo.path).set(ada.as).expect(status);
  }
});

test('active: false lets everybody in, and a key that cannot be heeded stops the start', async () => {
  await join(await serve('sqlite', members({ fields: 'active:bool=false', account: '{active: false}' })), 'ada');
  await expect(serve('sqlite', members({ fields: 'bio', account: '{admin: bio}' }))).rejects.toThrow('not a boolean');
  await expect(serve('sqlite', members({ fields: 'bio', account: '{active: bio}' }))).rejects.toThrow('neither a flag');
});

test('the start warns of a flag that gives no role, and of accounts that begin inactive', async () => {
  const contract = contractFile(members({ fields: 'is_admin:bool is_active:bool=false' }));
  const { stdout } = await specbound(['explain', contract]);
  expect(stdout).toContain('x-account: { admin: is_admin }');
  expect(stdout).toContain('cannot sign in until an admin changes "is_active"');
});
