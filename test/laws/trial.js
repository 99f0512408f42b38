import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newBlueprint } from './blueprint.js';
import { Random } from './random.js';
import { Requests } from './requests.js';
import { World } from './world.js';

const WALK_LENGTH = 260;
const printed = ({ line, status, body }) => `${line}\n  ${status} ${JSON.stringify(body) ?? ''}`;

/** The last requests, and the earlier writes to the records that they change or that the message names. */
function shortLog({ log }, message) {
  const namesIn = ({ changes }) => changes.map(({ label }) => label);
  const last = log.slice(-3);
  const names = new Set([...(message.match(/\w+#\w+/g) ?? []), ...last.flatMap(namesIn)]);
  const earlier = log.slice(0, -last.length).filter((step) => namesIn(step).some((name) => names.has(name)));
  return [...earlier.map(({ line, status }) => `${line}\n  ${status}`), ...last.map(printed)].join('\n');
}

/** One seed's try of something on one database. It keeps the first failure of each law, and its files if there is one. */
export class Trial {
  failures = new Map();
  #worlds = [];

  /** `run` has the `build`, its `createService`, the `database`, the `seed`, a `folder`, the `counts` and `isFull`. */
  constructor(name, run) {
    this.run = run;
    this.random = new Random(`${run.seed}/${name}`);
    this.folder = join(run.folder, `${run.seed}-${name}-${run.database}`);
  }

  /** `without` names features or stages to leave out. */
  newBlueprint(without, random = this.random) {
    return newBlueprint(random, without, this.run.isFull);
  }

  async open(blueprint) {
    const folder = join(this.folder, `world-${this.#worlds.length + 1}`);
    mkdirSync(folder, { recursive: true });
    const world = new World(blueprint, folder);
    this.#worlds.push(world);
    await world.start(this.run.createService, this.run.database);
    return Object.assign(world, { requests: new Requests(world, this.random) });
  }

  /** Gives a law its `check(kind, holds, facts)`, which counts a check of that kind. A failure prints the facts. */
  checkOf(law) {
    return (kind, holds, facts) => {
      const counts = (this.run.counts[law] ??= {});
      counts[kind] = (counts[kind] ?? 0) + 1;
      if (!holds) this.fail(law, `${kind}: ${JSON.stringify(facts)}`);
    };
  }

  fail(law, message) {
    if (this.failures.has(law)) return;
    const logs = this.#worlds.slice(-2).map((world) => `${world.contract}\n${shortLog(world, message)}`);
    this.failures.set(law, [message, ...logs].join('\n'));
  }

  async close() {
    for (const world of this.#worlds) {
      await world.close();
      if (this.failures.size > 0) writeFileSync(join(world.folder, 'requests.log'), world.log.map(printed).join('\n'));
    }
    if (this.failures.size === 0) rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Random requests to one world. Each law may `watch` every step, and now and then make one of its `moves`, and `finish` with more. */
export async function walk(trial, blueprint, laws) {
  const { random } = trial;
  const world = await trial.open(blueprint);
  const contexts = laws.map((law) => ({ law, world, random, check: trial.checkOf(law.name), memory: new Map() }));
  const movers = contexts.flatMap((context) => (context.law.moves ?? []).map((move) => () => move(context)));
  world.onStep = (step) => contexts.forEach((context) => context.law.watch?.(step, context));

  for (const resource of blueprint.resources)
    for (let count = 0; count < 4; count++) await world.send(world.requests.any({ action: 'create', resource }));

  for (let count = 0; count < WALK_LENGTH; count++) {
    const mover = random.chance(0.55) && random.pick(movers);
    await (mover ? mover() : world.send(world.requests.varied()));
  }
  for (const context of contexts) await context.law.finish?.(context);
}
