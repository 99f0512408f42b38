import type { Logger } from 'pino';
import { servicesOf } from '../handlers/hooks.js';
import { loadProjectCode, type ProjectCode } from '../handlers/load.js';
import type { Project } from '../handlers/work.js';
import { writeHooksOf } from '../handlers/write-hooks.js';
import { readDeclared } from '../settings/declared.js';
import { environmentWith } from '../settings/environment.js';
import { readSettings } from '../settings/settings.js';
import type { Database } from '../store/session.js';
import type { Store } from '../store/store.js';
import { createLog } from './log.js';

/** What the code of a handlers file needs besides itself. */
export interface Surroundings {
  readonly store: Store;
  /** The values of the settings that it declares. */
  readonly declared: object;
  readonly log: Logger;
  /** Stands in for what its `services` function would make. */
  readonly services?: object | undefined;
  readonly onClose: (closer: () => unknown) => unknown;
}

/** Makes a project's services and its queue, and puts its hooks on the store. It runs no job yet. */
export async function openProject(code: ProjectCode, around: Surroundings): Promise<Project> {
  const { store, declared, log, onClose } = around;
  const services = around.services ?? (await servicesOf(code, { settings: declared, log, onClose }));
  const jobNames = [...code.jobs.keys()];
  const queue = await queueFor(store.database, jobNames, log);
  onClose(() => queue?.close());

  const project: Project = { store, services, log, queue, jobNames };
  store.hooks.install(writeHooksOf(code.hooks, project));
  return project;
}

/** Does some work on a store with the hooks of a handlers file, outside a service. */
export async function withHooks<Result>(store: Store, handlers: string, work: () => Promise<Result>): Promise<Result> {
  const code = await loadProjectCode(handlers, store.model);
  let declared = {};
  const settings = readSettings(
    environmentWith({}),
    store.model.contract.file,
    (read) => (declared = readDeclared(code.settings, read)),
  );
  const log = createLog(settings);
  const closers: (() => unknown)[] = [];
  try {
    await openProject(code, { store, declared, log, onClose: (closer) => closers.push(closer) });
    return await work();
  } finally {
    await closeAll(closers.reverse(), log);
  }
}

/** A service with no jobs does not load the queue. */
async function queueFor(database: Database, jobNames: string[], log: Logger): Promise<Project['queue']> {
  if (jobNames.length === 0) return undefined;

  const { openQueue } = await import('../jobs/queue.js');
  return openQueue(database, jobNames, log);
}

/** One that fails does not keep the others open. */
export async function closeAll(closers: (() => unknown)[], log: Logger): Promise<void> {
  for (const close of closers) {
    try {
      await close();
    } catch (error) {
      log.error({ err: error }, 'Closing failed');
    }
  }
}
