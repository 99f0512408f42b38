import type { Operation } from '../../contract/types.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Engine, Operate } from '../types.js';
import { compileCreate } from './create.js';
import { compileDownload } from './download.js';
import { compileLink } from './link.js';
import { compileList } from './list.js';
import { compileLogin } from './login.js';
import { compileDelete, compileGet, compileUpdate } from './records.js';

/** The function that serves a built-in operation, with its statements and its reply worked out. */
export function compileBuiltin(builtin: Builtin, operation: Operation, engine: Engine): Operate {
  const { action, listing, file } = builtin;
  const { accounts } = engine.authority;
  if (listing) return compileList(builtin, listing, engine);
  if (action === 'download' && file) return compileDownload(builtin, file, engine);

  if (action === 'login' && accounts) return compileLogin(builtin, operation, accounts, engine);
  if (action === 'create') return compileCreate(builtin, engine);
  if (action === 'replace' || action === 'update') return compileUpdate(builtin, engine);
  if (action === 'link' || action === 'unlink') return compileLink(builtin, engine);
  return action === 'delete' ? compileDelete(builtin, engine) : compileGet(builtin, engine);
}
