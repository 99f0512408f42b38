import { join } from 'node:path';
import { specbound } from '../support/cli.js';
import { contract, crud, id, integer, list, object, ref, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { all, project } from './edits.js';

const from = (name, schema = text) => ({ ...schema, 'x-renamed-from': name });
const nullable = (schema) => ({ ...schema, type: [schema.type, 'null'] });

const library = ({ author = 'Author', path = '/authors', book = {}, required = [], more = {} } = {}) =>
  contract(
    { ...crud(path, author), ...crud('/books', 'Book') },
    {
      [author]: object({ id, name: text }, ['id'], more),
      Book: object({ id, title: text, ...book }, ['id', ...required]),
    },
  );

describe.each(DATABASES)('editing a contract on %s', (kind) => {
  /** A project that has served a contract, and has these things. */
  async function filled(first, ...records) {
    const app = await project(kind);
    const api = await app.restart(first);
    for (const record of records) await api.create('/things', record);
    return { ...app, api };
  }

  test('new fields are filled from default and x-backfill, and an old process goes on writing', async () => {
    const app = await filled(things({ name: text }), { name: 'a' });
    const added = {
      note: text,
      state: { ...text, default: "it's new" },
      room: { ...text, 'x-backfill': "'hall'" },
      shout: { ...text, 'x-backfill': "self.name + '!'" },
    };
    const newer = await serve(kind, things({ name: text, ...added }, ['state', 'room']), { database: app.url });
    await app.api.create('/things', { name: 'b' });
    expect(await all(newer)).toEqual([
      { id: 1, name: 'a', state: "it's new", room: 'hall', shout: 'a!' },
      { id: 2, name: 'b', state: "it's new", room: 'hall' },
    ]);
  });

  test('a rename with a change of type keeps the values, and the old contract gets them back', async () => {
    const first = things({ size: { ...integer, 'x-unique': true } }, ['size']);
    const app = await filled(first, { size: 7 });
    const api = await app.restart(things({ label: from('size', { ...text, 'x-unique': true }) }, ['label']));
    await api.post('/things').send({ label: '7' }).expect(409, /label/);
    await api.create('/things', { label: '8' });
    expect((await all(await app.restart(first))).map(({ size }) => size)).toEqual([7, 8]);
  });

  test('names can be swapped or used again, and going back undoes that', async () => {
    const first = things({ a: text, b: text });
    const app = await filled(first, { a: 'A', b: 'B' });
    const swapped = things({ a: from('b'), b: from('a') });
    for (let start = 0; start < 2; start++)
      expect(await all(await app.restart(swapped))).toEqual([{ id: 1, a: 'B', b: 'A' }]);
    expect(await all(await app.restart(first))).toEqual([{ id: 1, a: 'A', b: 'B' }]);
    const other = await filled(first, { a: 'A', b: 'B' });
    expect(await all(await other.restart(things({ a: text, b: text, c: from('a') })))).toEqual([
      { id: 1, b: 'B', c: 'A' },
    ]);
    expect(await all(await other.restart(first))).toEqual([{ id: 1, a: 'A', b: 'B' }]);
  });

  test('a rename is never guessed, and can be declared late', async () => {
    const app = await filled(things({ ssn: text }), { ssn: '1' }, { ssn: '2' });
    expect((await app.migrate(things({ nick: text }))).hints.join()).toContain('`x-renamed-from: ssn` to nick');
    const api = await app.restart(things({ nick: text }));
    expect(await all(api)).toEqual([{ id: 1 }, { id: 2 }]);
    await api.patch('/things/2').send({ nick: 'newer' }).expect(200);
    expect((await all(await app.restart(things({ nick: from('ssn') })))).map(({ nick }) => nick)).toEqual([
      '1',
      'newer',
    ]);
  });

  test('a removed field is hidden, blocks no write, and comes back', async () => {
    const code = { ...text, 'x-unique': true };
    const app = await filled(things({ code }, ['code']), { code: 'x' });
    const api = await app.restart(things({ name: text }));
    await api.create('/things', {});
    await api.create('/things', {});
    expect(await app.refusal(things({ code }, ['code']))).toMatch(/Thing.code: 2 rows with no value.*keys 2, 3/);
    expect(await app.refusal(things({ code: integer }))).toMatch(/text value cannot become integer[^]*--prune/);
    expect(await all(await app.restart(things({ code })))).toEqual([{ id: 1, code: 'x' }, { id: 2 }, { id: 3 }]);
  });

  const loose = { name: text, size: { type: 'number' }, home: object({ city: text }), extra: text };
  test.each([
    ['type', { name: integer }, [], /Thing.name: 2 rows whose text value.*keys 1, 2/],
    ['fraction', { size: integer }, [], /Thing.size: 1 row .*key 2/],
    ['bound', { size: { type: 'number', maximum: 2 } }, [], /Thing.size: 1 row .*less than or equal to 2 \(key 2\)/],
    ['enum', { name: { ...text, enum: ['x'] } }, [], /Thing.name: 2 rows/],
    ['unique', { name: { ...text, 'x-unique': true } }, [], /Thing.name: 2 rows with duplicate/],
    ['required', { room: text }, ['room'], /Thing.room: 2 rows with no value[^]*x-backfill/],
    ['nested', { home: object({ city: { ...text, minLength: 5 } }) }, [], /Thing.home: 1 row .*city: String.*key 1/],
    ['default', { room: { ...text, 'x-backfill': "'hall'", maxLength: 1 } }, [], /Thing.room: 2 rows/],
    ['backfill', { room: { ...text, maxLength: 1, 'x-backfill': 'self.name' } }, [], /Thing.room: 2 rows/],
  ])('a narrower %s is refused with nothing changed', async (_, change, required, message) => {
    const app = await filled(
      things(loose),
      { name: '007', size: 1, home: { city: 'Rome' } },
      { name: '007', size: 2.5 },
    );
    expect(await app.refusal(things({ ...loose, extra: undefined, more: from('extra'), ...change }, required))).toMatch(
      message,
    );
  });

  test('a new rule is tried on the stored records', async () => {
    const app = await filled(things({ size: integer }), { size: 1 }, { size: 5 });
    const ruled = (rule) => things({ size: integer }, [], { schema: { 'x-rules': [{ rule }] } });
    expect(await app.refusal(ruled('self.size > 2'))).toMatch(/1 row breaking the rule `self.size > 2` \(key 1\)/);
    await app.restart(ruled('self.size > 0'));
  });

  test('wider types keep every digit', async () => {
    const types = (n, day) =>
      things({ n, day: { ...text, format: day }, on: { type: day === 'date' ? 'boolean' : 'string' } });
    const app = await filled(types(integer, 'date'));
    await app.api.post('/things').type('json').send('{"n":9007199254740993,"day":"2030-01-31","on":true}').expect(201);
    expect(await app.refusal(types({ type: 'number' }, 'date'))).toMatch(/cannot become number exactly/);
    const wider = await app.restart(types({ type: 'number', format: 'decimal' }, 'date-time'));
    expect((await wider.get('/things/1')).text).toBe(
      '{"id":1,"n":9007199254740993,"day":"2030-01-31T00:00:00Z","on":"true"}',
    );
    const back = await app.restart(types(integer, 'date'));
    expect((await back.get('/things/1')).text).toBe('{"id":1,"n":9007199254740993,"day":"2030-01-31","on":true}');
  });

  test('a nested property is renamed, there and back', async () => {
    const first = things({ homes: list(object({ town: text })) });
    const app = await filled(first, { homes: [{ town: 'Rome' }] });
    const api = await app.restart(things({ homes: list(object({ city: from('town') }, ['city'])) }));
    expect(await all(api)).toEqual([{ id: 1, homes: [{ city: 'Rome' }] }]);
    expect(await all(await app.restart(first))).toEqual([{ id: 1, homes: [{ town: 'Rome' }] }]);
  });

  test('an additional property keeps its values when it is declared', async () => {
    const open = (properties) => things(properties, [], { schema: { additionalProperties: true } });
    const app = await filled(open({ name: text }), { size: 3, other: 1 });
    expect(await all(await app.restart(open({ size: integer })))).toEqual([{ id: 1, size: 3, other: 1 }]);
  });

  test('imported hashes, and the mark of an account with no password, are not taken for passwords', async () => {
    const withPin = (more) => things({ pin: { ...text, format: 'password', ...more } });
    const app = await filled(withPin(), { pin: 'a' }, { pin: 'b' });
    const kept = ['!', '$argon2i$v=19$m=16,t=2,p=1$c2FsdHNhbHQ$aGFzaGhhc2g'];
    for (const [i, pin] of kept.entries()) await app.sql(`update things set pin = '${pin}' where id = ${i + 1}`);
    for (const bounds of [{ maxLength: 100 }, { minLength: 8, maxLength: 20 }]) {
      await app.restart(withPin(bounds));
      expect((await app.sql('select pin from things order by id')).map(({ pin }) => pin)).toEqual(kept);
    }
  });

  test('a count that is renamed goes on counting', async () => {
    const counting = (name, more) => {
      const document = library({ book: { author_id: integer } });
      document.components.schemas.Author.properties[name] = { ...integer, readOnly: true, ...more };
      return document;
    };
    const app = await project(kind);
    const first = await app.restart(counting('bookCount'));
    await first.create('/authors', {});
    await first.create('/books', { author_id: 1 });
    const api = await app.restart(counting('works', { 'x-renamed-from': 'bookCount' }));
    expect(await all(api, '/authors')).toEqual([{ id: 1, works: 1 }]);
  });

  test('a default with many decimals is the same double in older rows', async () => {
    const app = await filled(things({ name: text }), { name: 'a' });
    const api = await app.restart(things({ name: text, rate: { type: 'number', default: 73.534084 } }));
    expect(await all(api)).toEqual([{ id: 1, name: 'a', rate: 73.534084 }]);
  });

  test('an import goes on from the records that were there when their key changed type', async () => {
    const app = await filled(things({ name: text }), { name: 'a' }, { name: 'b' });
    const next = things({ id: { ...text, readOnly: true }, name: text }, [], { key: text });
    await app.migrate(next);
    const file = join(folder({ 'more.csv': 'name\nc\n' }), 'more.csv');
    const imported = await specbound(['import', 'things', file, '--contract', app.write(next), '--database', app.url]);
    expect(imported).toMatchObject({ code: 0, stderr: '' });
    const api = await app.restart(next);
    await api.create('/things', { name: 'd' });
    expect((await all(api)).map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd']);
  });

  test('a field that becomes a password is hashed, and its hash is never shown', async () => {
    const app = await filled(things({ pin: text }), { pin: '1234' });
    await app.restart(things({ pin: { ...text, format: 'password', maxLength: 8 } }));
    expect((await app.sql('select pin from things'))[0].pin).toMatch(/^\$argon2id\$/);
    expect(await app.refusal(things({ pin: text }))).toMatch(/hashed password/);
  });

  test('deleted records do not reappear without x-soft-delete', async () => {
    const name = { ...text, 'x-unique': true };
    const app = await filled(things({ name }), { name: 'a' });
    const api = await app.restart(things({ name }, [], { schema: { 'x-soft-delete': true } }));
    await api.delete('/things/1').expect(204);
    await api.create('/things', { name: 'a' });
    expect(await app.refusal(things({ name }))).toMatch(/1 row marked as deleted/);
    expect((await app.migrate(things({ name }), { prune: true })).steps).toContain('Erase 1 deleted Thing record');
    expect(await all(await app.restart(things({ name })))).toEqual([{ id: 2, name: 'a' }]);
  });

  test('a key changes type with its references, and no number is given out twice', async () => {
    const keyed = (key) =>
      contract(
        { ...crud('/things', 'Thing', { key }), ...crud('/parts', 'Part') },
        {
          Thing: object({ id: { ...key, readOnly: true }, name: text }, ['id']),
          Part: object({ id, thing_id: key }, ['id']),
        },
      );
    const app = await filled(keyed(integer), {}, {}, {});
    await app.api.create('/parts', { thing_id: 2 });
    await app.api.delete('/things/3').expect(204);
    const api = await app.restart(keyed(text));
    expect(await all(api, '/parts')).toEqual([{ id: 1, thing_id: '2' }]);
    await api.delete('/things/2').expect(409);
    const made = await api.create('/things', {});
    expect(await all(api)).toEqual([{ id: '1' }, { id: '2' }, made]);
    expect(await app.refusal(keyed(integer))).toContain(made.id);
    await api.delete(`/things/${made.id}`).expect(204);
    expect((await (await app.restart(keyed(integer))).create('/things', {})).id).toBeGreaterThan(3);
  });

  test('a natural key gives way to one that counts, and comes back', async () => {
    const paths = crud('/things', 'Thing', { key: text });
    const bySlug = JSON.parse(
      JSON.stringify(paths).replaceAll('{id}', '{slug}').replaceAll('"name":"id"', '"name":"slug"'),
    );
    const first = contract(bySlug, { Thing: object({ slug: text }, ['slug']) });
    const app = await filled(first, { slug: 'b' }, { slug: 'a' });
    const api = await app.restart(things({ slug: text }, ['slug']));
    await api.create('/things', { slug: 'c' });
    expect((await all(api)).map((one) => one.id + one.slug)).toEqual(['1b', '2a', '3c']);
    expect(await all(await app.restart(first))).toEqual([{ slug: 'b' }, { slug: 'a' }, { slug: 'c' }]);
  });

  test('rebuilding a parent keeps its children, its counter, and what was added by hand', async () => {
    const book = { author_id: { ...integer, 'x-on-delete': 'cascade' } };
    const app = await project(kind);
    const first = await app.restart(library({ book }));
    for (const name of ['a', 'b']) await first.create('/authors', { name });
    await first.create('/books', { author_id: 1 });
    await first.delete('/authors/2').expect(204);
    for (const sql of [
      "alter table authors add column mine text default 'kept'",
      'create index my_index on authors (mine)',
      'create view my_view as select id from authors',
    ])
      await app.sql(sql);
    const api = await app.restart(library({ book, more: { required: ['id', 'name'] } }));
    expect(await all(api, '/books')).toEqual([{ id: 1, author_id: 1 }]);
    expect((await api.create('/authors', { name: 'c' })).id).toBe(3);
    expect(await app.sql('select mine from authors join my_view using (id) where id = 1')).toEqual([{ mine: 'kept' }]);
    await app.sql('drop index my_index');
    await api.delete('/authors/1').expect(204);
    expect(await all(api, '/books')).toEqual([]);
  });

  test('a reference to nothing is refused, and a hidden one blocks no delete', async () => {
    const app = await project(kind);
    const plain = await app.restart(library({ book: { by: integer } }));
    await plain.create('/authors', {});
    for (const by of [1, 9]) await plain.create('/books', { by });
    const referring = library({ book: { by: { ...nullable(integer), 'x-references': 'Author' } } });
    expect(await app.refusal(referring)).toMatch(/Book.by: 1 row referring to no Author \(key 2\)/);
    await plain.delete('/books/2').expect(204);
    await (await app.restart(referring)).delete('/authors/1').expect(409);
    await (await app.restart(library())).delete('/authors/1').expect(204);
    expect(await all(await app.restart(referring), '/books')).toEqual([{ id: 1, by: null }]);
  });

  test.each([
    ['schema', { author: 'Writer' }],
    ['path', { path: '/writers' }],
    ['schema and path', { author: 'Writer', path: '/writers', more: { 'x-renamed-from': 'Author' } }],
  ])('a resource keeps its records and relations under a new %s', async (_, names) => {
    const related = (name = 'Author') => ({ editor: ref(name), authors: list(ref(name)) });
    const app = await project(kind);
    const first = await app.restart(library({ book: related() }));
    const [a, b] = [await first.create('/authors', { name: 'a' }), await first.create('/authors', { name: 'b' })];
    const book = await first.create('/books', { editor: a, authors: [b] });
    expect(book).toEqual({ id: 1, editor: a, authors: [b] });
    expect(await all(await app.restart(library({ ...names, book: related(names.author) })), '/books')).toEqual([book]);
    expect(await all(await app.restart(library({ book: related() })), '/books')).toEqual([book]);
  });

  test('a removed resource is kept until it is pruned', async () => {
    const app = await project(kind);
    await (await app.restart(library())).create('/authors', { name: 'a' });
    await app.restart(things({ note: text }));
    expect(await all(await app.restart(library()), '/authors')).toHaveLength(1);
    expect((await app.migrate(things({ note: text }), { prune: true })).steps).toContain('Drop Author: 1 record');
    expect(await all(await app.restart(library()), '/authors')).toEqual([]);
  });

  test("others' tables, a newer format and a database that is behind are refused", async () => {
    const app = await filled(things({ note: text }));
    await app.sql('create table authors (secret text)');
    expect(await app.refusal(library())).toMatch(/Author needs the table "authors".*did not create/);
    const manual = { settings: { AUTO_MIGRATE: 'false' } };
    await expect(app.restart(things({ name: text }), manual)).rejects.toThrow(/behind[^]*Add Thing.name/);
    await app.migrate(things({ note: text, name: text }));
    await (await app.restart(things({ note: text }), manual)).create('/things', {});
    await app.sql('update _specbound_model set format = 99');
    expect(await app.refusal(things({ note: text }))).toMatch(/storage format 99/);
  });

  test('while watching, a half-typed field leaves no column, and a written one is kept', async () => {
    const app = await filled(things({ name: text }), { name: 'a' });
    const type = (properties) => app.migrate(things({ name: text, ...properties }), { isWatching: true });
    await type({ pri: text });
    await type({ priority: { ...text, default: 'lo' } });
    await type({ priority: { ...integer, default: 1 } });
    await type({ priority: { ...integer, default: 10 }, note: text });
    expect(await app.sql('select priority as n from things where priority = 10')).toHaveLength(1);
    await app.sql("update things set note = 'mine'");
    await type({ priority: { ...integer, default: 10 } });
    expect(await app.columns('things')).toEqual(['id', 'name', '_version', 'priority', 'note']);
  });
});

test('on SQLite, each statement after a trigger runs, and a rebuild keeps a trigger however it spells its table', async () => {
  const sql = `create table log (name text);
    create trigger noted after insert on Things begin insert into log values (new.name); end;
    insert into log values ('ready')`;
  const app = await project('sqlite', {
    'migrations/1.js': `import { Migration } from '@mikro-orm/migrations';
      export class Log extends Migration { up() { this.addSql(${JSON.stringify(sql)}); } }`,
  });
  await app.restart(things({ name: text }, ['name']));
  await (await app.restart(things({ name: text }))).create('/things', { name: 'a' });
  expect(await app.sql('select name from log')).toEqual([{ name: 'ready' }, { name: 'a' }]);
});
