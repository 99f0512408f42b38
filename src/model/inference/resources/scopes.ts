import { isScalar } from '../../../contract/shapes.js';
import type { Parameter } from '../../../contract/types.js';
import { noun, plain } from '../../../values/names.js';
import type { Match, Scope } from '../../plan-types.js';
import type { Field, Join } from '../../types.js';
import type { Use } from '../operations/actions.js';
import type { Step } from '../operations/routes.js';
import { newField, type Draft } from './draft.js';
import { parentAt, type LinkPath } from './embeds.js';
import { fieldForParameter, lookupParameter } from './keys.js';
import { kindOf } from './kinds.js';
import { LinkTables } from './link-tables.js';
import { backReference } from './references.js';
import { addUnique } from './storage-hints.js';

export interface World {
  readonly drafts: readonly Draft[];
  readonly links: readonly LinkPath[];
  readonly tables: LinkTables;
}

/** The steps of a path that lead to the record: a hinted operation may end in a word of its own. */
export function stepsAbove(use: Use): readonly Step[] {
  const { parents } = use.route;
  return lookupParameter(use) !== undefined && lookupParameter(use) === parents.at(-1)?.parameter
    ? parents.slice(0, -1)
    : parents;
}

/** The field that a path looks one record up by. A parameter that is named like no field is taken for the key. */
export function lookupOf(draft: Draft, parameter: Parameter): Match | undefined {
  const field = fieldForParameter(draft, parameter);
  if (field) return { parameter, field };
  const isKeyLike =
    /(id|key|pk|number|no|ref|identifier)$/.test(plain(parameter.name)) || noun(parameter.name) === draft.noun;
  const isOnlyWay = draft.uses.every((use) => (lookupParameter(use)?.name ?? parameter.name) === parameter.name);
  const isShown = [...draft.views].some((view) => view.properties.has(draft.key.field.name));
  return isKeyLike || (isOnlyWay && !isShown) ? { parameter, field: draft.key.field } : undefined;
}

const scopeField = (draft: Draft, parameter: Parameter): Field | undefined =>
  [...draft.fields.values()].find((field) => plain(field.name) === plain(parameter.name) && field !== draft.key.field);

/** A parameter such as `{tenant}`, which picks no resource, is stored with each record that is created under it. */
export function addScopeFields(drafts: readonly Draft[], draft: Draft): void {
  for (const use of draft.uses.filter(({ action }) => action === 'create' || action === 'replace')) {
    const steps = stepsAbove(use);
    for (let end = steps.length; end > 0 && !parentAt(drafts, steps.slice(0, end)); end--) {
      const parameter = steps[end - 1]?.parameter;
      if (!parameter || !isScalar(parameter.schema) || scopeField(draft, parameter) || draft.fields.has(parameter.name))
        continue;
      draft.fields.set(parameter.name, {
        ...newField(parameter.name, parameter.schema, kindOf([parameter.schema])),
        indexed: true,
      });
    }
  }
}

/** A field that a path looks records up by is unique: among a parent's children, if only nested paths do so. */
export function addLookupUniques(world: World, draft: Draft): void {
  for (const use of draft.uses) {
    const parameter = lookupParameter(use);
    const field = parameter && lookupOf(draft, parameter)?.field;
    const scope = scopeOf(world, draft, stepsAbove(use), use.route.subject.segment);
    if (!field || typeof scope === 'string' || field === draft.key.field) continue;
    const join = scope.parent?.join;
    addUnique(draft, [
      ...(join?.kind === 'many' ? [join.field] : []),
      ...scope.matches.map((match) => match.field),
      field,
    ]);
  }
}

function joinBetween({ links, tables }: World, parent: Draft, child: Draft, segment: string): Join | undefined {
  if (links.some((link) => link.parent === parent && noun(link.segment) === noun(segment)))
    return tables.between(parent, child, segment);
  const embedded = [...parent.relations.values()].find(
    ({ name, target, join }) => target === child && join.kind !== 'one' && noun(name) === noun(segment),
  );
  const field = backReference(child, parent);
  return embedded?.join ?? (field ? { kind: 'many', field } : tables.reverse(parent, child));
}

/** The records that the steps above a resource narrow it to, or the reason why that is not known. */
export function scopeOf(world: World, draft: Draft, steps: readonly Step[], segment: string): Scope | string {
  const matches: Match[] = [];
  for (let end = steps.length; end > 0; end--) {
    const step = steps[end - 1];
    const parent = parentAt(world.drafts, steps.slice(0, end));
    if (!step?.parameter) continue;
    const { parameter } = step;
    if (!parent) {
      const field = scopeField(draft, parameter);
      if (!field) return `Nothing in ${draft.name} holds {${parameter.name}}.`;
      matches.push({ parameter, field });
      continue;
    }
    const join = joinBetween(world, parent, draft, segment);
    const lookup = lookupOf(parent, parameter);
    const above = scopeOf(world, parent, steps.slice(0, end - 1), step.segment);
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
