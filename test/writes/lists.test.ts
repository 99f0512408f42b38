import { project } from '../migrations/edits.js';
import { inferred } from '../model/inferred.js';
import { BEARER, callersOf, crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { sketch } from '../support/sketch.js';

const CONTRACT = `
  Leg {id:int step:int name! code(writeOnly: true, default: none)}(x-unique: [route_id, step])
  Van {id~:int name route_id:int?}
  Port {id~:int name route_ids:[int](x-references: Route)}
  Route {id~:int name legs:[Leg] vans:[Van] ports:[Port] port_ids:[int]}
  ${crudLines('/routes', 'Route')}
  ${crudLines('/vans', 'Van')}
  ${crudLines('/ports', 'Port')}
  GET /routes/{route_id:int}/legs -> [{id:int name code}] (x-operation: Leg.list)
  POST /routes/{route_id:int}/legs Leg -> 201 Leg

  Oar {id~:int name boat_id:int}
  Boat {id~:int oars:[Oar]}
  ${crudLines('/boats', 'Boat')}
  POST /oars {name boat_id!:int} -> 201 Oar
  GET /oars -> [Oar]

  Line {name qty:int}
  Order {id~:int lines:[Line]}
  ${crudLines('/orders', 'Order')}
  GET /orders/{order_id:int}/lines/{id:int} -> Line
  POST /orders/{order_id:int}/lines Line -> 201 Line

  Node {id:int parent_id:int?(x-on-delete: cascade) children!:[Node]}
  ${crudLines('/nodes', 'Node')}

  Key {id~:int name}(x-owner: owner)
  Door {id~:int name key:Key}(x-access: signed-in)
  ${crudLines('/keys', 'Key')}
  ${crudLines('/doors', 'Door')}

  Place {id~:int street}
  Firm {id~:int offices:[Place](x-via: office_of) depots:[Place](x-via: depot_of)}
  Shop {id~:int name open_tills:[Till] shut_tills:[Till]}
  Till {id~:int name}
  ${crudLines('/firms', 'Firm')}
  GET /places/{id:int} -> Place
  GET /places -> [Place]
  ${crudLines('/shops', 'Shop')}
  POST /shops/{shop_id:int}/tills Till -> 201 Till`;

describe.each(DATABASES)('writing lists on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const call = (...request) => as.ann.body(...request);
  const names = (records) => records.map(({ name }) => name);
  const legs = (...all) => all.map((name, step) => ({ name, step }));

  test('children keep the order sent, may swap unique values, and a new one goes last', async () => {
    const route = await call('POST /routes', { legs: legs('a', 'b') });
    const [a, b] = route.legs;
    const sent = [
      { name: 'c', step: 0 },
      { ...b, step: 2 },
      { ...a, step: 1 },
    ];
    expect((await call(`PUT /routes/${route.id}`, { legs: sent })).legs).toMatchObject(sent);

    await call(`POST /routes/${route.id}/legs`, { name: 'd' });
    expect(names((await call(`GET /routes/${route.id}`)).legs)).toEqual(['c', 'b', 'a', 'd']);
    await as
      .ann(`PUT /routes/${route.id}`, {
        legs: [
          { ...a, step: 5 },
          { ...b, step: 5 },
        ],
      })
      .expect(409);
    await as.ann(`PUT /routes/${route.id}`, { legs: [a, a] }).expect(422);
  });

  test("a default does not replace a child's write-only value", async () => {
    const route = await call('POST /routes', { legs: [{ name: 'a', code: 'kept' }, { name: 'b' }] });
    await call(`PUT /routes/${route.id}`, route);
    expect((await call(`GET /routes/${route.id}/legs`)).map(({ code }) => code)).toEqual(['kept', 'none']);
  });

  test('each end of a link has its own order, and of two twins the edited one counts', async () => {
    const [p, q] = [(await call('POST /ports', {})).id, (await call('POST /ports', {})).id];
    const [first, second] = [
      await call('POST /routes', { port_ids: [q, p] }),
      await call('POST /routes', { port_ids: [p] }),
    ];
    await call(`PATCH /ports/${p}`, { route_ids: [second.id, first.id] });
    expect((await call(`GET /routes/${first.id}`)).port_ids).toEqual([q, p]);

    expect((await call(`PUT /routes/${first.id}`, { ...first, port_ids: [p, q] })).ports).toMatchObject([
      { id: p },
      { id: q },
    ]);
    expect((await call(`GET /ports/${p}`)).route_ids).toEqual([second.id, first.id]);
    await as.ann(`PUT /routes/${first.id}`, { ports: [{ id: p }], port_ids: [q] }).expect(422);
  });

  test('a child that exists apart is detached and attached, never deleted or copied', async () => {
    const [kept, stray] = [await call('POST /vans', { name: 'kept' }), await call('POST /vans', { name: 'stray' })];
    const { id } = await call('POST /routes', { vans: [kept] });
    await call(`PATCH /routes/${id}`, { vans: [stray] });
    expect(await call('GET /vans')).toEqual([kept, { ...stray, route_id: id }]);
  });

  test('a child that cannot be made with no parent is not left with none', async () => {
    const { id } = await call('POST /boats', { oars: [{ name: 'left' }] });
    await call(`PATCH /boats/${id}`, { oars: [] });
    expect(await call('GET /oars')).toEqual([]);
  });

  test('children that are shown with no key stay the same records', async () => {
    const order = await call('POST /orders', { lines: [{ name: 'a', qty: 1 }, { name: 'b' }] });
    await call(`PUT /orders/${order.id}`, { lines: order.lines.toReversed() });
    expect(await call(`GET /orders/${order.id}/lines/1`)).toEqual({ name: 'a', qty: 1 });
    expect(names((await call(`GET /orders/${order.id}`)).lines)).toEqual(['b', 'a']);
  });

  test('the part of a tree that a response leaves out is not deleted', async () => {
    const chain = Array.from({ length: 10 }).reduce((children) => [{ children }], []);
    const root = await call('POST /nodes', chain[0]);
    await call(`PUT /nodes/${root.id}`, root);
    expect(await call('GET /nodes')).toHaveLength(10);
  });

  test('a reference to a record that the sender cannot see is kept', async () => {
    const door = await call('POST /doors', { key: await call('POST /keys', {}) });
    await as.bob.body(`PUT /doors/${door.id}`, { ...(await as.bob.body(`GET /doors/${door.id}`)), name: 'back' });
    expect(await call(`GET /doors/${door.id}`)).toEqual({ ...door, name: 'back' });
    expect((await call(`PUT /doors/${door.id}`, {})).key).toBeUndefined();
  });

  test('two lists of one kind of child are two with x-via, and are refused without it', async () => {
    const firm = await call('POST /firms', { offices: [{ street: 'High' }], depots: [{ street: 'Low' }] });
    expect(await call(`PATCH /firms/${firm.id}`, { depots: [] })).toEqual({ ...firm, depots: [] });

    const refused = await as.ann('POST /shops', { open_tills: [{}], shut_tills: [{}] }).expect(501);
    expect(refused.body.detail).toMatch(/x-via/);
    expect(await call('GET /shops')).toEqual([]);
  });

  test("a list's order follows a rename of its reference", async () => {
    const bands = (reference) =>
      sketch(
        `Song {id:int name ${reference}}\nBand {id~:int songs:[Song]}${crudLines('/bands', 'Band')}GET /songs/{id:int} -> Song`,
        BEARER,
      );
    const app = await project(kind);
    const { ann } = await callersOf(await app.restart(bands('band_id:int')));
    const { songs } = await ann.body('POST /bands', { songs: [{ name: 'a' }, { name: 'b' }] });
    await ann.body('PUT /bands/1', { songs: songs.toReversed() });

    const after = await callersOf(await app.restart(bands('by:int(x-references: Band, x-renamed-from: band_id)')));
    expect(names((await after.ann.body('GET /bands/1')).songs)).toEqual(['b', 'a']);
  });
});

test('of two references and two lists, the one that is left goes with the other', async () => {
  const { resource } = await inferred(`
    Game {id~:int team_id:int rival_id:int(x-references: Team)}
    Team {id~:int games~:[Game] away_games~:[Game]}${crudLines('/teams', 'Team')}${crudLines('/games', 'Game')}`);
  expect([...resource('Team').relations.values()].map(({ join }) => join.field.name)).toEqual(['team_id', 'rival_id']);
});
