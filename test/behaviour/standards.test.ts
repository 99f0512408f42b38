import { once } from 'node:events';
import { request } from 'node:http';
import express from 'express';
import supertest from 'supertest';
import { createService } from '../../src/index.js';
import { body, contract, crud, id, integer, json, list, object, query, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { atEnd, contractFile } from '../support/files.js';
import { faults, serve } from '../support/serve.js';

/** Serves one operation that answers with what its handler was given. */
function echoing(path, operation, settings) {
  const paths = { [path]: { post: { operationId: 'echo', responses: { 200: json({}) }, ...operation } } };
  const echo = ({ params, query, body }) => ({ ...params, ...query, body });
  return serve('sqlite', contract(paths, {}), { handlers: { echo }, settings });
}

describe("OpenAPI's styles", () => {
  const [numbers, colour] = [list(integer), object({ R: integer, G: integer })];

  test.each([
    ['label', false, integer, '.5', 5],
    ['label', false, numbers, '.3,4', [3, 4]],
    ['label', true, numbers, '.3.4', [3, 4]],
    ['label', true, colour, '.R=1.G=2', { R: 1, G: 2 }],
    ['matrix', false, integer, ';v=5', 5],
    ['matrix', false, colour, ';v=R,1,G,2', { R: 1, G: 2 }],
    ['matrix', true, numbers, ';v=3;v=4', [3, 4]],
    ['matrix', true, colour, ';R=1;G=2', { R: 1, G: 2 }],
  ])('in a path: %s, explode %s, %#', async (style, explode, schema, sent, v) => {
    const api = await echoing('/echo/{v}', { parameters: [{ name: 'v', in: 'path', style, explode, schema }] });
    await api.post(`/echo/${sent}`).expect(200, { v });
  });

  test('in a query: an object between bars, and one that takes what nothing else names', async () => {
    const free = { type: 'object', additionalProperties: integer };
    const parameters = [query('c', colour, { style: 'pipeDelimited' }), query('free', free), query('q', text)];
    const api = await echoing('/echo', { parameters });
    await api
      .post('/echo?c=R%7C1%7CG%7C2&a=1&q=x&b=2')
      .expect(200, { c: { R: 1, G: 2 }, free: { a: 1, b: 2 }, q: 'x' });
  });

  test('in a form: a list as one value', async () => {
    const form = { schema: object({ tags: list(text), note: text }), encoding: { tags: { explode: false } } };
    const api = await echoing('/echo', { requestBody: { content: { 'application/x-www-form-urlencoded': form } } });
    await api
      .post('/echo')
      .send('tags=a,b%2Cc&note=d,e')
      .expect(200, { body: { tags: ['a', 'b,c'], note: 'd,e' } });
  });

  test('several parameters in a segment are told apart, and a long near miss is only 404', async () => {
    const api = await echoing('/echo/{a}-{b}-{c}-{d}.json', {});
    await api.post('/echo/1--2-3-4-5.json').expect(200, { a: '1', b: '-2', c: '3', d: '4-5' });
    await api.post('/echo/1-2-3-.json').expect(404);
    await api.post(`/echo/${'-'.repeat(10_000)}`).expect(404);
  });
});

const onlyInUs = {
  if: { properties: { country: { const: 'US' } } },
  then: { properties: { zip: { ...text, pattern: '^[0-9]+$' } }, required: ['zip'] },
};

describe('JSON Schema', () => {
  const paidBy = (kind) => ({ properties: { kind: { const: kind } }, required: [kind] });

  test.each([
    ['a format in a branch', { ...text, oneOf: [{ format: 'ipv4' }, { format: 'ipv6' }] }, '10.0.0.1', 'junk'],
    [
      'a branch that requires what its parent declares',
      object({ kind: text, card: text, cash: text }, ['kind'], { oneOf: [paidBy('card'), paidBy('cash')] }),
      { kind: 'card', card: '1' },
      { kind: 'card' },
    ],
    [
      'a property that only a condition declares',
      object({ country: text }, [], { ...onlyInUs, unevaluatedProperties: false }),
      { country: 'US', zip: '1' },
      { country: 'US', zip: '1', more: 1 },
    ],
    [
      'items after prefixItems',
      { ...list(object({ b: text })), prefixItems: [object({ a: text })] },
      [{ a: 'x' }, { b: 'y' }],
      [{ a: 1 }],
    ],
  ])('%s', async (_, schema, good, bad) => {
    const api = await echoing('/echo', { requestBody: body(object({ value: schema })) });
    await api
      .post('/echo')
      .send({ value: good })
      .expect(200, { body: { value: good } });
    await api.post('/echo').send({ value: bad }).expect(422);
  });

  test.each(DATABASES)(
    'what a condition declares is stored, in a record and in a nested value, on %s',
    async (kind) => {
      const api = await serve(
        kind,
        things({ country: text, home: object({ country: text }, [], onlyInUs) }, [], { schema: onlyInUs }),
      );
      const record = { country: 'US', zip: '1', home: { country: 'US', zip: '2' } };
      await api.create('/things', record);
      await api.get('/things/1').expect(200, { id: 1, ...record });
      expect(faults(await api.post('/things').send({ country: 'US', zip: 'x' }))).toEqual({
        zip: 'string_pattern_mismatch',
      });
    },
  );
});

describe('HTTP', () => {
  async function mountedBehind(parser, settings) {
    const service = await createService({
      contract: contractFile(things({ size: integer })),
      database: ':memory:',
      settings: { LOG_LEVEL: 'silent', ...settings },
    });
    const server = express()
      .use(parser, service)
      .get('/own', (_, response) => response.end())
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    atEnd(() => (server.close(), service.close()));
    return supertest(server);
  }

  test.each(['raw', 'text'])("a body that a host's %s parser has read is whole", async (name) => {
    const api = await mountedBehind(express[name]({ type: '*/*' }));
    await api
      .post('/things')
      .type('json')
      .send('{"size":9007199254740993}')
      .expect(201, '{"id":1,"size":9007199254740993}');
  });

  test("CORS opens none of a host's own routes", async () => {
    const api = await mountedBehind(express.json(), { CORS_WHITELIST: '*' });
    const allowed = async (path) => (await api.get(path).expect(200)).headers['access-control-allow-origin'];
    expect([await allowed('/things'), await allowed('/own')]).toEqual(['*', undefined]);
  });

  test('a body is framed in one way, and an unknown transfer coding is 501', async () => {
    const relay = ({ reply }) => reply(200, { a: 1 }, { 'transfer-encoding': 'chunked' });
    const paths = { '/it': { post: { operationId: 'relay', requestBody: body({}), responses: { 200: json({}) } } } };
    const api = await serve('sqlite', contract(paths, {}), { handlers: { relay } });
    await api.post('/it').send({}).expect(200, { a: 1 });
    const headers = { 'Content-Type': 'application/json', 'Transfer-Encoding': 'gzip, chunked' };
    const [response] = await once(request(`${api.url}/it`, { method: 'POST', headers }).end('{}'), 'response');
    expect(response.resume().statusCode).toBe(501);
  });

  test('a password is right however its accents are composed, and a __Host- cookie is Secure', async () => {
    const login = { username: text, password: { ...text, writeOnly: true } };
    const post = {
      'x-operation': 'User.login',
      requestBody: body(object(login)),
      responses: { 204: { description: 'In' } },
    };
    const securitySchemes = { session: { type: 'apiKey', in: 'cookie', name: '__Host-sid' } };
    const schemas = { User: object({ id, ...login }, ['username'], { 'x-account': true }) };
    const api = await serve(
      'sqlite',
      contract({ ...crud('/users', 'User'), '/login': { post } }, schemas, { components: { securitySchemes } }),
    );
    await api.create('/users', { username: 'ada', password: 'cafe\u0301' });
    await api
      .post('/login')
      .send({ username: 'ada', password: 'caf\u00e9' })
      .expect(204)
      .expect('Set-Cookie', /; Secure$/);
    await api.post('/login').send({ username: 'ada', password: 'cafe' }).expect(401);
  });

  test('a target may be a whole URL', async () => {
    const { url } = await serve('sqlite', things({}));
    const [response] = await once(request(url, { path: `${url}/things?a=1` }).end(), 'response');
    expect(response.resume().statusCode).toBe(200);
  });

  test.each(DATABASES)('If-None-Match: * never overwrites, on %s', async (kind) => {
    const api = await serve(kind, things({ name: text }));
    await api.create('/things', { name: 'a' });
    await api.put('/things/1').set('If-None-Match', '*').send({ name: 'b' }).expect(412);
    await api.put('/things/2').set('If-None-Match', '*').send({ name: 'b' }).expect(404);
    await api.get('/things').expect(200, [{ id: 1, name: 'a' }]);
  });

  test("CORS leaves a declared OPTIONS to its handler, and a handler's Vary adds to its own", async () => {
    const origin = 'https://app.example.com';
    const describeIt = ({ setHeader }) => (setHeader('Vary', 'Accept-Language'), { can: 'much' });
    const paths = { '/it': { options: { operationId: 'describeIt', responses: { 200: json({}) } } } };
    const api = await serve('sqlite', contract(paths, {}), {
      handlers: { describeIt },
      settings: { CORS_WHITELIST: origin },
    });
    const asked = () => api.options('/it').set('Origin', origin);
    await asked()
      .expect(200, { can: 'much' })
      .expect('Vary', /^Origin, .*Accept-Language$/);
    await asked().set('Access-Control-Request-Method', 'PUT').expect(204).expect('Access-Control-Allow-Origin', origin);
  });
});

describe('multipart', () => {
  let api;
  beforeAll(async () => {
    const schema = object({ name: text, any: {}, file: { ...text, format: 'binary' } });
    api = await echoing(
      '/echo',
      { requestBody: { content: { 'multipart/form-data': { schema } } } },
      { BODY_LIMIT: '100' },
    );
  });
  const post = (parts, end = '--b--\r\n') => {
    const written = parts.map(
      ([head, content]) => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`,
    );
    return api
      .post('/echo')
      .type('multipart/form-data; boundary=b')
      .send(Buffer.from(written.join('') + end, 'latin1'));
  };
  const asBytes = '\r\nContent-Type: application/octet-stream';

  test.each([
    ['text in an unknown charset', [['name="name"\r\nContent-Type: text/plain; charset=iso-8859-15', 'a']], 415],
    ['bytes for a part that is no file', [['name="any"; filename="a.png"', '\x89PNG\xff']], 422],
    ['too much text', [['name="name"', 'a'.repeat(101)]], 413],
    ['too much text as a blob', [['name="name"; filename="blob"', 'a'.repeat(101)]], 413],
    [
      'too much text in a field and a blob together',
      [
        ['name="name"', 'a'.repeat(60)],
        ['name="any"; filename="blob"', 'a'.repeat(60)],
      ],
      413,
    ],
    ['too many files', Array(21).fill(['name="file"; filename="a"', 'a']), 413],
  ])('%s is refused', (_, parts, status) => post(parts).expect(status));

  test('a body that ends inside a file is 422', () =>
    post([['name="file"; filename="a"', 'abc']], '').expect(422, /malformed/));

  test('a file needs no name, and a blank input is no file', async () => {
    expect((await post([[`name="file"${asBytes}`, 'abc']])).body.body.file).toMatchObject({ name: 'file', size: 3 });
    await post([
      [`name="file"; filename=""${asBytes}`, ''],
      ['name="name"', 'a'],
    ]).expect(200, { body: { name: 'a' } });
  });
});
