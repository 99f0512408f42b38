import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { contractsIn } from '../conformance/catalogue.js';
import { checkData } from './data.js';
import { DATABASE_KINDS, stopDatabases } from './databases.js';
import { writeFixture } from './fixtures.js';
import { programChecks } from './programs.js';
import { buildOf, CHECKOUT, RELEASES } from './releases.js';
import { Report } from './report.js';
import { KINDS, REFERENCE, subjectOf, TEMPLATE } from './subjects.js';

const USAGE =
  'Usage: node upgrade/main.js [DIR] [--database sqlite|postgres] [--only NAME] [--release COMMIT] [--write-fixtures]';

function refuse(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      database: { type: 'string', multiple: true, default: DATABASE_KINDS },
      only: { type: 'string', multiple: true },
      release: { type: 'string', multiple: true },
      'write-fixtures': { type: 'boolean', default: false },
    },
  });
  const folders = positionals.length > 0 ? positionals : [join(CHECKOUT, 'conformance/contracts')];
  const contracts = folders.flatMap(contractsIn);
  if (contracts.length === 0) throw new Error(`There is no contract in ${folders.join(', ')}.`);

  const subjects = [KINDS, REFERENCE, TEMPLATE, ...contracts.map(subjectOf)];
  const choices = {
    database: DATABASE_KINDS,
    only: [...subjects.map(({ name }) => name), 'programs'],
    release: RELEASES.map(({ commit }) => commit),
  };
  for (const [flag, known] of Object.entries(choices))
    if (values[flag]?.some((one) => !known.includes(one))) throw new Error(`--${flag} takes ${known.join(', ')}.`);

  const isChosen = (flag, name) => values[flag]?.includes(name) ?? true;
  return {
    kinds: values.database,
    subjects: subjects.filter(({ name }) => isChosen('only', name)),
    releases: RELEASES.filter(({ commit }) => isChosen('release', commit)),
    runsPrograms: isChosen('only', 'programs'),
    writesFixtures: values['write-fixtures'],
  };
}

async function writeFixtures({ releases, kinds }, scratch) {
  for (const release of releases)
    for (const kind of kinds)
      console.log(`Wrote ${await writeFixture(release.commit, buildOf(release), kind, scratch)}`);
}

async function check({ releases, kinds, subjects, runsPrograms }, scratch) {
  const report = new Report();
  for (const release of releases) {
    const build = buildOf(release);
    console.log(`From ${release.version} (${release.commit})`);

    for (const subject of subjects) {
      const outcomes = await Promise.allSettled(
        kinds.map((kind) => checkData(subject, { ...release, build }, kind, scratch)),
      );
      for (const [index, outcome] of outcomes.entries()) report.data(`${subject.name} on ${kinds[index]}`, outcome);
    }

    for (const [title, run] of runsPrograms ? await programChecks(build, kinds, scratch) : []) {
      const [outcome] = await Promise.allSettled([run()]);
      report.program(title, outcome);
    }
  }
  report.summarise();
  return report.hasFailed;
}

let options;
try {
  options = readArguments();
} catch (error) {
  refuse(error.message);
}

const scratch = mkdtempSync(join(tmpdir(), 'specbound-upgrade-'));
let hasFailed = false;
try {
  if (options.writesFixtures) await writeFixtures(options, scratch);
  else hasFailed = await check(options, scratch);
} finally {
  await stopDatabases();
  rmSync(scratch, { recursive: true, force: true });
}
// The embedded PostgreSQL has an exit hook that would turn process.exitCode into 0.
process.exit(hasFailed ? 1 : 0);
