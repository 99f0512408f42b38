import cluster from 'node:cluster';
import { InvalidArgumentError, type Command } from 'commander';
import {
  CONTRACT_ARGUMENT,
  databaseOption,
  handlersOption,
  overlayOption,
  withExample,
  type DatabaseFlags,
} from '../options.js';

interface ServeFlags extends DatabaseFlags {
  readonly port?: string;
  readonly host?: string;
  readonly handlers?: string;
  readonly basePath?: string;
  readonly seed?: string;
  readonly auth: boolean;
  readonly workers?: number;
  readonly watch?: boolean;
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
    .option('--workers <count>', 'serve from this many processes', workerCount)
    .option('--watch', 'reload when the contract or the handlers change')
    .action(async (contract: string | undefined, flags: ServeFlags) => {
      const { workers = 1, watch = false, overlay: overlays, port, host } = flags;
      const options = { ...flags, contract, overlays, settings: { PORT: port, HOST: host } };
      if (cluster.isPrimary && (workers > 1 || watch))
        return (await import('../../runtime/supervisor.js')).supervise(options, workers, watch);
      const [{ serve }, { startSummary }] = await Promise.all([
        import('../../runtime/serve.js'),
        import('../summary.js'),
      ]);
      await serve(options, watch, startSummary);
    });
}

function workerCount(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
}
