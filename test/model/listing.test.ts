import { inferred } from './inferred.js';

async function listed(parameters, response = '[Book]') {
  const model = await inferred(`
    Book {id:int title price:number isActive:bool tagList:[string] state:new|old authorId:int size:int createdAt:datetime}
    Author {id:int name}
    GET /authors -> [Author]
    GET /books?${parameters} -> ${response}`);
  return { ...model.plan('GET /books').builtin, warnings: model.warnings };
}

test.each([
  ['$top:int&$skip:int', { limit: '$top', offset: '$skip' }],
  ['pageNo:int&size:int', { page: 'pageNo', limit: 'size' }],
  ['page[after]&page[size]:int', { cursor: 'page[after]', limit: 'page[size]' }],
  ['starting_after&ending_before', { cursor: 'starting_after', before: 'ending_before' }],
  ['pageable:{page:int size:int}', { page: 'page', limit: 'size' }],
  ['sort&order', { sort: 'sort', order: 'order' }],
  ['order_by&sort:asc|desc', { sort: 'order_by', order: 'sort' }],
  ['n:int(x-filter: {op: limit})', { limit: 'n' }],
])('%s pages and sorts', async (parameters, expected) => {
  const { listing, unsupported } = await listed(parameters);
  expect(Object.fromEntries(Object.keys(expected).map((control) => [control, listing[control]?.name]))).toEqual(
    expected,
  );
  expect(unsupported).toEqual([]);
});

test.each([
  ['page:int', '[Book]', 1],
  ['page:int=0', '[Book]', 0],
  ['page:int(minimum: 0)', '[Book]', 0],
  ['page:int', '{content:[Book] totalElements:int}', 0],
])('%s with %s counts from %i', async (parameters, response, first) => {
  expect((await listed(parameters, response)).listing.firstPage).toBe(first);
});

test.each([
  ['title', 'title eq'],
  ['title(description: Any title that contains this)', 'title contains'],
  ['title__icontains', 'title contains'],
  ['filter[title]', 'title eq'],
  ['q', 'title contains'],
  ['size:int', 'size eq'],
  ['active:bool', 'isActive eq'],
  ['tag', 'tagList has'],
  ['states:[new|old]', 'state in'],
  ['state:new|old|all', 'state eq'],
  ['author:int', 'authorId eq'],
  ['ids', 'id in'],
  ['minPrice:number', 'price gte'],
  ['price[lt]:number', 'price lt'],
  ['created_after:datetime', 'createdAt gt'],
  ['endDate:date', 'createdAt lte'],
  ['cost:number(x-filter: {field: price, op: gt})', 'price gt'],
])('%s filters by %s', async (parameter, expected) => {
  const { filters } = (await listed(parameter)).listing;
  expect(filters.map(({ fields, operator }) => `${fields[0].name} ${operator}`)).toEqual([expected]);
});

test.each([
  ['author', ['x-filter: { field: FIELD, op: OPERATOR }']],
  ['state:lost|sold', ['x-filter: { field: FIELD, op: OPERATOR }']],
  ['sort:best|worst', undefined],
  ['active(description: Those that this user is reading)', ['x-filter: { field: isActive, op: eq }']],
])('%s is not understood', async (parameter, lines) => {
  expect((await listed(parameter)).unsupported.map(({ fix }) => fix?.lines)).toEqual([lines]);
});

test('a sort that names no field is warned of', async () => {
  expect((await listed('sort:title|rating|relevance=relevance')).warnings).toEqual([
    expect.stringMatching(/json:\d+: sort=rating names no field/),
    expect.stringMatching(/The default sort=relevance names no field/),
  ]);
});

test.each([
  ['{data:[Book] next_cursor}', false],
  ['[Book]', true],
])('with %s, a cursor is a key: %s', async (response, isKey) => {
  expect((await listed('after', response)).listing.cursorIsKey).toBe(isKey);
});

test('a parameter whose first or last word is "constructor" is no filter on the rest of its name', async () => {
  const { listing, unsupported } = await listed('constructor_title&title_constructor');
  expect([listing.filters, unsupported.length]).toEqual([[], 2]);
});
