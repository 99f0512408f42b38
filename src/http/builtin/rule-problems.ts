import { HttpError, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Store } from '../../store/store.js';
import { changesOf, problemsOfChange } from '../../store/writing/changes.js';
import { allows } from '../../store/writing/values.js';
import { brokenRules, rulesApartFrom } from '../../validation/rules.js';
import { entriesOf, type JsonObject } from '../../values/json.js';
import type { Call } from '../types.js';
import { targetOf } from './target.js';
import { compileEdit, compileValues } from './values.js';

/** The rules that a write would break, besides the faults in its schema, so that the caller hears of all at once. */
export async function ruleProblemsBeside(
  faults: readonly Problem[],
  builtin: Builtin,
  call: Call,
  store: Store,
): Promise<Problem[]> {
  const { action, scope, input } = builtin;
  const { resource } = scope;
  if (!input || resource.rules.length === 0 || action === 'login') return [];
  const known = faults
    .filter((fault) => fault.in === 'body')
    .map((fault) => ({ ...fault, path: fault.path.slice(input.wrapper.length) }));
  const bad = known.map(({ path }) => path[0]);
  if (bad.includes(undefined)) return [];
  const values = Object.fromEntries(entriesOf(compileValues(builtin)(call)).filter(([name]) => !bad.includes(name)));
  const table = store.table(resource);
  const wrapped = (problems: Problem[]): Problem[] =>
    problems.map((problem) => ({ ...problem, path: [...input.wrapper, ...problem.path] }));
  if (action === 'create') {
    const defaults: JsonObject = Object.fromEntries(table.fields.map((field) => [field.name, field.default]));
    const isKnown = (name: string): boolean =>
      resource.transient.has(name) || resource.fields.get(name)?.writable === true;
    const rules = table.ownRules.filter(({ expression }) => [...expression.reads.keys()].every(isKnown));
    return wrapped(brokenRules(rulesApartFrom(rules, bad), { ...defaults, ...values }));
  }
  try {
    const stored = await store.readerOf(resource, 'stored').record(call, await targetOf(builtin, call, store));
    if (!stored || !allows(resource.access.update, call.viewer, resource, stored)) return [];
    const edit = compileEdit(builtin)(call, values);
    const changes = Object.fromEntries(
      entriesOf(changesOf(resource, edit, SYSTEM, stored)).filter(([name]) => !bad.includes(name)),
    );
    return wrapped(problemsOfChange(store, table, edit, changes, stored, known));
  } catch (error) {
    if (error instanceof HttpError) return [];
    throw error;
  }
}
