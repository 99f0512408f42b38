import { NO_HINTS, onDeleteOf, type Hints } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { is, isScalar } from '../../../contract/shapes.js';
import { scalarText } from '../../../values/json.js';
import { didYouMean, noun, singular, snake } from '../../../values/names.js';
import { fieldBehind } from '../../fields.js';
import { findResource } from '../../resources.js';
import type { Field, Resource } from '../../types.js';
import { referredNoun } from '../names.js';
import { PARENT_NOUN } from '../words.js';
import { newField, propertiesIn, recordHints, type Property, type ResourceDraft, type Writable } from './draft.js';
import { parentAt, withNoun, type LinkPath } from './embeds.js';

/*
 * Foreign keys: those that a hint states, those that a name suggests, and those that a nested path needs.
 */

/** Makes a field a foreign key. It takes the kind of the key that it holds. */
export function refer(field: Writable<Field>, target: Resource, hints: Hints = NO_HINTS): void {
  const onDelete = onDeleteOf(hints) ?? field.reference?.onDelete ?? 'restrict';
  field.reference = { target, onDelete };
  field.kind = target.key.field.kind;
  field.indexed = true;
}

/** A foreign key that no schema shows. */
export function addReference(draft: ResourceDraft, name: string, target: Resource): Writable<Field> {
  const key = target.key.field;
  const field = newField(name, { ...key.schema, readOnly: false, nullable: true, fieldHints: NO_HINTS }, key.kind);
  refer(field, target);
  draft.fields.set(name, field);
  return field;
}

const canHoldKey = (field: Field, target: Resource): boolean =>
  isScalar(field.schema) && is(field.schema, 'string') === is(target.key.field.schema, 'string');

export function noSuchResource(name: string, drafts: readonly ResourceDraft[]): string {
  const names = drafts.map((draft) => draft.name);
  return `There is no resource "${name}".${didYouMean(name, names)}`;
}

/** `x-references: Speaker` */
export function referByHint(drafts: readonly ResourceDraft[], draft: ResourceDraft, findings: Findings): void {
  for (const { name, hints } of propertiesIn(draft)) {
    const hint = hints.keys.get('x-references');
    if (typeof hint?.value !== 'string') continue;

    const target = findResource(drafts, hint.value);
    if (!target) {
      findings.error(hint.place, noSuchResource(hint.value, drafts));
      continue;
    }

    const field = draft.fields.get(name);
    if (!field || field.kind.isNested) continue;

    if (canHoldKey(field, target)) {
      refer(field, target, hints);
    } else {
      const key = `"${target.key.field.name}", of type ${target.key.field.kind.name}`;
      findings.error(hint.place, `${draft.name}.${name} cannot hold the key of ${target.name}: that is ${key}.`);
    }
  }
}

/** `speaker_id`, `speakerId` and `parent_id`, where the field has the type of that key. */
export function referByName(drafts: readonly ResourceDraft[], draft: ResourceDraft): void {
  for (const { name, hints } of propertiesIn(draft)) {
    const [field, referred] = [draft.fields.get(name), referredNoun(name)];
    if (!field || field === draft.key.field || referred === undefined || hints.keys.has('x-references')) continue;
    const isParent = referred === PARENT_NOUN || referred === PARENT_NOUN + draft.noun;
    const target = withNoun(drafts, referred) ?? (isParent ? draft : undefined);
    if (target && !field.kind.isNested && canHoldKey(field, target)) refer(field, target, hints);
  }
}

export const referencesTo = (draft: ResourceDraft, target: Resource): Writable<Field>[] =>
  [...draft.fields.values()].filter((field) => field.reference?.target === target);

/** The field by which children belong to a parent. Undefined if there are several and none stands out. */
export function backReference(child: ResourceDraft, parent: ResourceDraft): Writable<Field> | undefined {
  const candidates = referencesTo(child, parent);
  if (candidates.length === 1) return candidates[0];

  const namesParent = ({ name }: Field): boolean => {
    const referred = referredNoun(name);
    return referred === PARENT_NOUN || withNoun([parent], referred) !== undefined;
  };
  return candidates.find(namesParent) ?? candidates.find((field) => field === child.owner);
}

/** `x-via` names one of a child's references to its parent, or a new one that no schema shows. */
export function statedReference(
  child: ResourceDraft,
  parent: ResourceDraft,
  { hints }: Property,
  findings: Findings,
): Writable<Field> | undefined {
  const hint = hints.keys.get('x-via');
  if (!hint) return undefined;

  const name = scalarText(hint.value);
  const candidates = referencesTo(child, parent);
  const behind = fieldBehind(child, name);
  const named = candidates.find((field) => field === behind);
  if (named) return named;

  const declared = propertiesIn(child).map((one) => one.name);
  const meant = didYouMean(
    name,
    candidates.map((one) => one.name).filter((one) => declared.includes(one)),
  );
  if (!behind && !meant) return addReference(child, name, parent);
  findings.error(hint.place, `${child.name} has no reference "${name}" to ${parent.name}.${meant}`);
  return undefined;
}

/** Whether the contract itself says what a delete of the parent does to a child. */
export const statesOnDelete = (child: ResourceDraft, field: Field): boolean =>
  isOnDeleteOnProperty(child, field) || onDeleteOf(recordHints(child)) !== undefined;

function isOnDeleteOnProperty(child: ResourceDraft, field: Field): boolean {
  return propertiesIn(child).some(({ name, hints }) => {
    const join = child.relations.get(name)?.join;
    const showsField = name === field.name || (join?.kind === 'one' && join.field === field);
    return showsField && hints.keys.has('x-on-delete');
  });
}

export function ensureBackReference(child: ResourceDraft, parent: ResourceDraft): Writable<Field> | undefined {
  if (referencesTo(child, parent).length > 0) return backReference(child, parent);
  const name = child === parent ? 'parent_id' : `${singular(snake(parent.collection))}_id`;
  return child.fields.has(name) ? undefined : addReference(child, name, parent);
}

/** A child that cannot be deleted by itself goes with its parent: else the parent could never be deleted. */
export function adopt(child: ResourceDraft, field: Writable<Field> | undefined): void {
  if (!field?.reference || isOnDeleteOnProperty(child, field)) return;

  // No property may show the field, so the child's schema can say it instead.
  const canBeDeleted = child.operations.some(({ action }) => action === 'delete');
  const onDelete = onDeleteOf(recordHints(child)) ?? (canBeDeleted ? undefined : 'cascade');
  if (onDelete) field.reference = { ...field.reference, onDelete };
}

/** A record that is created under a parent's path belongs to that parent, whether or not its schema says so. */
export function joinByPaths(drafts: readonly ResourceDraft[], draft: ResourceDraft, links: readonly LinkPath[]): void {
  const isOnlyNested = draft.operations.every(({ route }) => route.parents.length > 0);
  for (const { route, action, stated } of draft.operations) {
    const parent = parentAt(drafts, route.parents);
    if (!parent || (stated !== undefined && action !== 'create')) continue;
    if (links.some((link) => link.parent === parent && noun(link.segment) === route.subject.noun)) continue;
    if (action === 'create' || isOnlyNested) adopt(draft, ensureBackReference(draft, parent));
  }
}
