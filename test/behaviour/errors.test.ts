import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ERROR_STATUSES, HttpError } from '../../src/errors.js';
import { project } from '../client/generated.js';
import { contractFile } from '../support/files.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

test('the manual lists every code with its status', () => {
  const rows = readFileSync('docs/errors.md', 'utf8').matchAll(/^\| `(\w+)` +\| (\d{3}) +\| [^\s|]/gm);
  expect([...rows].map(([, code, status]) => [code, Number(status)])).toEqual(Object.entries(ERROR_STATUSES));
});

describe('codes', () => {
  const sketched = sketch(`
    Shelf {id!~:int name!:string(x-unique: true) grade:string(x-access: {update: "role:admin"})}
    Book {id!~:int shelfId!:int(x-references: Shelf, x-on-delete: restrict)}
    Vault {id!~:int name}
    POST /shelves Shelf -> 201 Shelf
    GET /shelves/{id:int} -> Shelf
    PUT /shelves/{id:int} Shelf -> Shelf (security: [{Bearer: []}])
    DELETE /shelves/{id:int} -> 204
    POST /books Book -> 201 Book
    GET /books/{id:int} -> Book (security: [{Bearer: [read]}])
    GET /vaults -> [Vault] (x-access: "role:admin", security: [{Bearer: []}])
    POST /crash #crash -> 204 (x-operation: custom)
    POST /full #full -> 204 (x-operation: custom)
    POST /unwritten -> 204 (x-operation: custom)`);
  const securitySchemes = { Bearer: { type: 'http', scheme: 'bearer' } };
  const contract = { ...sketched, components: { ...sketched.components, securitySchemes } };
  const handlers = {
    default: {
      crash: () => JSON.parse('{'),
      full() {
        throw new HttpError(409, 'Full', { code: 'event_full', resource: 'Event' });
      },
    },
    verify: ({ value }) => (value === 'good' ? { subject: 'ada' } : undefined),
  };
  const ADA = { Authorization: 'Bearer good' };

  let api;
  beforeAll(async () => {
    api = await serve('sqlite', contract, { handlers });
    await api.create('/shelves', { name: 'First' }, { 'Idempotency-Key': 'one' });
    await api.create('/books', { shelfId: 1 });
  });

  test.each([
    ['malformed_request', undefined, () => api.get('/shelves/%E0%A4')],
    ['not_authenticated', undefined, () => api.get('/books/1')],
    ['bad_credentials', undefined, () => api.get('/books/1').set({ Authorization: 'Bearer bad' })],
    ['forbidden', undefined, () => api.get('/vaults').set(ADA)],
    ['forbidden_field', 'Shelf', () => api.put('/shelves/1').set(ADA).send({ name: 'First', grade: 'A' })],
    ['missing_scope', undefined, () => api.get('/books/1').set(ADA)],
    [
      'foreign_origin',
      undefined,
      () => api.post('/shelves').set({ Origin: 'http://other.test' }).type('form').send('a=1'),
    ],
    ['not_found', 'Shelf', () => api.get('/shelves/9')],
    ['unknown_path', undefined, () => api.get('/nowhere')],
    ['method_not_allowed', undefined, () => api.patch('/shelves')],
    ['unique', 'Shelf', () => api.post('/shelves').send({ name: 'First' })],
    ['in_use', 'Shelf', () => api.delete('/shelves/1')],
    ['precondition_failed', 'Shelf', () => api.delete('/shelves/1').set({ 'If-Match': '"old"' })],
    ['too_large', undefined, () => api.post('/shelves').send({ name: 'x'.repeat(3_000_000) })],
    ['unsupported_media_type', undefined, () => api.post('/shelves').type('xml').send('<a/>')],
    ['invalid', undefined, () => api.post('/shelves').send({})],
    ['invalid', 'Book', () => api.post('/books').send({ shelfId: 9 })],
    [
      'idempotency_mismatch',
      undefined,
      () => api.post('/shelves').set({ 'Idempotency-Key': 'one' }).send({ name: 'B' }),
    ],
    ['internal', undefined, () => api.post('/crash')],
    ['not_implemented', undefined, () => api.post('/unwritten')],
  ])('%s, about %s', async (code, resource, request) => {
    const { status, body } = await request();
    expect([status, body.code, body.resource]).toEqual([ERROR_STATUSES[code], code, resource]);
  });

  test('rate_limited', async () => {
    const limited = await serve('sqlite', contract, { handlers, settings: { RATE_LIMIT: '1/3600s' } });
    await limited.get('/shelves/1');
    const { status, body } = await limited.get('/shelves/1');
    expect([status, body.code]).toEqual([429, 'rate_limited']);
  });

  test("a handler's error has its own code and resource", async () => {
    expect((await api.post('/full')).body).toMatchObject({ status: 409, code: 'event_full', resource: 'Event' });
  });

  test('formatError gets the code and the resource', async () => {
    const formatError = ({ code, resource }) => ({ why: code, what: resource });
    const formatted = await serve('sqlite', contract, { handlers: { ...handlers, formatError } });
    await formatted.get('/shelves/9').expect(404, { why: 'not_found', what: 'Shelf' });
  });
});

describe('what the server writes, the generated client reads', () => {
  const MAP = 'object(additionalProperties: {type: array, items: {type: string}})';
  const SHAPES = [
    '409',
    '422 {detail:[{loc!:[string] msg! type!}]}',
    '400 {code!:int message!}',
    '400 {error!:{code!:INVALID|GONE message!}}',
    `422 {errors!:${MAP}}`,
    `400 ${MAP}`,
    '422 {errors!:{body!:[string]}}',
    '422 {errors!:[{status detail source:{pointer}}]}',
    'default {text faults:[{key issue}]}',
    'default {message faults:[{path:[string] says:[string]}]}',
  ];
  const file = contractFile(
    sketch(`
      Thing {id!~:int name!:string(x-unique: true) lines:[{count!:int}]}
      GET /things/{id:int} -> Thing
      POST /coded/things Thing -> 201 Thing, 409 {code! message!}
      POST /named/things Thing -> 201 Thing, 409 {resource message!}
      ${SHAPES.map((declared, i) => `POST /v${i}/things Thing -> 201 Thing, ${declared}`).join('\n')}`),
  );

  let api, client, failureOf;
  beforeAll(async () => {
    api = await serve('sqlite', file);
    const { root } = await project({ generated: file });
    const { createClient, unwrap } = await import(join(root, 'generated/client.ts'));
    client = createClient({ baseUrl: api.url });
    failureOf = (call) => unwrap(call).catch((error) => error);
    await api.create('/v0/things', { name: 'Taken' });
  });

  test.each(SHAPES.map((declared, i) => [declared, i]))('the problems in %s', async (_, i) => {
    const { problems } = await failureOf(client.POST(`/v${i}/things`, { body: { lines: [{}] } }));
    expect(problems.map(({ path, message }) => [path.join('/'), message]).sort()).toEqual([
      ['lines/0/count', 'Field required'],
      ['name', 'Field required'],
    ]);
  });

  test('the code and the resource in problem details', async () => {
    const error = await failureOf(client.GET('/things/{id}', { params: { path: { id: 9 } } }));
    expect(error).toMatchObject({ message: '404 Thing not found', code: 'not_found', resource: 'Thing', problems: [] });
  });

  test('a declared code is the status in words, and the body gains nothing', async () => {
    const { body, code } = await failureOf(client.POST('/coded/things', { body: { name: 'Taken' } }));
    expect(body).toEqual({ code: 'conflict', message: 'Thing with this name already exists' });
    expect(code).toBe('conflict');
  });

  test('a declared resource is filled in', async () => {
    const { resource } = await failureOf(client.POST('/named/things', { body: { name: 'Taken' } }));
    expect(resource).toBe('Thing');
  });
});
