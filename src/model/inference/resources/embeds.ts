import { hintValue } from '../../../contract/hints.js';
import { is, isRecord, isScalar, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { objectOf, textOf } from '../../../values/json.js';
import { noun, plain } from '../../../values/names.js';
import { findResource } from '../../resources.js';
import { isKeyName, referredNoun, stemNoun } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { statedPathUses } from '../operations/parameter-keys.js';
import type { PathStep } from '../operations/routes.js';
import { CHILDREN_PROPERTY, PARENT_NOUN } from '../words.js';
import {
  hiddenEntriesOf,
  propertiesIn,
  propertyNamed,
  recordHints,
  schemasOf,
  type Property,
  type ResourceDraft,
} from './draft.js';

/*
 * Finds the properties and the paths by which one resource holds the records of another.
 */

/** A property that holds records of another resource. */
export interface Embed {
  readonly property: Property;
  readonly target: ResourceDraft;
  /** `one` is held by a reference of its own, and `single` by one that the other record has. */
  readonly kind: 'one' | 'single' | 'many' | 'link';
}

/** `PUT /events/{id}/participants/{participant_id}`: two resources that exist apart, joined by a path. */
export interface LinkPath {
  readonly parent: ResourceDraft;
  readonly child: ResourceDraft;
  readonly segment: string;
}

export const recordsIn = (schemas: readonly Schema[]): Schema[] =>
  schemas.map((schema) => schema.items ?? schema).filter(isRecord);

export function withNoun(drafts: readonly ResourceDraft[], wanted: string | undefined): ResourceDraft | undefined {
  if (!wanted) return undefined;
  const found = drafts.find((draft) => noun(draft.name) === wanted) ?? drafts.find((draft) => draft.noun === wanted);
  return found?.isApart ? undefined : found;
}

/** The resource that a step of a nested path picks a record of. */
export function parentAt(drafts: readonly ResourceDraft[], steps: readonly PathStep[]): ResourceDraft | undefined {
  const candidates = drafts.filter((draft) => draft.noun === steps.at(-1)?.noun);
  const above = steps.at(-2)?.noun;
  return (
    candidates.find((draft) => draft.operations.some(({ route }) => route.parents.at(-1)?.noun === above)) ??
    candidates[0]
  );
}

export const standsAlone = (draft: ResourceDraft): boolean =>
  draft.operations.some(
    ({ route, action }) => route.parents.length === 0 && (action === 'create' || action === 'list'),
  );

/** The resource whose record a schema describes. */
export function describedBy(
  drafts: readonly ResourceDraft[],
  schema: Schema | undefined,
  name = '',
): ResourceDraft | undefined {
  if (!schema || !isRecord(schema)) return undefined;

  const aliased = drafts.filter(({ aliases, isApart }) => !isApart && aliases.includes(schema.name ?? ''));
  const exact = withNoun(aliased, noun(name)) ?? withNoun(aliased, stemNoun(schema.name)) ?? aliased[0];
  if (exact) return exact;

  // A similar name is enough only if the resource has every one of the schema's properties.
  const similar = withNoun(drafts, stemNoun(schema.name)) ?? withNoun(drafts, noun(name));
  if (!similar) return undefined;

  const known = new Set(schemasOf(similar).flatMap((one) => [...propertiesOf(one).keys()]));
  return [...propertiesOf(schema).keys()].every((one) => known.has(one)) ? similar : undefined;
}

export function findLinkPaths(
  drafts: readonly ResourceDraft[],
  operations: readonly ClassifiedOperation[],
): LinkPath[] {
  const found = new Map<string, LinkPath>();

  for (const { route, input, stated, action } of operations) {
    const { operation, subject, parents } = route;
    const isBodilessWrite = !input && (operation.method === 'put' || operation.method === 'post');
    const isStatedLink = (action === 'link' || action === 'unlink') && statedPathUses(operation).size === 0;
    const isLikely = isBodilessWrite && !operation.hints.keys.has('x-operation');
    const parent = parentAt(drafts, parents);
    if (!parent?.infers || !subject.parameter || !(isLikely || isStatedLink)) continue;

    const list = operations.find((other) => other.action === 'list' && isLinkRoute(other, parent, subject.segment));
    const named = findResource(drafts, stated ?? '');
    const child =
      (named === parent ? undefined : named) ??
      withNoun(drafts, subject.noun) ??
      describedBy(drafts, list?.output?.schema) ??
      withNoun(drafts, referredNoun(subject.parameter.name)) ??
      named;
    if (!child || !(isStatedLink || standsAlone(child))) continue;

    found.set(`${parent.name} ${subject.noun}`, { parent, child, segment: subject.segment });
  }
  return [...found.values()];
}

export function isLinkRoute({ route }: ClassifiedOperation, parent: ResourceDraft, segment: string): boolean {
  return route.subject.noun === noun(segment) && route.parents.at(-1)?.noun === parent.noun;
}

function targetOf(
  drafts: readonly ResourceDraft[],
  property: Property,
  siblings: readonly Property[],
): ResourceDraft | undefined {
  const stated = hintValue(property.hints, 'x-references');
  const records = recordsIn(property.all);
  if (stated === false || property.hints.keys.has('x-computed') || records.length === 0) return undefined;
  if (!drafts[0]?.infers) return findResource(drafts, textOf(stated) ?? '');

  const foreignKey = siblings.find((other) => referredNoun(other.name) === noun(property.name));
  const named = textOf(stated) ?? textOf(foreignKey && hintValue(foreignKey.hints, 'x-references'));
  if (named !== undefined) return findResource(drafts, named);

  const described = records.map((schema) => describedBy(drafts, schema, property.name)).find(Boolean);
  if (described) return described;

  const showsForeignKey = foreignKey !== undefined && property.sent.length === 0;
  return showsForeignKey ? withNoun(drafts, noun(property.name)) : undefined;
}

/** Whether each child belongs to one parent: it is created under it, holds its key, or embeds it. */
function pointsBack(drafts: readonly ResourceDraft[], child: ResourceDraft, parent: ResourceDraft): boolean {
  const isCreatedUnder = child.operations.some(
    ({ route, action }) => action === 'create' && parentAt(drafts, route.parents) === parent,
  );
  if (isCreatedUnder) return true;

  const properties = propertiesIn(child);
  return properties.some((property) => {
    if (isList(property)) return false;

    const stated = textOf(hintValue(property.hints, 'x-references'));
    if (stated !== undefined) return findResource(drafts, stated) === parent;
    if (!property.all.every(isScalar)) return targetOf(drafts, property, properties) === parent;

    const referred = referredNoun(property.name);
    return child === parent ? referred === PARENT_NOUN : withNoun(drafts, referred) === parent;
  });
}

export const isList = ({ all }: Property): boolean => all.some((schema) => is(schema, 'array'));

function embedsOf(drafts: readonly ResourceDraft[], draft: ResourceDraft, links: readonly LinkPath[]): Embed[] {
  const properties = propertiesIn(draft);

  return properties.flatMap((own): Embed[] => {
    if (isOtherName(draft, own)) return [];

    const sentAs = properties.filter(
      (other) => isOtherName(draft, other) && hintValue(other.hints, 'x-field') === own.name,
    );
    const sent = sentAs.flatMap((other) => other.sent);
    const property = sent.length > 0 ? { ...own, sent: [...own.sent, ...sent], all: [...own.all, ...sent] } : own;
    const accounts = showsOwner(draft, property)
      ? drafts.find((one) => hintValue(recordHints(one), 'x-account'))
      : undefined;
    if (accounts) return [{ property, target: accounts, kind: 'one' }];

    const target = targetOf(drafts, property, properties);
    if (!target) return [];

    const candidate = { holder: draft, property, target };
    const kind = isList(property) ? kindOfList(candidate, drafts, links) : kindOfSingle(candidate);
    return kind ? [{ property, target, kind }] : [];
  });
}

/** Whether `x-field` says that a property is another one which holds records. */
function isOtherName(draft: ResourceDraft, { name, hints }: Property): boolean {
  const meant = textOf(hintValue(hints, 'x-field'));
  return meant !== undefined && meant !== name && recordsIn(propertyNamed(draft, meant)?.all ?? []).length > 0;
}

function showsOwner(draft: ResourceDraft, property: Property): boolean {
  const owner = textOf(hintValue(recordHints(draft), 'x-owner')) ?? '';
  const isNamed = property.name === owner || noun(property.name) === referredNoun(owner);
  return isNamed && property.all.every(isRecord);
}

/** A property that looks like the records of a resource. If it is no relation, it is stored as a nested value. */
interface PossibleEmbed {
  readonly holder: ResourceDraft;
  readonly property: Property;
  readonly target: ResourceDraft;
}

/** Whether each request that sends the property can say which record it means. */
function isIdentified({ property, target }: PossibleEmbed): boolean {
  const hasKey = (schema: Schema): boolean =>
    [...propertiesOf(schema).keys()].some((name) => isKeyName(name, target.noun));
  return recordsIn(property.sent).every((schema) => target.aliases.includes(schema.name ?? '') || hasKey(schema));
}

function kindOfSingle(candidate: PossibleEmbed): 'one' | 'single' | undefined {
  const { holder, property, target } = candidate;
  const via = textOf(hintValue(property.hints, 'x-via'));
  const has = (draft: ResourceDraft): boolean =>
    propertyNamed(draft, via ?? '') !== undefined || hiddenEntriesOf(draft).has(via ?? '');
  if (via !== undefined && (has(target) || !has(holder))) return 'single';
  if (!holder.infers || ['x-via', 'x-field', 'x-match'].some((key) => property.hints.keys.has(key))) return 'one';

  const isOnlyShown = recordsIn(property.sent).length === 0;
  const existsApart = standsAlone(target) || target === holder;
  return isOnlyShown || (existsApart && isIdentified(candidate)) ? 'one' : undefined;
}

const isLinkedByOperation = ({ holder, property }: PossibleEmbed): boolean =>
  holder.operations.some(
    ({ route }) => objectOf(hintValue(route.operation.hints, 'x-link')).relation === property.name,
  );

/** One-to-many where each record belongs to its holder, and many-to-many where something shows that it is shared. */
function kindOfList(
  candidate: PossibleEmbed,
  drafts: readonly ResourceDraft[],
  links: readonly LinkPath[],
): 'many' | 'link' | undefined {
  const { holder, property, target } = candidate;
  const { keys } = property.hints;
  if (keys.has('x-through')) return 'link';
  if (!holder.infers) return keys.has('x-via') ? 'many' : 'link';

  const hasLinkPath = links.some((link) => link.parent === holder && noun(link.segment) === noun(property.name));
  if (hasLinkPath || (isLinkedByOperation(candidate) && !keys.has('x-via'))) return 'link';

  const isNamedByKeys = propertiesIn(holder).some((other) => keysNoun(other) === noun(property.name));
  const isStatedChild = keys.has('x-via') || (keys.has('x-references') && !standsAlone(target));
  const existsOnlyHere = target.operations.length === 0 && !isNamedByKeys;
  if (isStatedChild || existsOnlyHere || pointsBack(drafts, target, holder)) return 'many';

  const hasReversePath = links.some((link) => link.parent === target && link.child === holder);
  const listsHolders = (schema: Schema): boolean => is(schema, 'array') && describedBy(drafts, schema.items) === holder;
  const isMutual = target !== holder && propertiesIn(target).some((other) => other.all.some(listsHolders));
  const isTree = target === holder && plain(property.name) === CHILDREN_PROPERTY;
  const isChosenByClient = property.sent.length > 0 && isIdentified(candidate) && standsAlone(target) && !isTree;
  const isShared = hasReversePath || isNamedByKeys || keys.has('x-match') || isMutual || isChosenByClient;
  return isShared || hiddenEntriesOf(holder).has(property.name) ? 'link' : undefined;
}

/** The noun in `tag_ids` or `tagIds`, if the property is a list of keys. */
export function keysNoun({ name, all }: Property): string | undefined {
  const isKeys = all.every((schema) => is(schema, 'array') && schema.items !== undefined && isScalar(schema.items));
  return isKeys && name.endsWith('s') ? referredNoun(name.slice(0, -1)) : undefined;
}

/** Finds every embedded record, and counts its schema among those of the resource that it belongs to. */
export function findEmbeds(drafts: readonly ResourceDraft[], links: readonly LinkPath[]): Map<ResourceDraft, Embed[]> {
  const size = (): number => drafts.reduce((total, draft) => total + draft.views.size + draft.creates.size, 0);

  // A schema that is added may embed more records, so this repeats until none is.
  for (;;) {
    const before = size();
    const embeds = new Map(drafts.map((draft) => [draft, embedsOf(drafts, draft, links)]));
    for (const { property, target, kind } of [...embeds.values()].flat()) {
      for (const schema of recordsIn(property.shown)) target.views.add(schema);
      if (kind === 'many' || kind === 'single')
        for (const schema of recordsIn(property.sent)) target.creates.add(schema);
    }
    if (size() === before) return embeds;
  }
}
