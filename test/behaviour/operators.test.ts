import { json, list, query, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const filter = (name, schema, field, op) => query(name, schema, { 'x-filter': { field, op } });
const parameters = [
  filter('prefix', text, 'name', 'starts'),
  filter('suffix', text, 'name', 'ends'),
  filter('nameless', { type: 'boolean' }, 'name', 'missing'),
  filter('untagged', { type: 'boolean' }, 'tags', 'missing'),
];
const document = things({ name: text, tags: list(text) }, [], { parameters });
document.paths['/picked'] = { get: { operationId: 'pick', responses: { 200: json(list(ref('Thing'))) } } };

describe.each(DATABASES)('on %s', (kind) => {
  test('missing, starts and ends filter a list, and a handler has them too', async () => {
    const pick = ({ resources }) =>
      resources.Thing.list({ where: { name: { starts: 'é', ends: 'E' }, tags: { missing: true } } });
    const api = await serve(kind, document, { handlers: { pick } });
    for (const name of ['Érable', 'a*b$', 'table\n', undefined]) await api.create('/things', { name });
    await api.create('/things', { name: 'épée', tags: [] });
    const found = async (search) => (await api.get('/things').query(search).expect(200)).body.map(({ id }) => id);

    expect(await found({ prefix: 'é' })).toEqual([1, 5]);
    expect(await found({ suffix: 'BLE' })).toEqual([1]);
    expect([await found({ prefix: 'a*' }), await found({ prefix: '*' }), await found({ suffix: 'b$' })]).toEqual([
      [2],
      [],
      [2],
    ]);
    expect(await found({ prefix: '' })).toHaveLength(5);
    expect([await found({ nameless: true }), await found({ nameless: false })]).toEqual([[4], [1, 2, 3, 5]]);
    expect(await found({ untagged: false })).toEqual([5]);
    expect(faults(await api.get('/things?nameless=perhaps').expect(422))).toEqual({ nameless: 'bool_parsing' });
    expect((await api.get('/picked').expect(200)).body).toEqual([{ id: 1, name: 'Érable' }]);
  });
});

test.each([
  [filter('q', text, 'tags', 'starts'), /"starts" cannot compare the parameter q with the field tags/],
  [filter('q', text, 'name', 'missing'), /"missing" cannot compare/],
  [filter('q', text, 'name', 'begins'), /x-filter cannot be .* one of eq, .*starts/],
])('an operator that does not suit its field, or does not exist, stops the start: %#', async (parameter, message) => {
  await expect(
    serve('sqlite', things({ name: text, tags: list(text) }, [], { parameters: [parameter] })),
  ).rejects.toThrow(message);
});

test.each([
  [{ name: { missing: 'true' } }, 'true or false'],
  [{ name: { missing: null } }, 'true or false'],
  [{ tags: { starts: '[' } }, 'a text field'],
  [{ name: { ends: null } }, 'a text field'],
])('a handler that gives an operator the wrong type is told so: %j', async (where, advice) => {
  let complaint;
  async function pick({ resources }) {
    try {
      await resources.Thing.list({ where });
    } catch (error) {
      complaint = error.message;
    }
    return [];
  }
  const api = await serve('sqlite', document, { handlers: { pick } });

  await api.get('/picked').expect(200);
  expect(complaint).toContain(advice);
});
