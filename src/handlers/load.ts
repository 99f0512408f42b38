import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import * as mikroOrm from '../mikro-orm.js';
import { shownPath } from '../contract/place.js';
import type { Contract } from '../contract/types.js';
import { errorText, HttpError, UserError } from '../errors.js';
import type { Model } from '../model/plan-types.js';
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
  /** By the name of their resource, and then their own. */
  readonly hooks: ReadonlyMap<string, ReadonlyMap<string, Code>>;
  readonly settings: SettingDeclarations;
  readonly services: Code | undefined;
  readonly verify: Code | undefined;
  readonly formatError: Code | undefined;
}

const RESERVED = ['default', 'settings', 'services', 'jobs', 'verify', 'formatError'];
const SETTING_TYPES = ['string', 'integer', 'number', 'boolean', 'json'];

const isCode = (value: unknown): value is Code => typeof value === 'function';
const isDeclaration = (value: unknown): value is SettingDeclaration =>
  isObject(value) && SETTING_TYPES.includes(String(value.type));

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

type Exports = Readonly<Record<string, unknown>>;

/** Loads a handlers module, and reports all that is wrong with it at once. */
export async function loadProjectCode(
  source: string | object | undefined,
  { contract, resources }: Model,
): Promise<ProjectCode> {
  const loaded = typeof source === 'string' ? await importFresh(source) : source;
  const exported = isObject(loaded) ? loaded : {};

  const faults: string[] = [];
  const handlers = handlersIn(exported, contract, faults);
  const singles = { services: exported.services, verify: exported.verify, formatError: exported.formatError };
  const { services, verify, formatError } = Object.fromEntries(functionsIn(singles, 'export', faults));
  const settings = settingsIn(exported.settings, faults);
  const jobs = functionsIn(exported.jobs, 'job', faults);
  const hooks = hooksIn(exported.hooks, resources, faults);
  if (faults.length === 0) return { handlers, jobs, hooks, settings, services, verify, formatError };

  const where = typeof source === 'string' ? shownPath(resolve(source)) : 'The handlers';
  throw new UserError(faults.map((fault) => `${where}: ${fault}`).join('\n'));
}

/** Handlers are the default export, or else the module's own functions. */
function handlersIn(exported: Exports, { operations }: Contract, faults: string[]): Map<string, Code> {
  const ids = operations.map(({ id }) => id);
  const handlers = new Map<string, Code>();

  for (const [name, value] of Object.entries(exported)) {
    // Beside a default export, a function that is named like no operation is the project's own business.
    const isMeantAsHandler = exported.default === undefined || ids.includes(name);
    if (isCode(value) && !RESERVED.includes(name) && isMeantAsHandler) handlers.set(name, value);
  }

  for (const [id, handler] of functionsIn(exported.default, 'handler', faults)) handlers.set(id, handler);
  if (isCode(exported.default)) faults.push('The default export must be an object of handlers, keyed by operationId.');

  const unknownIds = [...handlers.keys()].filter((id) => !ids.includes(id));
  for (const id of unknownIds)
    faults.push(`There is a handler for "${id}", and the contract has no such operation.${didYouMean(id, ids)}`);
  return handlers;
}

function functionsIn(holder: unknown, what: string, faults: string[]): Map<string, Code> {
  const functions = new Map<string, Code>();
  for (const [name, value] of Object.entries(isObject(holder) ? holder : {})) {
    if (isCode(value)) functions.set(name, value);
    else if (value !== undefined) faults.push(`The ${what} "${name}" is not a function.`);
  }
  return functions;
}

const HOOK_NAMES = ['before', 'after'].flatMap((when) => ['Create', 'Update', 'Delete'].map((event) => when + event));

/** What is named for no resource and has no hook in it is the project's own business. */
function hooksIn(holder: unknown, resources: Model['resources'], faults: string[]): ProjectCode['hooks'] {
  const names = resources.filter(({ isLink }) => !isLink).map(({ name }) => name);
  const looksLikeHooks = ([name, group]: [string, unknown]): boolean =>
    isObject(group) && (names.includes(name) || HOOK_NAMES.some((one) => one in group));

  const groups = Object.entries(isObject(holder) ? holder : {}).filter(looksLikeHooks);
  return new Map(
    groups.map(([name, group]) => {
      const hooks = functionsIn(group, 'hook', faults);
      if (!names.includes(name))
        faults.push(`There are hooks for "${name}", and there is no such resource.${didYouMean(name, names)}`);
      for (const hook of [...hooks.keys()].filter((one) => !HOOK_NAMES.includes(one)))
        faults.push(`${name}.${hook} is not one of the hooks: ${HOOK_NAMES.join(', ')}.`);
      return [name, hooks];
    }),
  );
}

function settingsIn(holder: unknown, faults: string[]): SettingDeclarations {
  const settings = new Map<string, SettingDeclaration>();
  for (const [name, value] of Object.entries(isObject(holder) ? holder : {})) {
    if (isDeclaration(value)) settings.set(name, value);
    else faults.push(`The setting ${name} needs a type: string, integer, number, boolean or json.`);
  }
  return Object.fromEntries(settings);
}
