import { hintValue, NO_HINTS, onDeleteOf, passedOver, type Hint, type Hints } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { is, isScalar } from '../../../contract/shapes.js';
import { scalarText } from '../../../values/json.js';
import { didYouMean, noun, singular, snake } from '../../../values/names.js';
import { fieldBehind } from '../../fields.js';
import { readAccess } from '../../policies.js';
import { findResource } from '../../resources.js';
import type { Field, Resource } from '../../types.js';
import { referredNoun } from '../names.js';
import { statedPathUses } from '../operations/parameter-keys.js';
import { PARENT_NOUN } from '../words.js';
import {
  hiddenEntriesOf,
  newField,
  propertiesIn,
  propertyNamed,
  recordHints,
  type ResourceDraft,
  type Writable,
} from './draft.js';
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

export const canHoldKey = (field: Pick<Field, 'schema'>, target: Resource): boolean =>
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
    const isCount =
      field?.kind.isInteger && !field.writable && (hints.keys.has('x-via') || hints.keys.has('x-through'));
    if (!field || field.kind.isNested || isCount || hints.keys.has('x-field')) continue;

    if (canHoldKey(field, target)) {
      refer(field, target, hints);
    } else {
      const key = `"${target.key.field.name}", of type ${target.key.field.kind.name}`;
      findings.error(hint.place, `${draft.name}.${name} cannot hold the key of ${target.name}: that is ${key}.`);
    }
  }
}

/** An entry of `x-fields` that has `x-references`, and no schema: a foreign key that nothing shows. */
export function addHiddenReferences(drafts: readonly ResourceDraft[], draft: ResourceDraft, findings: Findings): void {
  for (const [name, hints] of hiddenEntriesOf(draft)) {
    const hint = hints.keys.get('x-references');
    const target = findResource(drafts, scalarText(hint?.value));
    const [first] = hints.keys.values();
    const isList = hints.keys.has('x-via') || hints.keys.has('x-through');

    if (hint && !target) findings.error(hint.place, noSuchResource(scalarText(hint.value), drafts));
    if (!hint && first)
      findings.warn(first.place, passedOver(`${draft.name} has no "${name}", and this gives it no type.`));
    if (!target || isList || name.includes('.')) continue;

    const field = draft.fields.get(name) ?? addReference(draft, name, target);
    refer(field, target, hints);
    field.access = readAccess(hints, field.access);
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

/** The references that children may belong to a parent by: the one that is named for it, or else all. */
export function backReferences(child: ResourceDraft, parent: ResourceDraft): Writable<Field>[] {
  const candidates = referencesTo(child, parent);
  const named = candidates.find(({ name }) => {
    const referred = referredNoun(name);
    return referred === PARENT_NOUN || withNoun([parent], referred) !== undefined;
  });
  return named ? [named] : candidates;
}

/** The field by which children belong to a parent. Among several the owner's is stored, and raises a question. */
export function backReference(child: ResourceDraft, parent: ResourceDraft): Writable<Field> | undefined {
  const candidates = backReferences(child, parent);
  return candidates.length === 1 ? candidates[0] : candidates.find((field) => field === child.owner);
}

/** `x-via` names one of a child's references to its parent, or a new one that no schema shows. */
export function statedReference(
  child: ResourceDraft,
  parent: ResourceDraft,
  hint: Hint | undefined,
  findings: Findings,
): Writable<Field> | undefined {
  if (!hint) return undefined;

  const name = scalarText(hint.value);
  const candidates = referencesTo(child, parent);
  const behind = fieldBehind(child, name);
  const named =
    candidates.find((field) => field === behind) ?? candidates.find((one) => referredNoun(one.name) === noun(name));
  if (named) return named;

  // To name a field is to say that it refers to the parent.
  const plainField = child.fields.get(name);
  const isDenied = hintValue(propertyNamed(child, name)?.hints ?? NO_HINTS, 'x-references') === false;
  if (plainField && !plainField.reference && !isDenied && canHoldKey(plainField, parent)) {
    refer(plainField, parent, propertyNamed(child, name)?.hints);
    return plainField;
  }

  const declared = candidates.map((one) => one.name).filter((one) => propertyNamed(child, one));
  const meant = didYouMean(name, declared);
  if (!behind && !meant && /^\w+$/.test(name)) return addReference(child, name, parent);
  findings.warn(hint.place, passedOver(`${child.name} has no reference "${name}" to ${parent.name}.${meant}`));
  return undefined;
}

/** Whether the contract itself says what a delete of the parent does to a child. */
export const statesOnDelete = (child: ResourceDraft, field: Field): boolean =>
  isOnDeleteOnProperty(child, field) || onDeleteOf(recordHints(child)) !== undefined;

function isOnDeleteOnProperty(child: ResourceDraft, field: Field): boolean {
  if (hiddenEntriesOf(child).get(field.name)?.keys.has('x-on-delete')) return true;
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
  const canBeDeleted = !child.infers || child.operations.some(({ action }) => action === 'delete');
  const onDelete = onDeleteOf(recordHints(child)) ?? (canBeDeleted ? undefined : 'cascade');
  if (onDelete) field.reference = { ...field.reference, onDelete };
}

/** A record that is created under a parent's path belongs to that parent, whether or not its schema says so. */
export function joinByPaths(drafts: readonly ResourceDraft[], draft: ResourceDraft, links: readonly LinkPath[]): void {
  const isOnlyNested = draft.operations.every(({ route }) => route.parents.length > 0);
  for (const { route, action, stated } of draft.operations) {
    const parent = parentAt(drafts, route.parents);
    const isSingleChild = draft.pathKey?.length === 0 && parent !== draft;
    if (!parent || (stated !== undefined && action !== 'create' && !isSingleChild)) continue;
    if (statedPathUses(route.operation).size > 0) continue;
    if (links.some((link) => link.parent === parent && noun(link.segment) === route.subject.noun)) continue;
    if (action === 'create' || isOnlyNested || isSingleChild) adopt(draft, ensureBackReference(draft, parent));
  }
}
