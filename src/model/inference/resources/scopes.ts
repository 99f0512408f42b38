import { titleOf } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { isNumber, isScalar } from '../../../contract/shapes.js';
import type { Operation, Parameter } from '../../../contract/types.js';
import { noun, plain } from '../../../values/names.js';
import type { Match, Scope, Unserved } from '../../plan-types.js';
import { isSingleton } from '../../resources.js';
import type { Field, Join } from '../../types.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { entryName, statedPathUses } from '../operations/parameter-keys.js';
import type { PathStep } from '../operations/routes.js';
import { KEY_PARAMETER } from '../words.js';
import { newField, type ResourceDraft } from './draft.js';
import { parentAt, type LinkPath } from './embeds.js';
import { fieldForParameter, lookupParameter } from './keys.js';
import { kindOf } from './kinds.js';
import type { LinkTables } from './link-tables.js';
import { backReferences, referencesTo } from './references.js';

/*
 * What the parameters of a path narrow a resource to: a parent, a tenant, one record.
 */

/** The steps of a path that lead to the record: a hinted operation may end in a word of its own. */
export function stepsAbove(draft: ResourceDraft, classified: ClassifiedOperation): readonly PathStep[] {
  const { parents } = classified.route;
  const lookup = lookupParameter(draft, classified);
  const isLastParentTheRecord = lookup !== undefined && lookup === parents.at(-1)?.parameter;
  return isLastParentTheRecord ? parents.slice(0, -1) : parents;
}

/** The field that a path looks one record up by. A parameter that is named like no field is taken for the key. */
export function lookupOf(draft: ResourceDraft, parameter: Parameter): Match | undefined {
  const field = fieldForParameter(draft, parameter);
  const part = draft.pathKey?.at(-1);
  if (part && isPartMeant(draft, parameter, field, part)) return { parameter, field: part };
  if (field) return { parameter, field };

  const isKeyLike = KEY_PARAMETER.test(plain(parameter.name)) || noun(parameter.name) === draft.noun;
  const isOnlyWay = draft.operations.every(
    (classified) => (lookupParameter(draft, classified)?.name ?? parameter.name) === parameter.name,
  );
  const isShown = [...draft.views].some((view) => view.properties.has(draft.key.field.name));
  return isKeyLike || (isOnlyWay && !isShown) ? { parameter, field: draft.key.field } : undefined;
}

/** `x-key` says what a path finds a record by. Another field is meant only by a second path that is named for it. */
function isPartMeant(draft: ResourceDraft, parameter: Parameter, named: Field | undefined, part: Field): boolean {
  if (parameter.hints.keys.has('x-field') || (named && draft.pathKey?.includes(named))) return false;
  if (isNumber(parameter.schema) && !isNumber(part.schema)) return false;

  const hasOwnPath = draft.operations.some((one) => {
    const other = lookupParameter(draft, one);
    return other !== undefined && fieldForParameter(draft, other) === part;
  });
  return !hasOwnPath && (draft.pathKey?.length === 1 || !named || named === draft.key.field);
}

/** The parts of a key before its last, by their names or else by their order. */
export function leadingMatches(draft: ResourceDraft, { leading = [] }: PathStep): Match[] {
  const parts = draft.pathKey?.slice(-leading.length - 1) ?? [];
  return leading.flatMap((parameter, i) => {
    const field = fieldForParameter(draft, parameter) ?? parts[i];
    return field ? [{ parameter, field }] : [];
  });
}

/** In `/remarks/{parent_id}/replies` the parameter is a key, though a reference to a parent has the same name. */
function parentLookupOf(parent: ResourceDraft, parameter: Parameter, join: Join | undefined): Match | undefined {
  const lookup = lookupOf(parent, parameter);
  const isReference = join?.kind === 'many' && lookup?.field === join.field;
  return isReference ? { parameter, field: parent.key.field } : lookup;
}

export interface ResourceGraph {
  readonly drafts: readonly ResourceDraft[];
  readonly links: readonly LinkPath[];
  readonly tables: LinkTables;
  readonly findings: Findings;
}

const scopeField = (draft: ResourceDraft, parameter: Parameter): Field | undefined =>
  [...draft.fields.values()].find((field) => plain(field.name) === plain(parameter.name) && field !== draft.key.field);

/** A parameter such as `{tenant}`, which picks no resource, is stored with each record that is created under it. */
export function addScopeFields(drafts: readonly ResourceDraft[], draft: ResourceDraft): void {
  const makes = ({ action }: ClassifiedOperation): boolean =>
    action === 'create' || action === 'replace' || isSingleton(draft);
  for (const classified of draft.operations.filter(makes)) {
    const steps = stepsAbove(draft, classified);
    const stated = statedPathUses(classified.route.operation);

    for (let end = steps.length; end > 0; end--) {
      if (parentAt(drafts, steps.slice(0, end))) break;

      const parameter = steps[end - 1]?.parameter;
      if (parameter && !stated.has(parameter) && !scopeField(draft, parameter)) addScopeField(draft, parameter);
    }
  }
}

export function addScopeField(draft: ResourceDraft, { schema, ...parameter }: Parameter, name = parameter.name): void {
  if (isScalar(schema) && !draft.fields.has(name))
    draft.fields.set(name, { ...newField(name, schema, kindOf([schema])), indexed: true });
}

function joinBetween(
  { links, tables }: ResourceGraph,
  parent: ResourceDraft,
  child: ResourceDraft,
  { segment, parameter }: PathStep,
): Join | undefined {
  if (links.some((link) => link.parent === parent && noun(link.segment) === noun(segment)))
    return tables.between(parent, child, segment);

  const embedded = [...parent.relations.values()].find(
    ({ name, target, join, doubt }) =>
      target === child && join.kind !== 'one' && noun(name) === noun(segment) && !doubt,
  );
  const candidates = backReferences(child, parent);
  const named = referencesTo(child, parent).find(({ name }) => plain(name) === plain(parameter?.name ?? ''));
  const field = candidates.length === 1 ? candidates[0] : named;
  if (embedded ?? field) return embedded?.join ?? (field && { kind: 'many', field });
  return candidates.length === 0 ? tables.reverse(parent, child) : undefined;
}

/** Where children refer to a parent in several ways, the author says which a path follows. */
function whichChildren(
  operation: Operation,
  parameter: Parameter,
  parent: ResourceDraft,
  child: ResourceDraft,
): Unserved {
  const lines = backReferences(child, parent).map(
    ({ name }) => `x-parameters: { ${JSON.stringify(entryName(parameter))}: { of: ${parent.name}, via: ${name} } }`,
  );
  const fixes = lines.length > 0 ? [{ lines, isOpen: true, on: titleOf(operation), place: operation.place }] : [];
  return { reason: `Nothing says which ${child.name} records belong to a ${parent.name}.`, fixes };
}

/** The records that the steps above a resource narrow it to, or the reason why that is not known. */
export function scopeOf(
  graph: ResourceGraph,
  operation: Operation,
  draft: ResourceDraft,
  steps: readonly PathStep[],
  segment: string,
): Scope | Unserved {
  const matches: Match[] = [];
  for (let end = steps.length; end > 0; end--) {
    const step = steps[end - 1];
    const parent = parentAt(graph.drafts, steps.slice(0, end));
    if (!step?.parameter) continue;

    const { parameter } = step;
    if (!parent) {
      const field = scopeField(draft, parameter);
      if (!field) return { reason: `Nothing in ${draft.name} holds {${parameter.name}}.`, fixes: [] };
      matches.push({ parameter, field });
      continue;
    }

    const join = joinBetween(graph, parent, draft, { ...step, segment });
    const lookup = parentLookupOf(parent, parameter, join);
    const above = scopeOf(graph, operation, parent, steps.slice(0, end - 1), step.segment);
    if (!join) return whichChildren(operation, parameter, parent, draft);
    if (!lookup) return { reason: `{${parameter.name}} is not a field of ${parent.name}.`, fixes: [] };
    if ('reason' in above) return above;

    const picking = [...leadingMatches(parent, step).reverse(), ...above.matches, lookup];
    return { resource: draft, matches, parent: { scope: { ...above, matches: picking }, join }, isCaller: false };
  }
  return { resource: draft, matches, parent: undefined, isCaller: false };
}
