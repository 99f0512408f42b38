import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { findContract, lockFileOf } from '../../contract/find.js';
import type { Explanation } from '../explain/explanation.js';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  handlersOption,
  heldModelOf,
  modelOf,
  overlayOption,
  withExample,
  type DatabaseFlags,
} from '../options.js';

interface ExplainFlags extends DatabaseFlags {
  readonly handlers?: string;
  readonly json?: boolean;
  readonly hints?: boolean;
  readonly ask?: boolean;
}

export function addExplain(program: Command): void {
  withExample(
    program.command('explain'),
    'specbound explain openapi.yaml --handlers handlers.ts',
    'specbound explain openapi.yaml --hints > overlay.yaml',
    'specbound explain openapi.yaml --ask --overlay overlay.yaml',
  )
    .description('show the resources that were inferred, and how each operation is served')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(handlersOption())
    .addOption(databaseOption())
    .option('--json', 'print JSON')
    .addOption(new Option('--hints', 'print only the hints, as an OpenAPI Overlay').conflicts('json'))
    .addOption(
      new Option(
        '--ask',
        'put each open question, and write the answers to the last --overlay (default: NAME.overlay.yaml)',
      ).conflicts(['json', 'hints']),
    )
    .action((contract: string | undefined, flags: ExplainFlags) => (flags.ask ? runAsk : runExplain)(contract, flags));
}

async function explanationOf(contract: string | undefined, flags: ExplainFlags): Promise<Explanation> {
  const [{ explain }, { loadProjectCode }] = await Promise.all([
    import('../explain/explanation.js'),
    import('../../handlers/load.js'),
  ]);
  const model = await heldModelOf(await modelOf(contract, flags), flags);
  const { handlers } = await loadProjectCode(flags.handlers, model);
  return explain(model, new Set(handlers.keys()));
}

async function runExplain(contract: string | undefined, flags: ExplainFlags): Promise<void> {
  const [{ explanationText }, { hintsOverlay }] = await Promise.all([
    import('../explain/text.js'),
    import('../explain/overlay.js'),
  ]);
  const explanation = await explanationOf(contract, flags);
  if (flags.json) console.log(JSON.stringify(explanation, undefined, 2));
  else console.log(flags.hints ? hintsOverlay(explanation) : explanationText(explanation));
}

async function runAsk(contract: string | undefined, flags: ExplainFlags): Promise<void> {
  const [{ ask }, { shownPath }] = await Promise.all([import('../explain/ask.js'), import('../../contract/place.js')]);
  const { overlay = [lockFileOf(findContract(contract)).replace(/lock\.yaml$/, 'overlay.yaml')] } = flags;
  const [earlier, file = ''] = [overlay.slice(0, -1), overlay.at(-1)];

  const answers = await ask(file, () =>
    explanationOf(contract, { ...flags, overlay: existsSync(file) ? overlay : earlier }),
  );
  if (answers > 0) console.log(`They are in ${shownPath(resolve(file))}. Give it to each command with --overlay.`);
}
