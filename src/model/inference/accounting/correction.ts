import { hintValue } from '../../../contract/hints.js';
import { titleOf } from '../../../contract/messages.js';
import type { Operation } from '../../../contract/types.js';
import type { JsonObject } from '../../../values/json.js';
import type { Claim, Holding } from '../../decisions/claim.js';
import type { Decision } from '../../decisions/decision.js';
import { fieldBehind, isFilledIn } from '../../fields.js';
import type { Field } from '../../types.js';
import { looksSecret } from '../names.js';
import { has } from '../operations/groups.js';
import { placeOfProperty, propertiesIn, type Property, type ResourceDraft } from '../resources/draft.js';

/*
 * Once the resources are known, each property is accounted for: what is sent must be shown, what is shown must have a
 * source, and no fact may have two homes. Where one correction mends a fault, it is proposed in the keys that an author
 * would write, and inference runs again with those. Where there are several, that is a question.
 */

export interface Correction {
  /** The first is the one that it is about. */
  readonly decisions: readonly [Decision, ...Decision[]];
  /** What a database holds if it was filled without this correction, and must then go without it. */
  readonly claim: Claim | undefined;
}

export function onProperty(draft: ResourceDraft, part: string, keys: JsonObject): Decision {
  return { of: 'resource', name: draft.name, part, keys, place: placeOfProperty(draft, part) };
}

export const onResource = ({ name, place }: ResourceDraft, keys: JsonObject): Decision => ({
  of: 'resource',
  name,
  keys,
  place,
});

export function onOperation(operation: Operation, keys: JsonObject, part?: string): Decision {
  const all = part === undefined ? { ...keys, 'x-guessed': true } : keys;
  return { of: 'operation', name: titleOf(operation), part, keys: all, place: operation.place };
}

export const claimOn = ({ name, table }: ResourceDraft, holding: Holding): Claim => ({
  resource: name,
  table,
  holding,
});

export function valuesIn(draft: ResourceDraft, { name, kind, reference }: Field): Claim {
  return claimOn(draft, { is: 'values', field: name, kind: kind.name, isReference: reference !== undefined });
}

/** A correction that stores one property in another way. */
export function restoring(
  draft: ResourceDraft,
  { field }: PlainValue,
  keys: JsonObject,
  ...more: Decision[]
): Correction {
  return { decisions: [onProperty(draft, field.name, keys), ...more], claim: valuesIn(draft, field) };
}

/** A property that is stored as a value of its own, though no key says so. */
export interface PlainValue extends Property {
  readonly field: Field;
}

const SETTLING_KEYS = [
  'x-references',
  'x-field',
  'x-stored',
  'x-initial',
  'x-via',
  'x-through',
  'x-stored-as',
  'x-timestamp',
];

export function plainValuesOf(draft: ResourceDraft, besides?: 'x-stored'): PlainValue[] {
  return propertiesIn(draft).flatMap((property) => {
    const field = draft.fields.get(property.name);
    const isSettled = SETTLING_KEYS.some((key) => key !== besides && hintValue(property.hints, key) !== undefined);
    const isPlain = field && !field.reference && !field.secret && !field.kind.isFile && field !== draft.owner;
    return isPlain && !isSettled ? [{ ...property, field }] : [];
  });
}

/** Whether any request makes its records: by themselves, or inside another. */
export const isWritten = ({ operations, creates }: ResourceDraft): boolean =>
  creates.size > 0 || has(operations, 'create', 'replace');

/** Whether responses show a field to which nothing gives a value. */
export function isNeverFilled(draft: ResourceDraft, { field, shown, hints }: PlainValue): boolean {
  const hasSource = field.writable || isFilledIn(field) || hints.keys.has('x-backfill') || field === draft.key.field;
  return shown.length > 0 && !hasSource && !draft.filledByOperations.has(field);
}

/** Whether requests send a value that no response shows, and that nothing marks as secret. */
export function isNeverShown(draft: ResourceDraft, { name, field, sent, all }: PlainValue): boolean {
  const isSecret = all.some((schema) => schema.writeOnly || looksSecret(name, schema));
  return sent.length > 0 && field.isConcealed && draft.views.size > 0 && !isSecret && field !== draft.key.field;
}

/** The references that nested paths and embedded lists have needed, and that no schema shows. */
export function hiddenReferencesOf(draft: ResourceDraft): Field[] {
  const behindProperties = new Set(propertiesIn(draft).map(({ name }) => fieldBehind(draft, name)));
  return [...draft.fields.values()].filter(
    (field) => field.reference && !behindProperties.has(field) && field !== draft.owner,
  );
}
