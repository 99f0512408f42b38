import type { Command } from 'commander';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  handlersOption,
  overlayOption,
  withExample,
  type DatabaseFlags,
} from '../options.js';

export interface ServeFlags extends DatabaseFlags {
  readonly port?: string;
  readonly host?: string;
  readonly handlers?: string;
  readonly basePath?: string;
  readonly seed?: string;
  readonly auth: boolean;
}

export function addServe(program: Command): void {
  withExample(program.command('serve'), 'specbound serve openapi.yaml --handlers handlers.ts --watch')
    .description('serve a contract')
    .argument(...CONTRACT_ARGUMENT)
    .addOption(overlayOption())
    .addOption(databaseOption())
    .addOption(handlersOption())
    .option('--port <number>', 'the port (default: PORT, or 8000)')
    .option('--host <address>', 'the address to listen on (default: HOST, or 127.0.0.1)')
    .option('--base-path <path>', "the path to serve under (default: that of the contract's first server)")
    .option('--seed <dir>', 'load a file for each resource into a new database')
    .option('--no-auth', 'require no credentials and apply no access rules (loopback only)')
    .action(async (contract: string | undefined, flags: ServeFlags) => {
      const [{ startService }, { listen }, { startSummary }] = await Promise.all([
        import('../../runtime/service.js'),
        import('../../runtime/server.js'),
        import('../summary.js'),
      ]);
      const started = await startService({
        ...flags,
        contract,
        overlays: flags.overlay,
        settings: { PORT: flags.port, HOST: flags.host },
      });
      const { url } = await listen(started.service, started.engine.settings);
      console.log(startSummary(started, url));
    });
}
