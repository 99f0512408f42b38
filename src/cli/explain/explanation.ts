import { targetsIn } from '../../contract/overlay.js';
import { fileAndLine } from '../../contract/place.js';
import { accessTable, type AccessRow } from '../../model/access/table.js';
import type { Builtin, Fix, Model, Plan, Scope } from '../../model/plan-types.js';
import { explainResource, type ExplainedResource } from './resources.js';

/*
 * What `explain` knows, as plain data. With --json it is printed as it is.
 */

export interface Explanation {
  readonly title: string;
  readonly basePath: string;
  readonly resources: readonly ExplainedResource[];
  readonly operations: readonly ExplainedOperation[];
  readonly access: readonly AccessRow[];
  readonly warnings: readonly string[];
}

export interface ExplainedHint {
  /** The line to add. */
  readonly add: string;
  readonly on: string;
  /** `openapi.yaml:12` */
  readonly at: string | undefined;
  /** The same place, for an overlay. */
  readonly target: string | undefined;
}

export interface ExplainedParameter {
  readonly name: string;
  /** `lookup`, `unsupported`, a part of paging such as `limit`, or a filter's operator. */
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
}

type ExplainHint = (fix: Fix) => ExplainedHint;

const CONTROLS = ['limit', 'offset', 'page', 'cursor', 'before', 'sort', 'order'] as const;

/** `handled` has the operationIds that a project's handlers serve. */
export function explain(model: Model, handled: ReadonlySet<string>): Explanation {
  const { contract, resources, plans, warnings } = model;
  const targetOf = targetsIn(contract.written);
  const hintOf: ExplainHint = ({ line, on, place }) => ({
    add: line,
    on,
    at: place.file ? fileAndLine(place) : undefined,
    target: targetOf(place),
  });
  return {
    title: contract.title,
    basePath: contract.basePath,
    resources: resources.map(explainResource),
    operations: plans.map((plan) => explainOperation(plan, handled.has(plan.operation.id), hintOf)),
    access: accessTable(model),
    warnings,
  };
}

function explainOperation(
  { operation, builtin, unserved }: Plan,
  isHandled: boolean,
  hintOf: ExplainHint,
): ExplainedOperation {
  const withoutHandler: ExplainedOperation = {
    method: operation.method.toUpperCase(),
    path: operation.path,
    operationId: operation.id,
    served: unserved ? 'missing' : 'builtin',
    reason: unserved?.reason ?? (builtin ? doing(builtin) : ''),
    resource: builtin?.scope.resource.name,
    action: builtin?.action.name,
    parameters: builtin ? parametersOf(builtin, hintOf) : [],
    hints: unserved?.fixes.map(hintOf) ?? [],
  };
  if (!isHandled) return withoutHandler;

  const reason = `The handler ${operation.id} serves it.`;
  return { ...withoutHandler, served: 'handler', reason, parameters: [], hints: [] };
}

function doing({ action, scope, lookup, createdResponse, file, input }: Builtin): string {
  const upload = input?.upload?.field ?? (action.name === 'delete' ? file : undefined);
  const parts = [
    upload ? `Changes the ${upload.name} of one ${scope.resource.name}` : action.describe(scope.resource.name),
    lookup ? ` by its ${lookup.field.name}` : '',
    scope.isCaller ? ", the caller's own" : '',
    scope.parent ? `, under one ${scope.parent.scope.resource.name}` : '',
    createdResponse ? ', or creates it' : '',
  ];
  return `${parts.join('')}.`;
}

function parametersOf({ scope, lookup, listing, unsupported }: Builtin, hintOf: ExplainHint): ExplainedParameter[] {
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
    ...unsupported.map(({ argument, fix }) => ({ name: argument.name, use: 'unsupported', hint: hintOf(fix) })),
  ];
}
