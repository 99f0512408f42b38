import type { Command } from 'commander';
import { UserError } from '../../errors.js';
import {
  contractOption,
  databaseOption,
  overlayOption,
  withExample,
  withStore,
  type DatabaseFlags,
} from '../options.js';

export function addRole(program: Command): void {
  withExample(program.command('role'), 'specbound role ada@example.com admin')
    .description("set an account's role, as for the first admin")
    .argument('<login>', "the account's username or email")
    .argument('<role>', 'its new role')
    .addOption(contractOption())
    .addOption(overlayOption())
    .addOption(databaseOption())
    .action((login: string, role: string, flags: DatabaseFlags & { contract?: string }) =>
      withStore(flags.contract, flags, async (store, settings) => {
        const [{ Accounts }, { Tokens }] = await Promise.all([
          import('../../auth/accounts.js'),
          import('../../auth/tokens.js'),
        ]);
        const accounts = Accounts.of(store, new Tokens(settings));
        if (!accounts) throw new UserError('No schema in the contract is marked x-account.');
        const bar = await accounts.setRole(login, role);
        console.log(`${login} now has the role ${role}`);
        if (bar)
          console.log(
            `It cannot sign in until an admin changes "${bar.name}". For an admin's token: specbound token --subject setup --role admin`,
          );
      }),
    );
}
