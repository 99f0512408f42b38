import { crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* Filters and sorts by related, nested, counted and computed fields, and the choice of properties. */

const PARAMETERS = [
  'maker.name',
  'maker__name__icontains',
  'min_area:int',
  'note_count:int',
  'sold_on__isnull:bool',
  'tall:int(x-filter: {field: size.height, op: gte})',
  'note:string(x-filter: {field: notes.text})',
  'opens:string(x-filter: {field: title, op: starts})',
  'closes:string(x-filter: {field: title, op: ends})',
  'square:bool(x-where: (self.size.height == self.size.width) == value)',
  'flat:bool(x-filter: {field: size, op: missing})',
  'sized:bool(x-where: has(self.size) == value)',
  'sort',
  'cursor',
  'limit:int',
].join('&');

const RUGS = `
  Maker {id~:int name! owner~}(x-owner: owner)
  Note {id~:int rug_id!:int text}(x-soft-delete: true, x-access: signed-in)
  Rug {id~:int title!:string(x-collation: natural) maker_id:int? maker~:Maker size:{height:int width:int cost:int(x-access: "role:admin")} label~:string(x-computed: self.title + '!', x-collation: natural) area~:int?(x-computed: self.size.height * self.size.width) note_count~:int sold_on:date?}(x-access: signed-in)
  ${crudLines('/makers', 'Maker')}
  ${crudLines('/notes', 'Note')}
  POST /rugs Rug -> 201 Rug
  GET /rugs -> [Rug] (x-operation: Rug.list)
  GET /found?${PARAMETERS} -> {items:[Rug] next_cursor:string?} (x-operation: Rug.list)
  GET /rugs/{id:int}?fields -> Rug
  GET /wide/{id:int}?expand:string(x-filter: {op: expand}) -> Rug (x-operation: Rug.get)
`;

describe.each(DATABASES)('on %s', (kind) => {
  const as = servedOnce(kind, RUGS);
  const found = async (query, caller = as.ann) =>
    (await caller.body(`GET /found?${query}`)).items.map(({ title }) => title);

  beforeAll(async () => {
    for (const name of ['Weft', 'Loom']) await as.ann.body('POST /makers', { name });
    await as.ann.body('POST /rugs', { title: 'Zebra', maker_id: 2, size: { height: 10, width: 10 } });
    await as.ann.body('POST /rugs', { title: 'éclair', maker_id: 1, size: { height: 9, width: 2 } });
    await as.ann.body('POST /rugs', { title: 'apple%', sold_on: '2030-01-01' });
    for (const text of ['worn', 'red', 'gone']) await as.ann.body('POST /notes', { rug_id: 2, text });
    await as.ann.body('DELETE /notes/3');
  });

  test.each([
    ['maker.name=Weft', ['éclair']],
    ['maker__name__icontains=oo', ['Zebra']],
    ['min_area=19', ['Zebra']],
    ['note_count=2', ['éclair']],
    ['sold_on__isnull=false', ['apple%']],
    ['tall=10', ['Zebra']],
    ['note=red', ['éclair']],
    ['note=gone', []],
    ['opens=zE', ['Zebra']],
    ['closes=%25', ['apple%']],
    ['square=false', ['éclair']],
    ['flat=true', ['apple%']],
    ['sized=true', ['Zebra', 'éclair']],
    ['sort=label', ['apple%', 'éclair', 'Zebra']],
    ['sort=title', ['apple%', 'éclair', 'Zebra']],
    ['sort=-note_count,title', ['éclair', 'apple%', 'Zebra']],
    ['sort=size.height&sold_on__isnull=true', ['éclair', 'Zebra']],
  ])('%s', async (query, titles) => expect(await found(query)).toEqual(titles));

  test.each(['title', '-title', 'maker.name', '-maker.name', 'area', '-area', 'note_count'])(
    'pages by %s give the whole list',
    async (sort) => {
      const titles = [];
      for (let cursor = ''; cursor !== undefined;) {
        const page = await as.ann.body(`GET /found?sort=${sort}&limit=1${cursor}`);
        titles.push(...page.items.map(({ title }) => title));
        cursor = page.next_cursor ? `&cursor=${page.next_cursor}` : undefined;
      }
      expect(titles).toEqual(await found(`sort=${sort}`));
      expect(titles).toHaveLength(3);
    },
  );

  test('a related record that the caller may not read neither matches nor orders', async () => {
    expect(await found('maker.name=Weft', as.bob)).toEqual([]);
    expect(await found('sort=maker.name', as.bob)).toEqual(['Zebra', 'éclair', 'apple%']);
  });

  test('a request chooses properties, and the relations to embed', async () => {
    expect(await as.ann.body('GET /rugs/1?fields=area,maker.name')).toEqual({
      title: 'Zebra',
      area: 100,
      maker: { name: 'Loom' },
    });
    await as.ann('GET /rugs/1?fields=colour').expect(422);
    expect(await as.ann.body('GET /wide/1')).not.toHaveProperty('maker');
    expect(await as.ann.body('GET /wide/1?expand=maker')).toMatchObject({ maker: { name: 'Loom' } });
    expect((await as.bob.body('GET /wide/1?expand=maker')).maker).toBeUndefined();

    const { headers } = await as.ann('GET /rugs/1?fields=area');
    await as.ann('GET /rugs/1', undefined, { 'If-None-Match': headers.etag }).expect(200);
  });
});

test('a filter by a computed field that cannot be a query stops the start', async () => {
  const lines = `
    Rug {id~:int title tag~:string(x-computed: slug(self.title))}
    POST /rugs Rug -> 201 Rug
    GET /rugs?t:string(x-filter: {field: tag}) -> [Rug]
  `;
  await expect(serve('sqlite', sketch(lines))).rejects.toThrow(/slug/);
});
