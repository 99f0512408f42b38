import supertest from 'supertest';
import { startService } from '../../src/runtime/service.js';
import { contract, crud, id, inPath, integer, json, list, object, ref, text } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { atEnd, contractFile } from '../support/files.js';
import { faults, serve } from '../support/serve.js';

const shown = (schema) => ({ ...schema, readOnly: true });
const done = { responses: { 204: { description: 'Done' } } };

const library = (onDelete, more = {}) =>
  contract(
    { ...crud('/authors', 'Author'), ...crud('/books', 'Book'), ...crud('/authors/{authorId}/books', 'Book') },
    {
      Author: object(
        { id, name: text, books: shown(list(ref('Book'))), book_count: shown(integer) },
        ['id'],
        more.author,
      ),
      Book: object(
        {
          id,
          title: text,
          authorId: { type: ['integer', 'null'], 'x-on-delete': onDelete },
          author: shown(ref('Author')),
        },
        ['id'],
        more.book,
      ),
    },
  );

describe.each(DATABASES)('relations on %s', (kind) => {
  const withBook = async (document) => {
    const api = await serve(kind, document);
    await api.create('/authors', { name: 'A' });
    await api.create('/books', { title: 'one', authorId: 1 });
    return api;
  };

  test('a reference to nothing is 422 on its field', async () => {
    const api = await withBook(library());
    expect(faults(await api.post('/books').send({ authorId: 9 }).expect(422))).toEqual({ authorId: 'value_error' });
    expect(faults(await api.patch('/books/1').send({ authorId: 9 }).expect(422))).toEqual({ authorId: 'value_error' });
  });

  test.each([{}, { 'x-soft-delete': true }])('x-on-delete restricts, cascades or sets null (%j)', async (author) => {
    const restricted = await withBook(library(undefined, { author }));
    expect((await restricted.delete('/authors/1').expect(409)).body.detail).toMatch(/Book/);
    const cascading = await withBook(library('cascade', { author }));
    await cascading.delete('/authors/1').expect(204);
    await cascading.get('/books').expect(200, []);
    const nulling = await withBook(library('set-null', { author }));
    const { etag } = (await nulling.get('/books/1')).headers;
    await nulling.delete('/authors/1').expect(204);
    expect((await nulling.get('/books/1').expect(200, { id: 1, title: 'one', authorId: null })).headers.etag).not.toBe(
      etag,
    );
    await nulling.post('/books').send({ authorId: 1 }).expect(422);
  });

  test('a soft-deleted record is in no list, count or embedding, and frees its unique values', async () => {
    const api = await withBook(
      library(undefined, { book: { 'x-soft-delete': true, 'x-unique': ['title', 'authorId'] } }),
    );
    await api.post('/books').send({ title: 'one', authorId: 1 }).expect(409);
    await api.delete('/books/1').expect(204);
    for (const method of ['get', 'patch', 'delete']) await api[method]('/books/1').send({}).expect(404);
    await api.get('/authors/1').expect(200, { id: 1, name: 'A', books: [], book_count: 0 });
    await api.create('/books', { title: 'one', authorId: 1 });
  });

  test('a nested path reaches only its own parent’s children', async () => {
    const api = await withBook(library());
    await api.create('/authors', { name: 'B' });
    expect(await api.create('/authors/2/books', { title: 'two' })).toMatchObject({ id: 2, authorId: 2 });
    expect((await api.get('/authors/2/books')).body).toMatchObject([{ title: 'two' }]);
    for (const method of ['get', 'put', 'patch', 'delete'])
      await api[method]('/authors/2/books/1').send({}).expect(404);
    for (const method of ['get', 'post'])
      expect((await api[method]('/authors/9/books').send({}).expect(404)).body.detail).toBe('Author not found');
    expect((await api.put('/authors/2/books/2').send({ title: 'still' })).body.authorId).toBe(2);
  });

  test('a cyclic schema is embedded until it comes round, in one query for any number of rows', async () => {
    const { service, engine } = await startService({
      contract: contractFile(library()),
      database: await newDatabase(kind),
      settings: { LOG_LEVEL: 'silent' },
    });
    const server = service.listen(0, '127.0.0.1');
    atEnd(() => (server.close(), service.close()));
    const api = supertest(server);
    const { database } = engine.store;
    for (let author = 1; author <= 20; author++) {
      await api.post('/authors').send({ name: 'A' });
      for (const title of ['x', 'y']) await api.post('/books').send({ title, authorId: author });
    }
    let queries = 0;
    for (const name of ['read', 'scan']) {
      const run = database[name].bind(database);
      database[name] = (...values) => (queries++, run(...values));
    }
    const { body } = await api.get('/authors');
    expect(queries).toBe(1);
    expect(body).toHaveLength(20);
    const book = (key, title) => ({ id: key, title, authorId: 1, author: { id: 1, name: 'A', book_count: 2 } });
    expect(body[0]).toEqual({ id: 1, name: 'A', book_count: 2, books: [book(1, 'x'), book(2, 'y')] });
  });

  test('a tree and a long chain are embedded to the depth limit', async () => {
    const names = ['Alpha', 'Bravo', 'Charlie', 'Delta', 'Echo', 'Foxtrot', 'Golf', 'Hotel'];
    const chain = names.map((name, i) => [
      name,
      object({
        id,
        price: { type: 'number' },
        ...(i > 0 && { [`${names[i - 1]}Id`]: integer }),
        ...(i < 7 && { next: shown(list(ref(names[i + 1]))) }),
      }),
    ]);
    const api = await serve(
      kind,
      contract(
        Object.assign(crud('/folders', 'Folder'), ...names.map((name) => crud(`/${name.toLowerCase()}s`, name))),
        {
          Folder: object({ id, parent_id: integer, size: { type: 'number' }, children: shown(list(ref('Folder'))) }),
          ...Object.fromEntries(chain),
        },
      ),
    );
    for (const [i, name] of names.entries()) {
      await api.create('/folders', i > 0 ? { parent_id: i } : {});
      await api.create(`/${name.toLowerCase()}s`, i > 0 ? { [`${names[i - 1]}Id`]: 1 } : {});
    }
    const depth = (record, name) => (record[name] ? 1 + depth(record[name][0], name) : 0);
    expect(depth((await api.get('/folders').expect(200)).body[0], 'children')).toBe(6);
    expect(depth((await api.get('/alphas').expect(200)).body[0], 'next')).toBe(6);
  });

  test('a rule reads children that no schema embeds, and their schema says what a delete does', async () => {
    const api = await serve(
      kind,
      contract(
        { ...crud('/members', 'Member'), ...crud('/members/{member}/loans', 'Loan') },
        {
          Member: object({ id, name: text }, [], {
            'x-rules': [{ rule: 'size(self.loans) <= 1', message: 'One at a time' }],
          }),
          Loan: object({ id, title: text }, [], { 'x-on-delete': 'cascade' }),
        },
      ),
    );
    await api.create('/members', {});
    await api.create('/members/1/loans', {});
    await api
      .post('/members/1/loans')
      .send({})
      .expect(422, /One at a time/);
    await api.delete('/members/1').expect(204);
  });

  test('x-access beside a $ref hides that property, and not the resource that it refers to', async () => {
    const document = library();
    document.components.schemas.Book.properties.author['x-access'] = { read: 'role:admin' };
    const api = await withBook(document);
    await api.get('/books/1').expect(200, { id: 1, title: 'one', authorId: 1 });
    await api.get('/authors/1').expect(200);
  });

  describe('many-to-many', () => {
    const clubs = (rules = []) =>
      contract(
        {
          ...crud('/clubs', 'Club'),
          ...crud('/members', 'Member'),
          '/clubs/{id}/members': { parameters: inPath('{id}'), get: { responses: { 200: json(list(ref('Member'))) } } },
          '/clubs/{id}/members/{member_id}': { parameters: inPath('{id}{member_id}'), put: done, delete: done },
        },
        {
          Club: object({ id, seats: integer }, [], { 'x-rules': rules }),
          Member: object({ id, name: text, clubs: shown(list(ref('Club'))) }),
        },
      );

    test('a link path links, lists and unlinks, and deletes no record', async () => {
      const api = await serve(kind, clubs());
      await api.create('/clubs', {});
      for (const name of ['a', 'b']) await api.create('/members', { name });
      await Promise.all([1, 2, 3].map(() => api.put('/clubs/1/members/2').expect(204)));
      await api.put('/clubs/1/members/9').expect(404);
      await api.put('/clubs/9/members/1').expect(404);
      await api.get('/clubs/1/members').expect(200, [{ id: 2, name: 'b', clubs: [{ id: 1 }] }]);
      await api.delete('/clubs/1/members/2').expect(204);
      await api.delete('/clubs/1/members/2').expect(404);
      await api.put('/clubs/1/members/1').expect(204);
      await api.delete('/clubs/1').expect(204);
      await api.get('/members').expect(200, [
        { id: 1, name: 'a', clubs: [] },
        { id: 2, name: 'b', clubs: [] },
      ]);
    });

    test('a rule over the links holds when links race', async () => {
      const api = await serve(kind, clubs([{ rule: 'size(self.members) <= self.seats', message: 'Full' }]));
      await api.create('/clubs', { seats: 3 });
      const members = await Promise.all(Array.from({ length: 12 }, () => api.create('/members', {})));
      const responses = await Promise.all(members.map((member) => api.put(`/clubs/1/members/${member.id}`)));
      expect(responses.filter(({ status }) => status === 204)).toHaveLength(3);
      await api.patch('/clubs/1').send({ seats: 2 }).expect(422, /Full/);
    });

    test('links can be written as a list of keys', async () => {
      const api = await serve(
        kind,
        contract(
          { ...crud('/posts', 'Post'), ...crud('/tags', 'Tag') },
          {
            Post: object({ id, tag_ids: list(integer), tags: shown(list(ref('Tag'))) }),
            Tag: object({ id, name: text }),
          },
        ),
      );
      for (const name of ['a', 'b']) await api.create('/tags', { name });
      expect(await api.create('/posts', { tag_ids: [1] })).toEqual({
        id: 1,
        tag_ids: [1],
        tags: [{ id: 1, name: 'a' }],
      });
      expect(
        faults(
          await api
            .patch('/posts/1')
            .send({ tag_ids: [2, 9] })
            .expect(422),
        ),
      ).toEqual({ 'tag_ids.1': 'value_error' });
      await api
        .patch('/posts/1')
        .send({ tag_ids: [2, 2] })
        .expect(200, { id: 1, tag_ids: [2], tags: [{ id: 2, name: 'b' }] });
    });
  });

  describe('a parent with its children', () => {
    const invoices = contract(
      { ...crud('/invoices', 'Invoice'), ...crud('/invoices/{invoice_id}/lines', 'Line') },
      {
        Invoice: object(
          {
            id,
            lines: list(ref('Line')),
            total: shown({ type: 'number', 'x-computed': 'sum(self.lines.map(line, line.price * line.count))' }),
          },
          [],
          {
            'x-rules': [{ rule: 'self.total <= 100', message: 'Too much' }],
          },
        ),
        Line: object(
          {
            id,
            code: { type: 'string', 'x-unique': true },
            price: { type: 'number' },
            count: { type: 'integer', default: 1 },
          },
          ['price'],
        ),
      },
    );

    test('is written whole or not at all', async () => {
      const api = await serve(kind, invoices);
      const twice = await api
        .post('/invoices')
        .send({
          lines: [
            { code: 'a', price: 1 },
            { code: 'a', price: 1 },
          ],
        })
        .expect(409);
      expect(faults(twice)).toEqual({ 'lines.1.code': 'unique' });
      await api
        .post('/invoices')
        .send({ lines: [{ price: 101 }] })
        .expect(422, /Too much/);
      await api.get('/invoices').expect(200, []);
      const invoice = await api.create('/invoices', { lines: [{ code: 'a', price: 0.1, count: 3 }] });
      expect(invoice.total).toBe(0.3);
      await api
        .post(`/invoices/${invoice.id}/lines`)
        .send({ price: 100 })
        .expect(422, /Too much/);
    });

    test('keeps the children that are sent back, and cannot take another parent’s', async () => {
      const api = await serve(kind, invoices);
      const other = await api.create('/invoices', { lines: [{ price: 9 }] });
      const { id: key, lines } = await api.create('/invoices', { lines: [{ price: 1 }, { price: 2 }] });
      const { body } = await api
        .put(`/invoices/${key}`)
        .send({ lines: [{ ...lines[1], price: 5 }, other.lines[0]] })
        .expect(200);
      expect(body.lines).toEqual([
        { ...lines[1], price: 5 },
        { id: 4, price: 9, count: 1 },
      ]);
      await api.get(`/invoices/${other.id}`).expect(200, other);
    });
  });
});
