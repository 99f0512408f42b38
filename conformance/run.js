import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from './client.js';
import { DATABASES } from './databases.js';
import { readContract } from './document.js';
import { checkFromOutside } from './outside/laws.js';
import { Product } from './product.js';
import { list } from './trials/list.js';
import { caller, change, create, get, remove } from './trials/records.js';
import { absent, refusals } from './trials/refusals.js';
import { Unverified, Wrong } from './verdicts.js';
import { World } from './world.js';

/** The trial of each action, and the methods that may do it. */
const TRIALS = {
  create: [create, /POST|PUT/],
  get: [get, /GET/],
  list: [list, /GET/],
  replace: [change, /PUT/],
  update: [change, /PATCH|PUT|POST/],
  delete: [remove, /DELETE|POST/],
};

/** Tries one contract on each database. Gives, for each, a verdict on every operation. */
export async function tryContract({ file, overlays }, { database: kinds, hints: withHints, build }) {
  const folder = mkdtempSync(join(tmpdir(), 'specbound-conformance-'));
  try {
    const product = new Product(file, [...overlays], folder, build);
    if (withHints) {
      writeFileSync(join(folder, 'hints.yaml'), await product.explain('--hints'));
      product.overlays.push(join(folder, 'hints.yaml'));
    }
    const { resources, operations: claims } = JSON.parse(await product.explain('--json'));
    const { operations, schemes } = readContract(file);
    for (const operation of operations)
      operation.claim = claims.find(({ method, path }) => method === operation.method && path === operation.path);
    const results = [];
    for (const kind of kinds)
      results.push({ kind, ...(await onDatabase(kind, folder, { product, resources, operations }, schemes)) });
    return results;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function onDatabase(kind, folder, parts, schemes) {
  const database = await DATABASES[kind](folder);
  let server;
  try {
    server = await parts.product.serve(database.url);
    const world = new World({ ...parts, database, client: new Client(server.url, schemes) });
    await world.signIn();
    // These come first, while each list is short enough to be read whole.
    const { checks, faults } = await checkFromOutside(world.client, world.operations);
    return { checks, verdicts: await judgeAll(world, faults) };
  } finally {
    await server?.stop();
    await database.close();
  }
}

async function judgeAll(world, faults) {
  const verdicts = [];
  for (const operation of world.operations) verdicts.push(await judge(operation, () => trial(world, operation)));
  // Odd requests come last, since what they store would get in the way of the other trials.
  for (const [index, operation] of world.operations.entries()) {
    if (verdicts[index].verdict !== 'right') continue;
    verdicts[index] = await judge(operation, () =>
      refusals(world, operation, world.resource(operation.claim.resource)),
    );
  }
  for (const [operation, fault] of faults) {
    const index = world.operations.indexOf(operation);
    if (verdicts[index].verdict !== 'wrong') verdicts[index] = await judge(operation, () => Promise.reject(fault));
  }
  return verdicts;
}

async function trial(world, operation) {
  const { served, action, resource } = operation.claim;
  if (served === 'missing') return absent(world, operation);
  const [run, methods] = TRIALS[action] ?? [];
  if (!run) throw new Unverified(`There is no trial for a ${action}`);
  if (!methods.test(operation.method)) throw new Wrong(`A ${operation.method} is served as a ${action}`);
  if (/\/(me|self)\/?$/.test(operation.path)) return caller(world, operation, world.resource(resource));
  return run(world, operation, world.resource(resource));
}

async function judge({ method, path, claim }, attempt) {
  try {
    await attempt();
    if (claim.served !== 'missing') return { method, path, verdict: 'right', note: '' };
    const hints = claim.hints.map(({ add, on }) => ` [${add} on ${on}]`);
    return { method, path, verdict: 'absent', note: claim.reason + hints.join('') };
  } catch (error) {
    const note =
      error instanceof Wrong || error instanceof Unverified ? error.message : `The trial failed: ${error.stack}`;
    return { method, path, verdict: error instanceof Wrong ? 'wrong' : 'unverified', note };
  }
}
