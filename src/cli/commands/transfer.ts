import { setFlagsFromString } from 'node:v8';
import { Option, type Command } from 'commander';
import { UserError } from '../../errors.js';
import type { Model } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
import type { ExportOptions } from '../../transfer/export.js';
import type { ImportOptions } from '../../transfer/import.js';
import { counted } from '../../values/text.js';
import {
  collect,
  contractOption,
  databaseOption,
  overlayOption,
  settingsOf,
  withExample,
  withStore,
  type DatabaseFlags,
} from '../options.js';

type Flags = DatabaseFlags & { readonly contract?: string };

const RESOURCE_ARGUMENT = ['<resource>', "a resource's name, or its collection's"] as const;

const choice = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, description).choices(choices);
const formatOption = (fallback: string): Option =>
  choice('--format <format>', `by default, ${fallback}`, ['csv', 'json', 'jsonl']);
const onDatabase = (command: Command): Command =>
  command.addOption(contractOption()).addOption(overlayOption()).addOption(databaseOption());

export function addTransfer(program: Command): void {
  addImport(program);
  addExport(program);
  addCopy(program);
}

function addImport(program: Command): void {
  onDatabase(withExample(program.command('import'), 'specbound import tasks tasks.csv --dry-run'))
    .description('create a record for each row of a file, or none if any row is bad')
    .argument(...RESOURCE_ARGUMENT)
    .argument('<file>', 'CSV, JSON or JSON Lines; - is standard input')
    .addOption(formatOption("that of the file's name or text"))
    .option('--dry-run', 'check every row, and keep none')
    .option('--ignore <column>', 'a column to leave out; can be repeated', collect)
    .option('--encoding <name>', 'such as windows-1250, if the file is not Unicode or Windows-1252')
    .option('--delimiter <character>', 'what parts the cells, if it is not a comma, semicolon, tab or bar')
    .addOption(
      choice('--decimal <mark>', 'the decimal mark, if numbers such as 1,234 leave it open', ['point', 'comma']),
    )
    .addOption(choice('--dates <order>', 'the order of day and month in dates such as 03/04/2025', ['dmy', 'mdy']))
    .option('--time-zone <name>', 'the zone of times that have none, such as UTC or Europe/Berlin')
    .option('--restore', 'the rows are from an export: take values that only an update could have written')
    .option('--password-hashes', 'passwords in the file are Argon2 or bcrypt hashes: keep them as they are')
    .option('--handlers <file>', 'a module of handlers, whose hooks run for each row')
    .action((name: string, file: string, flags: Flags & ImportOptions & { readonly handlers?: string }) =>
      withStore(flags.contract, flags, async (store) => {
        // V8 takes a batch's rows for long-lived and leaves them to its slow collector, which costs time and memory.
        setFlagsFromString('--no-allocation-site-pretenuring');
        const { importFile } = await import('../../transfer/import.js');
        const resource = await resourceNamed(store.model, name);
        const load = (): Promise<number> => importFile(store, resource, file, flags);
        const count = await (flags.handlers === undefined
          ? load()
          : (await import('../../runtime/project.js')).withHooks(store, flags.handlers, load));
        const records = counted(count, `${resource.name} record`);
        console.log(flags.dryRun ? `Would import ${records}. Nothing was kept.` : `Imported ${records}.`);
      }),
    );
}

function addExport(program: Command): void {
  onDatabase(withExample(program.command('export'), 'specbound export tasks --out tasks.csv'))
    .description('write every record of a resource')
    .argument(...RESOURCE_ARGUMENT)
    .addOption(formatOption("that of the file's name, or csv"))
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--password-hashes', 'include the hashes of passwords')
    .action((name: string, flags: Flags & ExportOptions) =>
      withStore(flags.contract, flags, async (store) => {
        const { exportFile } = await import('../../transfer/export.js');
        const resource = await resourceNamed(store.model, name);
        const records = counted(await exportFile(store, resource, flags), `${resource.name} record`);
        if (flags.out !== undefined && flags.out !== '-') console.error(`Exported ${records} to ${flags.out}`);
      }),
    );
}

function addCopy(program: Command): void {
  withExample(program.command('copy'), 'specbound copy data/service.sqlite --database postgresql://localhost/service')
    .description('copy a whole service from SQLite into a new PostgreSQL database')
    .argument('<file>', 'the SQLite database')
    .option('--database <url>', 'the PostgreSQL database to fill (default: DATABASE_URL)')
    .action(async (file: string, flags: DatabaseFlags) => {
      const { copyService } = await import('../../transfer/copy.js');
      const { database } = await settingsOf(undefined, flags);
      console.log((await copyService(file, database)).join('\n'));
    });
}

async function resourceNamed({ resources }: Model, name: string): Promise<Resource> {
  const { findResource } = await import('../../model/resources.js');
  const resource = findResource(resources, name);
  if (resource) return resource;
  const names = resources.map((one) => one.name).join(', ') || 'none';
  throw new UserError(`There is no resource "${name}". The contract has: ${names}.`);
}
