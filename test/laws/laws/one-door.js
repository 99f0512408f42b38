import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newBlueprint } from '../blueprint.js';
import { listsOn, referencesOf } from '../edges.js';
import { ADMIN } from '../rights.js';
import { rowsOf, same } from '../state.js';
import { spoil, valueOf } from '../values.js';

const RECORDS = 14;
const json = JSON.stringify;

/** Each way to create a record over HTTP, as a request. */
function doorsFor(world, resource, record) {
  const create = world.route(resource, 'create');
  const doors = {
    request: { route: create, body: record },
    handler: { route: { ...create, isHandler: true }, body: record },
  };

  for (const { edge, name, target } of referencesOf(resource).filter((one) => record[one.name])) {
    const { [name]: key, ...child } = record;
    const list = listsOn(edge, 'to').find((one) => one.isWritable);
    if (edge.hasPath)
      doors[`path under ${target.name}`] = { route: world.route(resource, 'create', edge), other: key, body: child };
    if (list)
      doors[`list in ${target.name}`] = { route: world.route(target, 'update'), key, body: { [list.name]: [child] } };
  }
  return doors;
}

/** Sends a request, and gives the values that it stored, or false. The record is deleted again, to free its unique values. */
async function outcomeOf(world, resource, request) {
  const { changes } = await world.send({ ...request, caller: ADMIN });
  const row = changes.find((change) => change.resource === resource && !change.old)?.now;
  if (!row) return false;

  await world.send({ caller: ADMIN, route: world.route(resource, 'delete'), key: row[resource.key] });
  return Object.fromEntries(
    Object.keys(resource.fields)
      .filter((name) => !resource.fields[name].readOnly)
      .map((name) => [name, row[name]]),
  );
}

/** The numbers of the lines that an import refuses. */
async function refusedLines(build, world, resource, records) {
  const file = join(world.folder, 'rows.jsonl');
  writeFileSync(file, records.map((record) => `${json(record)}\n`).join(''));
  const flags = ['--dry-run', '--contract', world.contract, '--database', world.database.url];
  const [error, output] = await new Promise((resolve) => {
    const words = [join(build, 'dist/cli/main.js'), 'import', resource.name, file, ...flags];
    execFile(process.execPath, words, { cwd: world.folder }, (failure, out, errors) =>
      resolve([failure, out + errors]),
    );
  });

  const lines = [...output.matchAll(/rows\.jsonl:(\d+):/g)].map(([, line]) => Number(line));
  if (error && lines.length === 0) throw new Error(output);
  return lines;
}

/** A request, a nested write, a handler and an import accept and refuse the same records, and store the same values. */
export default {
  kinds: ['accepted', 'refused', 'imported'],

  async trial(trial, check) {
    const { random } = trial;
    // The rows of one import meet each other, while requests come one at a time, so none here can clash.
    const blueprint = newBlueprint(random, ['owners', 'access', 'unique-values', 'client-keys']);
    const world = await trial.open(blueprint);
    const resource = blueprint.resources.toSorted((a, b) => weightOf(b) - weightOf(a))[0];
    const withParents = (one, values) => {
      const keys = referencesOf(one).map(({ name, target }) => [name, rowsOf(world.state, target)[0]?.id]);
      return { ...values, ...Object.fromEntries(keys.filter(([, key]) => key)) };
    };
    for (const one of blueprint.resources)
      for (let tries = 0; tries < 9 && rowsOf(world.state, one).length === 0; tries++)
        await world.send({
          caller: ADMIN,
          route: world.route(one, 'create'),
          body: withParents(one, world.requests.values(one, ADMIN)),
        });

    const [records, verdicts] = [[], []];
    for (let count = 0; count < RECORDS; count++) {
      const values = valueOf({ type: 'object', properties: resource.fields, required: resource.required }, random);
      if (random.chance(0.4)) spoil(values, Object.keys(values), random);
      const record = withParents(resource, values);

      const outcomes = {};
      for (const [door, request] of Object.entries(doorsFor(world, resource, record))) {
        outcomes[door] = await outcomeOf(world, resource, request);
        if (door !== 'request')
          check(
            outcomes.request ? 'accepted' : 'refused',
            same(outcomes[door], outcomes.request),
            () => `${json(record)} gives ${json(outcomes)}`,
          );
      }
      records.push(record);
      verdicts.push(Boolean(outcomes.request));
    }

    // An import is a process, which costs as much as all the rest.
    if (trial.run.seed % 3 !== 0) return;
    const refused = await refusedLines(trial.run.build, world, resource, records);
    for (const [index, isAccepted] of verdicts.entries())
      check(
        'imported',
        isAccepted !== refused.includes(index + 1),
        () => `only ${isAccepted ? 'a request' : 'an import'} takes ${json(records[index])}`,
      );
  },
};

function weightOf(resource) {
  return Object.keys(resource.fields).length + 3 * referencesOf(resource).length;
}
