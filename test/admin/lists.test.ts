import { Client } from '../../src/admin/page/api/client.js';
import { KnownRecords } from '../../src/admin/page/api/known-records.js';
import { blanksOf } from '../../src/admin/page/api/paths.js';
import { NO_QUERY } from '../../src/admin/page/api/query.js';
import { Rows, SCAN_LIMIT } from '../../src/admin/page/api/rows.js';
import { contract, crud, id, integer, json, list, object, query, ref, text, things } from '../support/contracts.js';
import { serve } from '../support/serve.js';

/** What the page's script has once it has read its own HTML. */
async function adminOf(document, options) {
  const api = await serve('sqlite', document, options);
  const { text: html } = await api.get('/admin');
  const description = JSON.parse(/id="description"[^>]*>(.*?)<\/script>/s.exec(html)[1]);
  const client = new Client({ ...description, apiRoot: api.url + description.apiRoot }, { secrets: {}, answers: {} });
  return { api, html, description, known: new KnownRecords(client) };
}

const NAMES = ['c', 'a', 'g', 'e', 'b', 'f', 'd'];
const small = { ...integer, maximum: 3 };
const page = (more) => json(object({ data: list(ref('Thing')), ...more }));

async function listed(parameters, response) {
  const document = things({ name: text }, [], { parameters });
  if (response) document.paths['/things'].get.responses[200] = response;
  const { api, description, known } = await adminOf(document);
  for (const name of NAMES) await api.create('/things', { name });
  const [collection] = description.collections;
  return { collection, find: (asked) => known.find({ collection }, { ...NO_QUERY, ...asked }, Infinity) };
}
const namesOf = ({ records }) => records.map(({ name }) => name);

test.each([
  ['no paging', [], undefined],
  ['an offset', [query('limit', small), query('offset', integer)], undefined],
  ['pages from 1', [query('per_page', small), query('page', { ...integer, minimum: 1 })], page({ total: integer })],
  ['a fixed choice of sizes', [query('size', { ...integer, enum: [1, 2] }), query('page', integer)], undefined],
  ['an object', [query('page', object({ size: small, number: integer }), { style: 'deepObject' })], undefined],
  ['the last key', [query('limit', small), query('starting_after', integer)], page({ has_more: { type: 'boolean' } })],
  ['a link', [query('limit', small), query('cursor', text)], { ...page({}), headers: { Link: { schema: text } } }],
])('reads every record of a list with %s', async (_, parameters, response) => {
  const found = await (await listed(parameters, response)).find();
  expect({ ...found, records: namesOf(found) }).toEqual({ records: NAMES, total: 7, stoppedAt: undefined });
});

test('says so when a list has a limit and no way past it', async () => {
  expect(await (await listed([query('limit', small)])).find()).toMatchObject({ total: undefined, stoppedAt: 3 });
});

test.each([
  ['a sign', [query('sort', text)], true],
  ['a pattern', [query('sort', { ...text, pattern: '^\\w+,(asc|desc)$' })], true],
  ['a direction of its own', [query('sort_by', text), query('order', { ...text, enum: ['ASC', 'DESC'] })], true],
  ['no parameter, in the browser', [query('limit', small), query('skip', integer)], false],
])('sorts with %s', async (_, parameters, isByService) => {
  const { collection, find } = await listed(parameters);
  expect(collection.listing.sorts.filter(({ field }) => field === 'name')).toHaveLength(isByService ? 2 : 0);
  expect(namesOf(await find({ sort: { field: 'name', descending: true } })).join('')).toBe('gfedcba');
  expect(namesOf(await find({ sort: { field: 'name', descending: false } })).join('')).toBe('abcdefg');
});

test("a parent's records are found through a filter of their own list", async () => {
  const paths = {
    ...crud('/shelves', 'Shelf'),
    ...crud('/books', 'Book', { parameters: [query('shelf_id', integer)] }),
  };
  const schemas = { Shelf: object({ id, name: text }), Book: object({ id, name: text, shelf_id: integer }) };
  const { api, known } = await adminOf(contract(paths, schemas));
  for (const name of ['top', 'low']) await api.create('/shelves', { name });
  for (const [i, name] of NAMES.entries()) await api.create('/books', { name, shelf_id: (i % 2) + 1 });
  const [, shelf] = await known.shelves(['shelves', '2', 'books']);
  expect(namesOf(await known.find(shelf, NO_QUERY, 10))).toEqual(['a', 'e', 'f']);
});

test('the page is offered only operations that are served, and no name of a table or a file', async () => {
  const document = things({ petName: text });
  document.paths['/things/{id}'].delete.parameters = [query('mystery', text, { required: true })];
  const { description, html } = await adminOf(document);
  expect(description.resources[0]).toMatchObject({ remove: [], get: [{ path: '/things/{id}' }] });
  expect(html).not.toMatch(/pet_name|openapi\.yaml/);
  const handled = await adminOf(document, { handlers: { default: { deleteThing: () => undefined } } });
  expect(handled.description.resources[0].remove).toMatchObject([{ asked: [{ label: 'Mystery' }] }]);
});

test('a search in the browser is bounded and says where it stopped, and a download is not', async () => {
  async function* batches() {
    for (let start = 0; start < 2 * SCAN_LIMIT; start += 100)
      yield { records: Array.from({ length: 100 }, (_, i) => ({ id: start + i })) };
  }
  const rows = new Rows(batches(), 'id');
  const keeps = (record) => record.id === SCAN_LIMIT + 1;
  expect(await rows.find(1, { keeps })).toEqual({ records: [], total: undefined, stoppedAt: SCAN_LIMIT });
  expect(await rows.find(Infinity, { keeps })).toMatchObject({ total: 1, stoppedAt: undefined });
});

test('a list that broke off is never taken for a whole one', async () => {
  async function* batches() {
    yield { records: [{ id: 1 }] };
    throw new Error('Lost');
  }
  const rows = new Rows(batches(), 'id');
  await expect(rows.find(Infinity)).rejects.toThrow('Lost');
  await expect(rows.find(Infinity)).rejects.toThrow('Lost');
});

test('a key of dots makes no path, since a browser would send the request to the parent', () => {
  const route = { parents: [], blanks: [{ name: 'code', up: 0, field: 'code' }] };
  const blanks = (code) => blanksOf(route, { resource: 'Room', values: { code } });
  expect([blanks('..'), blanks('a.b')]).toEqual([undefined, new Map([['code', 'a.b']])]);
});
