import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { errorText, UserError } from '../../errors.js';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  heldModelOf,
  modelOf,
  overlayOption,
  withExample,
  type DatabaseFlags,
} from '../options.js';

const GENERATED = /Generated from the contract by `specbound generate`|"generatedBy": "specbound"/;

interface GenerateFlags extends DatabaseFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly package?: string;
}

export function addGenerate(program: Command): void {
  withExample(
    program.command('generate'),
    'specbound generate openapi.yaml --out generated',
    'specbound generate --package @shop/client --out client',
  )
    .description('write the types, the client, and the handler and entity types')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(databaseOption())
    .option('--out <dir>', 'where to write (default: generated, or client with --package)')
    .option('--check', 'write nothing, and fail if the files are stale')
    .option('--package <name>', 'write only the client, as a package to publish')
    .action(runGenerate);
}

async function runGenerate(contract: string | undefined, flags: GenerateFlags): Promise<void> {
  const { generateFiles, generatePackage } = await import('../../codegen/generate.js');
  const { package: name, out = name === undefined ? 'generated' : 'client' } = flags;
  const model = await heldModelOf(await modelOf(contract, flags), flags);
  const files = await (name === undefined ? generateFiles(model) : generatePackage(model, name));

  const present = await presentFiles(out, [...files.keys()]);
  if (!flags.check) refuseOthersFiles(out, present);

  const stale = [...files].filter(([file, text]) => present.get(file) !== text);
  if (stale.length === 0) return console.log(`${out} is up to date`);

  const paths = stale.map(([file]) => join(out, file)).join(', ');
  if (flags.check) throw new UserError(`Stale: ${paths}. Run specbound generate.`);

  try {
    await mkdir(out, { recursive: true });
    for (const [file, text] of stale) await writeFile(join(out, file), text);
  } catch (error) {
    throw new UserError(`${out} cannot be written: ${errorText(error)}`);
  }
  console.log(`Wrote ${paths}`);
}

async function presentFiles(folder: string, names: readonly string[]): Promise<Map<string, string>> {
  const present = new Map<string, string>();
  for (const name of names) {
    const text = await readFile(join(folder, name), 'utf8').catch(() => undefined);
    if (text) present.set(name, text.replaceAll('\r\n', '\n'));
  }
  return present;
}

/** A folder that was never generated into can hold a `handlers.ts` of the user's own, and any folder a `package.json`. */
function refuseOthersFiles(folder: string, present: ReadonlyMap<string, string>): void {
  const others = [...present].filter(([, text]) => !GENERATED.test(text)).map(([name]) => name);
  const [first] = others.length === present.size ? others : others.filter((name) => name === 'package.json');
  if (first !== undefined)
    throw new UserError(`${join(folder, first)} was not written by specbound generate. Choose another --out.`);
}
