import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { someDetour } from '../detours.js';
import { listsOn, referencesOf } from '../edges.js';
import { ADMIN } from '../rights.js';
import { rowsOf, same } from '../state.js';
import { spoil, valueOf } from '../values.js';

const RECORDS = 14;
const weightOf = (resource) => Object.keys(resource.fields).length + 3 * referencesOf(resource).length;

/** Each other way to create a record over HTTP, as a request. */
function doorsFor(world, resource, record) {
  const doors = [{ route: { ...world.route(resource, 'create'), isHandler: true }, body: record }];
  const bulk = world.route(resource, 'createMany');
  if (bulk) doors.push({ route: bulk, body: [record] });

  for (const { edge, name, target } of referencesOf(resource).filter((one) => record[one.name])) {
    const { [name]: key, ...child } = record;
    const list = listsOn(edge, 'to').find((one) => one.isWritable);
    if (edge.hasPath) doors.push({ route: world.route(resource, 'create', edge), other: key, body: child });
    // A list that is set loses its other children, which a record that refers to one would prevent.
    const isHeld = world.blueprint.edges.some(({ to, onDelete }) => onDelete === 'restrict' && to === resource);
    if (list && !isHeld) doors.push({ route: world.route(target, 'update'), key, body: { [list.name]: [child] } });
  }
  return doors;
}

/** Sends a request, and gives the values that it stored, or false. */
async function outcomeOf(world, resource, request) {
  const { changes } = await world.send({ ...request, caller: ADMIN });
  const row = changes.find((change) => change.resource === resource && !change.old)?.now;
  const names = Object.keys(resource.fields).filter((name) => !resource.fields[name].readOnly);
  return row ? Object.fromEntries(names.map((name) => [name, row[name]])) : false;
}

/** The numbers of the lines that an import refuses. */
function refusedLines(build, { folder, contract, database }, resource, records) {
  writeFileSync(join(folder, 'rows.jsonl'), records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  const words = [
    'import',
    resource.name,
    'rows.jsonl',
    '--dry-run',
    '--contract',
    contract,
    '--database',
    database.url,
  ];
  const { status, output } = spawnSync(process.execPath, [join(build, 'dist/cli/main.js'), ...words], { cwd: folder });

  const lines = [...output.join('').matchAll(/rows\.jsonl:(\d+):/g)].map(([, line]) => Number(line));
  if (status !== 0 && lines.length === 0) throw new Error(output.join(''));
  return lines;
}

/** A refusal changes nothing, so the same write can then be tried by the other route. */
async function compareDetour({ world, random, check }) {
  const deletes = random.chance(0.3) ? ['deleteMany', 'deleteFound'] : [];
  const request = someDetour(world, random, ['createMany', 'updateMany', 'updateFound', 'patch', ...deletes]);
  if (!request?.writes.length) return;
  if (request.mayDiffer) return void (await world.send(request));

  // Only the first of several writes meets the same records by both routes.
  if (random.chance(0.4) && !request.route.isFiltered) {
    if ((await world.send(request.writes[0])).isAccepted) return;
    const { isAccepted, line } = await world.send(request);
    return check('refused singly', !isAccepted, { line });
  }

  const { isAccepted, line, body } = await world.send(request);
  if (isAccepted) return;
  let isRefused = false;
  for (const write of request.writes) isRefused ||= !(await world.send(write)).isAccepted;
  check('refused by a detour', isRefused, { line, body });
}

/** A request, a nested or bulk write, a JSON Patch, a handler and an import accept and refuse the same records, and store the same values. */
export default {
  kinds: ['accepted', 'refused', 'imported', 'refused singly', 'refused by a detour'],

  moves: [compareDetour, compareDetour, compareDetour],

  async trial(trial, check) {
    const { random } = trial;
    // Each record goes through every door, so nothing in it may be unique.
    const blueprint = trial.newBlueprint([
      'owners',
      'access',
      'policies',
      'likes',
      'unique-values',
      'client-keys',
      'path-keys',
    ]);
    const world = await trial.open(blueprint);
    const [resource] = blueprint.resources.toSorted((a, b) => weightOf(b) - weightOf(a));

    for (const one of blueprint.resources)
      for (let tries = 0; tries < 9 && rowsOf(world.state, one).length === 0; tries++)
        await world.send(world.requests.any({ caller: ADMIN, route: world.route(one, 'create') }));
    // Setting another parent's list could delete the record above in a tree.
    const references = referencesOf(resource).filter(({ target }, _, all) => target !== resource || all.length === 1);
    const parents = references.map(({ name, target }) => [name, rowsOf(world.state, target)[0].id]);

    const verdicts = new Map();
    for (let count = 0; count < RECORDS; count++) {
      const values = valueOf({ type: 'object', properties: resource.fields, required: resource.required }, random);
      if (random.chance(0.4)) spoil(values, Object.keys(values), random);
      const record = { ...values, ...Object.fromEntries(parents) };

      const byRequest = await outcomeOf(world, resource, { route: world.route(resource, 'create'), body: record });
      verdicts.set(record, Boolean(byRequest));
      for (const door of doorsFor(world, resource, record)) {
        const byLastDoor = await outcomeOf(world, resource, door);
        check(byRequest ? 'accepted' : 'refused', same(byLastDoor, byRequest), { record, byRequest, byLastDoor });
      }
    }

    // An import is a process, which costs as much as all the rest.
    if (trial.run.seed % 3 !== 0) return;
    const refused = refusedLines(trial.run.build, world, resource, [...verdicts.keys()]);
    for (const [index, [record, byRequest]] of [...verdicts].entries())
      check('imported', byRequest !== refused.includes(index + 1), { record, byRequest });
  },
};
