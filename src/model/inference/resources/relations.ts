import { hintValue, type Hints } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { isScalar } from '../../../contract/shapes.js';
import { scalarText, textOf, textsOf } from '../../../values/json.js';
import { noun, plain, snake } from '../../../values/names.js';
import { OPEN, readAccess, statedAccess } from '../../policies.js';
import { findResource, UNDECLARED_RELATION } from '../../resources.js';
import type { Field, Join, Relation, Resource } from '../../types.js';
import { referredNoun } from '../names.js';
import { CHILD_COUNT } from '../words.js';
import { hiddenEntriesOf, isDraft, propertiesIn, type Property, type ResourceDraft, type Writable } from './draft.js';
import { keysNoun, withNoun, type Embed, type LinkPath } from './embeds.js';
import { isRequired } from './fields.js';
import type { LinkTables } from './link-tables.js';
import {
  addReference,
  adopt,
  backReference,
  backReferences,
  ensureBackReference,
  refer,
  referencesTo,
  statedReference,
} from './references.js';
import { addUnique } from './storage-hints.js';

/*
 * Turns the properties that show other records, their keys or their number into relations.
 */

type Joined = Pick<Relation, 'target' | 'join' | 'form'> & Partial<Pick<Relation, 'isSingle' | 'doubt'>>;

function addRelation(draft: ResourceDraft, { name, hints, allHints, sent }: Property, joined: Joined): Relation {
  const [access, statesRead] = [readAccess(allHints, OPEN), 'read' in statedAccess(allHints)];
  const isMatched = hintValue(hints, 'x-match') === true;
  const relation = {
    ...UNDECLARED_RELATION,
    ...joined,
    name,
    access,
    statesRead,
    isMatched,
    writable: sent.length > 0,
  };
  draft.fields.delete(name);
  draft.relations.set(name, relation);
  return relation;
}

/** A reference `shelf_id` is also the relation `shelf`, which `property` may show. */
export function relationBehind(holder: Resource, name: string, property?: Property): Relation | undefined {
  const known = holder.relations.get(name);
  if (known || !isDraft(holder) || (holder.fields.has(name) && !property)) return known;

  const field = [...holder.fields.values()].find((one) => one.reference && referredNoun(one.name) === noun(name));
  if (!field?.reference) return undefined;

  const joined: Joined = { target: field.reference.target, join: { kind: 'one', field }, form: 'records' };
  if (property) return joinThrough(holder, property, field, field.reference.target);
  holder.relations.set(name, { ...UNDECLARED_RELATION, ...joined, name });
  return holder.relations.get(name);
}

function joinThrough(draft: ResourceDraft, property: Property, field: Writable<Field>, target: Resource): Relation {
  refer(field, target, property.hints);
  field.required ||= isRequired(draft, property.name);
  field.writable ||= property.sent.length > 0;
  const former = textsOf(hintValue(property.hints, 'x-renamed-from'));
  field.renamedFrom = [...field.renamedFrom, ...former.map((name) => `${snake(name)}_id`)];
  return addRelation(draft, property, { target, join: { kind: 'one', field }, form: 'records' });
}

/** The reference of its own that a property is stated to show. */
function statedField(draft: ResourceDraft, { name, hints }: Property, target: Resource): Writable<Field> | undefined {
  const named = [hintValue(hints, 'x-via'), hintValue(hints, 'x-field')].map(scalarText);
  const field = named.map((one) => (one === name ? undefined : draft.fields.get(one))).find(Boolean);
  return field && (field.reference?.target ?? target) === target && !field.kind.isNested ? field : undefined;
}

/** `speaker` is shown through `speaker_id`, through the one reference to Speaker that is left, or through a new one. */
export function joinToOne(draft: ResourceDraft, embeds: readonly Embed[]): void {
  const toOne = embeds.filter(({ kind }) => kind === 'one');
  const beside = (name: string): Writable<Field> | undefined =>
    [...draft.fields.values()].find((field) => referredNoun(field.name) === noun(name) && field !== draft.key.field);

  for (const { property, target } of toOne) {
    const isAlone = toOne.filter((other) => other.target === target).length === 1;
    const candidates = referencesTo(draft, target);
    const only = isAlone && candidates.length === 1 ? candidates[0] : undefined;
    const known = statedField(draft, property, target) ?? beside(property.name) ?? only;
    joinThrough(draft, property, known ?? addReference(draft, `${snake(property.name)}_id`, target), target);
  }
}

/** A link path is a relation even if no schema embeds it, so that rules and handlers can name it. */
export function joinByLinkPaths(draft: ResourceDraft, links: readonly LinkPath[], tables: LinkTables): void {
  for (const { child, segment } of links.filter(({ parent }) => parent === draft)) {
    const [name, join] = [snake(segment), tables.between(draft, child, segment)];
    if (!draft.fields.has(name))
      draft.relations.set(name, { ...UNDECLARED_RELATION, name, target: child, join, form: 'records' });
  }
}

/** What the rules that join a property to other records work with. */
export interface Joining {
  readonly drafts: readonly ResourceDraft[];
  readonly tables: LinkTables;
  readonly findings: Findings;
}

/** The join that `x-through` or `x-via` states. */
function statedJoin(
  { tables, findings }: Joining,
  draft: ResourceDraft,
  { name, hints }: Pick<Property, 'name' | 'hints'>,
  target: ResourceDraft,
): Join | undefined {
  const through = hints.keys.get('x-through');
  const link = through && tables.stated(draft, target, name, through.value);
  if (through && !link) findings.error(through.place, `That table does not link ${draft.name} and ${target.name}.`);

  const field = link ? undefined : statedReference(target, draft, hints.keys.get('x-via'), findings);
  return link ?? (field && { kind: 'many', field });
}

/** Why it is not known which of a child's references a property follows, if its `x-via` does not say. */
function doubtOf(draft: ResourceDraft, { name, hints }: Property, child: ResourceDraft): string | undefined {
  const isStated = hints.keys.has('x-via') && hintValue(hints, 'x-guessed') !== true;
  const isOpen = hints.keys.has('x-via') || backReferences(child, draft).length > 1;
  return isOpen && !isStated ? whichRecords(draft, name, child) : undefined;
}

export const whichRecords = (draft: Resource, name: string, child: Resource): string =>
  `Nothing says which ${child.name} records are in ${draft.name}.${name}.`;

export function joinToMany(joining: Joining, draft: ResourceDraft, embeds: readonly Embed[]): void {
  const { tables } = joining;
  for (const { property, target, kind } of embeds) {
    if (kind === 'one') continue;

    const isWritten = property.sent.length > 0;
    const stated = statedJoin(joining, draft, property, target);
    if (kind === 'link') {
      const mayMirror = !isWritten && withNoun([target], noun(property.name)) !== undefined;
      const mirrored = mayMirror ? tables.reverse(draft, target) : undefined;
      const join = stated ?? mirrored ?? tables.between(draft, target, property.name);
      addRelation(draft, property, { target, join, form: 'records' });
      continue;
    }

    const field = stated?.kind === 'many' ? target.fields.get(stated.field.name) : ensureBackReference(target, draft);
    if (!field) continue;

    const [isSingle, doubt] = [kind === 'single', doubtOf(draft, property, target)];
    if (isWritten) adopt(target, field);
    if (isSingle) addUnique(target, [field]);
    addRelation(draft, property, { target, join: { kind: 'many', field }, form: 'records', isSingle, doubt });
  }
}

/** The resource that a property's keys name: by `x-references`, or as the only one that has the reference of `x-via`. */
function statedTarget(drafts: readonly ResourceDraft[], draft: ResourceDraft, hints: Hints): ResourceDraft | undefined {
  const [named, via] = [textOf(hintValue(hints, 'x-references')), hintValue(hints, 'x-via')];
  if (named !== undefined) return findResource(drafts, named);

  const [only, ...more] = drafts.filter((child) => referencesTo(child, draft).some(({ name }) => name === via));
  return more.length === 0 ? only : undefined;
}

/** `tag_ids` beside `tags`, or with `x-references`, is the same link as a list of keys. */
export function joinByKeys(joining: Joining, draft: ResourceDraft): void {
  const { drafts, tables } = joining;
  for (const property of propertiesIn(draft)) {
    const { hints } = property;
    const isListOfScalars = property.all.every(({ items }) => items && isScalar(items));
    if (!draft.fields.has(property.name) || !isListOfScalars || hintValue(hints, 'x-references') === false) continue;

    const name = keysNoun(property);
    const isJoinStated = hints.keys.has('x-via') || hints.keys.has('x-through');
    const target = statedTarget(drafts, draft, hints) ?? (isJoinStated ? withNoun(drafts, name) : undefined);
    const stated = target && statedJoin(joining, draft, property, target);
    const beside = [...draft.relations.values()].find((one) => one.join.kind === 'link' && noun(one.name) === name);

    if (target && stated) addRelation(draft, property, { target, join: stated, form: 'keys' });
    else if (beside && draft.infers)
      addRelation(draft, property, { target: beside.target, join: beside.join, form: 'keys' });
    else if (target)
      addRelation(draft, property, {
        target,
        join: tables.between(draft, target, name ?? property.name),
        form: 'keys',
      });
  }
}

function countedNoun(name: string): string | undefined {
  const [, before, after] = CHILD_COUNT.exec(plain(name)) ?? [];
  const counted = before ?? after;
  return counted && noun(counted);
}

/** `comment_count` and `numComments` count the children, where no request sets them. */
export function joinCounts(joining: Joining, draft: ResourceDraft): void {
  const { drafts, tables } = joining;
  for (const property of propertiesIn(draft)) {
    const { hints } = property;
    const field = draft.fields.get(property.name);
    const isUnsetInteger = field?.kind.isInteger && !field.writable && !field.reference && !hints.keys.has('x-initial');
    if (!isUnsetInteger || hintValue(hints, 'x-references') === false || hints.keys.has('x-field')) continue;

    const names = [property.name, ...textsOf(hintValue(hints, 'x-renamed-from'))];
    const guessed = draft.infers ? names.map((name) => withNoun(drafts, countedNoun(name))).find(Boolean) : undefined;
    const child = statedTarget(drafts, draft, hints) ?? guessed;
    if (!child) continue;

    const back = backReference(child, draft);
    const join =
      statedJoin(joining, draft, property, child) ??
      (back ? { kind: 'many', field: back } : tables.reverse(draft, child));
    const doubt = join?.kind === 'many' ? doubtOf(draft, property, child) : undefined;
    if (join) addRelation(draft, property, { target: child, join, form: 'count', doubt });
  }
}

/** An entry of `x-fields` with `x-via` or `x-through`, and no schema: a list that nothing shows. */
export function joinHiddenLists(joining: Joining, draft: ResourceDraft): void {
  for (const [name, hints] of hiddenEntriesOf(draft)) {
    const target = statedTarget(joining.drafts, draft, hints);
    const join = target && statedJoin(joining, draft, { name, hints }, target);
    const access = readAccess(hints, OPEN);
    if (target && join)
      draft.relations.set(name, { ...UNDECLARED_RELATION, name, target, join, access, form: 'records' });
  }
}
