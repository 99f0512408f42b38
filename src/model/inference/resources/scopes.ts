import { isScalar } from '../../../contract/shapes.js';
import type { Parameter } from '../../../contract/types.js';
import { noun, plain } from '../../../values/names.js';
import type { Match, Scope } from '../../plan-types.js';
import type { Field, Join } from '../../types.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import type { PathStep } from '../operations/routes.js';
import { KEY_PARAMETER } from '../words.js';
import { newField, type ResourceDraft } from './draft.js';
import { parentAt, type LinkPath } from './embeds.js';
import { fieldForParameter, lookupParameter } from './keys.js';
import { kindOf } from './kinds.js';
import type { LinkTables } from './link-tables.js';
import { backReference } from './references.js';
import { addUnique } from './storage-hints.js';

/*
 * What the parameters of a path narrow a resource to: a parent, a tenant, one record.
 */

export interface ResourceGraph {
  readonly drafts: readonly ResourceDraft[];
  readonly links: readonly LinkPath[];
  readonly tables: LinkTables;
}

/** The steps of a path that lead to the record: a hinted operation may end in a word of its own. */
export function stepsAbove(classified: ClassifiedOperation): readonly PathStep[] {
  const { parents } = classified.route;
  const lookup = lookupParameter(classified);
  const isLastParentTheRecord = lookup !== undefined && lookup === parents.at(-1)?.parameter;
  return isLastParentTheRecord ? parents.slice(0, -1) : parents;
}

/** The field that a path looks one record up by. A parameter that is named like no field is taken for the key. */
export function lookupOf(draft: ResourceDraft, parameter: Parameter): Match | undefined {
  const field = fieldForParameter(draft, parameter);
  if (field) return { parameter, field };

  const isKeyLike = KEY_PARAMETER.test(plain(parameter.name)) || noun(parameter.name) === draft.noun;
  const isOnlyWay = draft.operations.every(
    (classified) => (lookupParameter(classified)?.name ?? parameter.name) === parameter.name,
  );
  const isShown = [...draft.views].some((view) => view.properties.has(draft.key.field.name));
  return isKeyLike || (isOnlyWay && !isShown) ? { parameter, field: draft.key.field } : undefined;
}

const scopeField = (draft: ResourceDraft, parameter: Parameter): Field | undefined =>
  [...draft.fields.values()].find((field) => plain(field.name) === plain(parameter.name) && field !== draft.key.field);

/** A parameter such as `{tenant}`, which picks no resource, is stored with each record that is created under it. */
export function addScopeFields(drafts: readonly ResourceDraft[], draft: ResourceDraft): void {
  for (const classified of draft.operations.filter(({ action }) => action === 'create' || action === 'replace')) {
    const steps = stepsAbove(classified);

    for (let end = steps.length; end > 0; end--) {
      if (parentAt(drafts, steps.slice(0, end))) break;

      const parameter = steps[end - 1]?.parameter;
      if (!parameter || !isScalar(parameter.schema)) continue;

      const { name, schema } = parameter;
      const isHeld = scopeField(draft, parameter) !== undefined || draft.fields.has(name);
      if (!isHeld) draft.fields.set(name, { ...newField(name, schema, kindOf([schema])), indexed: true });
    }
  }
}

/** A field that a path looks records up by is unique: among a parent's children, if only nested paths do so. */
export function addLookupUniques(graph: ResourceGraph, draft: ResourceDraft): void {
  for (const classified of draft.operations) {
    const parameter = lookupParameter(classified);
    const field = parameter && lookupOf(draft, parameter)?.field;
    const scope = scopeOf(graph, draft, stepsAbove(classified), classified.route.subject.segment);
    if (!field || typeof scope === 'string' || field === draft.key.field) continue;

    const join = scope.parent?.join;
    addUnique(draft, [
      ...(join?.kind === 'many' ? [join.field] : []),
      ...scope.matches.map((match) => match.field),
      field,
    ]);
  }
}

function joinBetween(
  { links, tables }: ResourceGraph,
  parent: ResourceDraft,
  child: ResourceDraft,
  segment: string,
): Join | undefined {
  if (links.some((link) => link.parent === parent && noun(link.segment) === noun(segment)))
    return tables.between(parent, child, segment);

  const embedded = [...parent.relations.values()].find(
    ({ name, target, join }) => target === child && join.kind !== 'one' && noun(name) === noun(segment),
  );
  const field = backReference(child, parent);
  return embedded?.join ?? (field ? { kind: 'many', field } : tables.reverse(parent, child));
}

/** The records that the steps above a resource narrow it to, or the reason why that is not known. */
export function scopeOf(
  graph: ResourceGraph,
  draft: ResourceDraft,
  steps: readonly PathStep[],
  segment: string,
): Scope | string {
  const matches: Match[] = [];
  for (let end = steps.length; end > 0; end--) {
    const step = steps[end - 1];
    const parent = parentAt(graph.drafts, steps.slice(0, end));
    if (!step?.parameter) continue;

    const { parameter } = step;
    if (!parent) {
      const field = scopeField(draft, parameter);
      if (!field) return `Nothing in ${draft.name} holds {${parameter.name}}.`;
      matches.push({ parameter, field });
      continue;
    }

    const join = joinBetween(graph, parent, draft, segment);
    const lookup = lookupOf(parent, parameter);
    const above = scopeOf(graph, parent, steps.slice(0, end - 1), step.segment);
    if (!join) return `Nothing says which ${draft.name} records belong to a ${parent.name}.`;
    if (!lookup) return `{${parameter.name}} is not a field of ${parent.name}.`;
    if (typeof above === 'string') return above;

    return {
      resource: draft,
      matches,
      parent: { scope: { ...above, matches: [...above.matches, lookup] }, join },
      isCaller: false,
    };
  }
  return { resource: draft, matches, parent: undefined, isCaller: false };
}
