import type { Express } from 'express';
import { adminPage } from '../admin/admin-page.js';
import { Accounts } from '../auth/accounts.js';
import type { Authority } from '../auth/authenticate.js';
import { Tokens } from '../auth/tokens.js';
import { normalBasePath } from '../contract/load.js';
import { handlesOf } from '../handlers/handle.js';
import { jobRunner, verifierOf } from '../handlers/hooks.js';
import { loadProjectCode } from '../handlers/load.js';
import type { HandlersModule } from '../handlers/types.js';
import { writeHooksOf } from '../handlers/write-hooks.js';
import { createApp } from '../http/app.js';
import { Metrics } from '../http/metrics.js';
import { builtinPages } from '../http/pages/pages.js';
import type { Engine } from '../http/types.js';
import { readDeclared } from '../settings/declared.js';
import { environmentWith } from '../settings/environment.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { maintain, openDatabase } from '../store/dialects.js';
import { logged } from '../store/logged.js';
import { prepareDatabase } from '../store/prepare.js';
import type { Database } from '../store/session.js';
import { Store } from '../store/store.js';
import { createLog } from './log.js';
import { loadModel, modelFor } from './model.js';
import { closeAll, openProject } from './project.js';

/**
 * What `createService` takes.
 *
 * @example
 * const options: ServiceOptions = { contract: 'openapi.yaml', database: ':memory:', settings: { LOG_LEVEL: 'error' } };
 */
export interface ServiceOptions {
  /** By default `openapi/openapi.yaml`, then `openapi.yaml`. */
  readonly contract?: string | undefined;
  readonly overlays?: readonly string[] | undefined;
  /** A handlers file, or its module. */
  readonly handlers?: string | HandlersModule | HandlersModule['default'];
  /** As `DATABASE_URL`. `:memory:` is a database that is gone at `close`. */
  readonly database?: string | undefined;
  readonly basePath?: string | undefined;
  /** A folder with a file for each resource, loaded into a new database. */
  readonly seed?: string | undefined;
  /** Settings by their names, ahead of the environment. */
  readonly settings?: Readonly<Record<string, string | undefined>> | undefined;
  /** Stands in for what the handlers' `services` function would make. That function is then not called. */
  readonly services?: object | undefined;
  /** With false, no credential is required and no access rule applies. */
  readonly auth?: boolean | undefined;
}

/**
 * An Express application that serves a contract.
 *
 * @example
 * const service: Service = await createService();
 * app.use('/api', service);
 */
export type Service = Express & {
  /**
   * Stops the jobs, and closes the services and the database.
   *
   * @example
   * afterAll(() => service.close());
   */
  close(): Promise<void>;
};

/** A service, with what the command line says about it. */
export interface Started {
  readonly service: Service;
  readonly engine: Engine;
  /** The ids of the operations that have a handler. */
  readonly handled: ReadonlySet<string>;
  /** What was done to the database. */
  readonly notes: readonly string[];
}

/** What only the command line asks for. */
export interface Launch {
  readonly isWatching?: boolean;
  readonly metrics?: Metrics;
  /** May refuse the settings, before anything is opened. */
  readonly vet?: (settings: Settings) => void;
}

/** Starts each part of a service in turn. If one fails, those that were opened are closed. */
export async function startService(options: ServiceOptions, launch: Launch = {}): Promise<Started> {
  const loaded = await loadModel(options.contract, options.overlays);
  const { contract } = loaded;
  const code = await loadProjectCode(options.handlers, loaded);

  let declared = {};
  const environment = environmentWith({
    ...options.settings,
    ...(options.database && { DATABASE_URL: options.database }),
  });
  const settings = readSettings(environment, contract.file, (read) => (declared = readDeclared(code.settings, read)));
  launch.vet?.(settings);

  const log = createLog(settings);
  const closers: (() => unknown)[] = [];
  const onClose = (closer: () => unknown): number => closers.push(closer);
  const close = (): Promise<void> => closeAll(closers.splice(0).reverse(), log);

  try {
    const database = await openDatabase(settings.database);
    onClose(() => database.close());
    const model = await modelFor(database, loaded);
    const basePath = options.basePath === undefined ? contract.basePath : normalBasePath(options.basePath);
    const notes = await maintain(database, settings.database, (direct) =>
      prepareDatabase(direct, model, { ...settings, isWatching: launch.isWatching }),
    );
    const store = new Store(model, log.isLevelEnabled('debug') ? logged(database, log) : database, basePath);

    const project = await openProject(code, { store, declared, log, services: options.services, onClose });

    const { seed: folder } = options;
    const seedInto = async (direct: Database): Promise<string[]> => {
      const own = new Store(model, direct, basePath);
      own.hooks.install(writeHooksOf(code.hooks, { ...project, store: own }));
      return folder === undefined ? [] : (await import('../transfer/seed.js')).seed(own, folder);
    };
    const seeded = folder === undefined ? [] : await maintain(database, settings.database, seedInto);
    project.queue?.work(jobRunner(code, project));

    const verify = code.verify && verifierOf(code.verify, project);
    const authority = authorityOf(store, settings, verify, options.auth === false);

    const metrics = launch.metrics ?? new Metrics();
    const engine: Engine = { store, settings, authority, log, metrics, basePath, formatError: code.formatError };
    const handled = new Set(code.handlers.keys());
    const app = createApp(engine, handlesOf(code, engine, project), builtinPages(engine, adminPage(engine, handled)));
    return { service: Object.assign(app, { close }), engine, handled, notes: [...notes, ...seeded] };
  } catch (error) {
    await close();
    throw error;
  }
}

function authorityOf(store: Store, settings: Settings, verify: Authority['verify'], isOff: boolean): Authority {
  const schemes = store.model.contract.securitySchemes;
  const tokens = new Tokens(settings);
  const accounts = Accounts.of(store, tokens);

  // A secret that cannot be had stops the start, not the first request.
  const needsSecret = accounts !== undefined || (!isOff && schemes.length > 0);
  if (needsSecret) tokens.key();
  return { schemes, tokens, accounts, verify, isOff };
}
