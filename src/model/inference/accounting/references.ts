import { propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { noun, plain, words } from '../../../values/names.js';
import type { Field } from '../../types.js';
import { referredNoun } from '../names.js';
import { hiddenEntriesOf, type ResourceDraft } from '../resources/draft.js';
import { describedBy, keysNoun, parentAt, withNoun } from '../resources/embeds.js';
import { canHoldKey, referencesTo } from '../resources/references.js';
import type { ResourceGraph } from '../resources/scopes.js';
import { schemasAt } from '../resources/value-hints.js';
import { FOREIGN_QUALIFIER, REFERENCE_WORD } from '../words.js';
import {
  hiddenReferencesOf,
  isWritten,
  onProperty,
  plainValuesOf,
  restoring,
  type Correction,
  type PlainValue,
} from './correction.js';
import { isListOf, shownResource } from './relations.js';

/*
 * Plain values that are references.
 */

/** `orchard`, `orchard_code` or the path's `{orchardRef}`, beside the hidden reference that a nested path has needed. */
export function parentsByOtherNames(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  return hiddenReferencesOf(draft).flatMap((hidden) => {
    const parent = drafts.find((one) => one === hidden.reference?.target);
    const [value, ...others] = parent ? valuesNaming(draft, parent, drafts) : [];
    if (!parent || !value || others.length > 0 || referencesTo(draft, parent).length > 1) return [];

    // The column of the hidden reference goes on under the new name.
    return restoring(draft, value, { 'x-references': parent.name, 'x-renamed-from': hidden.name });
  });
}

/** The same where a nested path or the parent's own response only lists them, and so has made no reference. */
export function parentsOfLists(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const listsThem = (parent: ResourceDraft): boolean =>
    plainValuesOf(parent).some(
      (list) => list.sent.length === 0 && isListOf(draft, list) && shownResource(list, drafts) === draft,
    );
  const inPaths = draft.operations.flatMap(({ route }) => parentAt(drafts, route.parents) ?? []);
  const parents = new Set([...inPaths, ...drafts.filter(listsThem)]);
  return [...parents].flatMap((parent) => {
    const [value, ...others] = referencesTo(draft, parent).length === 0 ? valuesNaming(draft, parent, drafts) : [];
    return value && others.length === 0 && parent !== draft
      ? restoring(draft, value, { 'x-references': parent.name })
      : [];
  });
}

/** To a `TaxRateBand`, a `TaxRatePlan` is its plan. */
function shortNoun(parent: ResourceDraft, child: ResourceDraft): string[] {
  const [own, theirs] = [words(parent.name), words(child.name)];
  return own.length > 1 && own[0] === theirs[0] ? own.slice(-1).map(noun) : [];
}

function valuesNaming(draft: ResourceDraft, parent: ResourceDraft, drafts: readonly ResourceDraft[]): PlainValue[] {
  const key = plain(parent.key.field.name);
  const parameters = draft.operations.flatMap(({ route }) =>
    route.parents.flatMap((step) => (step.noun === parent.noun && step.parameter ? plain(step.parameter.name) : [])),
  );
  const nouns = [parent.noun, noun(parent.name), ...shortNoun(parent, draft)];
  const names = [
    ...nouns,
    ...nouns.map((one) => one + key),
    ...parameters.filter((one) => nouns.some((it) => one.startsWith(it))),
  ];

  const candidates = plainValuesOf(draft).filter(
    ({ field }) => field !== draft.key.field && isKeyShaped(field, parent),
  );
  const named = candidates.filter(({ name }) => names.includes(plain(name)));
  if (named.length > 0 || !REFERENCE_WORD.test(key)) return named;

  // Where a key is called `ref` or `sid`, so are the references to it, whatever they call the parent.
  return candidates.filter(({ name, field }) => {
    const qualifier = words(name).slice(0, -1).join('_');
    const isOthers = FOREIGN_QUALIFIER.test(qualifier) || withNoun(drafts, noun(qualifier)) !== undefined;
    return words(name).at(-1) === key && !field.writable && qualifier !== '' && !isOthers;
  });
}

/** A text may be the other record's name, unless the key is that name or both are of one format. */
export function isKeyShaped(field: Field, target: ResourceDraft): boolean {
  const isFraction = field.kind.isNumber && !field.kind.isInteger && field.schema.format !== undefined;
  const mayBeName = field.kind.isText && target.key.generate === 'uuid' && field.kind !== target.key.field.kind;
  return canHoldKey(field, target) && !field.kind.isBoolean && !field.schema.enum && !isFraction && !mayBeName;
}

/** `keeper_id` refers to a keeper, though it is also the key of its own record. */
export function keysThatRefer(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const value = plainValuesOf(draft).find(({ field }) => field === draft.key.field);
  const target = withNoun(drafts, referredNoun(value?.name ?? ''));
  const isOthers = target !== undefined && target !== draft && draft.key.generate === undefined && isWritten(target);
  return value && isOthers && canHoldKey(value.field, target)
    ? [restoring(draft, value, { 'x-references': target.name })]
    : [];
}

/** The resource that `home_team_id` may refer to, and the word for the role in which it does. */
export function referredInRole(
  { name, field }: PlainValue,
  drafts: readonly ResourceDraft[],
): { target: ResourceDraft; role: string } | undefined {
  const parts = referredNoun(name) === undefined ? [] : words(name).slice(0, -1);
  for (let start = 1; start < parts.length; start++) {
    const [role, target] = [parts.slice(0, start).join('_'), withNoun(drafts, noun(parts.slice(start).join('_')))];
    if (target && canHoldKey(field, target) && !FOREIGN_QUALIFIER.test(role)) return { target, role };
  }
  return undefined;
}

/** `home_team_id` is a reference where a team has `home_games`, or beside `home_team_name` or `away_team_id`. */
export function referencesByRole(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const values = plainValuesOf(draft).filter(({ field }) => field !== draft.key.field);
  return values.flatMap((value) => {
    const { target, role = '' } = referredInRole(value, drafts) ?? {};
    if (!target) return [];

    const isOtherSide = ({ name, all, sent }: PlainValue): boolean =>
      [draft.noun, noun(draft.name)].some((one) => noun(name) === plain(role) + one) &&
      sent.length === 0 &&
      all.every(({ items }) => describedBy(drafts, items) === draft);
    const list = plainValuesOf(target).find(isOtherSide);
    const otherSide = list ? [onProperty(target, list.name, { 'x-references': draft.name, 'x-via': value.name })] : [];

    const stem = words(value.name).slice(0, -1).join('');
    const showsTarget = ({ name, sent }: PlainValue): boolean =>
      sent.length === 0 && [...target.fields.keys()].some((field) => plain(name) === stem + plain(field));
    const hasOtherRole = (other: PlainValue): boolean =>
      !other.field.kind.isText && referredInRole(other, drafts)?.target === target;
    const hasSibling =
      target !== draft && values.some((other) => other !== value && (showsTarget(other) || hasOtherRole(other)));
    return list || (hasSibling && isWritten(target))
      ? restoring(draft, value, { 'x-references': target.name }, ...otherSide)
      : [];
  });
}

/** `herb_id` in the items of a nested list, or the items of `herb_ids`, must lead to a record as they would at the top. */
export function nestedReferences(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const referenceAt = (path: string, named: string | undefined): Correction[] => {
    const target = withNoun(drafts, named);
    const schemas = schemasAt(draft, path);
    // A component such as `Id` is also the schema of other values.
    const fits = (schema: Schema): boolean =>
      schema.name === undefined &&
      !schema.fieldHints.keys.has('x-references') &&
      target !== undefined &&
      canHoldKey({ schema }, target);
    const isNew = !hiddenEntriesOf(draft).has(path);
    if (!target || target === draft || !isWritten(target) || !isNew || !schemas.every(fits)) return [];
    return [{ decisions: [onProperty(draft, path, { 'x-references': target.name })], claim: undefined }];
  };

  return plainValuesOf(draft).flatMap((value) => {
    const { name, sent, field } = value;
    if (!field.kind.isNested || sent.length === 0) return [];
    if (keysNoun(value) !== undefined) return referenceAt(`${name}.*`, keysNoun(value));

    const members = new Set(sent.flatMap(({ items }) => [...propertiesOf(items).keys()]));
    return [...members].flatMap((member) =>
      member.includes('.') ? [] : referenceAt(`${name}.${member}`, referredNoun(member)),
    );
  });
}
