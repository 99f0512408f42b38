import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { MikroORM } from '@mikro-orm/core';
import { loadContract } from '../../src/contract/load.js';
import { buildModel } from '../../src/model/build.js';
import { readSettings } from '../../src/settings/settings.js';
import { cliConfig } from '../../src/store/orm/cli-config.js';
import { text, things } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { atEnd, folder } from '../support/files.js';
import { project } from './edits.js';

test.each(DATABASES)(
  "MikroORM's command line works, and drops nothing, on %s",
  async (kind) => {
    const next = things({ note: text });
    const document = JSON.stringify({ openapi: '3.1.0', info: { title: 'Test', version: '1' }, ...next });
    const app = await project(kind, { 'openapi.yaml': document, 'package.json': readFileSync('package.json') });
    await app.migrate(things({ name: text }));
    const env = {
      PATH: process.env.PATH,
      NO_COLOR: '1',
      DATABASE_URL: app.url,
      MIKRO_ORM_CLI_CONFIG: resolve('mikro-orm.config.js'),
    };
    const run = async (...args) =>
      (await promisify(execFile)(resolve('node_modules/.bin/mikro-orm'), args, { cwd: app.home, env })).stdout;
    expect(await run('schema:create', '--dump')).toMatch(/create table .things. .*note/);
    expect((await run('schema:update', '--dump')).trim()).toMatch(
      /^alter table "things" add column "note" text[^;]*;$/,
    );
    await run('migration:create', '--blank');
    const [file] = readdirSync(join(app.home, 'migrations'));
    expect((await app.migrate(next)).steps).toContain(`Run the hand-written migration ${file.replace('.ts', '')}`);
  },
  180_000,
);

test("MikroORM's command line does not connect in clear where the URL demands TLS", async () => {
  const home = folder({ 'openapi.yaml': JSON.stringify({ openapi: '3.1.0', ...things({}) }) });
  const model = buildModel(await loadContract(join(home, 'openapi.yaml')));
  const { database } = readSettings({ DATABASE_URL: `${await newDatabase('postgres')}?sslmode=require` });
  const orm = await MikroORM.init({ ...cliConfig(model, database), connect: false });
  atEnd(() => orm.close(true));
  await expect(orm.em.getConnection().execute('select 1')).rejects.toThrow(/does not support SSL/);
});
