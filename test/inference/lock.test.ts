import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contractsIn } from '../../conformance/catalogue.js';
import { lockText } from '../../src/cli/lock-text.js';
import { ACTIONS } from '../../src/http/actions/actions.js';
import { readLock } from '../../src/model/decisions/lock-file.js';
import { modelOfDecisions } from '../../src/model/decisions/locked-model.js';
import { loadModel } from '../../src/runtime/model.js';
import { newBlueprint } from '../laws/blueprint.js';
import { documentOf } from '../laws/document.js';
import { Random } from '../laws/random.js';
import { routesOf } from '../laws/routes.js';
import { fileOf } from '../model/inferred.js';
import { outlineOf } from '../model/outline.js';
import { BEARER, callersOf, crudLines } from '../support/callers.js';
import { specbound } from '../support/cli.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

describe('with inference off, the lock gives the same model', () => {
  async function expectSameModel(file, overlays = []) {
    const model = await loadModel(file, overlays);
    const { decisions, warnings } = readLock(join(folder({ 'lock.yaml': lockText(model) }), 'lock.yaml'));
    expect(warnings).toEqual([]);
    expect(outlineOf(modelOfDecisions(model.contract, ACTIONS, decisions))).toEqual(outlineOf(model));
  }

  const own = ['openapi/openapi.yaml', 'template/openapi.yaml', 'upgrade/kinds/openapi.yaml'].map((file) => ({ file }));
  test.each([...own, ...contractsIn('conformance/contracts')])('of $file', ({ file, overlays }) =>
    expectSameModel(file, overlays),
  );

  test.each(Array.from({ length: 10 }, (_, i) => i + 1))('of the generated contract %i', (seed) => {
    const blueprint = newBlueprint(new Random(seed));
    return expectSameModel(fileOf(documentOf(blueprint, routesOf(blueprint))));
  });
});

/** A folder whose contract has been locked, and can be edited. */
async function locked(lines, root) {
  const cwd = folder();
  const file = join(cwd, 'api.json');
  const edit = (next) => writeFileSync(file, JSON.stringify(sketch(next, root)));
  const run = (...args) => specbound([...args, 'api.json'], { cwd });
  edit(lines);
  expect((await run('lock')).stdout).toMatch(/^Wrote api.lock.yaml, with \d+ decisions/);

  const start = async () => (await callersOf(await serve('sqlite', file, { database: join(cwd, 'data.db') }))).anybody;
  return {
    edit,
    run,
    start,
    model: () => loadModel(file),
    text: () => readFileSync(join(cwd, 'api.lock.yaml'), 'utf8'),
  };
}

const pots = (properties, name = 'Pot', keys = '') =>
  `${name} {id~:int ${properties}}${keys}\n${crudLines('/pots', name)}`;
const KILNS = `\nKiln {id~:int name}\n${crudLines('/kilns', 'Kiln')}`;

test('an edit elsewhere does not turn a locked value into a reference, until it is locked again', async () => {
  const app = await locked(pots('kiln_id:int'));
  expect(await app.run('lock', '--check')).toMatchObject({ code: 0, stdout: 'api.lock.yaml is up to date\n' });

  app.edit(pots('kiln_id:int') + KILNS);
  const api = await app.start();
  await api.body('POST /pots', { kiln_id: 77 });
  await api.body('POST /kilns', { name: 'new operations are still inferred' });
  expect((await app.model()).warnings).toEqual([
    expect.stringMatching(/Pot.kiln_id is locked with x-references: false/),
  ]);

  const before = app.text();
  const checked = await app.run('lock', '--check');
  expect([checked.code, app.text()]).toEqual([1, before]);
  expect(checked.stderr).toMatch(/changed +Pot.kiln_id: from x-references: false to x-references: Kiln/);

  await app.run('lock');
  expect(
    (await app.model()).resources.find(({ name }) => name === 'Pot').fields.get('kiln_id').reference,
  ).toBeDefined();
});

test('a stated key outranks the lock', async () => {
  const app = await locked(pots('kiln_id:int'));
  app.edit(pots('kiln_id:int(x-references: Kiln)') + KILNS);
  await (await app.start())('POST /pots', { kiln_id: 77 }).expect(422);
});

test('a description that is edited does not change a locked filter', async () => {
  const described = (text) => `${pots('title')}\nGET /pots?title(description: ${text}) -> [Pot]`;
  const app = await locked(described('The title'));
  app.edit(described('Titles that contain this text'));

  const api = await app.start();
  await api.body('POST /pots', { title: 'urn' });
  expect([await api.body('GET /pots?title=ur'), (await api.body('GET /pots?title=urn')).length]).toEqual([[], 1]);
});

test('a lock does not stand in the way of renaming and removing', async () => {
  const app = await locked(`${pots('title kiln_id:int')}\nGET /pots?title -> [Pot]${KILNS}`);
  await (await app.start()).body('POST /pots', { title: 'urn' });

  app.edit(`${pots('label(x-renamed-from: title)', 'Jar', '(x-renamed-from: Pot)')}\nGET /pots?label -> [Jar]`);
  expect(await (await app.start()).body('GET /pots?label=urn')).toEqual([{ id: 1, label: 'urn' }]);
  expect((await app.model()).resources.map(({ name }) => name)).toEqual(['Jar']);
});

test('the lock is the same whatever the order of the contract', async () => {
  const lines = (pots('kiln_id:int') + KILNS).split('\n');
  const app = await locked(lines.join('\n'));
  app.edit(lines.toReversed().join('\n'));
  expect((await app.run('lock', '--check')).code).toBe(0);
});

test('diff reports a change of behaviour that no schema shows', async () => {
  const files = [pots('kiln_id:int'), pots('kiln_id:int', 'Pot', '(x-soft-delete: true)') + KILNS]
    .map(sketch)
    .map(fileOf);
  const { code, stdout } = await specbound(['diff', ...files]);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /2 changes of behaviour:\n +Pot: .*now has x-soft-delete: true\n +Pot.kiln_id: .*x-references: Kiln/,
  );
});

test('locked decisions follow a property that is renamed', async () => {
  const contract = (reference, name, stamp) => `
    Kiln {id~:int ${name} potCount~:int}
    ${crudLines('/kilns', 'Kiln')}
    ${pots(`${reference} kilnName~ ${stamp}`)}
    GET /kilns/{id:int}/pots -> [Pot]`;
  const app = await locked(contract('kiln_id:int', 'name', 'created_at~:datetime'));
  const was = (name) => `(x-renamed-from: ${name})`;
  app.edit(contract(`oven_id:int${was('kiln_id')}`, `label${was('name')}`, `made~:datetime${was('created_at')}`));

  const api = await app.start();
  await api.body('POST /kilns', { label: 'a' });
  await api('POST /pots', { oven_id: 9 }).expect(422);
  await api.body('POST /pots', { oven_id: 1 });
  expect(await api.body('GET /kilns/1/pots')).toEqual([{ id: 1, oven_id: 1, kilnName: 'a', made: expect.any(String) }]);
  expect(await api.body('GET /kilns/1')).toMatchObject({ potCount: 1 });
});

test("a lock does not answer whether records are the caller's own", async () => {
  const app = await locked(pots('title'), BEARER);
  app.edit(`${pots('title')}\nGET /pots -> [Pot] (summary: List the pots of the current user)`);
  const refused = (await app.model()).plans.filter(({ unserved }) => unserved);
  expect(refused.map(({ operation }) => operation.method).sort()).toEqual(['delete', 'get', 'get', 'patch', 'put']);
});

test('a locked operation that gains an envelope is read anew', async () => {
  const app = await locked(pots('title'));
  app.edit(`${pots('title')}
    GET /pots -> {items!:[Pot] total!:int}
    PATCH /pots/{id:int} {pot:Pot} -> {data:Pot}`);

  const api = await app.start();
  await api.body('POST /pots', { title: 'old' });
  expect(await api.body('PATCH /pots/1', { pot: { title: 'new' } })).toEqual({ data: { id: 1, title: 'new' } });
  expect(await api.body('GET /pots')).toEqual({ items: [{ id: 1, title: 'new' }], total: 1 });
  expect((await app.model()).warnings).toEqual(Array(2).fill(expect.stringContaining('no longer fits')));
});
