import cluster from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorText, UserError } from '../errors.js';
import { Metrics, type Samples } from '../http/metrics.js';
import { isLoopback } from '../settings/network.js';
import type { Settings } from '../settings/settings.js';
import { flushLog } from './log.js';
import type { Order, Report } from './messages.js';
import { listen, type Listening } from './server.js';
import { startService, type ServiceOptions, type Started } from './service.js';

type Summarise = (started: Started, url: string) => string;

/** Serves in this process, alone or as a worker, until it is told to stop. */
export async function serve(options: ServiceOptions, isWatching: boolean, summarise: Summarise): Promise<void> {
  const vet = ({ host, database }: Settings): void => {
    if (options.auth === false && !isLoopback(host))
      throw new UserError(`--no-auth is only for loopback, and ${host} is open to other machines.`);
    if (cluster.isWorker && database.url === ':memory:')
      throw new UserError('--workers and --watch use several processes, which cannot share :memory:. Name a file.');
  };

  const metrics = cluster.isWorker ? sharedMetrics() : new Metrics();
  let started: Started | undefined;
  try {
    started = await startService(options, { isWatching, metrics, vet });
    const { settings, store } = started.engine;
    const listening = await listen(started.service, settings);
    stopWhenTold(started, listening);

    const summary = summarise(started, listening.url);
    flushLog();
    if (cluster.isPrimary) console.log(summary);
    else report({ is: 'ready', summary, files: store.model.contract.files, shutdownMs: settings.shutdownMs });
  } catch (error) {
    await started?.service.close();
    // A timer or a socket that the handlers have opened must not keep a failed start alive.
    setTimeout(() => process.exit(1), 200).unref();
    if (cluster.isPrimary) throw error;
    report({ is: 'failed', reason: errorText(error) });
  }
}

function report(message: Report): void {
  cluster.worker?.send(message, () => undefined);
}

/** A scrape reaches one worker, and is answered for all. */
function sharedMetrics(): Metrics {
  const scrapes: ((totals: Samples) => void)[] = [];
  const metrics = new Metrics(() => {
    report({ is: 'scraped' });
    return new Promise((resolve) => scrapes.push(resolve));
  });
  cluster.worker?.on('message', (order: Order) => {
    if (order.is === 'sample') report({ is: 'sampled', samples: metrics.samples() });
    if (order.is === 'totals') scrapes.shift()?.(order.samples);
  });
  return metrics;
}

function stopWhenTold({ service, engine }: Started, listening: Listening): void {
  const { log, settings } = engine;
  let isStopping = false;
  const stop = async (code: number): Promise<void> => {
    if (isStopping) return;
    isStopping = true;

    const deadline = performance.now() + settings.shutdownMs;
    if (!(await listening.drain())) log.warn('Requests were still running after SHUTDOWN_TIMEOUT, and were cut off');
    await Promise.race([service.close(), sleep(Math.max(deadline - performance.now(), 1000))]);

    flushLog();
    await Promise.race([new Promise((resolve) => process.stdout.write('', resolve)), sleep(1000)]);
    process.exit(code);
  };

  process.on('SIGTERM', () => void stop(0));
  // A second Ctrl-C does not wait. A worker hears each one together with its supervisor, which decides.
  process.on('SIGINT', () => (isStopping && cluster.isPrimary ? process.exit(130) : void stop(0)));
  cluster.worker?.on('message', (order: Order) => order.is === 'stop' && void stop(0));

  // A promise that a handler forgot to await is no reason to drop everyone else's requests.
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'A promise failed, and nothing awaited it'));
  process.on('uncaughtException', (error) => {
    log.fatal({ err: error }, 'Stopping after an error that nothing caught');
    void stop(1);
  });
}
