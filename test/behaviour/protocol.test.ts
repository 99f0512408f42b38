import { gzipSync } from 'node:zlib';
import { body, integer, json, list, object, query, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

describe.each(DATABASES)('the protocol on %s', (kind) => {
  let api;
  beforeAll(async () => {
    const document = things(
      { name: text, size: integer, tags: list(text), place: object({ city: text }), free: {}, password: text },
      [],
      {
        parameters: [
          query('q', text),
          query('size', integer),
          query('tags', list(text), { explode: false }),
          query('colour', text),
        ],
        root: { servers: [{ url: 'https://api.example.com/v1' }] },
      },
    );
    document.paths['/things'].post.requestBody.content['application/x-www-form-urlencoded'] = { schema: ref('Thing') };
    document.paths['/things/{id}/polish'] = {
      post: { requestBody: body(object({ how: text })), responses: { 200: json(text) } },
    };
    api = await serve(kind, document);
    await api.create('/v1/things', { name: 'a b@c.d', tags: ['x,y'] });
  });
  const post = () => api.post('/v1/things');

  test('an unknown path is 404, and one without the base path says so', async () => {
    await api
      .get('/v1/nothing')
      .expect(404)
      .expect('Content-Type', /problem\+json/);
    expect((await api.get('/things').expect(404)).body.detail).toContain('/v1');
  });

  test('a wrong method is 405 with Allow', async () => {
    await api.delete('/v1/things').expect(405).expect('Allow', 'GET, POST, HEAD, OPTIONS');
    await api.options('/v1/things').expect(204).expect('Allow', /POST/);
  });

  test.each([
    ['broken JSON', 422, () => post().type('json').send('{"password": hunter2')],
    [
      'bytes that are not UTF-8',
      422,
      () =>
        post()
          .type('json')
          .serialize((bytes) => bytes)
          .send(Buffer.from('{"name":"\xe9"}', 'latin1')),
    ],
    ['a list for a record', 422, () => post().send([])],
    ['no body', 422, () => post()],
    [
      'nesting without end',
      422,
      () =>
        post()
          .type('json')
          .send(`{"free":${'['.repeat(200_000)}1e999${']'.repeat(200_000)}}`),
    ],
    ['a wrong media type', 415, () => post().type('text').send('{}')],
    [
      'a compressed body',
      415,
      () =>
        post()
          .type('json')
          .set('Content-Encoding', 'gzip')
          .serialize((bytes) => bytes)
          .send(gzipSync('{}')),
    ],
    ['a body past the limit', 413, () => post().send({ name: 'x'.repeat(1024 * 1024) })],
    ['a broken percent sign', 400, () => api.get('/v1/things?q=%E0%A4%A')],
    ['NUL in a parameter', 422, () => api.get('/v1/things?q=%00')],
    ['text for a number', 422, () => api.get('/v1/things?size=big')],
  ])('%s is %i, and echoes nothing', async (_, status, request) => {
    expect((await request().expect(status)).text).not.toContain('hunter2');
  });

  test('the faults that are listed are bounded', async () => {
    const response = await post()
      .send({ tags: Array(50_000).fill(1) })
      .expect(422);
    expect(response.body.errors).toHaveLength(100);
  });

  test('an operation that cannot be served is 501 with the reason', async () => {
    expect((await api.post('/v1/things/1/polish').send({}).expect(501)).body.detail).toMatch(/may be an action/);
  });

  test('a parameter that the engine does not understand is refused only when it is used', async () => {
    expect((await api.get('/v1/things?colour=red').expect(501)).body.detail).toMatch(/"colour".*x-filter/);
    await api.get('/v1/things').expect(200);
  });

  test('HEAD and trailing slashes work', async () => {
    const { text: written } = await api.get('/v1/things/1/').expect(200);
    await api.head('/v1/things/1').expect(200).expect('Content-Length', String(written.length));
  });

  test.each(['q=a+b', 'q=b@c.d', 'q=A%20B', 'tags=x%2Cy', 'tags=z,x%2Cy'])('?%s finds the record', async (search) => {
    expect((await api.get(`/v1/things?${search}`).expect(200)).body).toMatchObject([{ id: 1 }]);
  });

  test('a byte-order mark and parameters of the media type make no difference', async () => {
    await post()
      .set('Content-Type', 'Application/JSON; v=2; charset="UTF-8"')
      .serialize((sent) => sent)
      .send('\uFEFF{"name":"é"}')
      .expect(201, /"é"/);
  });

  test('a form is read by its schema', async () => {
    const { body: thing } = await post()
      .type('form')
      .send('name=1+2&size=3&tags=p&tags=q&place[city]=Oslo')
      .expect(201);
    expect(thing).toMatchObject({ name: '1 2', size: 3, tags: ['p', 'q'], place: { city: 'Oslo' } });
    await post().type('form').expect(201);
    expect(faults(await post().type('form').send('size=x'))).toEqual({ size: 'int_parsing' });
  });
});
