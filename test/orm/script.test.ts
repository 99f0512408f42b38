import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { EntitySchema, raw } from '@mikro-orm/core';
import { PostgreSqlDriver } from '@mikro-orm/postgresql';
import { loadConfig } from '../../src/mikro-orm.js';
import { matchesPassword } from '../../src/store/password-hashes.js';
import { compileErrors, project } from '../client/generated.js';
import { specbound } from '../support/cli.js';
import { contract, crud, id, object, text } from '../support/contracts.js';
import { DATABASES, newDatabase, sqlIn } from '../support/databases.js';
import { atEnd, contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { EVERY_KIND } from './every-kind.js';
import { generatedFor, installedProject, runIn, startOrm } from './project.js';

const file = contractFile(EVERY_KIND);

describe.each(DATABASES)('a plain script on %s', (kind) => {
  let api, orm, em, Author, Book, Country, Default, Tag, Ticket;
  beforeAll(async () => {
    api = await serve(kind, file);
    if (kind === 'postgres')
      for (const setting of ["datestyle = 'SQL, DMY'", "timezone = 'Europe/Berlin'", 'extra_float_digits = 0'])
        await sqlIn(api.database, `alter database ${new URL(api.database).pathname.slice(1)} set ${setting}`);
    ({ orm, Author, Book, Country, Default, Tag, Ticket } = await startOrm(file, api.database));
  });
  beforeEach(() => void (em = orm.em.fork()));
  const read = async (path) => (await api.get(path).expect(200)).body;

  test('what it creates gets keys, defaults, timestamps and links, and is listed in order', async () => {
    const authors = ['Zoe', 'Max', 'Ada'].map((name) => em.create(Author, { name }));
    const book = em.create(Book, { title: "It's $1 or ?1?", author: authors[0], tags: [{ name: 'new' }] });
    const country = em.create(Country, { id: 'fr', neighbours: [{ id: 'es' }] });
    await em.flush();
    const ticket = await em.insert(Ticket, { row: 1, seat: 2 });
    const defaults = await em.insert(Default, {});

    expect(await read('/authors')).toMatchObject(authors.map(({ id, name }) => ({ id, name })));
    expect(new Date((await read(`/authors/${authors[0].id}`)).created_at)).toEqual(authors[0].created_at);
    expect(await read(`/books/${book.id}`)).toMatchObject({
      title: "It's $1 or ?1?",
      stock: 2,
      author_id: authors[0].id,
      tags: [{ name: 'new' }],
    });
    expect(await read(`/countries/${country.id}`)).toMatchObject({ neighbours: [{ id: 'es' }] });
    expect(await read(`/tickets/${ticket}`)).toMatchObject({ id: expect.stringMatching(/^T\d{8}$/), tag_id: 1 });
    expect({ ...(await read(`/defaults/${defaults}`)), id: 0 }).toEqual({
      ...(await api.create('/defaults', {})),
      id: 0,
    });
  });

  test('values are exact in both directions', async () => {
    const sent =
      '"copies":9007199254740993,"weight":0.30000000000000004,"price":12345678901234567890.123456789,"sold":false,' +
      '"day":"1850-06-15","due":"0001-01-01T00:00:00.120Z"';
    const body = `{"title":"Exact",${sent},"about":{"count":-9223372036854775808}}`;
    const { id: key } = await api.create('/books', body, { 'Content-Type': 'application/json' });

    const found = await em.findOneOrFail(Book, { id: key, copies: 9007199254740993n, due: { $lt: new Date() } });
    expect([found.copies, found.price, found.about.count].map(String)).toEqual([
      '9007199254740993',
      '12345678901234567890.123456789',
      '-9223372036854775808',
    ]);
    expect(found).toMatchObject({ weight: 0.1 + 0.2, sold: false, due: new Date('0001-01-01T00:00:00.120Z') });

    const { weight, price, sold, day, due, about } = found;
    const copy = em.create(Book, { title: 'Copy', copies: 9007199254740993n, weight, price, sold, day, due, about });
    await em.flush();
    const { text: answer } = await api.get(`/books/${copy.id}`);
    expect(answer).toContain(sent);
    expect(answer).toMatch(/"count": ?-9223372036854775808/);
    expect((await em.fork().findOne(Book, key, { fields: ['_version'] }))._version).toBe(1);
  });

  test.each([
    ['flush', async (key) => void ((await em.findOne(Book, key)).stock = 1)],
    ['nativeUpdate', (key) => em.nativeUpdate(Book, key, { stock: raw('stock - 1') })],
    ['upsert', (key) => em.upsert(Book, { id: key, stock: 1 })],
  ])('%s makes an old ETag stale, and moves the timestamp', async (_, change) => {
    const { id: key, updated_at: created } = await api.create('/books', { title: 'Old' });
    const { etag } = (await api.get(`/books/${key}`)).headers;
    await change(key);
    await em.flush();

    await api.patch(`/books/${key}`).set('If-Match', etag).send({ title: 'Lost' }).expect(412);
    const { stock, updated_at: updated } = await read(`/books/${key}`);
    expect([stock, Date.parse(updated) > Date.parse(created)]).toEqual([1, true]);
  });

  test('a password is hashed by every way to write, and is not loaded', async () => {
    const author = em.create(Author, { name: 'Bo', password: 'first' });
    const isStored = async (password, name = 'Bo') =>
      matchesPassword((await em.execute('select password from authors where name = ?', [name]))[0].password, password);
    await em.flush();
    expect(await isStored('first')).toBe(true);
    author.password = 'second';
    await em.flush();
    expect(await isStored('second')).toBe(true);
    await em.nativeUpdate(Author, author.id, { password: 'third' });
    expect(await isStored('third')).toBe(true);
    await em.insertMany(Author, [{ name: 'Cy', password: 'fourth' }]);
    expect(await isStored('fourth', 'Cy')).toBe(true);
    expect((await em.fork().findOne(Author, author.id)).password).toBeUndefined();
  });

  test('links are read, added and removed', async () => {
    const { id: key } = await api.create('/books', { title: 'Linked', tags: [{ name: 'a' }, { name: 'b' }] });
    const book = await em.findOne(Book, key, { populate: ['tags'] });
    book.tags.remove((tag) => tag.name === 'a');
    book.tags.add(em.create(Tag, { name: 'c' }));
    await em.flush();
    expect((await read(`/books/${key}`)).tags.map(({ name }) => name)).toEqual(['b', 'c']);
  });

  test('a soft-deleted record is kept by remove and by nativeDelete', async () => {
    const keys = [(await api.create('/books', { title: 'A' })).id, (await api.create('/books', { title: 'B' })).id];
    await em.remove(em.getReference(Book, keys[0])).flush();
    await em.nativeDelete(Book, keys[1]);
    for (const key of keys) await api.get(`/books/${key}`).expect(404);
    expect([await em.count(Book, keys), await em.count(Book, keys, { filters: false })]).toEqual([0, 2]);
  });

  test('what the contract forbids is refused, and a transaction is undone whole', async () => {
    await expect(em.insert(Book, { title: 'Less', stock: -1 })).rejects.toMatchObject({ status: 422 });
    const undone = em.transactional(async (inside) => {
      await inside.insert(Tag, { name: 'twice' });
      await expect(inside.insert(Tag, { name: 'twice' })).rejects.toMatchObject({ status: 409 });
      expect(await inside.count(Tag, { name: 'twice' })).toBe(1);
      throw new Error('Undo it');
    });
    await expect(undone).rejects.toThrow('Undo it');
    expect(await em.count(Tag, { name: 'twice' })).toBe(0);
  });

  test("Knex, the query builder and a project's own entities are MikroORM's alone", async () => {
    await em.execute('create table notes (id integer primary key, text text)');
    const properties = { id: { type: 'integer', primary: true }, text: { type: 'text' } };
    const Note = new EntitySchema({ name: 'Note', tableName: 'notes', properties });
    const own = (await startOrm(file, api.database, { entities: [Note] })).orm.em;
    await own.persist(own.create(Note, { id: 1, text: 'mine' })).flush();
    expect(await own.getKnex()('notes').where({ id: 1 }).update({ text: 'ours' })).toBe(1);
    expect(await own.qb(Note).select('text').execute()).toEqual([{ text: 'ours' }]);
    expect(await own.nativeDelete(Note, 1)).toBe(1);
  });
});

test('with any other driver, the entities can be read and not flushed', async () => {
  const api = await serve('postgres', file);
  const { id: key } = await api.create('/books', { title: 'Kept' });
  const { orm, Book } = await startOrm(file, api.database, { driver: PostgreSqlDriver });
  orm.em.remove(await orm.em.findOneOrFail(Book, key));
  await expect(orm.em.flush()).rejects.toThrow('only with the driver from mikro-orm.config.ts');
  await api.get(`/books/${key}`).expect(200);
});

test('entities from a second copy of MikroORM are refused', async () => {
  const other = { entities: [new (class EntitySchema {})()], contract: file };
  await expect(loadConfig(other)).rejects.toThrow('their own copy of @mikro-orm/core');
});

test('on SQLite it waits for another process that is writing', async () => {
  const { database } = await serve('sqlite', file);
  const { orm, Tag } = await startOrm(file, database);
  const key = await orm.em.insert(Tag, { name: 'first' });
  const hold = `const file = new (require('@photostructure/sqlite').DatabaseSync)(process.argv[1]);
    file.exec("begin immediate; update tags set name = 'second'");
    console.log('held');
    setTimeout(() => file.exec('commit'), 1000);`;
  const writer = spawn(process.execPath, ['-e', hold, database]);
  atEnd(() => writer.kill());
  await once(writer.stdout, 'data');

  await orm.em.nativeUpdate(Tag, key, { name: raw("name || ' and third'") });
  expect(await orm.em.findOne(Tag, key)).toMatchObject({ name: 'second and third' });
});

test.each(DATABASES)(
  "the manual's script runs as JavaScript and as TypeScript, with .env, on %s",
  async (kind) => {
    const [, script] = /```ts\n(\/\/ script\.ts\n[^`]*)```/.exec(readFileSync('docs/mikro-orm.md', 'utf8'));
    const database = await newDatabase(kind);
    const home = folder({
      'openapi.yaml': readFileSync('template/openapi.yaml'),
      ...(await generatedFor('template/openapi.yaml')),
      '.env': `DATABASE_URL=${database}`,
      'script.ts': script,
      'script.js': script.replace(/import { Note }.*/, "const Note = 'Note';"),
    });
    expect(await specbound(['migrate'], { cwd: installedProject(home) })).toMatchObject({ code: 0 });

    expect(await runIn(home, ['node_modules/jiti/lib/jiti-cli.mjs', 'script.ts'])).toBe('1\n');
    expect(await runIn(home, ['script.js'])).toBe('2\n');
  },
  120_000,
);

test('the generated file compiles, whatever the contract calls things', async () => {
  const awkward = object({ id, '"}); throw 1; //\n': text }, ['id']);
  const names = contract(crud('/entity-schemas', 'EntitySchema'), { EntitySchema: awkward });
  const { files } = await project({ kinds: file, names: contractFile(names), none: contractFile({ paths: {} }) });
  expect(compileErrors(files.filter((name) => name.endsWith('entities.ts')))).toEqual([]);

  const { orm, EntitySchema: Named } = await startOrm(contractFile(names), ':memory:', { connect: false });
  expect(Object.keys(orm.getMetadata(Named).properties)).toContain('"}); throw 1; //\n');
}, 120_000);
