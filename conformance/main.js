import { parseArgs } from 'node:util';
import { contractsIn } from './catalogue.js';
import { DATABASES, stopDatabases } from './databases.js';
import { tryContract } from './run.js';

const VERDICTS = ['right', 'absent', 'wrong', 'unverified'];
const USAGE = 'Usage: node conformance/main.js DIR [--database sqlite|postgres] [--only NAME] [--hints] [--build DIR]';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    database: { type: 'string', multiple: true, default: Object.keys(DATABASES) },
    only: { type: 'string', multiple: true },
    hints: { type: 'boolean', default: false },
    build: { type: 'string' },
  },
});
const contracts = positionals.flatMap(contractsIn).filter(({ name }) => values.only?.includes(name) ?? true);
if (contracts.length === 0 || !values.database.every((kind) => kind in DATABASES)) {
  console.error(`${contracts.length === 0 ? 'There is no contract to try.\n' : ''}${USAGE}`);
  process.exit(2);
}

const tally = (verdicts) =>
  VERDICTS.map((name) => `${verdicts.filter(({ verdict }) => verdict === name).length} ${name}`).join(', ');
const all = [];
const unstarted = [];
for (const contract of contracts) {
  try {
    for (const { kind, verdicts, checks } of await tryContract(contract, values)) {
      console.log(`${contract.name} on ${kind}: ${tally(verdicts)}; ${checks} checks from outside`);
      for (const { verdict, method, path, note } of verdicts) {
        const isCrud = contract.crud?.has(`${method} ${path}`);
        const label = isCrud === undefined ? '' : isCrud ? 'crud  ' : 'other ';
        console.log(`  ${verdict.padEnd(11)}${label}${method} ${path}${note && `  ${note}`}`);
        all.push({ kind, verdict, isCrud });
      }
    }
  } catch (error) {
    console.log(`${contract.name} could not be tried: ${error.message}`);
    unstarted.push(contract.name);
  }
}
await stopDatabases();

console.log();
for (const kind of values.database) {
  const verdicts = all.filter((one) => one.kind === kind);
  const crud = verdicts.filter((one) => one.isCrud);
  console.log(`${kind}: ${tally(verdicts)}${crud.length > 0 ? `; of ${crud.length} marked crud: ${tally(crud)}` : ''}`);
}
if (unstarted.length > 0) console.log(`Not tried: ${unstarted.join(', ')}`);
// The embedded PostgreSQL has an exit hook that would turn process.exitCode into 0.
process.exit(unstarted.length > 0 || all.some(({ verdict }) => verdict === 'wrong') ? 1 : 0);
