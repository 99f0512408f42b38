import { createRequire } from 'node:module';
import { jest } from '@jest/globals';
import { body, integer, json, object, query, text, things } from '../support/contracts.js';

const library = createRequire(import.meta.url)('express-openapi-validator');
const instances = [];
let vetoes = false;

jest.unstable_mockModule('express-openapi-validator', () => ({
  error: library.error,
  middleware(options) {
    const instance = { operations: Object.values(options.apiSpec.paths).flatMap(Object.keys), passed: 0 };
    instances.push(instance);
    const count = (_request, _response, next) => {
      instance.passed++;
      next(vetoes ? new library.error.BadRequest({ path: '/', message: 'vetoed' }) : undefined);
    };
    return [...library.middleware(options), count];
  },
}));
const { faults, serve } = await import('../support/serve.js');

test('each operation, with a handler or built in, gets a middleware on first use, and that has the last word', async () => {
  const contract = things({ name: text }, ['name'], { parameters: [query('limit', integer)] });
  contract.paths['/echo'] = {
    post: { operationId: 'echo', requestBody: body(object({ n: integer }, ['n'])), responses: { 200: json({}) } },
  };
  const api = await serve('sqlite', contract, { handlers: { echo: ({ body }) => body } });
  expect(instances).toEqual([]);

  await api.create('/things', { name: 'a' });
  await api.create('/things', { name: 'b' });
  await api.post('/echo').send({ n: 1 }).expect(200, { n: 1 });
  await api.get('/things?limit=1').expect(200);
  expect(faults(await api.post('/echo').send({ n: 'x' }).expect(422))).toEqual({ n: 'int_parsing' });
  expect(faults(await api.get('/things?limit=x').expect(422))).toEqual({ limit: 'int_parsing' });
  expect(instances.map(({ operations, passed }) => [operations, passed])).toEqual([
    [['post'], 2],
    [['post'], 1],
    [['get'], 1],
  ]);

  // The middleware would read this as 16.
  expect(faults(await api.get('/things?limit=0x10').expect(422))).toEqual({ limit: 'int_parsing' });
  vetoes = true;
  expect((await api.post('/things').send({ name: 'c' }).expect(422)).body.detail).toContain('vetoed');
  await api.post('/echo').send({ n: 1 }).expect(422);
  vetoes = false;
  expect((await api.get('/things')).body).toHaveLength(2);
});

test('text that the middleware would convert is refused in every place that a parameter can have', async () => {
  const schema = { type: ['integer', 'null'], maximum: 20 };
  const parameters = ['path', 'query', 'header', 'cookie'].map((place) => ({ name: place, in: place, schema }));
  parameters[0].required = true;
  const get = { operationId: 'look', parameters, responses: { 204: { description: 'Seen' } } };
  const api = await serve('sqlite', { paths: { '/look/{path}': { get } } }, { handlers: { look: () => undefined } });

  await api.get('/look/1?query=1').set({ header: '1', Cookie: 'cookie=1' }).expect(204);
  for (const sent of ['0x10', 'Infinity', '0b11']) {
    await api.get(`/look/${sent}`).expect(422);
    await api.get(`/look/1?query=${sent}`).expect(422);
    await api.get('/look/1').set({ header: sent }).expect(422);
    await api.get('/look/1').set('Cookie', `cookie=${sent}`).expect(422);
  }
});

test('a format that is only a label prints no warning, and a known one is checked', async () => {
  const warn = jest.spyOn(console, 'warn');
  const api = await serve(
    'sqlite',
    things({ tint: { ...text, format: 'colour' }, mail: { ...text, format: 'email' } }),
  );

  await api.create('/things', { tint: 'red' });
  await api.post('/things').send({ mail: 'nobody' }).expect(422);
  expect(warn).not.toHaveBeenCalled();
});
