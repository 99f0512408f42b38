import { join } from 'node:path';
import { body, contract, id, integer, json, list, object, query, ref, text } from '../support/contracts.js';
import { contractFile } from '../support/files.js';
import { serve } from '../support/serve.js';
import { project } from './generated.js';

async function clientOf(document) {
  const file = contractFile(document);
  const { root } = await project({ generated: file });
  return { file, ...(await import(join(root, 'generated/client.ts'))) };
}

const all = async (records) => {
  const found = [];
  for await (const record of records) found.push(record);
  return found;
};

describe('paging', () => {
  const limit = query('limit', { ...integer, default: 2 });
  const things = list(ref('Thing'));
  const maybe = { type: ['string', 'null'] };
  const FAMILIES = {
    none: [[], json(things)],
    offset: [[limit, query('offset', integer)], json(things)],
    page: [[limit, query('page', integer)], json(object({ items: things, total: integer }))],
    'page-from-0': [
      [limit, query('page', { ...integer, default: 0 })],
      json(object({ content: things, hasNext: { type: 'boolean' } })),
    ],
    nested: [
      [query('page', object({ size: limit.schema, number: integer }), { style: 'deepObject' })],
      json(object({ data: object({ things }) })),
    ],
    cursor: [[limit, query('cursor', text)], json(object({ data: things, meta: object({ next_cursor: maybe }) }))],
    key: [[limit, query('since_id', integer)], json(things)],
    link: [[limit, query('cursor', text)], json(object({ data: things, links: object({ next: maybe }) }))],
    header: [[limit, query('cursor', text)], { ...json(things), headers: { Link: { schema: text } } }],
  };
  let api, ApiError;
  beforeAll(async () => {
    const lists = Object.entries(FAMILIES).map(([name, [parameters, page]]) => [
      `/things/${name}`,
      {
        get: {
          'x-operation': 'Thing.list',
          parameters: [...parameters, query('name', text)],
          responses: { 200: page },
        },
      },
    ]);
    const create = { post: { requestBody: body(ref('Thing')), responses: { 201: json(ref('Thing')) } } };
    const paths = { '/things': create, ...Object.fromEntries(lists) };
    const client = await clientOf(
      contract(paths, { Thing: object({ id, name: text }) }, { servers: [{ url: '/v2' }] }),
    );
    api = client.createClient({ baseUrl: (await serve('sqlite', client.file)).url });
    ({ ApiError } = client);
    for (const name of 'aabaaba') await client.unwrap(api.POST('/things', { body: { name } }));
  });

  test.each(Object.keys(FAMILIES))('by %s gives each record that matches once', async (family) => {
    const found = await all(api.paginate(`/things/${family}`, { params: { query: { name: 'a' } } }));
    expect(found.map((thing) => thing.id)).toEqual([1, 2, 4, 5, 7]);
  });

  test('starts where it is told, fetches no page that is not needed, and throws on an error', async () => {
    const asked = [];
    const middleware = [{ onRequest: ({ request }) => void asked.push(new URL(request.url).search) }];
    for await (const thing of api.paginate('/things/offset', { params: { query: { offset: 1 } }, middleware }))
      if (thing.id === 4) break;
    expect(asked).toEqual(['?offset=1', '?offset=3']);
    await expect(all(api.paginate('/things/cursor', { params: { query: { cursor: 'bad' } } }))).rejects.toThrow(
      ApiError,
    );
  });
});

describe('a request', () => {
  const ok = { 200: { description: 'Fine' } };
  const file = { type: 'string', format: 'binary' };
  const takes = (type, schema) => ({ post: { requestBody: { content: { [type]: { schema } } }, responses: ok } });
  const needs = (...security) => ({ get: { security, responses: ok } });
  const PATHS = {
    '/form': takes('application/x-www-form-urlencoded', object({ tags: list(text) })),
    '/upload': takes('multipart/form-data', object({ files: list(file) })),
    '/raw': takes('image/*', file),
    '/merge': takes('application/merge-patch+json', object({ name: text })),
    '/bearer': needs({ bearer: [] }),
    '/basic': needs({ basic: [] }),
    '/either': needs({ bearer: [] }, { inQuery: [] }),
    '/both': needs({ inHeader: [], inCookie: [] }),
    '/styles/{name}': {
      get: {
        operationId: 'styles',
        parameters: [
          { name: 'name', in: 'path', required: true, schema: text },
          query('piped', list(text), { style: 'pipeDelimited', explode: false }),
          query('flat', object({ a: text })),
          { name: 'where', in: 'query', content: { 'application/json': { schema: object({ a: list(integer) }) } } },
        ],
        responses: { 200: { description: 'Text', content: { 'text/plain': { schema: text } } } },
      },
    },
  };
  const securitySchemes = {
    bearer: { type: 'http', scheme: 'bearer' },
    basic: { type: 'http', scheme: 'basic' },
    inHeader: { type: 'apiKey', in: 'header', name: 'X-Key' },
    inQuery: { type: 'apiKey', in: 'query', name: 'key' },
    inCookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
  };
  let client;
  beforeAll(async () => {
    client = await clientOf({
      servers: [{ url: 'https://example.com/v2' }],
      paths: PATHS,
      components: { securitySchemes },
    });
  });
  /** The request that a call makes. Nothing is sent. */
  const made = async (options, call) => {
    let request;
    await call(
      client.createClient({ ...options, fetch: async (one) => ((request = one), new Response(null, { status: 204 })) }),
    );
    return request;
  };
  const sent = (path, body) => made({}, (api) => api.POST(path, { body }));
  const got = (path, options, init) => made(options, (api) => api.GET(path, init));

  test.each([
    [{}, 'http://127.0.0.1:8000/v2/bearer'],
    [{ baseUrl: 'http://127.0.0.1:1/' }, 'http://127.0.0.1:1/v2/bearer'],
    [{ baseUrl: 'http://127.0.0.1:1/proxy/v2' }, 'http://127.0.0.1:1/proxy/v2/bearer'],
    [{ baseUrl: 'http://127.0.0.1:1', basePath: '' }, 'http://127.0.0.1:1/bearer'],
  ])('with %j goes to %s', async (options, url) => expect((await got('/bearer', options)).url).toBe(url));

  test('has its body in the media type that the contract declares', async () => {
    const form = await sent('/form', { tags: ['a b', 'c&d'], none: null });
    expect([form.headers.get('Content-Type'), await form.text()]).toEqual([
      'application/x-www-form-urlencoded',
      'tags=a+b&tags=c%26d',
    ]);
    const upload = await (
      await sent('/upload', { files: [new File(['1'], 'a.txt'), new Blob(['2'])], about: { a: 1 } })
    ).formData();
    expect([upload.getAll('files').map(({ name }) => name), upload.get('about')]).toEqual([
      ['a.txt', 'blob'],
      '{"a":1}',
    ]);
    const raw = await sent('/raw', new Blob(['GIF8'], { type: 'image/gif' }));
    expect([raw.headers.get('Content-Type'), await raw.text()]).toEqual(['image/gif', 'GIF8']);
    const merge = await sent('/merge', { name: null });
    expect([merge.headers.get('Content-Type'), await merge.text()]).toEqual([
      'application/merge-patch+json',
      '{"name":null}',
    ]);
  });

  test("has its credentials where the operation's schemes carry them", async () => {
    const header = async (name, ...call) => (await got(...call)).headers.get(name);
    expect(await header('Authorization', '/bearer', { token: async () => 't' })).toBe('Bearer t');
    expect(await header('Authorization', '/bearer', { token: 't' }, { headers: { Authorization: 'Mine' } })).toBe(
      'Mine',
    );
    expect(await header('Authorization', '/basic', { auth: { basic: { username: 'é', password: 'p' } } })).toBe(
      'Basic w6k6cA==',
    );
    const either = await got('/either', { token: 't', auth: { inQuery: 'k' } });
    expect([new URL(either.url).search, either.headers.get('Authorization')]).toEqual(['?key=k', null]);
    const both = await got('/both', { token: 't', auth: { inHeader: 'k' } });
    expect(Object.fromEntries(both.headers)).toEqual({ 'x-key': 'k', cookie: 'sid=t' });
  });

  test('has its parameters in their declared styles, and stays on its path', async () => {
    const params = { path: { name: 'a/b' }, query: { piped: ['x', 'y'], flat: { a: '1' }, where: { a: [1] } } };
    expect((await got('/styles/{name}', {}, { params })).url).toMatch(
      '/styles/a%2Fb?piped=x|y&a=1&where=%7B%22a%22%3A%5B1%5D%7D',
    );
    await expect(got('/styles/{name}', {}, { params: { path: { name: '..' } } })).rejects.toThrow('cannot be ".."');
  });

  test('gives text as text, and a failure as an error that knows its operation', async () => {
    const call = (response) =>
      client.unwrap(
        client.createClient({ fetch: async () => response }).GET('/styles/{name}', { params: { path: { name: 'a' } } }),
      );
    expect(await call(new Response('Hello'))).toBe('Hello');
    const error = await call(Response.json({ detail: 'Gone' }, { status: 404 })).catch((thrown) => thrown);
    expect(error).toMatchObject({ message: '404 Gone', status: 404, body: { detail: 'Gone' } });
    expect(
      [
        ['styles', 404],
        ['styles', 409],
        ['getBearer', 404],
      ].map((one) => client.isApiError(error, ...one)),
    ).toEqual([true, false, false]);
  });
});
