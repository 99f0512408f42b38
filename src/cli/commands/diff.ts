import type { Command } from 'commander';
import type { Change } from '../../contract/compare.js';
import { UserError } from '../../errors.js';
import { counted } from '../../values/text.js';
import { modelOf, overlayOption, withExample, type ContractFlags } from '../options.js';

export function addDiff(program: Command): void {
  withExample(program.command('diff'), 'specbound diff released.yaml openapi.yaml')
    .description('list the changes between two contracts and in what they do, and fail if one breaks clients')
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
      const parts = [
        section('breaking change', breaking),
        section('compatible change', compatible),
        await behaviourSection(old, next, { overlay }),
      ].filter(Boolean);
      console.log(parts.join('\n\n') || 'No changes that a client could see.');
      if (breaking.length > 0) process.exitCode = 1;
    });
}

/** A contract that cannot be served can still be compared with another. */
async function behaviourSection(old: string, next: string, flags: ContractFlags): Promise<string> {
  const { behaviourChanges } = await import('../../model/decisions/behaviour.js');
  try {
    return section('change', behaviourChanges(await modelOf(old, flags), await modelOf(next, flags)), ' of behaviour');
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `Behaviour is not compared, as one of the two cannot be served:\n${error.message}`;
  }
}

function section(noun: string, changes: readonly Pick<Change, 'where' | 'what'>[], kind = ''): string {
  if (changes.length === 0) return '';
  return [`${counted(changes.length, noun)}${kind}:`, ...changes.map(({ where, what }) => `  ${where}: ${what}`)].join(
    '\n',
  );
}
