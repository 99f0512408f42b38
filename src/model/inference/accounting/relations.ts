import { isRecord, isScalar, propertiesOf, reachable, requires, withAlternatives } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { noun, pascal, plural, singular, snake, words } from '../../../values/names.js';
import { sqlName } from '../../sql-names.js';
import type { Field } from '../../types.js';
import { isKeyName, referredNoun, stemOf } from '../names.js';
import { placeOfProperty, propertiesIn, propertyNamed, type ResourceDraft } from '../resources/draft.js';
import { describedBy, isList, keysNoun, recordsIn, standsAlone, withNoun } from '../resources/embeds.js';
import { throughOf } from '../resources/link-tables.js';
import { backReferences, canHoldKey } from '../resources/references.js';
import type { ResourceGraph } from '../resources/scopes.js';
import { REFERRING_SCHEMA } from '../words.js';
import { onProperty, plainValuesOf, restoring, valuesIn, type Correction, type PlainValue } from './correction.js';

/*
 * Nested values that are the records of a resource, and relations that are the other side of a reference.
 */

/** The resource whose records a property shows. */
export function shownResource(
  { name, shown }: PlainValue,
  drafts: readonly ResourceDraft[],
): ResourceDraft | undefined {
  return recordsIn(shown)
    .map((schema) => describedBy(drafts, schema, name))
    .find(Boolean);
}

/** Records that are sent by some of their values, beside the choice of sending their key, are ones that exist. */
export function recordsByTheirValues(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  return plainValuesOf(draft).flatMap((value) => {
    const target = shownResource(value, drafts);
    if (!target || !standsAlone(target) || value.sent.length === 0) return [];

    const namesRecord = (sent: Schema): boolean => {
      const schema = sent.items ?? sent;
      const takesKey = withAlternatives(schema).some((one) => isScalar(one) && canHoldKey({ schema: one }, target));
      return takesKey || REFERRING_SCHEMA.test(schema.name ?? '');
    };
    const hasOnlyFields = recordsIn(value.sent).every((schema) =>
      [...propertiesOf(schema).keys()].every((name) => propertyNamed(target, name)),
    );
    if (!value.sent.every(namesRecord) || !hasOnlyFields) return [];
    return restoring(draft, value, { 'x-references': target.name, 'x-match': true });
  });
}

/** Whether a list is named for a resource: `bands` or `tax_rate_bands`, for `TaxRateBand`. */
export const isListOf = (child: ResourceDraft, value: PlainValue): boolean =>
  isList(value) && [child.noun, noun(words(child.name).at(-1) ?? '')].includes(noun(value.name));

/** A list of records, or of their keys, is the other side of the reference that those records have. */
export function listsBesideReferences(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  return plainValuesOf(draft).flatMap((value) => {
    const child = withNoun(drafts, keysNoun(value)) ?? (isList(value) ? shownResource(value, drafts) : undefined);
    const [field, ...others] = child && child !== draft ? backReferences(child, draft) : [];
    const isNamedSo = keysNoun(value) !== undefined || (child !== undefined && isListOf(child, value));
    if (!child || !field || others.length > 0 || !isNamedSo || !holdsKeysOrRecords(value, child)) return [];
    return restoring(draft, value, { 'x-references': child.name, 'x-via': field.name });
  });
}

const holdsKeysOrRecords = ({ all }: PlainValue, target: ResourceDraft): boolean =>
  all.every(({ items }) => items !== undefined && (isRecord(items) || canHoldKey({ schema: items }, target)));

/** A list of keys where the two resources have one table of links already. */
export function keysBesideLinks(draft: ResourceDraft, { drafts, tables }: ResourceGraph): Correction[] {
  return plainValuesOf(draft).flatMap((value) => {
    const target = withNoun(drafts, keysNoun(value));
    const link = target && target !== draft ? tables.reverse(draft, target) : undefined;
    if (!target || !link || !holdsKeysOrRecords(value, target)) return [];

    // `reviewer_ids` would be another relation than a table that is named `paper_authors`.
    const isSame = [draft, target].every(({ table }) => link.through.table.includes(singular(table).slice(0, -1)));
    return isSame ? restoring(draft, value, { 'x-references': target.name, 'x-through': throughOf(link) }) : [];
  });
}

/** `Keeper.locker`, where a locker has a unique `keeper_id`, needs no reference of its own. */
export function oneToOnes(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  return pointingBack(draft, drafts).flatMap(({ name, child, own, back }): Correction[] => {
    const isUnique =
      back === child.key.field || child.uniques.some(({ fields }) => fields.every((one) => one === back));
    if (!isUnique) return [];
    return [
      {
        decisions: [onProperty(draft, name, { 'x-references': child.name, 'x-via': back.name })],
        claim: valuesIn(draft, own),
      },
    ];
  });
}

/** The properties that hold one record by a hidden reference, though that record has a declared one which points back. */
export function pointingBack(
  draft: ResourceDraft,
  drafts: readonly ResourceDraft[],
): { name: string; child: ResourceDraft; own: Field; back: Field }[] {
  return propertiesIn(draft).flatMap(({ name, hints }) => {
    const { join, target } = draft.relations.get(name) ?? {};
    const child = drafts.find((one) => one === target && one !== draft);
    const isStated = hints.keys.has('x-via') || hints.keys.has('x-field');
    if (
      !child ||
      join?.kind !== 'one' ||
      isStated ||
      join.field === draft.owner ||
      draft.filledByOperations.has(join.field)
    )
      return [];

    const [back, ...others] = backReferences(child, draft);
    const isNamedSo = [child.noun, noun(child.name)].some((one) => one.endsWith(noun(name)));
    const isDeclared = (holder: ResourceDraft, field: Field): boolean =>
      propertyNamed(holder, field.name) !== undefined || holder.filledByOperations.has(field) || field === holder.owner;
    if (!back || others.length > 0 || !isNamedSo || isDeclared(draft, join.field) || !isDeclared(child, back))
      return [];
    return [{ name, child, own: join.field, back }];
  });
}

/** A nested value that must have an `id` which nobody sends, or that shows a record by its reference, needs a table. */
export function inlineChildren(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  return plainValuesOf(draft).flatMap((value) => {
    const [sent, shown] = [recordsIn(value.sent), recordsIn(value.shown)];
    const isGuarded = [...reachable(...value.all)].some(({ hints, fieldHints }) =>
      [hints, fieldHints].some(({ keys }) => keys.has('x-access')),
    );
    const isUnion = [...sent, ...shown].some(({ union }) => union);
    if (sent.length < value.sent.length || sent.length === 0 || isGuarded || isUnion || shownResource(value, drafts))
      return [];

    const stem = stemOf(shown[0]?.name ?? singular(value.name)).join('_');
    const isSent = (name: string): boolean =>
      sent.every((schema) => propertiesOf(schema).get(name)?.readOnly === false);
    const needsTable = (holder: Schema): boolean =>
      [...holder.properties].some(([name, schema]) => {
        const isOwnKey = [noun(stem), noun(value.name)].some((subject) => isKeyName(name, subject));
        if (isOwnKey) return !isSent(name) && requires(holder, name) && !schema.nullable;
        const hasReference = [...holder.properties.keys()].some(
          (other) => referredNoun(other) === noun(name) && isSent(other),
        );
        return !isSent(name) && hasReference && describedBy(drafts, schema, name) !== undefined;
      });
    return shown.some(needsTable) ? childTable(draft, value, drafts) : [];
  });
}

function childTable(draft: ResourceDraft, value: PlainValue, drafts: readonly ResourceDraft[]): Correction[] {
  const parent = singular(draft.table);
  const own = singular(snake(value.name));
  const stem = own.startsWith(`${parent}_`) ? own : `${parent}_${own}`;
  const [name, table] = [pascal(stem), sqlName(plural(stem))];
  if (drafts.some((one) => one.name === name || one.table === table)) return [];

  const members = recordsIn(value.all).flatMap((schema) => [...schema.properties.keys()]);
  const via = members.find((member) => withNoun([draft], referredNoun(member))) ?? `${parent}_id`;
  const keys = { table, collection: snake(value.name), 'x-guessed': true };
  const resource = { of: 'resource', name, keys, place: placeOfProperty(draft, value.name) } as const;
  return [restoring(draft, value, { 'x-references': name, 'x-via': via }, resource)];
}
