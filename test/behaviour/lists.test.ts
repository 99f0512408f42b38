import { join } from 'node:path';
import { integer, json, list, object, query, ref, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

const CONTRACT = sketch(`
  Book {id!:int title! price:number isActive:bool tags:[string] state:new|old day:date}
  POST /books {title! price:number isActive:bool tags:[string] state:new|old day:date} -> 201 Book
  DELETE /books/{id:int} -> 204
  GET /books?q&minPrice:number&active&tag&state:new|old|all&startDate:date&ids&sort&order&fields -> [Book]
  GET /v1/books?skip:int&limit:int=2 -> {books!:[Book] count!:int offset:int hasMore:bool}
  GET /v2/books?page:int&per_page:int -> {data!:[Book] links:{next:uri? prev:uri?} meta!:{current_page!:int last_page:int from:int? to:int? total:int}}
  GET /v3/books?page:int&size:int -> {content:[Book] totalElements:int number:int first:bool last:bool empty:bool sort:{empty:bool}}
  GET /v4/books?cursor&limit:int&sort -> {items!:[Book] next_cursor!? prev_cursor}
  GET /v5/books?starting_after&ending_before&limit:int -> {data!:[Book] has_more!:bool}
  GET /v6/books?sort=-createdAt -> [Book]
  GET /rows -> {data!:[{id!:int n:int}] total!:int}`);
const BOOKS = [
  { title: 'Emma', price: 5, isActive: true, tags: ['x'], state: 'new', day: '2030-01-01' },
  { title: 'Dune', price: 9, isActive: false, tags: ['x', 'y'], state: 'old', day: '2030-02-01' },
  { title: 'Cloud 100%', price: 5 },
  { title: 'Beloved', price: 1, state: 'old' },
  { title: 'Atonement' },
];
const ROWS = 3500;
const initials = (books) => books.map(({ title }) => title[0]).join('');

describe.each(DATABASES)('lists on %s', (kind) => {
  let api;
  const read = async (path) => (await api.get(path).expect(200)).body;
  beforeAll(async () => {
    const rows = JSON.stringify(Array.from({ length: ROWS }, (_, n) => ({ n })));
    api = await serve(kind, CONTRACT, { seed: join(folder({ 'seed/rows.json': rows }), 'seed') });
    for (const book of BOOKS) await api.create('/books', book);
  });

  test.each([
    ['', 'EDCBA'],
    ['q=EM', 'EA'],
    ['q=%25', 'C'],
    ['minPrice=5', 'EDC'],
    ['active=false', 'D'],
    ['tag=y', 'D'],
    ['state=old&minPrice=2', 'D'],
    ['state=all', 'EDCBA'],
    ['startDate=2030-01-15', 'D'],
    ['ids=2,4', 'DB'],
    ['sort=title', 'ABCDE'],
    ['sort=price,-title', 'BECDA'],
    ['sort=title&order=desc', 'EDCBA'],
    ['sort=price:asc,title_asc', 'BCEDA'],
    ['sort=newest', 'ABCDE'],
  ])('?%s gives %s', async (query, expected) => expect(initials(await read(`/books?${query}`))).toBe(expected));

  test.each([
    ['/books?fields=colour', 422],
    ['/books?sort=weight', 422],
    ['/books?active=ada', 422],
    ['/v1/books?skip=-1', 422],
    ['/v2/books?page=0', 422],
    ['/v4/books?cursor=abc', 422],
  ])('%s is refused', async (path, status) => expect((await api.get(path)).status).toBe(status));

  test('a default order by creation needs no field for it', async () => {
    expect(initials(await read('/v6/books'))).toBe('ABCDE');
  });

  test('offsets', async () => {
    const { books, ...facts } = await read('/v1/books?skip=1');
    expect([initials(books), facts]).toEqual(['DC', { count: 5, offset: 1, hasMore: true }]);
    expect(await read('/v1/books?skip=9')).toEqual({ books: [], count: 5, offset: 9, hasMore: false });
  });

  test('pages from 1, with links', async () => {
    const { data, links, meta } = await read('/v2/books?page=3&per_page=2');
    expect(initials(data)).toBe('A');
    expect(meta).toEqual({ current_page: 3, last_page: 3, from: 5, to: 5, total: 5 });
    expect(links).toEqual({ next: null, prev: `${api.url}/v2/books?per_page=2&page=2` });
  });

  test('pages from 0', async () => {
    const { content, ...facts } = await read('/v3/books?page=1&size=2');
    expect([initials(content), facts]).toEqual([
      'CB',
      { totalElements: 5, number: 1, first: false, last: false, empty: false },
    ]);
  });

  test('cursors that are keys go both ways', async () => {
    const { data, has_more } = await read('/v5/books?starting_after=2&limit=2');
    expect([initials(data), has_more]).toEqual(['CB', true]);
    expect(initials((await read('/v5/books?ending_before=4&limit=2')).data)).toBe('DC');
  });

  test('an unpaged list is whole, however long', async () => {
    const { data, total } = await read('/rows');
    expect(total).toBe(ROWS);
    expect(data.map(({ n }) => n)).toEqual(Array.from({ length: ROWS }, (_, n) => n));
  });

  test('a cursor neither skips nor repeats while records come and go', async () => {
    const path = '/v4/books?limit=2&sort=price';
    const first = await read(path);
    const added = [
      await api.create('/books', { title: 'Zero', price: 0 }),
      await api.create('/books', { title: 'Five', price: 5 }),
    ];
    const second = await read(`${path}&cursor=${first.next_cursor}`);
    for (const { id } of added) await api.delete(`/books/${id}`).expect(204);
    const third = await read(`${path}&cursor=${second.next_cursor}`);
    expect([first, second, third].map(({ items }) => initials(items))).toEqual(['BE', 'CF', 'DA']);
    expect(third.next_cursor).toBeNull();
    expect(initials((await read(`${path}&cursor=${third.prev_cursor}`)).items)).toBe('EC');
    await api.get(`/v4/books?sort=title&cursor=${first.next_cursor}`).expect(422);
  });
});

test.each(DATABASES)('a handler narrows the built-in list, and its total follows, on %s', async (kind) => {
  const document = things({ size: integer }, [], {
    parameters: [query('limit', integer), query('ids', list(integer))],
  });
  document.paths['/things'].get.responses[200] = json(object({ items: list(ref('Thing')), total: integer }));
  let input;
  const api = await serve(kind, document, { handlers: { listThing: ({ builtin }) => builtin(input) } });
  for (const size of [1, 2, 3]) await api.create('/things', { size });
  const listed = async (given, search = '') => ((input = given), (await api.get(`/things?${search}`)).body);
  expect(await listed({ where: { size: { gte: 2 } } }, 'limit=1')).toEqual({ items: [{ id: 2, size: 2 }], total: 2 });
  expect((await listed({ where: { size: { in: [] } } })).total).toBe(0);
  expect((await listed({ query: { ids: [] } })).total).toBe(0);
  expect((await listed({ query: { ids: [] } }, 'ids=')).total).toBe(3);
  expect((await listed({ where: { colour: 1 } })).status).toBe(500);
});
