import { hintValue } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { isScalar, reachable } from '../../../contract/shapes.js';
import type { Contract, Schema } from '../../../contract/types.js';
import { textOf } from '../../../values/json.js';
import type { Model } from '../../plan-types.js';
import { findResource } from '../../resources.js';
import type { Resource, Rule } from '../../types.js';
import { schemasOf, type ResourceDraft } from './draft.js';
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
      valueRules.set(schema, compileRules(schema.hints.rules, schema, findings));

    const named = isScalar(schema) ? textOf(hintValue(schema.fieldHints, 'x-references')) : undefined;
    if (named === undefined) continue;

    const target = findResource(drafts, named);
    const place = schema.fieldHints.keys.get('x-references')?.place ?? schema.place;
    if (target) valueReferences.set(schema, target);
    else findings.error(place, noSuchResource(named, drafts));
  }
  return { valueRules, valueReferences };
}
