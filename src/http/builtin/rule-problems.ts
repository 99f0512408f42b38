import { HttpError, type Problem } from '../../errors.js';
import { mayChange } from '../../model/access/writing.js';
import { storesBody } from '../../model/action.js';
import type { Builtin, Plan } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
import { constraintsOf } from '../../store/constraints/constraints.js';
import type { Store } from '../../store/store.js';
import { candidateOf } from '../../store/writing/pipeline.js';
import type { Edit } from '../../store/writing/write.js';
import { entriesOf, type JsonObject } from '../../values/json.js';
import type { Call } from '../types.js';
import { targetOf } from './target.js';
import { compileEdit, compileValues } from './values.js';

/** The rules that a write would break, besides the faults in its schema, so that the caller hears of all at once. */
export async function ruleProblemsBeside(
  faults: readonly Problem[],
  { builtin, operation }: Plan,
  call: Call,
  store: Store,
): Promise<Problem[]> {
  if (!builtin) return [];
  const { action, scope, input } = builtin;
  if (!input || scope.resource.rules.length === 0 || !storesBody(action) || action.isBulk) return [];

  const known = faults
    .filter((fault) => fault.in === 'body')
    .map((fault) => ({ ...fault, path: fault.path.slice(input.wrapper.length) }));
  if (known.some(({ path }) => path.length === 0)) return [];

  const values = withoutBad(compileValues(builtin)(call), known);
  const problems =
    action.body === 'new'
      ? ofNewRecord(store, scope.resource, values, known)
      : await ofChange(store, builtin, call, compileEdit(builtin, store.model, operation)(call, values), known).catch(
          nothingIfRefused,
        );
  return problems.map((problem) => ({ ...problem, path: [...input.wrapper, ...problem.path] }));
}

function withoutBad(values: JsonObject, known: readonly Problem[]): JsonObject {
  return Object.fromEntries(entriesOf(values).filter(([name]) => !known.some(({ path }) => path[0] === name)));
}

function nothingIfRefused(error: unknown): Problem[] {
  if (error instanceof HttpError) return [];
  throw error;
}

/** The record is not complete yet, so only the rules that read what a request sends can be tried. */
function ofNewRecord(store: Store, resource: Resource, sent: JsonObject, problems: Problem[]): Problem[] {
  const defaults = Object.fromEntries([...resource.fields.values()].map((field) => [field.name, field.default]));
  const candidate = { isNew: true, values: { ...defaults, ...sent }, sent, stored: undefined, problems };
  const isSent = (name: string): boolean =>
    resource.transient.has(name) || resource.fields.get(name)?.writable === true;
  return constraintsOf(store, resource)
    .rules.filter(({ rule }) => [...rule.expression.reads.keys()].every(isSent))
    .flatMap((rule) => rule.checkRecord(candidate));
}

async function ofChange(
  store: Store,
  builtin: Builtin,
  call: Call,
  edit: Edit,
  known: readonly Problem[],
): Promise<Problem[]> {
  const { resource } = builtin.scope;
  const { where } = await targetOf(builtin, call, store);
  const stored = await store.readerOf(resource, 'judged').record(call, where);
  if (!stored || !mayChange('update', resource, call.viewer, stored)) return [];

  const merged = candidateOf({ resource, where, ...edit }, call.viewer, stored);
  const candidate = { ...merged, values: withoutBad(merged.values, known), problems: [...known] };
  constraintsOf(store, resource).checkRecord(candidate);
  return candidate.problems.slice(known.length);
}
