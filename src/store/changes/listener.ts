import type { Viewer } from '../../model/access/viewer.js';
import type { Field, Resource } from '../../model/types.js';
import type { JsonObject } from '../../values/json.js';
import type { Session } from '../session.js';

/** One record, or one link, that a transaction has created, changed or deleted. */
export interface Change {
  readonly resource: Resource;
  /** Undefined if it is new. */
  readonly before: JsonObject | undefined;
  /** Undefined if it has been deleted. */
  readonly after: JsonObject | undefined;
  /** Its references to parents that the same write sees to: it checks them afterwards, or deletes them. */
  readonly settledParents: readonly Field[];
  /** Whose request has led to it, if anybody's. */
  readonly by?: Viewer;
}

/** Something that must happen in the transaction of a change. If it throws, the change is undone. */
export interface ChangeListener {
  /** Where none wants to hear, a write can be one statement, and a cascade can be left to the database. */
  hears(resource: Resource, settledParents: readonly Field[]): boolean;
  notify(session: Session, changes: readonly Change[]): Promise<void>;
}
