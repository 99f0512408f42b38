import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { lockFileOf } from '../../contract/find.js';
import { errorText, UserError } from '../../errors.js';
import type { Difference } from '../../model/decisions/differences.js';
import { attempt } from '../../values/attempt.js';
import { counted } from '../../values/text.js';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  heldModelOf,
  overlayOption,
  withExample,
  type DatabaseFlags,
} from '../options.js';

interface LockFlags extends DatabaseFlags {
  readonly check?: boolean;
}

export function addLock(program: Command): void {
  withExample(program.command('lock'), 'specbound lock', 'specbound lock --check')
    .description('write every inferred decision to NAME.lock.yaml, which then outranks inference')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(databaseOption())
    .option('--check', 'write nothing, and fail if the file would change')
    .action(runLock);
}

async function runLock(contract: string | undefined, flags: LockFlags): Promise<void> {
  const [{ loadModel }, { shownPath }, { readLock }, { differencesBetween, sidesOf }, { lockText }] = await Promise.all(
    [
      import('../../runtime/model.js'),
      import('../../contract/place.js'),
      import('../../model/decisions/lock-file.js'),
      import('../../model/decisions/differences.js'),
      import('../lock-text.js'),
    ],
  );
  const model = await heldModelOf(await loadModel(contract, flags.overlay, { isLocked: false }), flags, true);
  const file = lockFileOf(model.contract.file);
  const shown = shownPath(file);

  // A file that cannot be read is written anew.
  const present = flags.check ? readLock(file) : attempt(() => readLock(file));
  if (!present && flags.check) throw new UserError(`There is no ${shown}. Run specbound lock.`);

  const differences = differencesBetween(present?.decisions ?? [], model.decisions);
  if (present && differences.length === 0) return console.log(`${shown} is up to date`);

  const inWords = (difference: Difference): string => {
    const { before, after } = sidesOf(difference);
    if (!difference.before) return `  new      ${difference.subject}`;
    return difference.after
      ? `  changed  ${difference.subject}: from ${before} to ${after}`
      : `  gone     ${difference.subject}`;
  };
  const lines = present ? differences.map(inWords).sort() : [];
  if (flags.check) {
    const remedy = 'Run specbound lock to take these. To keep a decision that would change, state it in the contract.';
    throw new UserError(
      [`${shown} would change in ${counted(lines.length, 'decision')}:`, ...lines, remedy].join('\n'),
    );
  }

  await writeFile(file, lockText(model)).catch((error: unknown) => {
    throw new UserError(`${shown} cannot be written: ${errorText(error)}`);
  });
  console.log([...lines, `Wrote ${shown}, with ${counted(model.decisions.length, 'decision')}`].join('\n'));
}
