import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { CONTRACT_ARGUMENT, overlayOption, withExample, type ContractFlags } from '../options.js';

export function addDocs(program: Command): void {
  withExample(program.command('docs'), 'specbound docs openapi.yaml --out site')
    .description('write the Redoc site as static files that need no network')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .requiredOption('--out <dir>', 'where to write')
    .action(async (file: string | undefined, { out, overlay }: ContractFlags & { out: string }) => {
      const [{ loadContract }, { readAsset, redocPage }] = await Promise.all([
        import('../../contract/load.js'),
        import('../../http/pages/documentation.js'),
      ]);
      const { title, document } = await loadContract(file, overlay);
      await mkdir(out, { recursive: true });
      await writeFile(join(out, 'index.html'), redocPage(title, document, '.'));
      await writeFile(join(out, 'openapi.json'), JSON.stringify(document, null, 2));
      for (const name of ['redoc.standalone.js', 'start-redoc.js'])
        await writeFile(join(out, name), await readAsset(name));
      console.log(`Wrote ${join(out, 'index.html')}`);
    });
}
