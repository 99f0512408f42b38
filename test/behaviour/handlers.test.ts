import { Readable } from 'node:stream';
import { HttpError } from 'specbound';
import { body, integer, json, object, query, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const document = things(
  {
    name: { type: 'string', 'x-unique': true },
    stock: { type: 'integer', minimum: 0, default: 0 },
    origin: { type: 'string', readOnly: true },
  },
  [],
  { parameters: [query('name', text)], schema: { 'x-rules': [{ rule: "self.name != 'forbidden'", field: 'name' }] } },
);
document.paths['/run'] = {
  post: {
    operationId: 'run',
    parameters: [query('times', { type: 'integer', default: 2 }), { name: 'X-Mode', in: 'header', schema: text }],
    requestBody: {
      ...body(object({ a: integer, b: integer }, [], { 'x-rules': [{ rule: 'self.a < self.b' }] })),
      required: false,
    },
    responses: {
      200: json(object({ value: {}, count: integer }, ['value'])),
      202: json(ref('Thing')),
      409: json(object({ code: text, message: text })),
    },
  },
};

describe.each(DATABASES)('handlers on %s', (kind) => {
  const running = async (run, more = {}) => serve(kind, document, { handlers: { default: { run }, ...more } });

  test('a handler gets checked input, and its result is cut to the schema', async () => {
    const api = await running(({ query, headers, body }) => ({
      value: { ...query, ...headers, body },
      secret: 'x',
      count: null,
    }));
    await api
      .post('/run')
      .set('x-mode', 'm')
      .send({ a: 1, b: 2, c: 3 })
      .expect(200, { value: { times: 2, 'X-Mode': 'm', body: { a: 1, b: 2 } } });
    expect(faults(await api.post('/run?times=x').send({ a: 2, b: 1 }))).toEqual({
      times: 'int_parsing',
      '': 'value_error',
    });
  });

  test('a handler wraps the built-in operation, and keeps its status and headers', async () => {
    const createThing = async ({ builtin, body }) => ({
      ...(await builtin({ body: { ...body, name: `${body.name}!` }, set: { origin: 'handler' } })),
      stock: 7,
    });
    const listThing = ({ builtin }) => builtin({ query: { name: 'b!' } });
    const api = await serve(kind, document, { handlers: { createThing, listThing } });
    await api
      .post('/things')
      .send({ name: 'a' })
      .expect(201, { id: 1, name: 'a!', stock: 7, origin: 'handler' })
      .expect('Location', '/things/1');
    await api.create('/things', { name: 'b' });
    await api.get('/things').expect(200, [{ id: 2, name: 'b!', stock: 0, origin: 'handler' }]);
  });

  test('resources read and write records', async () => {
    const api = await running(async ({ resources: { Thing } }) => {
      const made = await Promise.all(['a', 'b', 'c'].map((name, stock) => Thing.create({ name, stock })));
      await Thing.update(made[0].id, ({ stock }) => ({ stock: stock + 5 }));
      await Thing.delete(made[1].id);
      const names = (await Thing.list({ where: { stock: { gte: 1 } }, sort: '-stock', lock: true })).map(
        ({ name }) => name,
      );
      return {
        value: [names, await Thing.find({ name: 'c' }), (await Thing.find({ name: 'b' })) ?? 'none'],
        count: await Thing.count(),
      };
    });
    await api
      .post('/run')
      .expect(200, { value: [['a', 'c'], { id: 3, name: 'c', stock: 2, origin: null }, 'none'], count: 2 });
  });

  test.each([
    ['a broken schema', 422, ({ resources }) => resources.Thing.create({ stock: -1 })],
    ['a broken rule', 422, ({ resources }) => resources.Thing.create({ name: 'forbidden' })],
    ['an unknown field', 422, ({ resources }) => resources.Thing.create({ nmae: 'x' })],
    ['a missing record', 404, ({ resources }) => resources.Thing.get(9)],
    ['an undefined filter', 500, ({ resources }) => resources.Thing.find({ name: undefined })],
    ['an HttpError', 409, () => Promise.reject(new HttpError(409, 'No'))],
    ['an error reply', 409, ({ reply }) => reply(409, { message: 'No' })],
    ['an exception', 500, () => Promise.reject(new Error('select secret'))],
    ['a result that breaks its schema', 500, () => ({ value: 1, count: 'secret' })],
    ['an undeclared status', 500, ({ reply }) => reply(201, {})],
    ['a header with a line break', 500, ({ setHeader }) => (setHeader('X-A', 'a\r\nb'), { value: 1 })],
  ])('%s is %i, and undoes what the handler wrote', async (_, status, fail) => {
    const api = await running(
      async (context) => (await context.resources.Thing.create({ name: 'first' }), fail(context)),
    );
    expect((await api.post('/run').expect(status)).text).not.toMatch(/secret|\.ts/);
    await api.get('/things').expect(200, []);
  });

  test('a handler may catch a failed write and go on', async () => {
    const api = await running(async ({ resources: { Thing } }) => {
      await Thing.create({ name: 'a' });
      const status = await Thing.create({ name: 'a' }).catch((error) => error.status);
      await Thing.create({ name: 'b' });
      return { value: status };
    });
    await api.post('/run').expect(200, { value: 409 });
    expect((await api.get('/things')).body).toHaveLength(2);
  });

  test('updates from the present value lose nothing in a race', async () => {
    const api = await running(async ({ resources }) => ({
      value: await resources.Thing.update(1, ({ stock }) => ({ stock: stock - 1 })),
    }));
    await api.create('/things', { stock: 5 });
    const responses = await Promise.all(Array.from({ length: 30 }, () => api.post('/run')));
    expect(responses.filter(({ status }) => status === 200)).toHaveLength(5);
  });

  test('a slow handler that has written nothing blocks nobody', async () => {
    let release;
    let entered;
    const isInside = new Promise((resolve) => (entered = resolve));
    const api = await running(async ({ resources }) => {
      await resources.Thing.count();
      await new Promise((resolve) => entered((release = resolve)));
      return { value: await resources.Thing.count() };
    });
    const slow = api.post('/run').then(({ body }) => body);
    await isInside;
    await api.create('/things', {});
    release();
    expect(await slow).toEqual({ value: 1 });
  });

  test('an HttpError takes the contract’s shape, or the project’s', async () => {
    const fail = () =>
      Promise.reject(new HttpError(409, 'Sold out', { code: 'sold_out', headers: { 'Retry-After': '3' } }));
    await (
      await running(fail)
    )
      .post('/run')
      .expect(409, { code: 'sold_out', message: 'Sold out' })
      .expect('Retry-After', '3');
    const own = await running(fail, { formatError: ({ status, message }) => ({ oops: `${status} ${message}` }) });
    await own.post('/run').expect(409, { oops: '409 Sold out' });
    await own.get('/things/1').expect(404, { oops: '404 Thing not found' });
  });

  test('a handler can reply with another status, a redirect, HTML, a file or a stream', async () => {
    const api = await running(({ headers, reply, redirect, html, file, stream, setHeader }) => {
      setHeader('x-seen', 'yes');
      return {
        reply: () => reply(202, { id: 1, stray: 2 }),
        redirect: () => redirect('/é\r\nX: y'),
        html: () => html('<p>hi</p>'),
        file: () => file(Readable.from(['a,', 'b']), { type: 'text/csv', name: 'ä"b.csv' }),
        stream: () => stream(['data: 1\n\n', 'data: 2\n\n']),
      }[headers['X-Mode']]();
    });
    const as = (mode) => api.post('/run').set('X-Mode', mode).expect('X-Seen', 'yes');
    await as('reply').expect(202, { id: 1 });
    await as('redirect').expect(303).expect('Location', '/%C3%A9%0D%0AX:%20y');
    await as('html')
      .expect(200, '<p>hi</p>')
      .expect('Content-Type', /text\/html/);
    await as('file')
      .expect(200, 'a,b')
      .expect('Content-Disposition', /^attachment; filename="__b.csv"; filename\*=/);
    await as('stream').expect(200, 'data: 1\n\ndata: 2\n\n').expect('Content-Type', 'text/event-stream');
  });
});
