import type { Operation } from '../../contract/types.js';
import type { Action } from '../../model/action.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Engine, Operate } from '../types.js';

/** A built-in action: what planning must know of it, and how it is served. */
export interface ServedAction extends Action {
  /** The function that serves one operation, with its statements and its response worked out. */
  compile(builtin: Builtin, engine: Engine, operation: Operation): Operate;
}
