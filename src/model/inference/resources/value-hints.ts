import { hintValue } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { isScalar, propertiesOf, reachable } from '../../../contract/shapes.js';
import type { Contract, Schema } from '../../../contract/types.js';
import { textOf } from '../../../values/json.js';
import type { Model } from '../../plan-types.js';
import { findResource } from '../../resources.js';
import type { Resource, Rule } from '../../types.js';
import { hiddenEntriesOf, propertyNamed, schemasOf, type ResourceDraft } from './draft.js';
import { compileRules } from './record-expressions.js';
import { noSuchResource } from './references.js';

/** The rules and references of schemas that are not records: nested values, and the bodies of handlers' operations. */
export function readValueHints(
  contract: Contract,
  drafts: readonly ResourceDraft[],
  findings: Findings,
): Pick<Model, 'valueRules' | 'valueReferences'> {
  const records = new Set(drafts.flatMap(schemasOf));
  const bodies = contract.operations.flatMap(({ body }) => body?.contents.flatMap(({ schema }) => schema ?? []) ?? []);
  const fields = drafts.flatMap((draft) => [...draft.fields.values()].map((field) => field.schema));

  const valueRules = new Map<Schema, Rule[]>();
  const valueReferences = new Map<Schema, Resource>();
  for (const schema of reachable(...bodies, ...fields)) {
    if (schema.hints.rules.length > 0 && !records.has(schema))
      valueRules.set(schema, compileRules(schema.hints.rules, { self: schema, allowOld: true }, findings));

    const named = isScalar(schema) ? textOf(hintValue(schema.fieldHints, 'x-references')) : undefined;
    if (named === undefined) continue;

    const target = findResource(drafts, named);
    const place = schema.fieldHints.keys.get('x-references')?.place ?? schema.place;
    if (target) valueReferences.set(schema, target);
    else findings.error(place, noSuchResource(named, drafts));
  }
  for (const draft of drafts)
    for (const [path, target] of nestedReferencesOf(drafts, draft))
      for (const schema of schemasAt(draft, path)) valueReferences.set(schema, target);
  return { valueRules, valueReferences };
}

/** The entries of `x-fields` such as `lines.product_id`, for a reference inside a nested value. `*` is a list's items. */
export function nestedReferencesOf(drafts: readonly ResourceDraft[], draft: ResourceDraft): [string, Resource][] {
  return [...hiddenEntriesOf(draft)].flatMap(([path, hints]): [string, Resource][] => {
    const target = findResource(drafts, textOf(hintValue(hints, 'x-references')) ?? '');
    return target && path.includes('.') ? [[path, target]] : [];
  });
}

export function schemasAt(draft: ResourceDraft, path: string): Schema[] {
  const [name = '', ...members] = path.split('.');
  const inside = (holder: Schema, member: string): Schema | undefined =>
    member === '*' ? holder.items : propertiesOf(holder.items ?? holder).get(member);
  const roots = draft.fields.has(name) ? [...(propertyNamed(draft, name)?.all ?? [])] : [];
  return members.reduce((holders, member) => holders.flatMap((holder) => inside(holder, member) ?? []), roots);
}
