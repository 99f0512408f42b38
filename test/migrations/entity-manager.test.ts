import { raw } from '@mikro-orm/core';
import { contract, crud, id, integer, json, list, object, ref, text, things } from '../support/contracts.js';
import { DATABASES, newDatabase, sqlIn } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { all } from './edits.js';

const moment = { ...text, format: 'date-time' };
const uuid = { ...text, format: 'uuid' };
const CONTRACT = contract(
  {
    ...crud('/authors', 'Author', { key: uuid }),
    ...crud('/books', 'Book'),
    ...crud('/tags', 'Tag'),
    '/run': { post: { operationId: 'run', responses: { 200: json({}) } } },
  },
  {
    Author: object(
      {
        id: { ...uuid, readOnly: true },
        name: { ...text, minLength: 2, 'x-transform': ['trim'] },
        password: { ...text, writeOnly: true },
        books: { ...list(ref('Book')), readOnly: true },
      },
      ['id', 'name'],
    ),
    Book: object(
      {
        id,
        title: text,
        author_id: uuid,
        sequel_id: { ...integer, 'x-references': 'Book' },
        stock: { ...integer, default: 2 },
        price: { type: 'number', format: 'decimal' },
        sold: { type: 'boolean' },
        day: { ...text, format: 'date' },
        due: moment,
        about: object({ genre: text }),
        tags: list(ref('Tag')),
        updated_at: { ...moment, readOnly: true },
      },
      ['id', 'title'],
      { 'x-soft-delete': true, 'x-rules': [{ rule: 'self.stock >= 0', message: 'Sold out' }] },
    ),
    Tag: object({ id, name: { ...text, 'x-unique': true } }, ['id', 'name']),
  },
);

describe.each(DATABASES)("a handler's em on %s", (kind) => {
  let api, code, failure;
  beforeAll(async () => {
    const run = (context) =>
      code(context).then(
        (result) => result ?? {},
        (error) => Promise.reject((failure = error)),
      );
    api = await serve(kind, CONTRACT, { handlers: { run } });
  });

  /** Runs code as a handler, and gives the response's body. */
  async function handle(handler, status = 200) {
    [code, failure] = [handler, undefined];
    const response = await api.post('/run');
    if (failure && response.status !== status) throw failure;
    expect([response.status, response.body]).toEqual([status, expect.anything()]);
    return response.body;
  }
  const version = async ({ em }, key) =>
    Number((await em.execute('select _version as n from books where id = ?', [key]))[0].n);

  test('what is flushed gets keys, defaults, stamps, transforms and hashes', async () => {
    const made = await handle(async ({ em }) => {
      const author = em.create('Author', { name: ' Ada ', password: 'open sesame' });
      const sequel = em.create('Book', { title: 'Two', author });
      const book = em.create('Book', { title: "It's one?", author, sequel, tags: [{ name: 'new' }] });
      sequel.sequel = book;
      await em.flush();
      const [{ password }] = await em.execute('select password from authors where id = ?', [author.id]);
      return { id: book.id, sequel: sequel.id, author: author.id, name: author.name, stock: book.stock, password };
    });
    expect(made).toMatchObject({ name: 'Ada', stock: 2, password: expect.stringMatching(/^\$argon2id/) });
    expect(await all(api, `/books/${made.id}`)).toMatchObject({
      title: "It's one?",
      author_id: made.author,
      sequel_id: made.sequel,
      tags: [{ name: 'new' }],
      updated_at: expect.any(String),
    });
    expect(await all(api, `/books/${made.sequel}`)).toMatchObject({ sequel_id: made.id });
  });

  test('every type is read and queried as it was sent, and reading writes nothing', async () => {
    const author = await api.create('/authors', { name: 'Bo', password: 'secret' });
    const values = { price: 19.99, sold: true, day: '2030-01-31', about: { genre: 'sf' }, author_id: author.id };
    const sequel = await api.create('/books', { title: 'Next' });
    const sent = {
      ...values,
      title: 'Typed',
      due: '2030-01-31T09:30:00.123456Z',
      sequel_id: sequel.id,
      tags: [{ name: 'old' }],
    };
    const { id: key } = await api.create('/books', sent);
    const found = await handle(async (context) => {
      const where = { ...values, due: { $gt: new Date('2030-01-31T09:00:00Z') }, author: { name: 'Bo' } };
      const [book] = await context.em.find('Book', where, { populate: ['author.books', 'tags', 'sequel'], limit: 5 });
      expect(book.due.toISOString()).toBe('2030-01-31T09:30:00.123Z');
      expect(book.author.books.getItems()).toEqual([book]);
      expect(book.author.password).toBeUndefined();
      expect(await context.em.count('Book', { tags: { name: 'old' } })).toBe(1);
      await context.em.flush();
      expect(await version(context, key)).toBe(1);
      return book;
    });
    expect(found).toMatchObject({ ...values, id: key, sequel: { title: 'Next' }, tags: [{ name: 'old' }] });
  });

  test('a change is checked, and moves the version', async () => {
    const { id: key } = await api.create('/books', { title: 'Old', about: { genre: 'a' }, tags: [{ name: 'gone' }] });
    const edit =
      (change) =>
      async ({ em }) =>
        void change(await em.findOne('Book', key, { populate: ['tags'] }), em);
    expect(
      (
        await handle(
          edit((book) => (book.stock = -1)),
          422,
        )
      ).detail,
    ).toContain('Sold out');
    await handle(
      edit((book) => (book.day = 'soon')),
      422,
    );
    await handle(async ({ em }) => void em.create('Author', { name: 'x' }), 422);
    await handle(
      edit((book, em) => {
        book.about.genre = 'b';
        book.tags.set([em.create('Tag', { name: 'added' })]);
      }),
    );
    expect(await all(api, `/books/${key}`)).toMatchObject({
      stock: 2,
      about: { genre: 'b' },
      tags: [{ name: 'added' }],
    });
    await handle(async (context) => expect(await version(context, key)).toBe(2));
  });

  test('native updates are checked too, and racing ones take turns', async () => {
    const { id: key } = await api.create('/books', { title: 'Rare' });
    code = async ({ em }) => ({
      sold: await em.nativeUpdate('Book', { id: key, stock: { $gt: 0 } }, { stock: raw('stock - 1') }),
    });
    const sales = await Promise.all(Array.from({ length: 5 }, () => api.post('/run')));
    expect(failure).toBeUndefined();
    expect(sales.map(({ body }) => body.sold).sort()).toEqual([0, 0, 0, 1, 1]);
    await handle(({ em }) => em.nativeUpdate('Book', key, { stock: raw('stock - 1') }), 422);
    const [a, b] = [
      await handle(({ em }) => em.upsert('Tag', { name: 'once' })),
      await handle(({ em }) => em.upsert('Tag', { name: 'once' })),
    ];
    expect(a.id).toBe(b.id);
  });

  test('a removed record is soft-deleted, and no longer found', async () => {
    const { id: key } = await api.create('/books', { title: 'Brief' });
    await handle(async ({ em }) => void em.remove(await em.findOne('Book', key)));
    await api.get(`/books/${key}`).expect(404);
    await handle(async ({ em }) => {
      expect(await em.findOne('Book', key)).toBeNull();
      expect(await em.count('Book', { id: key }, { filters: false })).toBe(1);
    });
  });

  test('em, its forks, its Knex and resources commit or roll back together', async () => {
    await handle(async ({ em, system }) => {
      await system.Tag.create({ name: 'lost 1' });
      await em.fork().insert('Tag', { name: 'lost 2' });
      expect(await em.getKnex()('tags').where({ name: 'lost 2' }).update({ name: 'lost 3' })).toBe(1);
      expect(await em.getKnex()('tags').whereLike('name', 'lost%').pluck('name')).toHaveLength(2);
      throw new Error('Undo it');
    }, 500);
    expect(failure.message).toBe('Undo it');
    await handle(async ({ em, system }) => {
      await system.Tag.create({ name: 'kept' });
      const inner = em.transactional(async (fork) => {
        await fork.insert('Tag', { name: 'lost 4' });
        await system.Tag.create({ name: 'kept' });
      });
      await expect(inner).rejects.toThrow(/already exists/);
    });
    expect((await all(api, '/tags')).map(({ name }) => name).filter((name) => /lost|kept/.test(name))).toEqual([
      'kept',
    ]);
  });

  test('raw SQL gets the key that an insert made, and keeps a $1 or a ? that is in quotes', async () => {
    await handle(async ({ em }) => {
      const knex = em.getKnex();
      const insert = knex('tags').insert({ name: 'raw' });
      const key = kind === 'sqlite' ? (await insert)[0] : Number((await insert.returning('id'))[0].id);
      await knex.raw("update tags set name = 'costs $1' || ? where id = ?", ['?', key]);
      expect(await em.findOne('Tag', key)).toMatchObject({ name: 'costs $1?' });
    });
  });

  test('a statement that takes too long is 503 through em and Knex, and its SQL is not shown', async () => {
    const slow = 'with recursive c (n) as (select 1 union all select n + 1 from c) select count(*) from c';
    const ways = [({ em }) => em.execute(slow), ({ em }) => em.getKnex().raw(slow)];
    const handlers = { run: (context) => ways.pop()(context) };
    const hurried = await serve(kind, CONTRACT, {
      handlers,
      database: api.database,
      settings: { STATEMENT_TIMEOUT: '500' },
    });
    while (ways.length > 0)
      expect((await hurried.post('/run').expect(503)).body.detail).toBe(
        'The database took too long over this request.',
      );
  });

  test('a handler that only reads blocks no write', async () => {
    await handle(async ({ em }) => {
      await em.find('Tag', {});
      await em.flush();
      await api.create('/tags', { name: 'meanwhile' });
    });
  });
});

test('how PostgreSQL is set to print dates and doubles changes no value', async () => {
  const database = await newDatabase('postgres');
  for (const setting of ["datestyle = 'SQL, DMY'", 'extra_float_digits = 0'])
    await sqlIn(database, `alter database ${new URL(database).pathname.slice(1)} set ${setting}`);
  const record = { day: '1850-06-15', due: '2030-02-01T10:00:00.000Z', size: 0.30000000000000004 };
  const api = await serve(
    'postgres',
    things({ day: { ...text, format: 'date' }, due: moment, size: { type: 'number' } }),
    {
      database,
      handlers: { getThing: ({ em, params }) => em.findOne('Thing', params.id) },
    },
  );
  expect((await api.create('/things', record)).size).toBe(record.size);
  expect((await api.get('/things/1')).body).toMatchObject({ day: record.day, due: '2030-02-01T10:00:00Z' });
});
