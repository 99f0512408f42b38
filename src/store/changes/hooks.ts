import type { Resource } from '../../model/types.js';
import type { JsonObject } from '../../values/json.js';
import type { Session } from '../session.js';
import type { Change, ChangeListener } from './listener.js';

/** A project's code around each write of a record. It runs in the write's transaction, and undoes it by throwing. */
export interface WriteHooks {
  has(resource: Resource): boolean;
  /** Gives further values to write, which have been checked. */
  before(session: Session, change: Change): Promise<JsonObject>;
  after(session: Session, change: Change): Promise<void>;
}

/** The hooks of one store. They need the project's services, which are made after it. */
export class Hooks implements ChangeListener {
  #code: WriteHooks | undefined;

  install(code: WriteHooks): void {
    this.#code = code;
  }

  hears(resource: Resource): boolean {
    return this.#code?.has(resource) ?? false;
  }

  async before(session: Session, change: Change): Promise<JsonObject> {
    return this.#code?.has(change.resource) ? this.#code.before(session, change) : {};
  }

  async notify(session: Session, changes: readonly Change[]): Promise<void> {
    for (const change of changes) await this.#code?.after(session, change);
  }
}
