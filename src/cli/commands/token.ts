import type { Command } from 'commander';
import { collect, settingsOf, withExample } from '../options.js';

export function addToken(program: Command): void {
  withExample(
    program.command('token'),
    'curl -H "Authorization: Bearer $(specbound token --subject ada --role admin)" localhost:8000/orders',
  )
    .description('print a credential signed with APP_SECRET; it lasts for TOKEN_LIFETIME seconds')
    .requiredOption('--subject <name>', "who it is for; with accounts, an account's key")
    .option('--scope <scope>', 'a scope; can be repeated', collect)
    .option('--role <role>', 'a role; can be repeated', collect)
    .action(async ({ subject, scope, role }: { subject: string; scope?: string[]; role?: string[] }) => {
      const { Tokens } = await import('../../auth/tokens.js');
      console.log(
        await new Tokens(await settingsOf(undefined, {})).sign(subject, { scope: scope?.join(' '), roles: role }),
      );
    });
}
