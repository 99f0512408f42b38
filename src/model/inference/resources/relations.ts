import { hintValue } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { isScalar } from '../../../contract/shapes.js';
import { textOf, textsOf } from '../../../values/json.js';
import { isPlural, noun, plain, snake } from '../../../values/names.js';
import { OPEN, readAccess, statedAccess } from '../../policies.js';
import { findResource } from '../../resources.js';
import type { Field, Join, Relation } from '../../types.js';
import { referredNoun } from '../names.js';
import { CHILD_COUNT } from '../words.js';
import { propertiesIn, recordHints, type Property, type ResourceDraft, type Writable } from './draft.js';
import { keysNoun, withNoun, type Embed, type LinkPath } from './embeds.js';
import { isRequired } from './fields.js';
import type { LinkTables } from './link-tables.js';
import {
  addReference,
  adopt,
  backReference,
  ensureBackReference,
  refer,
  referencesTo,
  statedReference,
} from './references.js';

/*
 * Turns the properties that show other records, their keys or their number into relations.
 */

/** What holds of a relation that no schema has. */
const UNDECLARED = { access: OPEN, statesRead: false, writable: false, detaches: false, doubt: undefined };

function addRelation(
  draft: ResourceDraft,
  { name, allHints, sent }: Property,
  { target, join, form }: Pick<Relation, 'target' | 'join' | 'form'>,
): void {
  const [access, statesRead] = [readAccess(allHints, OPEN), 'read' in statedAccess(allHints)];
  draft.fields.delete(name);
  draft.relations.set(name, { ...UNDECLARED, name, target, join, form, access, statesRead, writable: sent.length > 0 });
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
    const field = beside(property.name) ?? only ?? addReference(draft, `${snake(property.name)}_id`, target);

    refer(field, target, property.hints);
    field.required ||= isRequired(draft, property.name);
    field.writable ||= property.sent.length > 0;
    const former = textsOf(hintValue(property.hints, 'x-renamed-from'));
    field.renamedFrom = [...field.renamedFrom, ...former.map((name) => `${snake(name)}_id`)];
    addRelation(draft, property, { target, join: { kind: 'one', field }, form: 'records' });
  }
}

/** A link path is a relation even if no schema embeds it, so that rules and handlers can name it. */
export function joinByLinkPaths(draft: ResourceDraft, links: readonly LinkPath[], tables: LinkTables): void {
  for (const { child, segment } of links.filter(({ parent }) => parent === draft)) {
    const [name, join] = [snake(segment), tables.between(draft, child, segment)];
    if (!draft.fields.has(name))
      draft.relations.set(name, { ...UNDECLARED, name, target: child, join, form: 'records' });
  }
}

export function joinToMany(
  draft: ResourceDraft,
  embeds: readonly Embed[],
  tables: LinkTables,
  findings: Findings,
): void {
  for (const { property, target, kind } of embeds) {
    if (kind === 'one') continue;

    const isWritten = property.sent.length > 0;
    if (kind === 'link') {
      const mayMirror = !isWritten && withNoun([target], noun(property.name)) !== undefined;
      const mirrored = mayMirror ? tables.reverse(draft, target) : undefined;
      const join = mirrored ?? tables.between(draft, target, property.name);
      addRelation(draft, property, { target, join, form: 'records' });
      continue;
    }

    const field = statedReference(target, draft, property, findings) ?? ensureBackReference(target, draft);
    if (!field) {
      findings.warn(
        property.all[0]?.place ?? draft.place,
        `${target.name} refers to ${draft.name} in several ways, so "${property.name}" is not filled from it. Add x-via.`,
      );
      continue;
    }

    if (isWritten) adopt(target, field);
    addRelation(draft, property, { target, join: { kind: 'many', field }, form: 'records' });
  }
}

/** `tag_ids` beside `tags`, or with `x-references`, is the same link as a list of keys. */
export function joinByKeys(drafts: readonly ResourceDraft[], draft: ResourceDraft, tables: LinkTables): void {
  for (const property of propertiesIn(draft)) {
    const isListOfScalars = property.all.every(({ items }) => items && isScalar(items));
    if (!draft.fields.has(property.name) || !isListOfScalars) continue;

    const name = keysNoun(property);
    const beside = [...draft.relations.values()].find((one) => one.join.kind === 'link' && noun(one.name) === name);
    if (beside) {
      addRelation(draft, property, { ...beside, form: 'keys' });
      continue;
    }

    const target = findResource(drafts, textOf(hintValue(property.hints, 'x-references')) ?? '');
    if (!target) continue;

    const join = tables.between(draft, target, name ?? property.name);
    addRelation(draft, property, { target, join, form: 'keys' });
  }
}

function countedNoun(name: string): string | undefined {
  const [, before, after] = CHILD_COUNT.exec(plain(name)) ?? [];
  const counted = before ?? after;
  return counted && noun(counted);
}

/** `comment_count` and `numComments` count the children, where no request sets them. */
export function joinCounts(
  drafts: readonly ResourceDraft[],
  draft: ResourceDraft,
  tables: LinkTables,
  findings: Findings,
): void {
  for (const property of propertiesIn(draft)) {
    const field = draft.fields.get(property.name);
    const names = [property.name, ...textsOf(hintValue(property.hints, 'x-renamed-from'))];
    const child = names.map((name) => withNoun(drafts, countedNoun(name))).find(Boolean);
    const isUnsetInteger = field?.kind.isInteger && !field.writable && !property.hints.keys.has('x-initial');
    if (!child || !isUnsetInteger) continue;

    const back = statedReference(child, draft, property, findings) ?? backReference(child, draft);
    const join: Join | undefined = back ? { kind: 'many', field: back } : tables.reverse(draft, child);
    if (join) addRelation(draft, property, { target: child, join, form: 'count' });
  }
}

/** An expression may read `self.loans` where loans refer to this resource, though no schema embeds them. */
export function joinNamedChildren(drafts: readonly ResourceDraft[], draft: ResourceDraft): void {
  const properties = propertiesIn(draft);
  const sources = [
    ...recordHints(draft).rules.map(({ source }) => source),
    ...properties.flatMap(({ hints }) => textsOf(hintValue(hints, 'x-computed'))),
  ];

  for (const [, name = ''] of sources.join(' ').matchAll(/\bself\.(\w+)/g)) {
    const isKnown = draft.relations.has(name) || draft.fields.has(name) || properties.some((one) => one.name === name);
    const child = !isKnown && isPlural(name) ? withNoun(drafts, noun(name)) : undefined;
    const field = child && backReference(child, draft);
    if (child && field)
      draft.relations.set(name, { ...UNDECLARED, name, target: child, join: { kind: 'many', field }, form: 'records' });
  }
}
