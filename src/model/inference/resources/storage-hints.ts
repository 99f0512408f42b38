import { hintValue, type Hint } from '../../../contract/hints.js';
import { Findings, type Place } from '../../../contract/place.js';
import type { Schema } from '../../../contract/types.js';
import { textsOf } from '../../../values/json.js';
import { didYouMean } from '../../../values/names.js';
import { fieldBehind } from '../../fields.js';
import type { Field } from '../../types.js';
import { stemNoun } from '../names.js';
import { propertiesIn, recordHints, schemasOf, type ResourceDraft, type Writable } from './draft.js';

export function fieldNamed(
  draft: ResourceDraft,
  name: string,
  place: Place,
  findings: Findings,
): Writable<Field> | undefined {
  const field = draft.fields.get(name);
  if (!field)
    findings.error(place, `${draft.name} has no stored field "${name}".${didYouMean(name, draft.fields.keys())}`);
  return field;
}

export function addUnique(draft: ResourceDraft, fields: readonly Field[], ignoreCase = false): void {
  const isKnown = draft.uniques.some(
    (unique) => unique.fields.length === fields.length && unique.fields.every((field) => fields.includes(field)),
  );
  const followsFromKey = fields.length === 1 && fields[0] === draft.key.field && !ignoreCase;
  if (isKnown || followsFromKey) return;

  draft.uniques = [...draft.uniques, { fields, ignoreCase }];
}

/** `x-unique` on a property, or on the record as a list of fields. */
export function readUniques(draft: ResourceDraft, findings: Findings): void {
  const listed = ({ value, place }: Hint): Field[] =>
    Array.isArray(value) ? textsOf(value).flatMap((name) => fieldNamed(draft, name, place, findings) ?? []) : [];
  for (const { name, hints } of propertiesIn(draft)) {
    const unique = hints.keys.get('x-unique');
    const field = unique?.value ? fieldNamed(draft, name, unique.place, findings) : undefined;
    if (!unique || !field) continue;
    addUnique(draft, [...new Set([field, ...listed(unique)])], unique.value === 'ignore-case' && field.kind.isText);
  }

  const together = recordHints(draft).keys.get('x-unique');
  if (together && Array.isArray(together.value)) addUnique(draft, listed(together));
}

/** `x-on-delete` needs a reference, and `set-null` one that may be null. */
export function checkOnDelete(draft: ResourceDraft, findings: Findings): void {
  for (const { name, hints } of propertiesIn(draft)) {
    const hint = hints.keys.get('x-on-delete');
    if (!hint) continue;
    const holder = fieldBehind(draft, name);
    const title = `${draft.name}.${name}`;
    if (!holder?.reference) findings.error(hint.place, `${title} refers to no resource. Add x-references.`);
    else if (hint.value === 'set-null' && holder.required)
      findings.error(hint.place, `${title} is required, so it cannot be set to null. Make it nullable.`);
  }
}

/** `x-soft-delete`, and the `x-renamed-from` of a schema that names the resource. */
export function readTableHints(draft: ResourceDraft): void {
  const namesResource = (schema: Schema): boolean =>
    schema === draft.schema || stemNoun(schema.name, draft.noun) === stemNoun(draft.name, draft.noun);
  draft.softDelete = hintValue(recordHints(draft), 'x-soft-delete') === true;
  draft.renamedFrom = schemasOf(draft)
    .filter(namesResource)
    .flatMap((schema) => textsOf(hintValue(schema.hints, 'x-renamed-from')));
}
