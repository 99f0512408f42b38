import { readdirSync } from 'node:fs';
import { DatabaseSchema, SchemaComparator, SqlSchemaGenerator } from '@mikro-orm/knex';
import { loadModel } from '../../src/runtime/model.js';
import { KINDS } from '../../src/model/kinds/kinds.js';
import { specbound } from '../support/cli.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { contractFile } from '../support/files.js';
import { EVERY_KIND } from './every-kind.js';
import { startOrm } from './project.js';

/* The generated entities against the tables that `specbound migrate` made, as MikroORM itself reads and compares them. */

const everyKind = contractFile(EVERY_KIND);
const conformance = readdirSync('conformance/contracts').filter((name) => name.endsWith('.yaml'));
/** TEST_CONTRACTS, a list of files with commas between them, compares those instead. */
const CONTRACTS = process.env.TEST_CONTRACTS?.split(',').map((file) => [file, file]) ?? [
  ['every kind', everyKind],
  ['the reference', 'openapi/openapi.yaml'],
  ...[...conformance, 'swagger/swagger.yaml'].map((name) => [name, `conformance/contracts/${name}`]),
];

async function migrated(kind, contract) {
  const database = await newDatabase(kind);
  expect(await specbound(['migrate', contract, '--database', database], { cwd: '.' })).toMatchObject({ code: 0 });
  return (await startOrm(contract, database, { schemaGenerator: { skipTables: [/^_specbound_/] } })).orm;
}

/** Every table but the engine's own, which have no entities. */
async function tablesOf({ em, config }) {
  const skipped = config.get('schemaGenerator').skipTables;
  const schema = await DatabaseSchema.create(em.getConnection(), em.getPlatform(), config, ...Array(3), skipped);
  // MikroORM files SQLite's foreign keys by column, and looks for them by name: each would be reported as removed.
  for (const keys of schema.getTables().map((table) => table.getForeignKeys())) {
    for (const [filedAs, key] of Object.entries(keys)) {
      delete keys[filedAs];
      keys[key.constraintName] = key;
    }
  }
  return schema;
}

/** What MikroORM's own generator would run to make the tables like the entities. */
function updateSql(orm) {
  const generator = new SqlSchemaGenerator(orm.em);
  generator.getTargetSchema = () => orm.schema.getTargetSchema();
  return generator.getUpdateSchemaSQL({ wrap: false });
}

/** All that the comparator reports, a line for each: `books addedColumns title`. */
async function differences(orm, entities = orm.schema.getTargetSchema()) {
  const report = new SchemaComparator(orm.em.getPlatform()).compare(await tablesOf(orm), entities);
  const namesIn = (found) => (found instanceof Set ? [...found] : Object.keys(found));
  const linesOf = (diff, except) =>
    Object.entries(diff)
      .filter(([what]) => !except.includes(what))
      .flatMap(([what, found]) => namesIn(found).map((name) => `${what} ${name}`));
  const inTables = Object.entries(report.changedTables).flatMap(([table, diff]) =>
    linesOf(diff, ['name', 'fromTable', 'toTable']).map((line) => `${table} ${line}`),
  );
  return [...linesOf(report, ['fromSchema', 'changedTables']), ...inTables].map((line) => line.replace('public.', ''));
}

test('the contract of every kind has every kind', async () => {
  const { resources } = await loadModel(everyKind);
  const fields = resources.flatMap((resource) => [...resource.fields.values()]);
  const uniques = resources.flatMap(({ uniques, softDelete }) =>
    uniques.map((one) => `${one.ignoreCase} ${softDelete}`),
  );
  expect(new Set(fields.map(({ kind }) => kind))).toEqual(new Set(Object.values(KINDS)));
  expect(new Set(fields.map(({ reference }) => reference?.onDelete))).toEqual(
    new Set([undefined, 'restrict', 'cascade', 'set-null']),
  );
  expect(new Set(resources.map(({ key }) => (key.generate?.pattern ? 'pattern' : key.generate)))).toEqual(
    new Set(['increment', 'uuid', 'pattern', undefined]),
  );
  expect(new Set(uniques).size).toBe(4);
  expect(resources.filter(({ isLink }) => isLink)).toHaveLength(2);
});

describe.each(DATABASES)('on %s', (kind) => {
  test.each(CONTRACTS)('entities and tables are equal for %s', async (_, contract) => {
    const orm = await migrated(kind, contract);
    const { resources } = await loadModel(contract);
    const tables = (await tablesOf(orm)).getTables();
    expect(tables).toHaveLength(resources.length);
    expect(await differences(orm)).toEqual([]);
    expect(await updateSql(orm)).toBe('');

    // Untold, MikroORM takes an entity's identity for its table's primary key. That is all that it is told.
    const untold = await differences(orm, new SqlSchemaGenerator(orm.em).getTargetSchema());
    const withSequence = tables.filter((table) => table.hasColumn('_seq'));
    expect(untold.sort()).toEqual(
      withSequence.map((table) => `${table.name} changedIndexes ${table.getPrimaryKey().keyName}`).sort(),
    );
  });

  test('the comparison sees a column, a type, a default, a reference, an index and a table that differ', async () => {
    const orm = await migrated(kind, everyKind);
    const [index] = orm.getMetadata('Author').indexes.filter(({ properties }) => properties[0] === 'born');
    const [unique] = orm.getMetadata('Tag').uniques;
    const changes = [
      'alter table books drop column title',
      'alter table tags add column colour bigint',
      'alter table books drop column day',
      'alter table books add column day integer',
      'alter table books drop column stock',
      `alter table books add column stock ${kind === 'sqlite' ? 'integer' : 'bigint'} not null default 3`,
      `drop index ${index.name}`,
      `drop index ${unique.name}`,
      `create index ${unique.name} on tags (name)`,
      'drop table defaults',
      'alter table tickets add column book_id bigint references books (id)',
    ];
    for (const sql of changes) await orm.em.execute(sql);

    expect((await differences(orm)).sort()).toEqual([
      `authors addedIndexes ${index.name}`,
      'books addedColumns title',
      'books changedColumns day',
      'books changedColumns stock',
      'newTables defaults',
      `tags changedIndexes ${unique.name}`,
      'tags removedColumns colour',
      'tickets removedColumns book_id',
      expect.stringMatching(/^tickets removedForeignKeys tickets_book_id_/),
    ]);
    expect(await updateSql(orm)).toMatch(/create table .defaults/);
  });
});

test("an index that MikroORM compares only by its name has the entity's SQL", async () => {
  const orm = await migrated('sqlite', everyKind);
  const uniques = Object.values(orm.getMetadata().getAll()).flatMap((meta) => meta.uniques);
  const stored = await orm.em.execute(
    "select sql from sqlite_master where type = 'index' and tbl_name not glob '_specbound_*' and (sql like '%lower(%' or sql like '% where %')",
  );
  expect(stored).toHaveLength(3);
  expect(uniques.flatMap(({ expression }) => expression ?? []).sort()).toEqual(
    stored.map(({ sql }) => sql.replace('CREATE UNIQUE INDEX', 'create unique index')).sort(),
  );
});
