import type { Findings } from '../../../contract/place.js';
import { propertiesOf, requires } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { scalarText } from '../../../values/json.js';
import { noun, plain, words } from '../../../values/names.js';
import { fieldBehind } from '../../fields.js';
import type { Field, Relation } from '../../types.js';
import { CHILDREN_PROPERTY, NARROWING_WORD } from '../words.js';
import { propertiesIn, schemasOf, type Property, type ResourceDraft } from './draft.js';
import { withNoun } from './embeds.js';
import { referencesTo, statesOnDelete } from './references.js';
import { whichRecords } from './relations.js';

/*
 * What is known of a resource's lists once all its relations are: which reference each follows, what becomes of a
 * child that is left off one, and whose order must be stored.
 */

/** A list of children. */
interface List {
  readonly relation: Relation;
  readonly property: Property;
  readonly child: ResourceDraft;
  readonly field: Field;
}

function listsOf(drafts: readonly ResourceDraft[], draft: ResourceDraft): List[] {
  return propertiesIn(draft).flatMap((property) => {
    const relation = draft.relations.get(property.name);
    const child = drafts.find((one) => one === relation?.target);
    if (!child || relation?.join.kind !== 'many' || relation.form === 'count') return [];
    return [{ relation, property, child, field: relation.join.field }];
  });
}

const isStated = ({ property }: List): boolean => property.hints.keys.has('x-via');

const isNamedAfterChild = ({ relation, child }: List): boolean =>
  withNoun([child], noun(relation.name)) !== undefined || plain(relation.name) === CHILDREN_PROPERTY;

/** Two lists in one schema are two sets of records, unless one only takes what the other only shows. */
function areApart(draft: ResourceDraft, a: List, b: List): boolean {
  const onlyFeeds = (from: List, to: List): boolean => from.property.shown.length + to.property.sent.length === 0;
  if (a === b || a.field !== b.field || a.relation.form !== b.relation.form || onlyFeeds(a, b) || onlyFeeds(b, a))
    return false;
  return schemasOf(draft).some((schema) => [a, b].every(({ relation }) => propertiesOf(schema).has(relation.name)));
}

/** `referred_visits` is some of the visits, and not plainly those of `vet_id`, where a visit also has `referrer_id`. */
function namesAnotherWay(draft: ResourceDraft, { relation, child, field }: List): boolean {
  const [first = '', ...rest] = words(relation.name);
  const isQualified = withNoun([child], noun(rest.join('_'))) !== undefined && !words(field.name).includes(first);
  return isQualified && referencesTo(child, draft).length > 1;
}

/** `open_chores` and `latest_posts` are some of the children, chosen in a way that the contract does not state. */
function namesSome({ relation, child }: List): boolean {
  const [first = '', ...rest] = words(relation.name);
  if (relation.writable || withNoun([child], noun(rest.join('_'))) === undefined) return false;

  const isState = ({ name, kind, schema }: Field): boolean =>
    kind.isBoolean ? words(name).includes(first) : (schema.enum ?? []).some((one) => plain(scalarText(one)) === first);
  return NARROWING_WORD.test(first) || [...child.fields.values()].some(isState);
}

/** One reference cannot tell the records of two lists apart: writing either would delete the other's. */
export function separateLists(drafts: readonly ResourceDraft[], draft: ResourceDraft): void {
  const lists = listsOf(drafts, draft);
  const isSettled = (list: List): boolean => isStated(list) || isNamedAfterChild(list);
  const isDoubtful = (list: List): boolean => {
    const rivals = lists.filter((other) => areApart(draft, list, other));
    const isRival = (other: List): boolean => other.relation.writable && isStated(other) && !other.relation.doubt;
    const writesRival = list.relation.writable && rivals.some(isRival);
    return isSettled(list) ? writesRival : rivals.length > 0 || namesAnotherWay(draft, list) || namesSome(list);
  };

  const doubtful = lists.filter(isDoubtful);
  for (const list of doubtful) {
    const { relation, child, field } = list;
    const taken = lists.filter((one) => !doubtful.includes(one)).map((one) => one.field);
    const [free, ...more] = referencesTo(child, draft).filter((one) => !taken.includes(one));
    const isAlone = doubtful.every((other) => other === list || other.child !== child);
    if (free && more.length === 0 && isAlone && taken.includes(field) && !isStated(list) && !namesSome(list)) {
      draft.relations.set(relation.name, { ...relation, join: { kind: 'many', field: free } });
      continue;
    }

    draft.relations.set(relation.name, { ...relation, doubt: whichRecords(draft, relation.name, child) });
  }
}

function isMadeApart(child: ResourceDraft, field: Field): boolean {
  const needsParent = (body: Schema): boolean =>
    [...propertiesOf(body)].some(
      ([name, { nullable, readOnly }]) =>
        fieldBehind(child, name) === field && requires(body, name) && !nullable && !readOnly,
    );
  const mayLoseParent = propertiesIn(child).some(
    ({ name, sent }) => fieldBehind(child, name) === field && sent.some(({ nullable }) => nullable),
  );
  return child.operations.some(({ action, route, input }) => {
    const isFlatCreate = action === 'create' && route.parents.length === 0;
    return isFlatCreate && (mayLoseParent || !input || !needsParent(input.schema));
  });
}

/** A child that can be made with no parent, or that outlives its parent, also outlives its place in a list. */
export function markDetaching(drafts: readonly ResourceDraft[], draft: ResourceDraft, findings: Findings): void {
  for (const { relation, property, child, field } of listsOf(drafts, draft)) {
    const onDelete = field.reference?.onDelete;
    const goesWithParent = onDelete === 'cascade' && statesOnDelete(child, field);
    const outlives =
      onDelete === 'set-null' || relation.form === 'keys' || (isMadeApart(child, field) && !goesWithParent);
    const stated = property.hints.keys.get('x-detach');
    if (stated?.value === true && field.required)
      findings.error(stated.place, `${child.name}.${field.name} is required, so a ${child.name} cannot be detached.`);

    const detaches = !field.required && (stated?.value ?? outlives) === true;
    if (detaches) draft.relations.set(relation.name, { ...relation, detaches });
  }
}

/** A list that requests set comes back in the order that they gave it. */
export function markOrdered(resources: readonly ResourceDraft[]): void {
  const written = resources
    .flatMap(({ relations }) => [...relations.values()])
    .filter(({ writable, isSingle }) => writable && !isSingle);
  const references = new Set<Field>();
  for (const { join } of written)
    if (join.kind !== 'one') references.add(join.kind === 'link' ? join.near : join.field);
  for (const field of resources.flatMap(({ fields }) => [...fields.values()])) field.isOrdered = references.has(field);
}
