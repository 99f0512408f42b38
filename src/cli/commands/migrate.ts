import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import type { Model } from '../../model/plan-types.js';
import { dialectFor } from '../../store/dialects.js';
import { forMaintenance } from '../../store/options.js';
import type { Database } from '../../store/session.js';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  modelOf,
  overlayOption,
  settingsOf,
  withDatabase,
  withExample,
  type DatabaseFlags,
} from '../options.js';

interface Flags extends DatabaseFlags {
  readonly plan?: boolean;
  readonly prune?: boolean;
  readonly openAccess?: boolean;
  readonly history?: boolean;
}

export function addMigrate(program: Command): void {
  withExample(program.command('migrate'), 'specbound migrate --plan', 'specbound migrate --prune')
    .description('bring the database to the contract')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(databaseOption())
    .option('--plan', 'print the steps, in words and in SQL, and change nothing')
    .option('--prune', 'also drop the data of removed fields and resources, for good')
    .option('--open-access', 'confirm that stored records lose the access rules that the contract no longer has')
    .addOption(new Option('--history', 'list the migrations that were applied').conflicts(['plan', 'prune']))
    .action(async (contract: string | undefined, flags: Flags) => {
      const model = await modelOf(contract, flags);
      const settings = await settingsOf(model.contract.file, flags);
      const { url } = settings.database;

      // Opening a SQLite file creates it, which only a real migration may do.
      const isAbsent = (flags.plan ?? flags.history) && dialectFor(url).isEmbedded && !existsSync(url);
      const database = forMaintenance({ ...settings.database, url: isAbsent ? ':memory:' : url });
      await withDatabase({ ...settings, database }, (opened) =>
        flags.history ? printHistory(opened) : runMigration(opened, model, flags),
      );
    });
}

async function runMigration(database: Database, loaded: Model, { plan, prune, openAccess }: Flags): Promise<void> {
  const { migrate } = await import('../../store/migrations/migrate.js');
  const { ensureEngineTables } = await import('../../store/prepare.js');

  const model = await (await import('../../runtime/model.js')).modelFor(database, loaded);

  const onStep = (words: string): void => console.log(`- ${words}`);
  const { steps, statements, hints } = await migrate(database, model, {
    prune,
    opensAccess: openAccess,
    isRehearsal: plan,
    onStep,
  });
  if (!plan) await ensureEngineTables(database);
  if (steps.length === 0) return console.log(`The database is up to date${prune ? ', with nothing to prune' : ''}.`);

  const ending = plan ? 'This is a plan: nothing was changed.' : `Migrated ${database.label}.`;
  const parts = [plan ? statements.join('\n') : '', hints.join('\n'), ending];
  console.log(`\n${parts.filter(Boolean).join('\n\n')}`);
}

async function printHistory(database: Database): Promise<void> {
  const { readHistory, readStoredModel } = await import('../../store/migrations/journal.js');
  const history = (await readStoredModel(database)) ? await readHistory(database) : [];
  if (history.length === 0) console.log('No migration has been applied.');
  for (const [i, { applied, steps }] of history.entries())
    console.log([`${i + 1}. ${applied}`, ...steps.map((words) => `   - ${words}`)].join('\n'));
}
