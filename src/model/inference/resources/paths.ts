import type { Operation, Parameter } from '../../../contract/types.js';
import { scalarText, type JsonObject } from '../../../values/json.js';
import { didYouMean, noun, plain } from '../../../values/names.js';
import { isSortable } from '../../kinds/kind.js';
import type { Match, Scope, Unserved } from '../../plan-types.js';
import { findResource } from '../../resources.js';
import type { Join } from '../../types.js';
import { isAboutMany } from '../operations/actions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { pathParameters, statedPathUses, statedUse } from '../operations/parameter-keys.js';
import { actingSources, isNamedIn } from '../operations/sources.js';
import type { ResourceDraft } from './draft.js';
import { lookupParameter } from './keys.js';
import { throughOf } from './link-tables.js';
import { adopt, ensureBackReference, noSuchResource, referencesTo, statedReference } from './references.js';
import { addScopeField, leadingMatches, lookupOf, scopeOf, stepsAbove, type ResourceGraph } from './scopes.js';

/*
 * What each parameter of a path does. A guess is put in the words of `x-parameters`, what is stated is laid over it, and
 * the path is made from the result.
 */

export interface ReadPath {
  readonly scope: Scope;
  readonly lookup: Match | undefined;
}

type Uses = Map<Parameter, JsonObject>;

export function readPath(
  graph: ResourceGraph,
  draft: ResourceDraft,
  classified: ClassifiedOperation,
): ReadPath | Unserved {
  const { operation, parents } = classified.route;
  const stated = statedPathUses(operation);
  const guessed = draft.infers ? guessPath(graph, draft, classified) : undefined;
  // A parameter that an expression reads needs no other meaning.
  const isRead = (parameter: Parameter): boolean => isNamedIn(actingSources(operation), parameter);
  const isLeftToExpression = guessed && 'reason' in guessed && pathParameters(operation).some(isRead);
  if (guessed && stated.size === 0 && !isLeftToExpression) return guessed;

  const uses: Uses = guessed && 'scope' in guessed ? usesIn(guessed) : new Map<Parameter, JsonObject>();
  const picking = draft.infers ? lookupParameter(draft, classified) : undefined;
  const lookup = picking && lookupOf(draft, picking);
  if (lookup) uses.set(lookup.parameter, { op: 'lookup', field: lookup.field.name });
  for (const [parameter, use] of stated) uses.set(parameter, use);

  const unread = parents.find(
    ({ parameter }) => parameter && !uses.has(parameter) && !statedUse(operation, parameter) && !isRead(parameter),
  );
  if (!unread) return pathFrom(graph, draft, classified, uses);
  return guessed && 'reason' in guessed
    ? guessed
    : { reason: `Nothing says what {${unread.parameter?.name}} picks.`, fixes: [] };
}

function guessPath(graph: ResourceGraph, draft: ResourceDraft, classified: ClassifiedOperation): ReadPath | Unserved {
  const { operation, subject, parents } = classified.route;
  const scope = scopeOf(graph, operation, draft, stepsAbove(draft, classified), subject.segment);
  if ('reason' in scope) return scope;

  const parameter = lookupParameter(draft, classified);
  const step = [subject, ...parents].find((one) => parameter && one.parameter === parameter);
  const leading = step ? leadingMatches(draft, step).reverse() : [];
  const lookup = parameter ? lookupOf(draft, parameter) : parentLookup(classified, draft);
  return { scope: { ...scope, matches: [...leading, ...scope.matches] }, lookup };
}

/** The field that holds the parent's key in which a path ends. */
function parentLookup({ route, parentKey }: ClassifiedOperation, draft: ResourceDraft): Match | undefined {
  const { parameter } = route.subject;
  if (!parameter || parentKey === undefined) return undefined;

  const fields = [...draft.fields.values()].filter((field) => !field.kind.isNested);
  const others = fields.filter((field) => field !== draft.key.field);
  const referring = others.filter(({ reference }) => reference && noun(reference.target.collection) === parentKey);
  const field =
    others.find(({ name }) => plain(name) === plain(parameter.name)) ??
    fields.find(({ name }) => plain(name) === `${parentKey}id`) ??
    (referring.length === 1 ? referring[0] : undefined);
  return field && { parameter, field };
}

const joinKeys = (join: Join): JsonObject =>
  join.kind === 'link' ? { through: throughOf(join) } : { via: join.field.name };

/** The entries of `x-parameters` that state a path. */
export function usesIn({ scope, lookup }: ReadPath): Uses {
  const uses: Uses = new Map(
    scope.matches.map(({ parameter, field }) => [parameter, { op: 'scope', field: field.name }]),
  );
  if (lookup) uses.set(lookup.parameter, { op: 'lookup', field: lookup.field.name });

  for (let at = scope.parent; at; at = at.scope.parent) {
    const { matches, resource } = at.scope;
    for (const match of matches) {
      const use = { op: 'scope', of: resource.name, field: match.field.name };
      uses.set(match.parameter, match === matches.at(-1) ? { ...use, op: 'lookup', ...joinKeys(at.join) } : use);
    }
  }
  return uses;
}

function pathFrom(
  graph: ResourceGraph,
  draft: ResourceDraft,
  classified: ClassifiedOperation,
  uses: Uses,
): ReadPath | Unserved {
  const { operation } = classified.route;
  const steps = pathParameters(operation).flatMap((parameter) => {
    const use = uses.get(parameter);
    return use
      ? [{ parameter, use, resource: use.of === undefined ? draft : findResource(graph.drafts, scalarText(use.of)) }]
      : [];
  });

  let matches: Match[] = [];
  let [parent, lookup]: [Scope['parent'], Match | undefined] = [undefined, undefined];
  for (const [i, { parameter, use, resource }] of steps.entries()) {
    if (!resource) return fault(graph, operation, parameter, noSuchResource(scalarText(use.of), graph.drafts));
    const match = matchOf(resource, parameter, use);
    if (typeof match === 'string') return fault(graph, operation, parameter, match);

    const next = steps[i + 1];
    const isJoined = use.via !== undefined || use.through !== undefined;
    const isLastOfItsRecord = use.op !== 'scope' && (isJoined || !next || next.use.of !== use.of);
    if (!isLastOfItsRecord || (use.of === undefined && isAboutMany(classified))) {
      matches.unshift(match);
    } else if (use.of === undefined) {
      lookup = match;
    } else {
      const child = next?.resource ?? draft;
      const join = joinOf(graph, operation, parameter, use, [resource, child]);
      if (!join)
        return fault(graph, operation, parameter, `Say with "via" how a ${child.name} belongs to a ${resource.name}.`);
      parent = { scope: { resource, matches: [...matches, match], parent, isCaller: false }, join };
      matches = [];
    }
  }
  return { scope: { resource: draft, matches, parent, isCaller: false }, lookup };
}

function fault({ findings }: ResourceGraph, operation: Operation, parameter: Parameter, reason: string): Unserved {
  findings.error(statedUse(operation, parameter)?.place ?? parameter.place, reason);
  return { reason, fixes: [] };
}

/** A field that only narrows a path need be in no schema. */
function matchOf(resource: ResourceDraft, parameter: Parameter, { op, field: named }: JsonObject): Match | string {
  const name = named === undefined ? lookupOf(resource, parameter)?.field.name : scalarText(named);
  if (op === 'scope') addScopeField(resource, parameter, named === undefined ? parameter.name : name);

  const field = resource.fields.get(op === 'scope' && named === undefined ? parameter.name : (name ?? ''));
  if (field && !field.secret && isSortable(field.kind)) return { parameter, field };
  const wanted = name ?? parameter.name;
  return `${resource.name} has no field "${wanted}" that a path can go by.${didYouMean(wanted, resource.fields.keys())}`;
}

function joinOf(
  { tables, findings }: ResourceGraph,
  operation: Operation,
  parameter: Parameter,
  { via, through }: JsonObject,
  [parent, child]: readonly [ResourceDraft, ResourceDraft],
): Join | undefined {
  if (through !== undefined) return tables.stated(parent, child, child.collection, through);

  const place = statedUse(operation, parameter)?.place ?? parameter.place;
  const isNew = referencesTo(child, parent).length === 0;
  const field =
    via === undefined
      ? ensureBackReference(child, parent)
      : statedReference(child, parent, { value: via, place }, findings);
  if (isNew) adopt(child, field);
  return field && { kind: 'many', field };
}

/** Makes the references and the tables of links that the parents in a stated path need. */
export function joinByStatedPaths(graph: ResourceGraph, draft: ResourceDraft): void {
  for (const { route } of draft.operations) {
    const steps = [...statedPathUses(route.operation)].filter(([, { of, op }]) => of !== undefined && op !== 'scope');
    const resources = [...steps.map(([, { of }]) => findResource(graph.drafts, scalarText(of))), draft];
    for (const [i, [parameter, use]] of steps.entries()) {
      const [parent, child] = [resources[i], resources[i + 1]];
      const isJoined = use.via !== undefined || use.through !== undefined || parent !== child || i === steps.length - 1;
      if (parent && child && isJoined) joinOf(graph, route.operation, parameter, use, [parent, child]);
    }
  }
}
