import { contract, crud, id, integer, list, object, query, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const stamp = { type: 'string', format: 'date-time' };

describe.each(DATABASES)('records on %s', (kind) => {
  const notes = contract(crud('/notes', 'Note', { create: 'NewNote', parameters: [query('email', text)] }), {
    NewNote: object(
      {
        title: { type: 'string', minLength: 1, maxLength: 10 },
        body: { type: ['string', 'null'] },
        pinned: { type: 'boolean', default: false },
        email: { type: 'string', format: 'email', 'x-unique': true },
        rank: { type: 'integer', minimum: 1 },
        place: object({ city: text, floor: { type: 'integer', default: 0 } }),
        hint: { type: 'string', writeOnly: true },
      },
      ['title'],
    ),
    Note: {
      allOf: [
        ref('NewNote'),
        object({ id: integer, created_at: stamp, updatedAt: stamp, origin: { type: 'string', default: 'api' } }, [
          'id',
          'created_at',
          'updatedAt',
        ]),
      ],
    },
  });
  let api;
  beforeAll(async () => (api = await serve(kind, notes)));

  test('a create fills in the key, the times and the defaults, and shows only what is declared', async () => {
    const response = await api
      .post('/notes')
      .send({ title: 'a', id: 99, created_at: '2001-01-01T00:00:00Z', hint: 'x', stray: 1 });
    const { id: key, created_at } = response.body;
    expect(response.status).toBe(201);
    expect(response.body).toEqual({
      id: key,
      title: 'a',
      body: null,
      pinned: false,
      origin: 'api',
      created_at,
      updatedAt: created_at,
    });
    expect(key).not.toBe(99);
    expect(Date.now() - Date.parse(created_at)).toBeLessThan(60_000);
    expect((await api.get(response.headers.location)).body).toEqual(response.body);
  });

  test('every bad field is reported at once, with its limit', async () => {
    const response = await api.post('/notes').send({ pinned: 'maybe', email: 'no', rank: 0, place: { floor: 1.5 } });
    expect(response.status).toBe(422);
    expect(response.type).toBe('application/problem+json');
    expect(faults(response)).toEqual({
      title: 'missing',
      pinned: 'bool_parsing',
      email: 'value_error',
      rank: 'greater_than_equal',
      'place.floor': 'int_from_float',
    });
    expect(response.body.errors.find(({ field }) => field === 'rank').limit).toEqual({ ge: 1 });
  });

  test('a patch changes what was sent: null clears, absent keeps, and no default slips in', async () => {
    const note = await api.create('/notes', {
      title: 'a',
      body: 'b',
      pinned: true,
      rank: 2,
      place: { city: 'Oslo', floor: 3 },
    });
    const { body } = await api
      .patch(`/notes/${note.id}`)
      .send({ body: null, rank: null, place: { city: 'Bergen' } })
      .expect(200);
    expect(body).toEqual({
      ...note,
      body: null,
      rank: undefined,
      place: { city: 'Bergen', floor: 3 },
      updatedAt: body.updatedAt,
    });
    expect(faults(await api.patch(`/notes/${note.id}`).send({ title: null }).expect(422))).toEqual({
      title: 'string_type',
    });
    await api.patch(`/notes/${note.id}`).type('application/merge-patch+json').send('{"title":""}').expect(422);
    await api.patch(`/notes/${note.id}`).expect(422);
  });

  test('a PUT resets what its schema covers, and keeps the rest', async () => {
    const note = await api.create('/notes', { title: 'a', body: 'b', pinned: true, rank: 2 });
    const { body } = await api.put(`/notes/${note.id}`).send({ title: 'z' }).expect(200);
    expect(body).toEqual({
      ...note,
      title: 'z',
      body: null,
      pinned: false,
      rank: undefined,
      updatedAt: body.updatedAt,
    });
  });

  test('a deleted record is gone, and its key is not used again', async () => {
    const note = await api.create('/notes', { title: 'a' });
    await api.delete(`/notes/${note.id}`).expect(204);
    for (const method of ['get', 'delete', 'put', 'patch']) {
      const { body } = await api[method](`/notes/${note.id}`).send({ title: 'a' }).expect(404);
      expect(body.detail).toBe('Note not found');
    }
    expect((await api.create('/notes', { title: 'b' })).id).toBeGreaterThan(note.id);
  });

  test('a duplicate is 409 and names the field, also among requests that race', async () => {
    const responses = await Promise.all(
      Array.from({ length: 10 }, () => api.post('/notes').send({ title: 'a', email: 'a@b.co' })),
    );
    expect(responses.map(({ status }) => status).sort()).toEqual([201, ...Array(9).fill(409)]);
    expect(faults(responses.find(({ status }) => status === 409))).toEqual({ email: 'unique' });
    expect((await api.get('/notes?email=a@b.co')).body).toHaveLength(1);
  });

  test('gets that arrive together each have their own record, or their own 404', async () => {
    const made = await Promise.all(['a', 'b', 'c', 'd'].map((title) => api.create('/notes', { title })));
    const asked = Array.from({ length: 100 }, (_, i) => made[i % 5]);
    const responses = await Promise.all(asked.map((note) => api.get(`/notes/${note?.id ?? 999_999}`)));
    expect(responses.map(({ status, body }) => (status === 404 ? undefined : body))).toEqual(asked);
  });

  test('records survive a restart', async () => {
    const first = await serve(kind, notes);
    const note = await first.create('/notes', { title: 'kept' });
    await first.close();
    const second = await serve(kind, notes, { database: first.database });
    expect((await second.get('/notes')).body).toEqual([note]);
  });

  test('a fetched record can be sent back by PUT, even to a closed schema', async () => {
    const closed = await serve(
      kind,
      contract(crud('/things', 'Thing', { create: 'NewThing' }), {
        NewThing: object({ name: text }, ['name'], { additionalProperties: false }),
        Thing: object({ id, name: text, created_at: stamp }, ['id', 'name', 'created_at']),
      }),
    );
    const thing = await closed.create('/things', { name: 'a' });
    await closed
      .put(`/things/${thing.id}`)
      .send({ ...thing, name: 'b', created_at: '2001-01-01T00:00:00Z' })
      .expect(200, { ...thing, name: 'b' });
    expect(faults(await closed.put(`/things/${thing.id}`).send({ ...thing, stray: 1 }))).toEqual({
      stray: 'extra_forbidden',
    });
  });

  test('a UUID key is made by the server and found in any letter case', async () => {
    const uuid = { type: 'string', format: 'uuid' };
    const keyed = await serve(kind, things({ id: { ...uuid, readOnly: true }, name: text }, [], { key: uuid }));
    const thing = await keyed.create('/things', { name: 'a' });
    expect(thing.id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/);
    await keyed.get(`/things/${thing.id.toUpperCase()}`).expect(200, thing);
    expect(faults(await keyed.get('/things/7').expect(422))).toEqual({ id: 'uuid_parsing' });
  });

  test('a client may choose a key, and counting goes on past it', async () => {
    const chosen = await serve(
      kind,
      contract(crud('/things', 'Thing'), { Thing: object({ id: { type: 'integer', format: 'int64' }, name: text }) }),
    );
    await chosen.create('/things', { id: 50 });
    await chosen.post('/things').send({ id: 50 }).expect(409);
    expect((await chosen.create('/things', {})).id).toBe(51);
    await chosen.put('/things/50').send({ id: 51 }).expect(422);
    await chosen
      .post('/things')
      .type('json')
      .send('{"id":9223372036854775807}')
      .expect(201, '{"id":9223372036854775807}');
    await chosen.get('/things/9223372036854775807').expect(200);
    await chosen.get('/things/9223372036854775806').expect(404);
    await chosen.create('/things', { name: 'after the last key' });
  });

  test('a text key comes back from its Location, whatever is in it', async () => {
    const named = await serve(kind, things({ id: text, tags: list(text) }, [], { key: text }));
    const response = await named.post('/things').send({ id: 'a/b c?é%' }).expect(201);
    await named.get(response.headers.location).expect(200, { id: 'a/b c?é%' });
  });

  test('an ETag is the version: a stale If-Match is 412, and If-None-Match gives 304', async () => {
    const { body: note, headers } = await api.post('/notes').send({ title: 'a' });
    const path = `/notes/${note.id}`;
    await api.get(path).set('If-None-Match', headers.etag).expect(304);
    const racing = await Promise.all(
      ['b', 'c', 'd'].map((title) => api.patch(path).set('If-Match', headers.etag).send({ title })),
    );
    expect(racing.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
    const { etag } = racing.find(({ status }) => status === 200).headers;
    await api.get(path).set('If-None-Match', headers.etag).expect(200).expect('ETag', etag);
    await api.delete(path).set('If-Match', headers.etag).expect(412);
    await api.delete(path).set('If-Match', etag).expect(204);
  });
});
