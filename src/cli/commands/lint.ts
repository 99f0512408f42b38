import type { Command } from 'commander';
import { findContract } from '../../contract/find.js';
import type { LintFinding } from '../../contract/lint.js';
import { UserError } from '../../errors.js';
import { counted } from '../../values/text.js';
import { CONTRACT_ARGUMENT, modelOf, overlayOption, withExample, type ContractFlags } from '../options.js';

/** A `UserError` about a contract lists its faults, each from a line that starts with `file:line: `. */
const BETWEEN_FAULTS = /\n(?=\S.*?:\d+: )/;

export function addLint(program: Command): void {
  withExample(program.command('lint'), 'specbound lint openapi.yaml --overlay overlay.yaml')
    .description("check the contract with Redocly's rules, and then with the engine's")
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .action(async (contract: string | undefined, flags: ContractFlags) => {
      const file = findContract(contract);
      const { redoclyFindings } = await import('../../contract/lint.js');
      const findings = [
        ...(await redoclyFindings(file, flags.overlay).catch(asFindings)),
        ...(await engineFindings(file, flags).catch(asFindings)),
      ];

      // Both report a file that cannot be read, in the same words.
      const distinct = [...new Map(findings.map((finding) => [finding.text, finding])).values()];
      for (const { severity, text } of distinct) console.log(`${severity.padEnd(7)} ${text}`);

      const errors = distinct.filter(({ severity }) => severity === 'error').length;
      console.log(`${counted(errors, 'error')}, ${counted(distinct.length - errors, 'warning')}`);
      if (errors > 0) process.exitCode = 1;
    });
}

async function engineFindings(file: string, flags: ContractFlags): Promise<LintFinding[]> {
  const { warnings } = await modelOf(file, flags);
  return warnings.map((text) => ({ severity: 'warning', text }));
}

function asFindings(error: unknown): LintFinding[] {
  if (!(error instanceof UserError)) throw error;
  return error.message.split(BETWEEN_FAULTS).map((text) => ({ severity: 'error', text }));
}
