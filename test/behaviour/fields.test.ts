import fc from 'fast-check';
import { contract, crud, id, integer, list, object, query, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const formatted = (format) => ({ type: 'string', format });

describe.each(DATABASES)('fields on %s', (kind) => {
  let api;
  beforeAll(async () => {
    const properties = {
      text,
      integer,
      small: { type: 'integer', format: 'int32' },
      number: { type: 'number' },
      decimal: { type: 'number', format: 'decimal' },
      price: { type: 'number', multipleOf: 0.01 },
      flag: { type: 'boolean' },
      day: formatted('date'),
      moment: formatted('date-time'),
      time: formatted('time'),
      colour: { enum: ['red', 'green'] },
      tags: { ...list(text), uniqueItems: true },
      free: { type: 'object' },
      anything: {},
      counts: { type: 'object', additionalProperties: integer },
      nested: object({
        at: formatted('date-time'),
        secret: { type: 'string', writeOnly: true },
        password: text,
        big: integer,
      }),
      either: { oneOf: [text, list(integer), object({ size: { type: 'integer', minimum: 1 } }, ['size'])] },
      tree: ref('Tree'),
      constructor: text,
      'it\'s "odd"; --': text,
    };
    const schemas = { Tree: object({ label: text, children: list(ref('Tree')) }) };
    api = await serve(
      kind,
      things(properties, [], { schemas, parameters: [query('text', text), query('number', { type: 'number' })] }),
    );
  });
  const post = (json) => api.post('/things').type('json').send(json);

  test.each([
    ['small', '2147483648', 'less_than_equal'],
    ['integer', '9223372036854775808', 'int_parsing_size'],
    ['integer', '1e30', 'less_than_equal'],
    ['integer', '"5"', 'int_parsing'],
    ['integer', 'null', 'int_type'],
    ['number', '9007199254740993', 'float_parsing'],
    ['number', '0.12345678901234567890123', 'float_parsing'],
    ['number', '1e999', 'finite_number'],
    ['anything', '1e-999', 'finite_number'],
    ['price', '19.999', 'multiple_of'],
    ['text', '5', 'string_type'],
    ['text', '"a\\u0000b"', 'string_unicode'],
    ['text', '"\\ud800"', 'string_unicode'],
    ['day', '"2023-19-39"', 'date_from_datetime_parsing'],
    ['day', '"2023-02-29"', 'date_from_datetime_parsing'],
    ['moment', '"2030-01-01T10:00:00"', 'datetime_from_date_parsing'],
    ['moment', '"0001-01-01T00:00:00+02:00"', 'datetime_from_date_parsing'],
    ['colour', '"blue"', 'enum'],
    ['tags', '["a","a"]', 'value_error'],
    ['free', '{"__proto__":{"admin":true}}', 'value_error'],
    ['either', 'true', 'value_error'],
  ])('%s refuses %s', async (name, json, type) => {
    const response = await post(`{"${name}":${json}}`).expect(422);
    expect(faults(response)).toEqual({ [name]: type });
  });

  test('a union reports the branch that the value was meant for', async () => {
    expect(faults(await post('{"either":{"size":0}}'))).toEqual({ 'either.size': 'greater_than_equal' });
  });

  test.each([
    ['integer', '9223372036854775807'],
    ['integer', '-9223372036854775808'],
    ['integer', '9007199254740993'],
    ['number', '0.30000000000000004'],
    ['number', '5'],
    ['decimal', '12345678901234567890.123456789'],
    ['price', '19.99'],
    ['price', '0.07'],
    ['flag', 'false'],
    ['text', '""'],
    ['text', '"\'; drop table things; -- \\"?$1 😀\\n"'],
    ['day', '"0001-02-28"'],
    ['moment', '"2030-01-31T09:30:00Z"'],
    ['moment', '"2030-01-31T09:30:00.120Z"'],
    ['moment', '"2030-01-31T09:30:00.000001Z"'],
    ['nested', '{"big":9007199254740993}'],
    ['either', '"text"'],
    ['anything', '0'],
    ['constructor', '"mine"'],
  ])('%s gives back %s as it was sent', async (name, json) => {
    const created = await post(`{"${name}":${json}}`).expect(201);
    const fetched = await api.get(`/things/${created.body.id}`);
    for (const { text: written } of [created, fetched]) expect(written).toContain(`"${name}":${json}`);
  });

  test('times are stored and returned in UTC, in nested values too', async () => {
    const sent = {
      moment: '2030-01-01T01:30:00.5+02:00',
      time: '19:30:00+02:00',
      nested: { at: '2030-01-01T00:00:00-05:00' },
    };
    expect(await api.create('/things', sent)).toMatchObject({
      moment: '2029-12-31T23:30:00.500Z',
      time: '17:30:00Z',
      nested: { at: '2030-01-01T05:00:00Z' },
    });
  });

  test('a nested object shows only what it declares, and a free one all that it was given', async () => {
    const kept = {
      free: { a: [1, { b: null }] },
      counts: { x: 1 },
      tree: { label: 'a', children: [{ children: [{ label: 'c' }] }] },
      'it\'s "odd"; --': 'x',
    };
    const thing = await api.create('/things', { ...kept, nested: { secret: 's', password: 'p', stray: 1, big: 1 } });
    expect(thing).toEqual({ id: thing.id, anything: null, ...kept, nested: { big: 1 } });
  });

  test('doubles that a database prints or reads wrongly come back in their shortest digits, and are found', async () => {
    const parameters = [query('size', list({ type: 'number' })), query('sort', text), query('limit', integer)];
    const api = await serve(kind, things({ size: { type: 'number' } }, [], { parameters }));
    for (const size of [
      22.256651175751202,
      73.534084,
      1 / 3,
      -1.5e-7,
      5e-324,
      1.5e300,
      2 ** 53,
      6.226074094265141e25,
    ]) {
      const { id } = await api.create('/things', { size });
      expect((await api.get('/things').query({ size: [size, 0.5] })).text).toBe(JSON.stringify([{ id, size }]));
    }
  });

  test('any text and any double come back, and can be filtered by', async () => {
    const texts = fc.string({ unit: 'binary' }).filter((value) => !value.includes('\0'));
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    await fc.assert(
      fc.asyncProperty(texts, doubles, async (value, number) => {
        const thing = await api.create('/things', { text: value, number });
        expect(thing).toMatchObject({ text: value, number });
        expect((await api.get('/things').query({ text: value, number })).body).toContainEqual(thing);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test('an amount in text is sorted and bounded as a number', async () => {
    const cost = formatted('decimal');
    const priced = await serve(
      kind,
      things({ cost }, [], { parameters: [query('sort', text), query('min_cost', cost)] }),
    );
    for (const amount of ['12.50', '9.10', '100.00']) await priced.create('/things', { cost: amount });
    const costs = async (search) => (await priced.get(`/things?${search}`).expect(200)).body.map((thing) => thing.cost);
    expect(await costs('sort=cost')).toEqual(['9.10', '12.50', '100.00']);
    expect(await costs('min_cost=10.00')).toEqual(['12.50', '100.00']);
  });

  test('null passes in each of its spellings', async () => {
    const nullable = await serve(
      kind,
      things(
        {
          a: { type: 'string', nullable: true },
          b: { type: ['string', 'null'] },
          c: { anyOf: [text, { type: 'null' }] },
          d: { allOf: [ref('Colour')], nullable: true },
          e: { oneOf: [{ type: 'null' }, ref('Point')] },
          f: { ...ref('Point'), nullable: true },
          g: { enum: ['x', null] },
        },
        ['a'],
        { schemas: { Colour: { type: 'string', enum: ['red'] }, Point: object({ x: integer }) } },
      ),
    );
    const nulls = Object.fromEntries([...'abcdefg'].map((name) => [name, null]));
    expect(await nullable.create('/things', nulls)).toEqual({ id: 1, ...nulls });
    expect(
      Object.keys(faults(await nullable.post('/things').send({ a: 1, b: 1, c: 1, d: 'x', e: 1, f: 1, g: 1 }))),
    ).toEqual([...'abcdefg']);
  });

  test('allOf with a closed part takes the properties of every part', async () => {
    const closed = await serve(
      kind,
      contract(crud('/things', 'Thing'), {
        Base: object({ id, name: text }, ['id', 'name'], { additionalProperties: false }),
        Thing: { allOf: [ref('Base'), object({ size: integer })] },
      }),
    );
    expect(await closed.create('/things', { name: 'a', size: 1 })).toEqual({ id: 1, name: 'a', size: 1 });
    expect(faults(await closed.post('/things').send({ name: 'a', other: 1 }))).toEqual({ other: 'extra_forbidden' });
  });

  test('a record that asks for additional properties keeps them', async () => {
    const open = await serve(kind, things({ name: text }, [], { schema: { additionalProperties: true } }));
    expect(await open.create('/things', { name: 'a', x: 1, y: [2] })).toEqual({ id: 1, name: 'a', x: 1, y: [2] });
    await open
      .patch('/things/1')
      .send({ x: null, z: 3 })
      .expect(200, { id: 1, name: 'a', y: [2], z: 3 });
    await open.put('/things/1').send({ name: 'b' }).expect(200, { id: 1, name: 'b' });
  });

  test('a record that is a union shows its own branch', async () => {
    const branch = (name, properties) =>
      object({ id, kind: { type: 'string', enum: [name] }, ...properties }, ['kind', ...Object.keys(properties)]);
    const shapes = await serve(
      kind,
      contract(crud('/shapes', 'Shape'), {
        Circle: branch('circle', { radius: integer }),
        Box: branch('box', { side: integer, label: { type: ['string', 'null'] } }),
        Shape: { oneOf: [ref('Circle'), ref('Box')], discriminator: { propertyName: 'kind' } },
      }),
    );
    await shapes.create('/shapes', { kind: 'circle', radius: 1 });
    await shapes.create('/shapes', { kind: 'box', side: 2, label: null });
    await shapes.get('/shapes').expect(200, [
      { id: 1, kind: 'circle', radius: 1 },
      { id: 2, kind: 'box', side: 2, label: null },
    ]);
    expect(faults(await shapes.post('/shapes').send({ kind: 'circle' }))).toEqual({ radius: 'missing' });
  });

  test('a record can have hundreds of fields', async () => {
    const names = Array.from({ length: 300 }, (_, i) => `field${i}`);
    const wide = await serve(kind, things(Object.fromEntries(names.map((name) => [name, text]))));
    const sent = Object.fromEntries(names.map((name) => [name, name]));
    expect(await wide.create('/things', sent)).toEqual({ id: 1, ...sent });
  });
});
