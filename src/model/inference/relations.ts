import { ON_DELETE } from '../../contract/extensions.js';
import { hintValue, NO_HINTS, textsOf, type Hints } from '../../contract/hints.js';
import type { Findings } from '../../contract/place.js';
import { is, isScalar, schemaOf } from '../../contract/shapes.js';
import { textOf } from '../../values/json.js';
import { byText, didYouMean, noun, pascal, plain, plural, singular, snake } from '../../values/names.js';
import { NOBODY, everywhere, OPEN, readAccess } from '../access.js';
import type { Field, Join, Link, Relation, Resource } from '../types.js';
import { findResource, newDraft, newField, propertiesIn, type Draft, type Property, type Writable } from './draft.js';
import { keysNoun, parentAt, withNoun, type Embed, type LinkPath } from './embeds.js';
import { isRequired } from './fields.js';
import { referredNoun, sqlName } from './names.js';

/** Makes a field a foreign key. It takes the kind of the key that it holds. */
export function refer(field: Writable<Field>, target: Resource, hints: Hints = NO_HINTS): void {
  const onDelete =
    ON_DELETE.find((one) => one === hintValue(hints, 'x-on-delete')) ?? field.reference?.onDelete ?? 'restrict';
  Object.assign(field, { reference: { target, onDelete }, kind: target.key.field.kind, indexed: true });
}

/** A foreign key that no schema shows. */
export function addReference(draft: Draft, name: string, target: Resource): Writable<Field> {
  const key = target.key.field;
  const field = newField(name, { ...key.schema, readOnly: false, nullable: true, fieldHints: NO_HINTS }, key.kind);
  refer(field, target);
  draft.fields.set(name, field);
  return field;
}

const canHoldKey = (field: Field, target: Resource): boolean =>
  isScalar(field.schema) && is(field.schema, 'string') === is(target.key.field.schema, 'string');

/** `x-references`, and names such as `speaker_id`, `speakerId` and `parent_id`. */
export function referByName(drafts: readonly Draft[], draft: Draft, findings: Findings): void {
  for (const { name, hints } of propertiesIn(draft)) {
    const field = draft.fields.get(name);
    const stated = hints.keys.get('x-references');
    const named = textOf(stated?.value);
    const referred = referredNoun(name);
    const isParent = referred === 'parent' || referred === `parent${draft.noun}`;
    const target =
      named === undefined
        ? (withNoun(drafts, referred) ?? (isParent ? draft : undefined))
        : findResource(drafts, named);
    if (stated && named !== undefined && !target) {
      findings.error(
        stated.place,
        `There is no resource "${named}".${didYouMean(
          named,
          drafts.map((one) => one.name),
        )}`,
      );
    }
    if (!field || !target || stated?.value === false || field.kind === 'json') continue;
    if (canHoldKey(field, target) && (stated || field !== draft.key.field)) refer(field, target, hints);
    else if (stated)
      findings.error(
        stated.place,
        `${draft.name}.${name} cannot hold the key of ${target.name}, which is of another type.`,
      );
  }
}

const referencesTo = (draft: Draft, target: Resource): Writable<Field>[] =>
  [...draft.fields.values()].filter((field) => field.reference?.target === target);

function addRelation(
  draft: Draft,
  { name, hints }: Property,
  relation: Pick<Relation, 'target' | 'join' | 'form'>,
): void {
  draft.fields.delete(name);
  draft.relations.set(name, { name, ...relation, access: readAccess(hints, OPEN) });
}

/** `speaker` is shown through `speaker_id`, through the one reference to Speaker that is left, or through a new one. */
export function joinToOne(draft: Draft, embeds: readonly Embed[]): void {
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

/** The field by which children belong to a parent. Undefined if there are several and none stands out. */
export function backReference(child: Draft, parent: Draft): Writable<Field> | undefined {
  const candidates = referencesTo(child, parent);
  const named = candidates.find(
    (field) => withNoun([parent], referredNoun(field.name)) ?? referredNoun(field.name) === 'parent',
  );
  return candidates.length === 1 ? candidates[0] : (named ?? candidates.find((field) => field === child.owner));
}

function ensureBackReference(child: Draft, parent: Draft): Writable<Field> | undefined {
  if (referencesTo(child, parent).length > 0) return backReference(child, parent);
  const name = child === parent ? 'parent_id' : `${singular(snake(parent.collection))}_id`;
  return child.fields.has(name) ? undefined : addReference(child, name, parent);
}

/** A child that cannot be deleted by itself goes with its parent: else the parent could never be deleted. */
function adopt(child: Draft, field: Writable<Field> | undefined): void {
  const isStated = propertiesIn(child).some(({ name, hints }) => {
    const join = child.relations.get(name)?.join;
    return hints.keys.has('x-on-delete') && (name === field?.name || (join?.kind === 'one' && join.field === field));
  });
  if (!field?.reference || isStated || child.uses.some((use) => use.action === 'delete')) return;
  field.reference = { ...field.reference, onDelete: 'cascade' };
}

/** A record that is created under a parent's path belongs to that parent, whether or not its schema says so. */
export function joinByPaths(drafts: readonly Draft[], draft: Draft, links: readonly LinkPath[]): void {
  const isOnlyNested = draft.uses.every(({ route }) => route.parents.length > 0);
  for (const { route, action, stated } of draft.uses) {
    const parent = parentAt(drafts, route.parents);
    if (!parent || (stated !== undefined && action !== 'create')) continue;
    if (links.some((link) => link.parent === parent && noun(link.segment) === route.subject.noun)) continue;
    if (action === 'create' || isOnlyNested) adopt(draft, ensureBackReference(draft, parent));
  }
}

/** The tables behind many-to-many relations. Both sides of a relation find the same one. */
export class LinkTables {
  readonly drafts: Draft[] = [];

  between(near: Draft, far: Draft, name: string): Link {
    const isPlain = near !== far && withNoun([far], noun(name)) !== undefined;
    const [first = near, second = far] = isPlain ? [near, far].sort((a, b) => byText(a.table, b.table)) : [near, far];
    const table = sqlName(`${singular(first.table)}_${isPlain ? second.table : plural(snake(name))}`);
    const through = this.drafts.find((draft) => draft.table === table) ?? this.#create(table, first, second, name);
    const [, a = through.key.field, b = a] = through.fields.values();
    return first === near ? { kind: 'link', through, near: a, far: b } : { kind: 'link', through, near: b, far: a };
  }

  /** The one link that the other side has already made to this one. */
  reverse(near: Resource, far: Resource): Link | undefined {
    const [through, ...more] = this.drafts.filter(
      (draft) => referencesTo(draft, near).length === 1 && referencesTo(draft, far).length === 1,
    );
    const [[a], [b]] = through ? [referencesTo(through, near), referencesTo(through, far)] : [[], []];
    return through && a && b && more.length === 0 ? { kind: 'link', through, near: a, far: b } : undefined;
  }

  #create(table: string, first: Draft, second: Draft, name: string): Draft {
    const draft = newDraft(
      { name: pascal(singular(table)), collection: table, table, noun: noun(table) },
      first.schema,
    );
    const key = Object.assign(newField('id', schemaOf('integer'), 'integer'), { required: true });
    draft.fields.set('id', key);
    const names = [singular(first.table), first === second ? singular(snake(name)) : singular(second.table)];
    const fields = [first, second].map((target, i) =>
      addReference(draft, `${i > 0 && names[0] === names[1] ? 'other_' : ''}${names[i]}_id`, target),
    );
    for (const field of fields)
      Object.assign(field, { required: true, reference: { ...field.reference, onDelete: 'cascade' } });
    Object.assign(draft, {
      isLink: true,
      key: { ...draft.key, field: key },
      uniques: [{ fields, ignoreCase: false }],
      access: everywhere(NOBODY),
    });
    this.drafts.push(draft);
    return draft;
  }
}

/** A link path is a relation even if no schema embeds it, so that rules and handlers can name it. */
export function joinByLinkPaths(draft: Draft, links: readonly LinkPath[], tables: LinkTables): void {
  for (const { child, segment } of links.filter(({ parent }) => parent === draft)) {
    const [name, join] = [snake(segment), tables.between(draft, child, segment)];
    if (!draft.fields.has(name))
      draft.relations.set(name, { name, target: child, join, form: 'records', access: OPEN });
  }
}

export function joinToMany(draft: Draft, embeds: readonly Embed[], tables: LinkTables, findings: Findings): void {
  for (const { property, target, kind } of embeds.filter((embed) => embed.kind !== 'one')) {
    const field = kind === 'many' ? ensureBackReference(target, draft) : undefined;
    if (kind === 'many' && !field) {
      findings.warn(
        property.all[0]?.place ?? draft.place,
        `${target.name} refers to ${draft.name} in several ways, so "${property.name}" is not filled from it.`,
      );
      continue;
    }
    if (field && property.sent.length > 0) adopt(target, field);
    const mirrored =
      property.sent.length === 0 && withNoun([target], noun(property.name)) ? tables.reverse(draft, target) : undefined;
    const join: Join = field ? { kind: 'many', field } : (mirrored ?? tables.between(draft, target, property.name));
    addRelation(draft, property, { target, join, form: 'records' });
  }
}

/** `tag_ids` beside `tags`, or with `x-references`, is the same link as a list of keys. */
export function joinByKeys(drafts: readonly Draft[], draft: Draft, tables: LinkTables): void {
  for (const property of propertiesIn(draft).filter(
    ({ name, all }) => draft.fields.has(name) && all.every((one) => one.items && isScalar(one.items)),
  )) {
    const name = keysNoun(property);
    const beside = [...draft.relations.values()].find(
      (relation) => relation.join.kind === 'link' && noun(relation.name) === name,
    );
    const target = findResource(drafts, textOf(hintValue(property.hints, 'x-references')) ?? '');
    if (beside) addRelation(draft, property, { ...beside, form: 'keys' });
    else if (target)
      addRelation(draft, property, {
        target,
        join: tables.between(draft, target, name ?? property.name),
        form: 'keys',
      });
  }
}

/** `comment_count` and `numComments` count the children, where no request sets them. */
export function joinCounts(drafts: readonly Draft[], draft: Draft, tables: LinkTables): void {
  for (const property of propertiesIn(draft)) {
    const field = draft.fields.get(property.name);
    const [, before, after] = /^(?:(?:num|numberof)(.+)|(.+)count)$/.exec(plain(property.name)) ?? [];
    const child = withNoun(drafts, noun(before ?? after ?? ''));
    if (!child || field?.kind !== 'integer' || field.writable || property.hints.keys.has('x-initial')) continue;
    const back = backReference(child, draft);
    const join: Join | undefined = back ? { kind: 'many', field: back } : tables.reverse(draft, child);
    if (join) addRelation(draft, property, { target: child, join, form: 'count' });
  }
}
