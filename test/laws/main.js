import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command, Option } from 'commander';
import { DATABASES, stopDatabases } from '../../conformance/databases.js';
import { buildOf, CHECKOUT } from '../../upgrade/releases.js';
import { modulesIn } from './modules.js';
import { Trial, walk } from './trial.js';

const LAWS = await modulesIn('laws');
const PRINTED_FOR_EACH_LAW = 10;

const command = new Command('laws')
  .description('Check the laws on generated contracts.')
  .argument('[build]', 'a folder with the dist/ to check, if not this checkout')
  .option('--release <commit>', 'check the build of this commit')
  .option('--seed <number>', 'the first seed; by default a random one', Number)
  .option('--seeds <count>', 'how many seeds to try', Number, 1)
  .option('--minutes <number>', 'try seeds for this long instead', Number)
  .addOption(new Option('--law <name>', 'only this law').choices(LAWS.map(({ name }) => name)))
  .option('--full', 'put every feature into each contract')
  .option('--walk', 'only the random walk, without the trials that laws have of their own')
  .addOption(new Option('--database <kind>', 'only this database').choices(Object.keys(DATABASES)))
  .parse();
const options = command.opts();

const build = options.release ? buildOf({ commit: options.release }) : resolve(command.args[0] ?? CHECKOUT);
const { createService } = await import(pathToFileURL(join(build, 'dist/index.js')));
const laws = LAWS.filter(({ name }) => name === (options.law ?? name));
const folder = mkdtempSync(join(tmpdir(), 'specbound-laws-'));
const [counts, failed] = [{}, {}];

// A walk has every law's moves, whichever is asked for, so that a seed always gives the same requests.
const walking = {
  name: 'walk',
  laws: laws.filter((law) => law.watch || law.moves),
  run: (trial) => walk(trial, trial.newBlueprint(), LAWS),
};
const own = laws
  .filter((law) => law.trial && !options.walk)
  .map((law) => ({ name: law.name, laws: [law], run: (trial) => law.trial(trial, trial.checkOf(law.name)) }));

async function attempt({ name, laws: judged, run }, seed, database) {
  const trial = new Trial(name, { build, createService, database, seed, folder, counts, isFull: options.full });
  await run(trial).catch((error) => trial.fail(judged[0].name, `the trial could not go on: ${error.stack}`));
  await trial.close();

  for (const { name: law } of judged.filter((one) => trial.failures.has(one.name))) {
    failed[law] = (failed[law] ?? 0) + 1;
    const [message] = trial.failures.get(law).split('\n');
    const where = build === resolve(CHECKOUT) ? '' : ` ${build}`;
    console.log(
      `\nFAILED ${law}, seed ${seed}, ${database}: ${failed[law] > PRINTED_FOR_EACH_LAW ? message : trial.failures.get(law)}`,
    );
    const full = options.full ? ' --full' : '';
    console.log(`Replay: node test/laws/main.js${where} --seed ${seed}${full} --law ${law} --database ${database}`);
  }
}

const first = options.seed ?? Math.floor(Math.random() * 1e6);
const deadline = Date.now() + options.minutes * 60_000;
let seed = first;
try {
  for (; options.minutes ? Date.now() < deadline : seed < first + options.seeds; seed++)
    for (const database of options.database ? [options.database] : Object.keys(DATABASES))
      for (const trial of [walking, ...own]) if (trial.laws.length > 0) await attempt(trial, seed, database);
} finally {
  await stopDatabases();
}

console.log(`\nSeeds ${first} to ${seed - 1}`);
let isSound = true;
for (const { name, kinds } of laws) {
  // The walk alone, or a replay of one law, need not reach every kind of check.
  const missed =
    options.walk || (options.law && seed - first === 1) ? [] : kinds.filter((kind) => !counts[name]?.[kind]);
  const verdicts = [
    failed[name] && `FAILED in ${failed[name]} trials`,
    missed.length > 0 && `NEVER CHECKED ${missed.join(', ')}`,
  ].filter(Boolean);
  isSound &&= verdicts.length === 0;
  console.log(`${name.padEnd(9)} ${verdicts.join('; ') || 'holds'}`);
  console.log(`          ${kinds.map((kind) => `${counts[name]?.[kind] ?? 0} ${kind}`).join(', ')}`);
}
if (Object.keys(failed).length === 0) rmSync(folder, { recursive: true, force: true });
// The embedded PostgreSQL's exit hook would replace process.exitCode with 0.
process.exit(isSound ? 0 : 1);
