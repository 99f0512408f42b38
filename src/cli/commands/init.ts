import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { lockFileOf } from '../../contract/find.js';
import { UserError } from '../../errors.js';
import { modelOf, withExample } from '../options.js';
import { PACKAGE_MANAGER, projectFiles } from '../project.js';

/** A folder may have these already: the first is added to, and the others are left as they are. */
const SHARED = ['package.json', '.gitignore', 'README.md', 'tsconfig.json', 'pnpm-workspace.yaml'];

export function addInit(program: Command): void {
  withExample(program.command('init'), 'specbound init my-api')
    .description('write a small project that runs: a contract, a handler and a test')
    .argument('[dir]', 'where to write', '.')
    .action(async (folder: string) => {
      const files = projectFiles(folder);
      const present = [...files.keys(), lockFileOf('openapi.yaml')].filter((name) => existsSync(join(folder, name)));
      const taken = present.filter((name) => !SHARED.includes(name));
      if (taken.length > 0) throw new UserError(`${folder} already has ${taken.join(', ')}. Nothing was written.`);
      const write = async (name: string, text: string): Promise<void> => {
        await mkdir(dirname(join(folder, name)), { recursive: true });
        await writeFile(join(folder, name), text);
      };
      for (const [name, text] of files) if (name === 'package.json' || !present.includes(name)) await write(name, text);
      const { generateFiles } = await import('../../codegen/generate.js');
      const model = await modelOf(join(folder, 'openapi.yaml'), {});
      for (const [name, text] of await generateFiles(model)) await write(join('generated', name), text);
      await write(lockFileOf('openapi.yaml'), (await import('../lock-text.js')).lockText(model));

      const enter = folder === '.' ? [] : [`cd ${folder}`];
      const steps = [...enter, `${PACKAGE_MANAGER} install`, `${PACKAGE_MANAGER} start`];
      console.log(['Wrote the project. Next:', ...steps].join('\n  '));
    });
}
