import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EntityManager } from '@mikro-orm/core';
import { generatedFor, installedProject, runIn, startOrm } from '../orm/project.js';
import { text, things } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { contractFile } from '../support/files.js';
import { project } from './edits.js';

test.each(DATABASES)(
  "MikroORM's command line works, and drops nothing, on %s",
  async (kind) => {
    const next = things({ note: text });
    const file = contractFile(next);
    const app = await project(kind, { 'openapi.yaml': readFileSync(file), ...(await generatedFor(file)) });
    installedProject(app.home);
    await app.migrate(things({ name: text }));
    const run = (...args) => runIn(app.home, ['node_modules/@mikro-orm/cli/cli', ...args], app.url);
    expect(await run('debug')).toContain('database connection successful');
    expect(await run('schema:create', '--dump')).toMatch(/create table .things. .*note/);
    expect((await run('schema:update', '--dump')).trim()).toMatch(
      /^alter table "things" add column "note" text[^;]*;$/,
    );
    await run('migration:create', '--blank');
    const [migration] = readdirSync(join(app.home, 'migrations'));
    expect((await app.migrate(next)).steps).toContain(`Run the hand-written migration ${migration.replace('.ts', '')}`);
  },
  180_000,
);

test("MikroORM's command line does not connect in clear where the URL demands TLS", async () => {
  const database = `${await newDatabase('postgres')}?sslmode=require`;
  const { orm } = await startOrm(contractFile(things({})), database, { connect: false });
  await expect(orm.em.getConnection().execute('select 1')).rejects.toThrow(/does not support SSL/);
});

test.each(DATABASES)("a script's schema generator drops nothing either, on %s", async (kind) => {
  const app = await project(kind);
  await app.migrate(things({ name: text }));
  // With this, MikroORM makes its own generator before it registers any other.
  const { orm } = await startOrm(app.write(things({})), app.url, { ensureDatabase: true });
  await orm.schema.updateSchema();
  await expect(orm.schema.dropSchema()).rejects.toThrow('specbound migrate --prune');
  await expect(orm.migrator.up()).rejects.toThrow('specbound migrate');
  expect(await app.sql('select name from things')).toEqual([]);
});

test("nor does it where the driver has another copy of MikroORM's SQL layer, as under pnpm", async () => {
  class OtherCopy extends EntityManager {
    getKnex = () => this.getConnection().getKnex();
  }
  const { orm } = await startOrm(contractFile(things({})), ':memory:', { entityManager: OtherCopy });
  await expect(orm.schema.dropSchema()).rejects.toThrow('specbound migrate --prune');
});
