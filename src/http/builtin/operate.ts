import type { Operation } from '../../contract/types.js';
import { refusal } from '../../errors.js';
import type { Builtin, Unsupported } from '../../model/plan-types.js';
import { objectOf } from '../../values/json.js';
import { sentValue } from '../request/parameters.js';
import type { Call, Engine, Operate } from '../types.js';
import { compileDownload } from './download.js';
import { compileList } from './list.js';
import { compileLogin } from './login.js';
import { compileCreate, compileDelete, compileGet, compileLink, compileUpdate } from './records.js';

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

/** A request that uses a parameter which the engine does not understand is refused, not answered as if it were absent. */
export function refuseUnsupported(unsupported: readonly Unsupported[], { incoming }: Call): void {
  for (const { argument, fix } of unsupported) {
    const { parameter, member, name } = argument;
    const sent = parameter.in === 'path' ? '' : sentValue(parameter, incoming);
    if ((member === undefined ? sent : objectOf(sent)[member]) === undefined) continue;
    throw refusal(
      501,
      `This service does not know what "${name}" does. Add \`${fix.line}\` to ${fix.on}, or write a handler.`,
    );
  }
}
