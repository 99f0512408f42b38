import { unwrap } from '../../generated/client.js';
import { DATABASES } from '../support/databases.js';
import { at, faultsOf, serveReference, statusOf, tally, where } from './service.js';

const SLOT = { start_time: '2030-05-14T09:00:00Z', end_time: '2030-05-14T10:00:00Z' };
const PIE = { name: 'Apple pie', description: 'Simply delicious', calories: 400 };
const PARTY = { party_date: '2030-06-21', party_time: '19:30', invitation: 'Come and dance', venue: 'The roof' };

describe.each(DATABASES)('on %s', (kind) => {
  let server, api;
  const create = (path, body, params) => unwrap(api.POST(path, { body, params }));
  const list = (path, query) => unwrap(api.GET(path, where(query)));
  beforeAll(async () => ({ api } = server = await serveReference(kind)));

  describe('tasks', () => {
    test('are created, changed, completed, replaced and deleted', async () => {
      const task = await create('/tasks', { title: 'Water', description: 'The fern' });
      expect(task).toMatchObject({ id: expect.stringMatching(/^[\da-f-]{36}$/), completed: false });
      expect(await unwrap(api.POST('/tasks/{id}/complete', at(task.id)))).toMatchObject({ completed: true });
      const patched = await unwrap(api.PATCH('/tasks/{id}', at(task.id, { title: 'Feed' })));
      expect(patched).toMatchObject({ title: 'Feed', description: 'The fern', completed: true });
      expect(await unwrap(api.POST('/tasks/{id}/incomplete', at(task.id)))).toMatchObject({ completed: false });
      const replaced = await unwrap(api.PUT('/tasks/{id}', at(task.id, { title: 'Prune' })));
      expect(replaced).toMatchObject({ description: null, created_at: task.created_at });
      expect(await statusOf(api.DELETE('/tasks/{id}', at(task.id)))).toBe(204);
      expect((await api.GET('/tasks/{id}', at(task.id))).error).toEqual({ detail: 'Task not found' });
      expect((await api.POST('/tasks/{id}/complete', at(task.id))).error).toEqual({ detail: 'Task not found' });
    });

    test('are filtered, searched and paged', async () => {
      await create('/tasks', { title: 'Buy MILK', completed: 'yes' });
      await create('/tasks', { title: 'Shop', description: 'milk and eggs' });
      await create('/tasks', { title: 'Sleep' });
      const titles = async (query) => (await list('/tasks', query)).map(({ title }) => title);
      expect(await titles({ search: 'milk' })).toEqual(['Buy MILK', 'Shop']);
      expect(await titles({ completed: true })).toEqual(['Buy MILK']);
      expect(await titles({ skip: 1, limit: 1 })).toEqual(['Shop']);
      expect((await server.get('/tasks/').expect(200)).body).toHaveLength(3);
    });

    test("are refused in FastAPI's words", async () => {
      expect(await faultsOf(api.POST('/tasks', { body: { title: '', description: 'x'.repeat(501) } }))).toEqual({
        'body.title': 'string_too_short',
        'body.description': 'string_too_long',
      });
      expect(await faultsOf(api.GET('/tasks', where({ limit: 101, skip: -1 })))).toEqual({
        'query.limit': 'less_than_equal',
        'query.skip': 'greater_than_equal',
      });
    });
  });

  describe('pies', () => {
    test('a broken rule and a bad field are reported together', async () => {
      const body = { ...PIE, description: 'Dull', calories: 'many' };
      expect(await faultsOf(api.POST('/pies', { body }))).toEqual({
        'body.calories': 'int_parsing',
        'body.description': 'value_error',
      });
    });

    test('are found by a part of the name and by a whole ingredient', async () => {
      const pie = await create('/pies', { ...PIE, calories: '900', ingredients: ['apples', 'flour'] });
      await create('/pies', { ...PIE, name: 'Tart', ingredients: ['pineapples'] });
      expect(pie.calories).toBe(900);
      expect(await list('/pies', { name: 'APPLE' })).toEqual([pie]);
      expect(await list('/pies', { ingredient: 'apples' })).toEqual([pie]);
    });
  });

  describe('products', () => {
    test.each([19.99, 0.07])('can cost %d', async (price) => {
      expect(await create('/products', { name: 'Pen', price })).toMatchObject({
        price,
        stock: 0,
        category: 'General',
        status: 'out_of_stock',
        supplier: null,
      });
    });

    test.each([
      [{ price: 0 }, { 'body.price': 'greater_than' }],
      [{ price: 1.999 }, { 'body.price': 'multiple_of' }],
      [{ stock: -1 }, { 'body.stock': 'greater_than_equal' }],
      [{ supplier: { name: 'Acme', email: 'no' } }, { 'body.supplier.email': 'value_error' }],
    ])('cannot have %j', async (fields, faults) => {
      expect(await faultsOf(api.POST('/products', { body: { name: 'Pen', price: 1, ...fields } }))).toEqual(faults);
    });

    test('are replaced whole, unless they are deleted', async () => {
      const supplier = { name: 'Acme', email: 'sales@example.com' };
      const pen = await create('/products', { name: 'Pen', price: 2, stock: 3, tags: ['blue'], supplier });
      const replace = (body) => api.PUT('/products/{id}', at(pen.id, body));
      expect(await unwrap(replace(pen))).toEqual(pen);
      expect(await unwrap(replace({ name: 'Pencil', price: 0.07 }))).toEqual({
        ...pen,
        name: 'Pencil',
        price: 0.07,
        stock: 0,
        status: 'out_of_stock',
        tags: [],
        supplier: null,
        updated_at: expect.any(String),
      });
      expect(await faultsOf(replace({ name: 'Pencil' }))).toEqual({ 'body.price': 'missing' });
      await unwrap(api.DELETE('/products/{id}', at(pen.id)));
      expect((await replace(pen)).error).toEqual({ detail: 'Product not found' });
    });

    test('are filtered, sorted, summarised, and hidden when deleted', async () => {
      const dear = await create('/products', { name: 'Desk', price: 100, stock: 2, category: 'Office' });
      const cheap = await create('/products', { name: 'Lamp', price: 9, stock: 5, category: 'Office' });
      expect(dear.status).toBe('active');
      expect(await list('/products', { category: 'Office', sort_by: 'price' })).toEqual([cheap, dear]);
      expect(await list('/products', { category: 'Office', sort_by: 'name', order: 'desc' })).toEqual([cheap, dear]);
      expect(await list('/products', { min_stock: 5 })).toEqual([cheap]);
      expect(await list('/products/summary')).toContainEqual({ id: dear.id, name: 'Desk' });
      await unwrap(api.DELETE('/products/{id}', at(dear.id)));
      expect(await statusOf(api.GET('/products/{id}', at(dear.id)))).toBe(404);
      expect(await list('/products', { category: 'Office' })).toEqual([cheap]);
    });
  });

  describe('the conference', () => {
    const place = (event, { id }) => ({ params: { path: { id: event.id, participant_id: id } } });
    const join = (event, who) => statusOf(api.PUT('/events/{id}/participants/{participant_id}', place(event, who)));
    const leave = (event, who) => statusOf(api.DELETE('/events/{id}/participants/{participant_id}', place(event, who)));
    const people = (count) => Promise.all(Array.from({ length: count }, () => create('/participants', { name: 'P' })));
    const attending = (event) => unwrap(api.GET('/events/{id}/participants', at(event.id)));

    test('a speaker embeds their talks, and cannot be deleted while there are any', async () => {
      const speaker = await create('/speakers', { name: 'Sam' });
      const talk = await create('/talks', { title: 'APIs', speaker_id: speaker.id, ...SLOT });
      expect((await unwrap(api.GET('/speakers/{id}', at(speaker.id)))).talks).toEqual([talk]);
      expect(await faultsOf(api.PATCH('/talks/{id}', at(talk.id, { end_time: '2030-05-14T08:00:00Z' })))).toEqual({
        'body.end_time': 'value_error',
      });
      expect(await faultsOf(api.PATCH('/talks/{id}', at(talk.id, { speaker_id: 999 })))).toHaveProperty([
        'body.speaker_id',
      ]);
      expect(await statusOf(api.DELETE('/speakers/{id}', at(speaker.id)))).toBe(409);
      await unwrap(api.DELETE('/talks/{id}', at(talk.id)));
      expect(await statusOf(api.DELETE('/speakers/{id}', at(speaker.id)))).toBe(204);
    });

    test('a full event takes nobody new until a place is free', async () => {
      const event = await create('/events', { name: 'Workshop', maximum_attendees: 2, ...SLOT });
      const [a, b, c] = await people(3);
      expect([await join(event, a), await join(event, b), await join(event, b)]).toEqual([204, 204, 204]);
      expect([await join(event, c), await join(event, { id: 999 }), await join({ id: 999 }, c)]).toEqual([
        409, 404, 404,
      ]);
      const { error } = await api.PUT('/events/{id}/participants/{participant_id}', place(event, c));
      expect(error).toEqual({ detail: 'This event is full' });
      expect(await statusOf(api.PATCH('/events/{id}', at(event.id, { maximum_attendees: 1 })))).toBe(422);
      expect([await leave(event, a), await leave(event, a), await join(event, c)]).toEqual([204, 404, 204]);
      await unwrap(api.DELETE('/participants/{id}', at(b.id)));
      expect(await attending(event)).toEqual([c]);
    });

    test('an event with no maximum takes everybody', async () => {
      const event = await create('/events', { name: 'Keynote', ...SLOT });
      for (const who of await people(3)) expect(await join(event, who)).toBe(204);
    });

    test('30 simultaneous sign-ups for 5 places fill exactly 5', async () => {
      const event = await create('/events', { name: 'Workshop', maximum_attendees: 5, ...SLOT });
      expect(tally(await Promise.all((await people(30)).map((who) => join(event, who))))).toEqual({ 204: 5, 409: 25 });
      expect(await attending(event)).toHaveLength(5);
    });
  });

  describe('parties', () => {
    test('need a real date and time', async () => {
      const body = { ...PARTY, party_date: '2030-02-30', party_time: '25:00', invitation: 'Come' };
      const faults = await faultsOf(api.POST('/parties', { body }));
      expect(Object.keys(faults).sort()).toEqual(['body.invitation', 'body.party_date', 'body.party_time']);
    });

    test('keep their gifts and guests to themselves, and take them along when deleted', async () => {
      const [party, other] = [await create('/parties', PARTY), await create('/parties', PARTY)];
      expect(party.party_time).toBe('19:30:00');
      const path = { party_id: party.uuid };
      const gift = await create('/parties/{party_id}/gifts', { gift_name: 'Kite', price: 0 }, { path });
      const guest = await create('/parties/{party_id}/guests', { name: 'Robin' }, { path });
      expect(guest).toMatchObject({ party_id: party.uuid, attending: false });
      const getGift = (party_id) =>
        api.GET('/parties/{party_id}/gifts/{id}', { params: { path: { party_id, id: gift.id } } });
      expect([await statusOf(getGift(party.uuid)), await statusOf(getGift(other.uuid))]).toEqual([200, 404]);
      expect(await statusOf(api.DELETE('/parties/{party_id}', { params: { path } }))).toBe(204);
      expect(await statusOf(api.GET('/parties/{party_id}/guests', { params: { path } }))).toBe(404);
    });
  });
});
