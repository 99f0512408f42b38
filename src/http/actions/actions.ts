import type { Operation } from '../../contract/types.js';
import type { Actions } from '../../model/action.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Engine, Operate } from '../types.js';
import type { ServedAction } from './action.js';
import { createMany, deleteMany, updateMany } from './bulk.js';
import { count } from './count.js';
import { create } from './create.js';
import { remove } from './delete.js';
import { download } from './download.js';
import { get } from './get.js';
import { link, unlink } from './link.js';
import { list } from './list.js';
import { login } from './login.js';
import { replace, update } from './update.js';

/** Every built-in action, by the name that `x-operation` and `explain` have for it. */
export const ACTIONS: Actions & Readonly<Record<string, ServedAction>> = {
  list,
  get,
  create,
  replace,
  update,
  delete: remove,
  link,
  unlink,
  download,
  login,
  count,
  createMany,
  updateMany,
  deleteMany,
};

export function compileBuiltin(builtin: Builtin, engine: Engine, operation: Operation): Operate {
  const action = Object.values<ServedAction>(ACTIONS).find((one) => one === builtin.action);
  if (!action) throw new Error(`The plan of ${operation.id} was made with another table of actions`);
  return action.compile(builtin, engine, operation);
}
