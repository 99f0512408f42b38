// Holds each private interface that docs/dependencies.md names, so that an upgrade which moves one fails here by name.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { ALIAS_REPLACEMENT, EntitySchema, raw } from '@mikro-orm/core';
import { knex, SqliteKnexDialect } from '@mikro-orm/knex';
import { MikroORM } from '@mikro-orm/postgresql';
import * as redocly from '@redocly/openapi-core';
import pg from 'pg';
import PgBoss from 'pg-boss';
import * as loadedByPath from '../../src/contract/redocly.js';
import { newDatabase, sqlIn } from '../support/databases.js';
import { atEnd } from '../support/files.js';

const read = (file) => readFileSync(file, 'utf8');
const manifestOf = (name) => JSON.parse(read(`node_modules/${name}/package.json`));
const { dependencies, devDependencies } = JSON.parse(read('package.json'));

describe('pins', () => {
  const rows = read('docs/dependencies.md').matchAll(/^\| `(\S+)` +\| ([\d.]+) +\| `(\S+)`/gm);
  const documented = [...rows].map(([, name, version, file]) => ({ name, version, file }));

  test('the manual names each library that is held here', () => {
    expect(documented.map(({ name }) => name)).toEqual([
      '@redocly/openapi-core',
      'pg',
      'pg-boss',
      'knex',
      '@mikro-orm/core',
      '@mikro-orm/knex',
    ]);
  });

  test.each(documented)('$name is pinned at $version, for $file', ({ name, version, file }) => {
    const pinned = name === 'knex' ? manifestOf('@mikro-orm/knex').dependencies.knex : dependencies[name];

    expect(pinned).toBe(version);
    expect(manifestOf(name).version).toBe(version);
    expect(existsSync(file)).toBe(true);
  });

  test("MikroORM's packages have one version", () => {
    const packages = Object.entries({ ...dependencies, ...devDependencies });
    const versions = packages.filter(([name]) => name.startsWith('@mikro-orm/')).map(([, version]) => version);

    expect([...new Set(versions)]).toEqual([dependencies['@mikro-orm/core']]);
  });
});

test('src/ imports a part of a package only where the package exports it', () => {
  const sources = readdirSync('src', { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const subpaths = /(?:from |import\()'(@[\w-]+\/[\w.-]+|\w[\w.-]*)\/[^']+'/g;
  const imports = sources.flatMap((file) => [...read(`src/${file}`).matchAll(subpaths)]);
  // Ajv lists no exports, and its manual names this file. Specbound's is in the code that it generates.
  const isDocumented = (statement) => /'(ajv\/dist\/2020\.js|specbound\/mikro-orm)'/.test(statement);
  // Node itself refuses any other part of a package that lists its exports.
  const unlisted = imports.filter(([statement, name]) => !isDocumented(statement) && !manifestOf(name).exports);

  expect(imports.length).toBeGreaterThan(0);
  expect(unlisted.map(([statement]) => statement)).toEqual([]);
});

test.each(['BaseResolver', 'parseYaml', 'getLineColLocation'])("Redocly's %s is in the file that we load", (name) => {
  expect(loadedByPath[name]).toBeInstanceOf(Function);
  expect(loadedByPath[name]).toBe(redocly[name]);
});

describe('pg', () => {
  test("a client keeps the server's cancel key in processID and secretKey", async () => {
    const client = new pg.Client(process.env.TEST_POSTGRES_URL);
    await client.connect();
    atEnd(() => client.end());
    const { rows } = await client.query('select pg_backend_pid() as pid');

    expect(client.processID).toBe(rows[0].pid);
    expect(Number.isInteger(client.secretKey)).toBe(true);
  });

  test('a server with no TLS is refused in the words that we know', async () => {
    const server = createServer((socket) => socket.once('data', () => socket.end('N')));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => server.close());
    const client = new pg.Client({ host: '127.0.0.1', port: server.address().port, ssl: true });

    await expect(client.connect()).rejects.toThrow(/^The server does not support SSL connections$/);
  });
});

describe('pg-boss', () => {
  test('its scripts are wrapped in BEGIN and COMMIT', () => {
    expect(PgBoss.getConstructionPlans('jobs')).toMatch(/^\s*BEGIN;.*COMMIT;\s*$/s);
  });

  test('its job table has the columns that we use, and its states are in order', async () => {
    const url = await newDatabase('postgres');
    await sqlIn(url, PgBoss.getConstructionPlans('jobs'));
    const columns = await sqlIn(
      url,
      "select column_name, udt_name from information_schema.columns where table_schema = 'jobs' and table_name = 'job'",
    );
    const [{ states }] = await sqlIn(url, 'select enum_range(null::jobs.job_state)::text[] as states');

    expect(Object.fromEntries(columns.map((column) => [column.column_name, column.udt_name]))).toMatchObject({
      id: 'uuid',
      name: 'text',
      data: 'jsonb',
      output: 'jsonb',
      state: 'job_state',
      retry_count: 'int4',
      expire_in: 'interval',
      created_on: 'timestamptz',
      start_after: 'timestamptz',
      started_on: 'timestamptz',
    });
    expect(states).toEqual(['created', 'retry', 'active', 'completed', 'cancelled', 'failed']);
  });
});

test.each(['pg', 'sqlite3'])("Knex's %s client runs a statement on what acquireConnection gives", async (client) => {
  const events = [];
  const rows = [{ one: 1 }];
  const connection = {
    query: ({ text }, done) => (events.push(text), done(null, { command: 'SELECT', rows })),
    all: (text, _values, done) => (events.push(text), done(null, rows)),
  };
  const builder = knex({ client, useNullAsDefault: true });
  Object.assign(builder.client, {
    acquireConnection: async () => connection,
    releaseConnection: async (released) => events.push(released),
  });

  expect(await builder.select(1)).toEqual(rows);
  expect(events).toEqual(['select 1', connection]);
});

test("Knex's SQLite client loads its driver in initializeDriver, and connects in acquireRawConnection", async () => {
  const rows = [{ one: 1 }];
  class Client extends SqliteKnexDialect {
    initializeDriver() {}
    acquireRawConnection = async () => ({ all: (_text, _values, done) => done(null, rows), close: (done) => done() });
  }
  const builder = knex({ client: Client, connection: { filename: ':memory:' }, useNullAsDefault: true });
  atEnd(() => builder.destroy());

  expect(await builder.select(1)).toEqual(rows);
});

describe('MikroORM', () => {
  const id = { type: 'integer', primary: true };
  const Tag = new EntitySchema({ name: 'Tag', properties: { id } });
  const Post = new EntitySchema({ name: 'Post', properties: { id, tags: { kind: 'm:n', entity: 'Tag' } } });
  const { em } = MikroORM.initSync({ entities: [Tag, Post], dbName: 'none', connect: false, allowGlobalContext: true });

  test('a collection knows its property, and what it held when it was loaded', () => {
    const { tags } = em.merge(Post, { id: 1, tags: [1] });
    tags.add(em.getReference(Tag, 2));

    expect(tags.property.name).toBe('tags');
    expect(tags.getSnapshot().map((tag) => tag.id)).toEqual([1]);
  });

  test("raw SQL has ALIAS_REPLACEMENT for its table's alias", () => {
    expect(raw((alias) => `${alias}.id`).sql).toBe(`${ALIAS_REPLACEMENT}.id`);
  });

  test('a driver makes a query builder with no entity manager', () => {
    const query = em.getDriver().createQueryBuilder('Post').select('id').where({ id: 1 });

    expect(query.getFormattedQuery()).toBe('select "p0"."id" from "post" as "p0" where "p0"."id" = 1');
  });
});
