import type { Command } from 'commander';
import type { Change } from '../../contract/compare.js';
import { counted } from '../../values/text.js';
import { overlayOption, withExample, type ContractFlags } from '../options.js';

export function addDiff(program: Command): void {
  withExample(program.command('diff'), 'specbound diff released.yaml openapi.yaml')
    .description('list the changes between two contracts, and fail if one breaks clients')
    .argument('<old>', 'the contract that clients were written for')
    .argument('<new>', 'the contract that is to replace it')
    .addOption(overlayOption())
    .action(async (old: string, next: string, { overlay }: ContractFlags) => {
      const [{ loadContract }, { compareContracts }] = await Promise.all([
        import('../../contract/load.js'),
        import('../../contract/compare.js'),
      ]);
      const changes = compareContracts(await loadContract(old, overlay), await loadContract(next, overlay));
      const breaking = changes.filter(({ breaks }) => breaks);
      const compatible = changes.filter(({ breaks }) => !breaks);
      const parts = [section('breaking change', breaking), section('compatible change', compatible)].filter(Boolean);
      console.log(parts.join('\n\n') || 'No changes that a client could see.');
      if (breaking.length > 0) process.exitCode = 1;
    });
}

function section(noun: string, changes: readonly Change[]): string {
  if (changes.length === 0) return '';
  return [`${counted(changes.length, noun)}:`, ...changes.map(({ where, what }) => `  ${where}: ${what}`)].join('\n');
}
