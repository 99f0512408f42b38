import type { Logger } from 'pino';
import type { JobQueue } from '../jobs/queue.js';
import { SYSTEM } from '../model/access/viewer.js';
import { readFile, saveFile, type StoredFile } from '../store/files.js';
import { LazyTransaction } from '../store/lazy-transaction.js';
import { entityManagerOn, type EntityManager } from '../store/orm/entity-manager.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { toJson } from '../values/json.js';
import { didYouMean } from '../values/names.js';
import { resourcesFor } from './resources.js';

/** What a project's code runs with, for the life of the service. */
export interface Project {
  readonly store: Store;
  readonly services: unknown;
  readonly log: Logger;
  readonly queue: JobQueue | undefined;
  readonly jobNames: readonly string[];
}

/** One run of a handler or a job, and its transaction. Its types are `WorkContext`. */
export class Work {
  readonly services: unknown;
  readonly #project: Project;
  readonly #session: Session;
  readonly #own: LazyTransaction | undefined;
  readonly #logFields: object;
  #em: EntityManager | undefined;
  #hasQueued = false;

  /** Work that is given a transaction leaves it to its giver to end. */
  constructor(project: Project, session: Session, logFields: object) {
    const { database } = project.store;
    this.services = project.services;
    this.#project = project;
    this.#own = session === database ? new LazyTransaction(database) : undefined;
    this.#session = this.#own ?? session;
    this.#logFields = logFields;
  }

  static sessionOf(work: Work): Session {
    return work.#session;
  }

  /** Runs a project's code. What it wrote is committed if it ends well and `keeps` its result, and else rolled back. */
  static async run<T>(work: Work, code: () => Promise<T>, keeps: (result: T) => boolean = () => true): Promise<T> {
    try {
      const result = await code();
      if (keeps(result)) {
        await Work.flush(work);
        await work.#own?.commit();
        if (work.#hasQueued) work.#project.queue?.wake();
      }
      return result;
    } finally {
      await work.#own?.rollback();
    }
  }

  static async flush(work: Work): Promise<void> {
    await work.#em?.flush();
  }

  get system(): object {
    return resourcesFor(this.#project.store, { session: this.#session, viewer: SYSTEM });
  }

  get em(): EntityManager {
    return (this.#em ??= entityManagerOn(this.#project.store, this.#session));
  }

  get log(): Logger {
    return this.#project.log.child(this.#logFields);
  }

  get jobs(): object {
    const { queue, jobNames } = this.#project;
    return {
      queue: async (name: string, payload?: unknown, { delaySeconds = 0 } = {}): Promise<void> => {
        if (!queue || !jobNames.includes(name))
          throw new Error(
            `There is no job "${name}" among those that the handlers export.${didYouMean(name, jobNames)}`,
          );
        await queue.add(this.#session, name, toJson(payload) ?? null, delaySeconds);
        this.#hasQueued = true;
      },
    };
  }

  get files(): object {
    return {
      save: (content: Uint8Array | AsyncIterable<Uint8Array>, about: { name: string; type: string }) =>
        saveFile(this.#session, about, Symbol.asyncIterator in content ? content : [content]),
      read: (file: StoredFile) => readFile(this.#session, file),
    };
  }
}
