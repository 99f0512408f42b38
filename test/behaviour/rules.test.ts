import { integer, json, list, object, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const moment = { type: 'string', format: 'date-time' };
const at = (hour) => `2030-01-01T${String(hour).padStart(2, '0')}:00:00Z`;

describe.each(DATABASES)('rules on %s', (kind) => {
  let api;
  beforeAll(async () => {
    const properties = {
      title: { type: 'string', minLength: 1, 'x-transform': ['trim', 'title'] },
      slug: { type: 'string', readOnly: true, 'x-initial': 'slug(self.title)' },
      start: moment,
      end: moment,
      seats: integer,
      state: { type: 'string', enum: ['draft', 'final'], default: 'draft' },
      minutes: { type: 'integer', readOnly: true, 'x-computed': '(self.end - self.start).getMinutes()' },
      range: object({ low: integer, high: integer }, [], {
        'x-rules': [{ rule: 'self.low <= self.high', field: 'high' }],
      }),
      password: text,
      confirm_password: text,
    };
    const rules = [
      { rule: 'self.end > self.start', message: 'It must end after it starts', field: 'end' },
      { rule: "oldSelf.state != 'final' || self.state == 'final'", field: 'state' },
      { rule: '!has(self.confirm_password) || self.confirm_password == self.password', field: 'confirm_password' },
    ];
    api = await serve(kind, things(properties, [], { schema: { 'x-rules': rules } }));
  });

  test('transforms come before checks, and computed and initial values are filled in', async () => {
    const thing = await api.create('/things', { title: '  élan vital ', start: at(9), end: at(11), minutes: 1 });
    expect(thing).toMatchObject({ title: 'Élan Vital', slug: 'elan-vital', minutes: 120 });
    expect((await api.patch(`/things/${thing.id}`).send({ title: 'other', end: at(10) })).body).toMatchObject({
      slug: 'elan-vital',
      minutes: 60,
    });
    expect(faults(await api.post('/things').send({ title: '   ' }))).toEqual({ title: 'string_too_short' });
  });

  test('a rule or a computed field that lacks a value is passed over', async () => {
    expect(await api.create('/things', { start: at(9) })).not.toHaveProperty('minutes');
  });

  test('rule errors come together with schema errors', async () => {
    const bad = { start: at(9), end: at(8), seats: 'many', range: { low: 2, high: 1 } };
    expect(faults(await api.post('/things').send(bad))).toEqual({
      seats: 'int_parsing',
      end: 'value_error',
      'range.high': 'value_error',
    });
    const thing = await api.create('/things', { start: at(9), end: at(10) });
    expect(faults(await api.patch(`/things/${thing.id}`).send({ end: at(8), seats: 'many' }))).toEqual({
      seats: 'int_parsing',
      end: 'value_error',
    });
    expect(faults(await api.post('/things').send({ start: 'soon', end: at(8) }))).toEqual({
      start: 'datetime_from_date_parsing',
    });
  });

  test('a patch is checked against what is stored, in nested values and with oldSelf too', async () => {
    const path = `/things/${(await api.create('/things', { start: at(9), end: at(10), state: 'final', range: { low: 5, high: 6 } })).id}`;
    await api
      .patch(path)
      .send({ end: at(8) })
      .expect(422, /It must end after it starts/);
    expect(faults(await api.patch(path).send({ range: { high: 4 } }))).toEqual({ 'range.high': 'value_error' });
    expect(faults(await api.patch(path).send({ state: 'draft' }))).toEqual({ state: 'value_error' });
  });

  test('of two patches that are each fine alone, one loses the race', async () => {
    for (let round = 0; round < 10; round++) {
      const path = `/things/${(await api.create('/things', { start: at(8), end: at(12) })).id}`;
      const responses = await Promise.all([
        api.patch(path).send({ start: at(11) }),
        api.patch(path).send({ end: at(9) }),
      ]);
      expect(responses.map(({ status }) => status).sort()).toEqual([200, 422]);
    }
  });

  test('a confirmation is compared, and neither it nor the password comes back', async () => {
    expect(faults(await api.post('/things').send({ password: 'a', confirm_password: 'b' }))).toEqual({
      confirm_password: 'value_error',
    });
    const thing = await api.create('/things', { password: 'a', confirm_password: 'a' });
    expect(thing).toEqual({ id: thing.id, state: 'draft' });
    await api.patch(`/things/${thing.id}`).send({ password: 'c', confirm_password: 'c' }).expect(200, thing);
  });

  test('a confirmation and a present password are checked with no rule to say so', async () => {
    const users = await serve(kind, things({ password: text, passwordConfirmation: text, current_password: text }));
    expect(faults(await users.post('/things').send({ password: 'a', passwordConfirmation: 'b' }))).toEqual({
      passwordConfirmation: 'value_error',
    });
    await users.create('/things', { password: 'a', passwordConfirmation: 'a' });
    expect(faults(await users.patch('/things/1').send({ password: 'c', current_password: 'b' }))).toEqual({
      current_password: 'value_error',
    });
    await users.patch('/things/1').send({ password: 'c', current_password: 'a' }).expect(200);
  });

  test('x-coerce reads what Pydantic would, and no more', async () => {
    const properties = {
      count: integer,
      price: { type: 'number' },
      on: { type: 'boolean' },
      name: text,
      at: moment,
      time: { type: 'string', format: 'time' },
    };
    const lenient = await serve(kind, things(properties, [], { root: { 'x-coerce': true } }));
    expect(
      await lenient.create('/things', {
        count: ' 900 ',
        price: '.5',
        on: 'yes',
        at: '2030-01-01 10:00',
        time: '19:30',
      }),
    ).toEqual({ id: 1, count: 900, price: 0.5, on: true, at: at(10), time: '19:30:00' });
    expect(faults(await lenient.post('/things').send({ count: null, price: '', on: 2, name: 5 }))).toEqual({
      count: 'int_type',
      price: 'float_parsing',
      on: 'bool_type',
      name: 'string_type',
    });
  });

  test('FastAPI’s error body has Pydantic’s loc and type, for the chosen branch only', async () => {
    const method = (name, field) =>
      object({ kind: { const: name }, [field]: { type: 'string', minLength: 3 } }, ['kind', field]);
    const document = things(
      {
        age: { type: 'integer', exclusiveMinimum: 0 },
        pay: { oneOf: [ref('Card'), ref('Bank')], discriminator: { propertyName: 'kind' } },
      },
      [],
      {
        schemas: { Card: method('card', 'token'), Bank: method('bank', 'account') },
      },
    );
    const detail = list(
      object({ loc: list({ anyOf: [text, integer] }), msg: text, type: text }, ['loc', 'msg', 'type']),
    );
    document.paths['/things'].post.responses[422] = json(object({ detail }));
    const fastapi = await serve(kind, document);
    expect((await fastapi.post('/things').send({ age: 0, pay: { kind: 'card', token: 'x' } })).body.detail).toEqual([
      { loc: ['body', 'age'], msg: 'Input should be greater than 0', type: 'greater_than', ctx: { gt: 0 } },
      {
        loc: ['body', 'pay', 'card', 'token'],
        msg: 'String should have at least 3 characters',
        type: 'string_too_short',
        ctx: { min_length: 3 },
      },
    ]);
    expect((await fastapi.post('/things').send({ pay: { kind: 'cash' } })).body.detail).toMatchObject([
      { loc: ['body', 'pay'], type: 'union_tag_invalid' },
    ]);
  });

  test('x-unique: ignore-case holds beyond ASCII', async () => {
    const named = await serve(kind, things({ name: { type: 'string', 'x-unique': 'ignore-case' } }));
    for (const name of ['Ada', 'Émile']) await named.create('/things', { name });
    for (const name of ['ADA', 'émilE'])
      expect(faults(await named.post('/things').send({ name }).expect(409))).toEqual({ name: 'unique' });
    await named.patch('/things/2').send({ name: 'ÉMILE' }).expect(200);
  });
});
