import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, specbound, start } from '../support/cli.js';
import { integer, text, things } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { all, project } from './edits.js';

const migration = (up) => `import { Migration } from '@mikro-orm/migrations';
export class Move extends Migration {
  override async up(): Promise<void> { ${up} }
}`;

function addMigration({ home }, name, up) {
  mkdirSync(join(home, 'migrations'), { recursive: true });
  writeFileSync(join(home, 'migrations', name), migration(up));
}

describe.each(DATABASES)('specbound migrate on %s', (kind) => {
  const NAMED = things({ name: text }, ['name']);
  const SPLIT = things({ first: text, last: text }, ['first', 'last']);
  const argsOf = (app, contract, ...flags) => ['migrate', app.write(contract), '--database', app.url, ...flags];
  const run = (...args) => specbound(argsOf(...args));

  async function named() {
    const app = await project(kind);
    await (await app.restart(NAMED)).create('/things', { name: 'Ada Lovelace' });
    return app;
  }

  test('--plan changes nothing, --prune says what goes, and --history tells of both kinds of run', async () => {
    const app = await named();
    const before = await app.everything();
    const next = things({ size: integer });
    const plan = await run(app, next, '--plan', '--prune');
    expect(plan.stdout).toMatch(/- Add Thing.size[^]*- Drop Thing.name: 1 value[^]*add column "size"/);
    expect(await app.everything()).toEqual(before);
    expect((await run(app, next, '--prune')).code).toBe(0);
    expect(await app.columns('things')).toEqual(['id', '_version', 'size']);
    expect((await run(app, next, '--history')).stdout).toMatch(/^1\. .*\n +- Create Thing.*\n2\. [^]*Drop Thing.name/);
  });

  test('hand-written migrations move data, in order and once, also when processes start together', async () => {
    const app = await named();
    addMigration(
      app,
      '10-mark.ts',
      `this.addSql("update things set last = last || ';'; update things set last = last || '?'");`,
    );
    addMigration(
      app,
      '9-split.ts',
      `for (const { id, name } of await this.execute('select id, name from things')) {
        const [first, last] = name.split(' ');
        await this.execute('update things set first = ?, last = ? where id = ?', [first, last, id]);
      }
      this.getEntityManager().create('Thing', { first: 'Alan', last: 'Turing' });`,
    );
    const args = argsOf(app, SPLIT);
    const results = await Promise.all([1, 2, 3].map(() => specbound(args)));
    expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, '']));
    expect(results.filter(({ stdout }) => stdout.includes('Migrated'))).toHaveLength(1);
    expect(await all(await app.restart(SPLIT))).toEqual([
      { id: 1, first: 'Ada', last: 'Lovelace;?' },
      { id: 2, first: 'Alan', last: 'Turing;?' },
    ]);
  });

  test('a migration that fails, or is killed, leaves the old state whole', async () => {
    const app = await named();
    const before = await app.everything();
    const write = `await this.execute("update things set name = 'lost'");`;
    addMigration(app, 'move.ts', `${write} throw new Error('No');`);
    expect(await app.refusal(SPLIT)).toMatch(/move.ts failed, and nothing was changed: No/);
    addMigration(
      app,
      'move.ts',
      `${write} console.log('midway'); await new Promise((wake) => setTimeout(wake, 60_000));`,
    );
    const running = start(argsOf(app, SPLIT));
    await eventually(() => expect(running.output.stdout).toContain('midway'));
    await running.stop('SIGKILL');
    expect(await app.everything()).toEqual(before);
  });

  test('a new database passes over a migration from a field that it never had', async () => {
    const app = await project(kind, { 'migrations/other-tool.js': 'exports.up = () => process.exit(1);' });
    addMigration(app, '1-move.ts', `this.addSql('update things set first = name');`);
    addMigration(app, '2-add.ts', `this.addSql("insert into things (first, last) values ('A', 'B')");`);
    expect(await all(await app.restart(SPLIT))).toEqual([{ id: 1, first: 'A', last: 'B' }]);
    expect((await app.migrate(SPLIT)).steps).toEqual([]);
  });
});

test('--plan does not create a SQLite file', async () => {
  const app = await project('sqlite');
  const { stdout } = await specbound(['migrate', app.write(things({ name: text })), '--database', app.url, '--plan']);
  expect([stdout.includes('create table "things"'), existsSync(app.url)]).toEqual([true, false]);
});
