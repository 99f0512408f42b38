import { inferred } from '../model/inferred.js';
import { BEARER, crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';

const PAGE = '{items:[Quote] next_cursor:string?}';
const CONTRACT = `
  Desk {id~:int name quotes~:[Quote] total~:int(x-computed: 'self.quotes.map\u0028q, q.price\u0029[0]')}
  Quote {id~:int name price:int(x-access: owner) rank:int(writeOnly: true) code(x-access: {read: owner}) desk_id:int(x-access: {read: owner}) half~:int(x-computed: self.price / 2) dear~:bool(x-computed: self.price > 50, x-access: {read: anyone})}(x-owner: owner, x-access: signed-in)
  ${crudLines('/desks', 'Desk')}
  POST /quotes Quote -> 201 Quote
  GET /quotes/{id:int} -> Quote
  PUT /quotes/{id:int} Quote -> Quote, 404
  PATCH /quotes/{id:int} Quote -> Quote
  GET /quotes/by-code/{code} -> Quote
  GET /quotes?limit:int&cursor -> ${PAGE} (x-sort: price)
  GET /ranking?limit:int&cursor -> ${PAGE} (x-operation: Quote.list, x-sort: -rank)
  GET /desks/{desk_id:int}/quotes -> [Quote]`;

describe.each(DATABASES)('a hidden field makes no difference on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const names = ({ items }) => items.map(({ name }) => name);
  beforeAll(async () => {
    await as.ann.body('POST /desks', {});
    await as.ann.body('POST /quotes', { name: 'high', price: 90, rank: 7001, code: 'A', desk_id: 1 });
    await as.ann.body('POST /quotes', { name: 'low', price: 10, rank: 7002 });
    await as.bob.body('POST /quotes', { name: 'his', price: 50, rank: 7000 });
  });

  test('to an order or a cursor', async () => {
    expect(names(await as.ann.body('GET /quotes'))).toEqual(['low', 'high', 'his']);
    const first = await as.bob.body('GET /quotes?limit=2');
    expect(names(first)).toEqual(['his', 'high']);
    expect(Buffer.from(first.next_cursor, 'base64url').toString()).not.toMatch('90');
    expect(names(await as.bob.body(`GET /quotes?cursor=${first.next_cursor}`))).toEqual(['low']);
  });

  test('a cursor with a value that its list does not show is sealed, and cannot be forged', async () => {
    const { next_cursor: cursor } = await as.bob.body('GET /ranking?limit=1');
    expect(Buffer.from(cursor, 'base64url').toString('latin1')).not.toMatch('7002');
    expect(names(await as.bob.body(`GET /ranking?cursor=${cursor}`))).toEqual(['high', 'his']);
    await as.bob(`GET /ranking?cursor=${Buffer.from('["-rank",false,7001,1]').toString('base64url')}`).expect(422);
  });

  test('to a computed field, unless that has a rule of its own', async () => {
    expect(await as.bob.body('GET /quotes/1')).toEqual({ id: 1, name: 'high', dear: true });
    expect(await as.ann.body('GET /quotes/1')).toMatchObject({ half: 45 });
    expect(await as.ann.body('GET /desks/1')).toMatchObject({ total: 90 });
  });

  test('to a lookup, a nested path or an embedded list', async () => {
    await as.ann('GET /quotes/by-code/A').expect(200);
    await as.bob('GET /quotes/by-code/A').expect(404);
    expect(await as.bob.body('GET /desks/1/quotes')).toEqual([]);
    expect(await as.bob.body('GET /desks/1')).toEqual({ id: 1, quotes: [] });
  });

  test('to a guess, or to an ETag', async () => {
    for (const price of [90, 91]) await as.bob('PATCH /quotes/1', { price }).expect(403);
    const { etag } = (await as.bob('GET /quotes/2')).headers;
    await as.ann.body('PATCH /quotes/2', { price: 11 });
    await as.bob('GET /quotes/2', undefined, { 'If-None-Match': etag }).expect(304);

    await as.bob('PUT /quotes/2', { name: 'lower' }, { 'If-Match': etag }).expect(200);
    await as.bob('PUT /quotes/2', { name: 'lowest' }, { 'If-Match': etag }).expect(412);
    expect(await as.ann.body('GET /quotes/2')).toMatchObject({ name: 'lower', price: 11 });
  });
});

test('a response that requires what is computed from a hidden field is not served', async () => {
  const pay = "Pay {id~:int gross:int(x-access: 'role:admin') net!~:int(x-computed: self.gross - 1)}";
  const model = await inferred(
    `${pay}\nGET /pays -> [Pay]\nGET /pays/{id:int} -> Pay (x-access: 'role:admin')`,
    BEARER,
  );
  expect([model.served('GET /pays'), model.served('GET /pays/{id}')]).toEqual([501, 'Pay.get']);
});
