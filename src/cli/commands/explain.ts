import { Option, type Command } from 'commander';
import {
  CONTRACT_ARGUMENT,
  handlersOption,
  modelOf,
  overlayOption,
  withExample,
  type ContractFlags,
} from '../options.js';

interface ExplainFlags extends ContractFlags {
  readonly handlers?: string;
  readonly json?: boolean;
  readonly hints?: boolean;
}

export function addExplain(program: Command): void {
  withExample(
    program.command('explain'),
    'specbound explain openapi.yaml --handlers handlers.ts',
    'specbound explain openapi.yaml --hints > overlay.yaml',
  )
    .description('show the resources that were inferred, and how each operation is served')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(handlersOption())
    .option('--json', 'print JSON')
    .addOption(new Option('--hints', 'print only the hints, as an OpenAPI Overlay').conflicts('json'))
    .action(async (contract: string | undefined, flags: ExplainFlags) => {
      const [{ explain }, { explanationText }, { hintsOverlay }, { loadProjectCode }] = await Promise.all([
        import('../explain/explanation.js'),
        import('../explain/text.js'),
        import('../explain/overlay.js'),
        import('../../handlers/load.js'),
      ]);
      const model = await modelOf(contract, flags);
      const { handlers } = await loadProjectCode(flags.handlers, model.contract);
      const explanation = explain(model, new Set(handlers.keys()));
      if (flags.json) console.log(JSON.stringify(explanation, undefined, 2));
      else console.log(flags.hints ? hintsOverlay(explanation) : explanationText(explanation));
    });
}
