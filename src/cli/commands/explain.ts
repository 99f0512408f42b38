import type { Command } from 'commander';
import {
  CONTRACT_ARGUMENT,
  handlersOption,
  modelOf,
  overlayOption,
  withExample,
  type ContractFlags,
} from '../options.js';

export function addExplain(program: Command): void {
  withExample(program.command('explain'), 'specbound explain openapi.yaml --handlers handlers.ts')
    .description('show the resources that were inferred, and how each operation is served')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(handlersOption())
    .option('--json', 'print JSON')
    .action(async (contract: string | undefined, flags: ContractFlags) => {
      const { resources, plans } = await modelOf(contract, flags);
      for (const { name, table, fields, relations } of resources) {
        console.log(
          name,
          table,
          [...fields.values()]
            .map(
              (f) => `${f.name}:${f.kind}${f.required ? '!' : ''}${f.reference ? `>${f.reference.target.name}` : ''}`,
            )
            .join(' '),
          [...relations.values()].map((r) => `${r.name}=${r.join.kind}`).join(' '),
        );
      }
      for (const { operation, builtin, gap } of plans)
        console.log(
          ' ',
          operation.method,
          operation.path,
          gap ? `501 ${gap.reason}` : builtin?.action,
          builtin?.unsupported.map((u) => u.argument.name).join() ?? '',
        );
    });
}
