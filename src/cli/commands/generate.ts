import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../errors.js';
import { CONTRACT_ARGUMENT, modelOf, overlayOption, withExample, type ContractFlags } from '../options.js';

interface GenerateFlags extends ContractFlags {
  readonly out: string;
  readonly check?: boolean;
}

export function addGenerate(program: Command): void {
  withExample(program.command('generate'), 'specbound generate openapi.yaml --out generated')
    .description('write the types, the client, and the handler and entity types')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .option('--out <dir>', 'where to write', 'generated')
    .option('--check', 'write nothing, and fail if the files are stale')
    .action(async (contract: string | undefined, flags: GenerateFlags) => {
      const { generateFiles } = await import('../../codegen/generate.js');
      const files = await generateFiles(await modelOf(contract, flags));
      const stale: string[] = [];
      for (const [name, text] of files) {
        const path = join(flags.out, name);
        const present = await readFile(path, 'utf8').catch(() => undefined);
        if (present?.replaceAll('\r\n', '\n') === text) continue;
        stale.push(path);
        if (!flags.check) await mkdir(flags.out, { recursive: true }).then(() => writeFile(path, text));
      }
      if (flags.check && stale.length > 0) throw new UserError(`Stale: ${stale.join(', ')}. Run specbound generate.`);
      console.log(stale.length > 0 ? `Wrote ${stale.join(', ')}` : `${flags.out} is up to date`);
    });
}
