import { resolve } from 'node:path';
import { specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const CONTRACT = 'examples/tracker/openapi.yaml';
const HANDLERS = 'examples/tracker/handlers.ts';

const numbers = (issues) => issues.map(({ number }) => number);

test('no operation of the tracker answers 501', async () => {
  const { stdout } = await specbound(['explain', resolve(CONTRACT), '--json']);
  expect(new Set(JSON.parse(stdout).operations.map(({ served }) => served))).toEqual(new Set(['builtin']));
});

describe.each(DATABASES)('the tracker on %s', (kind) => {
  let ann, bob, vic, eve;

  /** Signs up and logs in. `ann('GET /me', body, status)` expects that status, or any 2xx, and gives the body. */
  async function person(api, name) {
    const account = { name, email: `${name}@example.com`, password: 'long enough' };
    await api.create('/users', account);
    const { token } = (await api.post('/login').send(account).expect(200)).body;
    const send = async (line, body, status) => {
      const [method, path] = line.split(' ');
      const response = await api[method.toLowerCase()](path).auth(token, { type: 'bearer' }).send(body);
      const isExpected = status ? response.status === status : response.ok;
      expect([line, isExpected || [response.status, response.body]]).toEqual([line, true]);
      return response.body;
    };
    return Object.assign(send, { email: account.email, refused: (status, line, body) => send(line, body, status) });
  }

  /** An organisation of Ann's with one project, where Bob is a member and Vic a viewer. Gives paths, and member keys. */
  async function team() {
    const organisation = `/organisations/${(await ann('POST /organisations', { name: 'Acme' })).id}`;
    for (const [guest, role] of [
      [bob, 'member'],
      [vic, 'viewer'],
    ]) {
      const { id } = await ann(`POST ${organisation}/invitations`, { email: guest.email, role });
      await guest(`POST /invitations/${id}/accept`);
    }
    const members = await ann(`GET ${organisation}/members`);
    const project = `/projects/${(await ann(`POST ${organisation}/projects`, { name: 'Rocket' })).id}`;
    return { organisation, project, seats: Object.fromEntries(members.map(({ name, id }) => [name, id])) };
  }

  beforeAll(async () => {
    const api = await serve(kind, CONTRACT, { handlers: HANDLERS });
    [ann, bob, vic, eve] = await Promise.all(['ann', 'bob', 'vic', 'eve'].map((name) => person(api, name)));
  });

  test('only the invited person accepts an invitation, and only once', async () => {
    const { organisation } = await team();
    const invitation = { email: 'Eve@example.com', role: 'member' };
    await bob.refused(403, `POST ${organisation}/invitations`, invitation);
    const { id } = await ann(`POST ${organisation}/invitations`, invitation);
    const accept = `POST /invitations/${id}/accept`;
    await ann.refused(409, `POST ${organisation}/invitations`, invitation);
    await ann.refused(409, `POST ${organisation}/invitations`, { email: ann.email, role: 'admin' });

    expect(await bob('GET /invitations')).toEqual([]);
    expect(await eve('GET /invitations')).toMatchObject([{ id, organisation_name: 'Acme' }]);
    await bob.refused(404, accept);
    await ann.refused(403, accept);
    await eve.refused(404, `GET ${organisation}`);

    await eve(accept);
    const seat = (await eve(`GET ${organisation}/members`)).at(-1);
    expect(seat).toMatchObject({ name: 'eve', role: 'member' });
    await ann(`DELETE ${organisation}/members/${seat.id}`);
    await eve.refused(409, accept);
    await eve.refused(404, `GET ${organisation}`);
  });

  test('nobody promotes themselves, and the last admin cannot go', async () => {
    const { organisation, seats } = await team();
    const seat = (name) => `${organisation}/members/${seats[name]}`;
    await bob.refused(403, `PATCH ${seat('bob')}`, { role: 'admin' });
    await vic.refused(403, `PATCH ${seat('vic')}`, { role: 'member' });
    await bob.refused(403, `PATCH ${seat('vic')}`, { role: 'member' });
    await bob.refused(403, `DELETE ${seat('vic')}`);
    await ann.refused(409, `PATCH ${seat('ann')}`, { role: 'member' });
    await ann.refused(409, `DELETE ${seat('ann')}`);

    await ann(`PATCH ${seat('bob')}`, { role: 'admin' });
    await ann(`PATCH ${seat('ann')}`, { role: 'member' });
    await ann(`DELETE ${seat('ann')}`);
    await vic(`DELETE ${seat('vic')}`);
    await bob.refused(409, `DELETE ${seat('bob')}`);
    await bob(`DELETE ${organisation}`);
  });

  test('issues are numbered in their project, assigned, labelled, found and discussed', async () => {
    const { organisation, project, seats } = await team();
    const bug = await bob(`POST ${project}/labels`, { name: 'bug' });
    await bob(`POST ${project}/issues`, { title: 'Leak', assignee_id: seats.bob, label_ids: [bug.id] });
    const opened = await Promise.all([1, 2, 3].map(() => bob(`POST ${project}/issues`, { title: 'At once' })));
    expect(numbers(opened).sort()).toEqual([2, 3, 4]);
    const other = await ann(`POST ${organisation}/projects`, { name: 'Anvil' });
    expect(await bob(`POST /projects/${other.id}/issues`, { title: 'First' })).toMatchObject({ number: 1 });
    await bob(`PATCH ${project}/issues/2`, { assignee_id: seats.ann });

    const found = async (query) => numbers(await bob(`GET ${project}/issues?${query}`)).sort();
    expect(await found('assignee=ann')).toEqual([2]);
    expect(await found('unassigned=true')).toEqual([3, 4]);
    expect(await found('label=bug')).toEqual([1]);
    expect(await found('mine=true')).toEqual([1]);

    const comment = await bob(`POST ${project}/issues/1/comments`, { text: 'On it' });
    expect(await vic(`GET ${project}/issues/1/comments`)).toEqual([comment]);
    await vic.refused(403, `POST ${project}/issues/1/comments`, { text: 'Hurry' });
    await vic.refused(403, `POST ${project}/issues`, { title: 'Mine' });
    await ann.refused(403, `DELETE /comments/${comment.id}`);

    await ann(`DELETE ${organisation}/members/${seats.bob}`);
    expect(await ann(`GET ${project}/issues/1`)).toMatchObject({ assignee_id: null, labels: [bug] });
  });

  test('issues change state, move on the board and close together', async () => {
    const { project } = await team();
    for (const title of 'abcd') await bob(`POST ${project}/issues`, { title });
    const board = async () => (await vic(`GET ${project}/board`)).map(({ title, state }) => `${title} ${state}`);

    await bob(`POST ${project}/issues/1/start`);
    await bob.refused(409, `POST ${project}/issues/1/start`);
    await bob.refused(409, `POST ${project}/issues/1/reopen`);
    await vic.refused(403, `POST ${project}/issues/1/close`);
    await bob(`POST ${project}/board/move`, { issue: 4, to: 2 });
    await vic.refused(403, `POST ${project}/board/move`, { issue: 3, to: 1 });
    expect(await board()).toEqual(['d open', 'b open', 'c open', 'a started']);

    await bob(`POST ${project}/issues/2/close`);
    await bob.refused(409, `POST ${project}/issues/close`, { numbers: [1, 2] });
    expect(await board()).toEqual(['d open', 'c open', 'a started', 'b closed']);
    await bob(`POST ${project}/issues/close`, { numbers: [1, 4] });
    await bob(`POST ${project}/issues/2/reopen`);
    expect(await board()).toEqual(['b open', 'c open', 'a closed', 'd closed']);
  });

  test('nothing crosses from one organisation to another', async () => {
    const [here, there] = [await team(), await team()];
    const { organisation, project } = here;
    const label = await bob(`POST ${there.project}/labels`, { name: 'theirs' });
    await bob(`POST ${project}/issues`, { title: 'Secret' });
    const comment = await bob(`POST ${project}/issues/1/comments`, { text: 'Hush' });

    // Bob is in both, and still cannot mix them.
    const edit = async (changes) => faults({ body: await bob.refused(422, `PATCH ${project}/issues/1`, changes) });
    expect(await edit({ assignee_id: there.seats.bob })).toHaveProperty('assignee_id');
    expect(await edit({ label_ids: [label.id] })).toHaveProperty('label_ids');

    expect(await eve('GET /organisations')).toEqual([]);
    for (const path of ['', '/members', '/projects']) await eve.refused(404, `GET ${organisation}${path}`);
    for (const path of ['issues', 'issues/1', 'issues/1/comments', 'labels', 'board']) {
      await eve.refused(404, `GET ${project}/${path}`);
    }
    await eve.refused(404, `POST ${organisation}/invitations`, { email: eve.email, role: 'admin' });
    await eve.refused(404, `POST ${project}/issues/close`, { numbers: [1] });
    await eve.refused(404, `DELETE /comments/${comment.id}`);
    await eve.refused(404, `DELETE ${organisation}`);
  });
});
