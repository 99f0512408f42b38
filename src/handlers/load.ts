import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { shownPath } from '../contract/place.js';
import type { Contract } from '../contract/types.js';
import { errorText, HttpError, UserError } from '../errors.js';
import * as mikroOrm from '../mikro-orm.js';
import type { SettingDeclaration, SettingDeclarations } from '../settings/declared.js';
import { ormModules } from '../store/orm/virtual-modules.js';
import { isObject } from '../values/json.js';
import { didYouMean } from '../values/names.js';

/** A project's function. What it takes is checked by the generated types, not here. */
export type Code = (...values: unknown[]) => unknown;

/** A handlers module, checked. */
export interface ProjectCode {
  readonly handlers: ReadonlyMap<string, Code>;
  readonly jobs: ReadonlyMap<string, Code>;
  readonly settings: SettingDeclarations;
  readonly services: Code | undefined;
  readonly verify: Code | undefined;
  readonly formatError: Code | undefined;
}

const RESERVED = ['default', 'settings', 'services', 'jobs', 'verify', 'formatError'];
const isCode = (value: unknown): value is Code => typeof value === 'function';
const isDeclaration = (value: unknown): value is SettingDeclaration =>
  isObject(value) && /^(string|integer|number|boolean|json)$/.test(String(value.type));

/** Loads TypeScript or JavaScript with no build step. It gets the `HttpError` and the MikroORM that are running. */
async function importFresh(file: string): Promise<unknown> {
  const path = resolve(file);
  if (!existsSync(path)) throw new UserError(`${shownPath(path)}: There is no such file`);
  const { createJiti } = await import('jiti');
  const virtualModules = Object.assign(ormModules(), { specbound: { HttpError }, 'specbound/mikro-orm': mikroOrm });
  try {
    return await createJiti(path, { moduleCache: false, interopDefault: false, virtualModules }).import(path);
  } catch (error) {
    throw new UserError(`${shownPath(path)} cannot be loaded: ${errorText(error).trim()}`);
  }
}

/** Handlers are the default export, or else the module's own functions. */
export async function loadProjectCode(source: string | object | undefined, contract: Contract): Promise<ProjectCode> {
  const loaded = typeof source === 'string' ? await importFresh(source) : source;
  const exported = isObject(loaded) ? loaded : {};
  const where = typeof source === 'string' ? shownPath(resolve(source)) : 'The handlers';
  const faults: string[] = [];
  const functions = (holder: unknown, what: string): Map<string, Code> => {
    const members = Object.entries(isObject(holder) ? holder : {}).filter(([, value]) => value !== undefined);
    for (const [name, value] of members) if (!isCode(value)) faults.push(`The ${what} "${name}" is not a function.`);
    return new Map(members.filter((member): member is [string, Code] => isCode(member[1])));
  };
  const ids = contract.operations.map(({ id }) => id);
  // Beside a default export, a function that is named like no operation is the project's own business.
  const isHandler = (name: string): boolean => exported.default === undefined || ids.includes(name);
  const named = Object.entries(exported).filter(
    ([name, value]) => isCode(value) && !RESERVED.includes(name) && isHandler(name),
  );
  const handlers = new Map([
    ...functions(Object.fromEntries(named), 'handler'),
    ...functions(exported.default, 'handler'),
  ]);
  if (isCode(exported.default)) faults.push('The default export must be an object of handlers, keyed by operationId.');
  for (const id of handlers.keys())
    if (!ids.includes(id))
      faults.push(`There is a handler for "${id}", and the contract has no such operation.${didYouMean(id, ids)}`);
  const { services, verify, formatError } = Object.fromEntries(
    functions({ services: exported.services, verify: exported.verify, formatError: exported.formatError }, 'export'),
  );
  const declared = Object.entries(isObject(exported.settings) ? exported.settings : {});
  for (const [name, value] of declared)
    if (!isDeclaration(value))
      faults.push(`The setting ${name} needs a type: string, integer, number, boolean or json.`);
  const jobs = functions(exported.jobs, 'job');
  if (faults.length > 0) throw new UserError(faults.map((fault) => `${where}: ${fault}`).join('\n'));
  const settings = Object.fromEntries(
    declared.filter((entry): entry is [string, SettingDeclaration] => isDeclaration(entry[1])),
  );
  return { handlers, jobs, settings, services, verify, formatError };
}
