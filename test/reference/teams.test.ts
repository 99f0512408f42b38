import { unwrap } from '../../generated/client.js';
import { DATABASES } from '../support/databases.js';
import { at, faultsOf, serveReference, statusOf, where } from './service.js';

const MEMBER = '/teams/{id}/members/{member_id}';
const NOTE = '/teams/{id}/notes/{note_id}';

describe.each(DATABASES)('teams on %s', (kind) => {
  let server, owner, lead, editor, viewer, outsider;
  beforeAll(async () => {
    server = await serveReference(kind);
    owner = await server.newUser({ username: 'owner' });
    lead = await server.newUser({ username: 'lead' });
    editor = await server.newUser({ username: 'editor' });
    viewer = await server.newUser({ username: 'viewer' });
    outsider = await server.newUser({ username: 'outsider' });
  });

  const createTeam = (client) => unwrap(client.POST('/teams', { body: { name: 'Bakers' } }));
  const add = (client, team, { user }, role) =>
    client.POST('/teams/{id}/members', at(team.id, { user_id: user.id, role }));
  const write = (client, team) => client.POST('/teams/{id}/notes', at(team.id, { title: 'Rota' }));
  const atMember = ({ team_id, id }, body) => ({ params: { path: { id: team_id, member_id: id } }, body });
  const atNote = ({ team_id, id }, body) => ({ params: { path: { id: team_id, note_id: id } }, body });

  async function fullTeam() {
    const team = await createTeam(owner);
    const members = {};
    for (const [role, client] of Object.entries({ lead, editor, viewer }))
      members[role] = await unwrap(add(owner, team, client, role));
    return { team, members, note: await unwrap(write(owner, team)) };
  }

  /** The statuses for the owner, a lead, an editor, a viewer, an outsider and a visitor, each in a team of its own. */
  async function statusesOf(call) {
    const statuses = [];
    for (const client of [owner, lead, editor, viewer, outsider, server.api])
      statuses.push(await statusOf(call(client, await fullTeam())));
    return statuses;
  }

  test('whoever creates a team owns it, uses it at once, and can add themselves', async () => {
    const team = await unwrap(owner.POST('/teams', { body: { name: 'Bakers', owner_id: outsider.user.id } }));
    expect(team.owner_id).toBe(owner.user.id);
    expect(await unwrap(owner.GET('/teams'))).toContainEqual(team);
    const note = await unwrap(write(owner, team));
    expect(await unwrap(owner.GET('/teams/{id}/notes', at(team.id)))).toEqual([note]);

    const member = await unwrap(add(owner, team, owner));
    expect(member).toMatchObject({ role: 'viewer', user: { username: 'owner' } });
    expect(member.user).not.toHaveProperty('email');
  });

  test.each([
    ['the team', (client, { team }) => client.GET('/teams/{id}', at(team.id))],
    ['its members', (client, { team }) => client.GET('/teams/{id}/members', at(team.id))],
    ['a member', (client, { members }) => client.GET(MEMBER, atMember(members.lead))],
    ['its notes', (client, { team }) => client.GET('/teams/{id}/notes', at(team.id))],
    ['a note', (client, { note }) => client.GET(NOTE, atNote(note))],
  ])('only those in a team see %s', async (_, call) => {
    expect(await statusesOf(call)).toEqual([200, 200, 200, 200, 404, 401]);
  });

  test.each([
    ['create a note', 201, (client, { team }) => write(client, team)],
    ['change a note', 200, (client, { note }) => client.PATCH(NOTE, atNote(note, { content: 'Rye' }))],
    ['delete a note', 204, (client, { note }) => client.DELETE(NOTE, atNote(note))],
  ])('the owner, leads and editors %s', async (_, done, call) => {
    expect(await statusesOf(call)).toEqual([done, done, done, 403, 404, 401]);
  });

  test.each([
    ['rename the team', 200, (client, { team }) => client.PATCH('/teams/{id}', at(team.id, { name: 'Cooks' }))],
    ['add a member', 201, (client, { team }) => add(client, team, outsider, 'lead')],
    [
      'promote a member',
      200,
      (client, { members }) => client.PATCH(MEMBER, atMember(members.viewer, { role: 'lead' })),
    ],
    ['remove a member', 204, (client, { members }) => client.DELETE(MEMBER, atMember(members.lead))],
  ])('the owner and leads %s', async (_, done, call) => {
    expect(await statusesOf(call)).toEqual([done, done, 403, 403, 404, 401]);
  });

  test('only the owner deletes a team', async () => {
    const statuses = await statusesOf((client, { team }) => client.DELETE('/teams/{id}', at(team.id)));
    expect(statuses).toEqual([204, 403, 403, 403, 404, 401]);
  });

  test('an outsider cannot get into an empty team, or reach one through their own', async () => {
    const [empty, { team, members, note }] = [await createTeam(owner), await fullTeam()];
    expect(await statusOf(add(outsider, empty, outsider, 'lead'))).toBe(404);

    const own = await createTeam(outsider);
    const body = { user_id: outsider.user.id, role: 'lead', team_id: team.id };
    const member = await unwrap(outsider.POST('/teams/{id}/members', at(own.id, body)));
    expect(member.team_id).toBe(own.id);
    expect(await unwrap(outsider.PATCH(MEMBER, atMember(member, body)))).toEqual(member);
    expect(await statusOf(outsider.PATCH(MEMBER, atMember({ ...members.lead, team_id: own.id }, body)))).toBe(404);
    expect(await statusOf(outsider.GET(NOTE, atNote({ ...note, team_id: own.id })))).toBe(404);
    expect(await statusOf(outsider.GET('/teams/{id}', at(team.id)))).toBe(404);
  });

  test('a new role applies at once, and a member who leaves sees nothing more', async () => {
    const { team, members, note } = await fullTeam();
    await unwrap(lead.PATCH(MEMBER, atMember(members.viewer, { role: 'editor' })));
    expect(await statusOf(write(viewer, team))).toBe(201);
    await unwrap(lead.PATCH(MEMBER, atMember(members.lead, { role: 'viewer' })));
    expect(await statusOf(lead.PATCH(MEMBER, atMember(members.lead, { role: 'lead' })))).toBe(403);

    await unwrap(viewer.DELETE(MEMBER, atMember(members.viewer)));
    expect(await statusOf(viewer.GET(NOTE, atNote(note)))).toBe(404);
    expect(await statusOf(add(viewer, team, viewer))).toBe(404);
  });

  test('a member is a user who exists, once, with a known role', async () => {
    const { team } = await fullTeam();
    const { error, response } = await add(owner, team, viewer, 'editor');
    expect([response.status, error]).toEqual([409, { detail: 'This user is a member already' }]);
    expect(await faultsOf(add(owner, team, { user: { id: 999 } }))).toHaveProperty(['body.user_id']);
    expect(await faultsOf(add(owner, team, outsider, 'boss'))).toEqual({ 'body.role': 'enum' });
  });

  test("teams are filtered by the caller's role, and members by username", async () => {
    const newcomer = await server.newUser();
    const [{ team: led }, { team: viewed }] = [await fullTeam(), await fullTeam()];
    await unwrap(add(owner, led, newcomer, 'lead'));
    await unwrap(add(owner, viewed, newcomer, 'viewer'));
    expect(await unwrap(newcomer.GET('/teams'))).toEqual([led, viewed]);
    expect(await unwrap(newcomer.GET('/teams', where({ role: 'lead' })))).toEqual([led]);

    const params = { path: { id: led.id }, query: { username: 'ED' } };
    expect(await unwrap(newcomer.GET('/teams/{id}/members', { params }))).toMatchObject([{ user_id: editor.user.id }]);
  });

  test('deleting a user deletes their memberships, and the teams that they own', async () => {
    const [leaver, { team }] = [await server.newUser(), await fullTeam()];
    const own = await createTeam(leaver);
    await unwrap(add(owner, team, leaver));
    await unwrap(add(leaver, own, editor, 'editor'));
    await unwrap(write(editor, own));

    expect(await statusOf(leaver.DELETE('/users/{id}', at(leaver.user.id)))).toBe(204);
    expect(await unwrap(owner.GET('/teams/{id}/members', at(team.id)))).toHaveLength(3);
    expect(await statusOf(editor.GET('/teams/{id}', at(own.id)))).toBe(404);
  });
});
