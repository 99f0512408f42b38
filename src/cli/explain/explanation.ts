import { targetsIn } from '../../contract/overlay.js';
import { fileAndLine } from '../../contract/place.js';
import { accessTable, conditionsIn, type AccessRow } from '../../model/access/table.js';
import type { Builtin, Fix, Model, Plan, Scope, Terms } from '../../model/plan-types.js';
import { listInWords } from '../../values/text.js';
import { explainResource, type ExplainedResource } from './resources.js';

/*
 * What `explain` knows, as plain data. With --json it is printed as it is.
 */

export interface Explanation {
  readonly title: string;
  readonly basePath: string;
  readonly resources: readonly ExplainedResource[];
  readonly operations: readonly ExplainedOperation[];
  readonly permissions: readonly AccessRow[];
  /** The expressions that those have. */
  readonly conditions: readonly string[];
  /** What the contract leaves open, besides why an operation is not served. */
  readonly questions: readonly ExplainedQuestion[];
  readonly warnings: readonly string[];
}

export interface ExplainedQuestion {
  readonly reason: string;
  readonly hints: readonly ExplainedHint[];
}

export interface ExplainedHint {
  /** The line to add, or the first of the choices. */
  readonly add: string;
  /** Set if the choice is the author's. A word in capitals stands for a value of theirs. */
  readonly choices: readonly string[] | undefined;
  readonly on: string;
  /** `openapi.yaml:12` */
  readonly at: string | undefined;
  /** The same place, for an overlay. */
  readonly target: string | undefined;
}

export interface ExplainedParameter {
  readonly name: string;
  /** `lookup`, `unsupported`, `where`, `fields`, `expand`, a part of paging such as `limit`, or a filter's operator. */
  readonly use: string;
  readonly resource?: string;
  readonly fields?: readonly string[];
  readonly hint?: ExplainedHint;
}

export interface ExplainedOperation {
  readonly method: string;
  readonly path: string;
  readonly operationId: string;
  readonly served: 'builtin' | 'handler' | 'missing';
  readonly reason: string;
  readonly resource: string | undefined;
  readonly action: string | undefined;
  readonly parameters: readonly ExplainedParameter[];
  readonly hints: readonly ExplainedHint[];
  /** Why it refuses the requests that send some property, or that leave one out. */
  readonly refusals: readonly (ExplainedQuestion & { readonly property: string; readonly when: 'sent' | 'missing' })[];
  readonly neverFilled: readonly string[];
  /** The words of the contract that it goes by. */
  readonly quotes: readonly string[];
}

type ExplainHint = (fix: Fix) => ExplainedHint;

const CONTROLS = ['limit', 'offset', 'page', 'cursor', 'before', 'sort', 'order'] as const;

/** `handled` has the operationIds that a project's handlers serve. */
export function explain(model: Model, handled: ReadonlySet<string>): Explanation {
  const { contract, resources, plans, warnings } = model;
  const targetOf = targetsIn(contract.written);
  const hintOf: ExplainHint = ({ lines, isOpen, on, place }) => ({
    add: lines[0] ?? '',
    choices: isOpen ? lines : undefined,
    on,
    at: place.file ? fileAndLine(place) : undefined,
    target: targetOf(place),
  });
  const permissions = accessTable(model);
  return {
    title: contract.title,
    basePath: contract.basePath,
    resources: resources.map((resource) => explainResource(resource, plans)),
    operations: plans.map((plan) => explainOperation(plan, handled.has(plan.operation.id), hintOf)),
    permissions,
    conditions: conditionsIn(model, permissions),
    questions: model.questions.map(({ reason, fixes }) => ({ reason, hints: fixes.map(hintOf) })),
    warnings,
  };
}

function explainOperation(
  { operation, builtin, unserved, terms }: Plan,
  isHandled: boolean,
  hintOf: ExplainHint,
): ExplainedOperation {
  const withoutHandler: ExplainedOperation = {
    method: operation.method.toUpperCase(),
    path: operation.path,
    operationId: operation.id,
    served: unserved ? 'missing' : 'builtin',
    reason: unserved?.reason ?? (builtin ? doing(builtin, terms) : ''),
    resource: builtin?.scope.resource.name,
    action: builtin?.action.name,
    parameters: builtin ? parametersOf(builtin, hintOf) : [],
    hints: unserved?.fixes.map(hintOf) ?? [],
    refusals: builtin && !unserved ? refusalsOf(builtin, hintOf) : [],
    neverFilled: (!unserved && builtin?.neverFilled) || [],
    quotes: builtin?.quotes ?? [],
  };
  if (!isHandled) return withoutHandler;

  const reason = `The handler ${operation.id} serves it.`;
  return { ...withoutHandler, served: 'handler', reason, parameters: [], hints: [], refusals: [], neverFilled: [] };
}

function refusalsOf({ refused, demanded }: Builtin, hintOf: ExplainHint): ExplainedOperation['refusals'] {
  const explained = (all: Builtin['refused'], when: 'sent' | 'missing'): ExplainedOperation['refusals'] =>
    [...all].map(([property, { reason, fixes }]) => ({ property, when, reason, hints: fixes.map(hintOf) }));
  return [...explained(refused, 'sent'), ...explained(demanded, 'missing')];
}

function doing(
  { action, scope, lookup, createdResponse, file, input, link }: Builtin,
  terms: Terms | undefined,
): string {
  const set = [...(terms?.set.keys() ?? [])].map(({ name }) => name);
  const upload = input?.upload?.field ?? (action.name === 'delete' ? file : undefined);
  const keyParts = scope.matches.filter(({ field }) => scope.resource.pathKey?.includes(field)).reverse();
  const parts = [
    upload ? `Changes the ${upload.name} of one ${scope.resource.name}` : action.describe(scope.resource.name),
    lookup ? ` by its ${listInWords([...keyParts, lookup].map(({ field }) => field.name))}` : '',
    scope.isCaller ? ", the caller's own" : '',
    scope.parent ? `, under one ${scope.parent.scope.resource.name}` : '',
    createdResponse ? ', or creates it' : '',
    link ? `, with the ${link.target.name} ${link.to.source}` : '',
    terms?.where ? `, where ${terms.where.source}` : '',
    set.length > 0 ? `, and sets ${listInWords(set)}` : '',
  ];
  return `${parts.join('')}.`;
}

function parametersOf(
  { scope, lookup, listing, choosers, unsupported }: Builtin,
  hintOf: ExplainHint,
): ExplainedParameter[] {
  const lookups = ({ resource, matches, parent }: Scope): ExplainedParameter[] => [
    ...(parent ? lookups(parent.scope) : []),
    ...matches.map(({ parameter, field }) => ({
      name: parameter.name,
      use: 'lookup',
      resource: resource.name,
      fields: [field.name],
    })),
  ];
  return [
    ...lookups({ ...scope, matches: [...scope.matches, ...(lookup ? [lookup] : [])] }),
    ...CONTROLS.flatMap((use) => (listing?.[use] ? [{ name: listing[use].name, use }] : [])),
    ...(listing?.filters ?? []).map(({ argument, operator, fields }) => ({
      name: argument.name,
      use: operator,
      fields: fields.map((field) => field.name),
    })),
    ...(listing?.conditions ?? []).map(({ argument }) => ({ name: argument.name, use: 'where' })),
    ...Object.entries(choosers).flatMap(([use, argument]) => (argument ? [{ name: argument.name, use }] : [])),
    ...unsupported.map(({ argument, fix }) => ({ name: argument.name, use: 'unsupported', hint: fix && hintOf(fix) })),
  ];
}
