import { is, isRecord, isScalar, propertiesOf, withAlternatives } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { noun, plain, singular, snake, words } from '../../../values/names.js';
import type { Fix, Unserved } from '../../plan-types.js';
import { isSameJoin } from '../../resources.js';
import type { Relation } from '../../types.js';
import { SAYS_ID } from '../parameter-words.js';
import { placeOfProperty, propertyNamed, type ResourceDraft } from '../resources/draft.js';
import { describedBy, isList, recordsIn, standsAlone, withNoun } from '../resources/embeds.js';
import { referencesTo } from '../resources/references.js';
import { whichRecords } from '../resources/relations.js';
import { IDLE_NAME_WORD } from '../words.js';
import { hiddenReferencesOf, isNeverFilled, isNeverShown, plainValuesOf, type PlainValue } from './correction.js';
import { isKeyShaped, referredInRole } from './references.js';
import { pointingBack } from './relations.js';
import { fitsIn } from './values.js';

/*
 * Properties that can be read in two ways. Neither is taken: the author says which.
 */

export interface Question extends Unserved {
  readonly property: string;
  /** Whether to store the property as it is sent might lose it. A request that sends it is then refused. */
  readonly refusesWrites: boolean;
}

const AS_IT_IS = 'x-stored: true';

function choiceOn(draft: ResourceDraft, property: string, lines: readonly string[]): Fix {
  return { lines, isOpen: true, on: `${draft.name}.${property}`, place: placeOfProperty(draft, property) };
}

function question(
  draft: ResourceDraft,
  property: string,
  reason: string,
  lines: readonly string[],
  refusesWrites = true,
): Question {
  return { property, reason, fixes: [choiceOn(draft, property, lines)], refusesWrites };
}

/** The references that a list may follow, and a new one. */
function waysBack(child: ResourceDraft, parent: ResourceDraft, name: string): string[] {
  const known = referencesTo(child, parent).map((field) => `x-via: ${field.name}`);
  return [...known, `x-via: ${singular(snake(name))}_of`];
}

function ofRelation(draft: ResourceDraft, relation: Relation, drafts: readonly ResourceDraft[]): Question[] {
  const { name, doubt, form, namedBy } = relation;
  const target = drafts.find((one) => one === relation.target);
  if (!target) return [];
  if (doubt) return [question(draft, name, doubt, waysBack(target, draft, name))];

  const scalars = (propertyNamed(draft, name)?.all ?? []).map((schema) => schema.items ?? schema).filter(isScalar);
  if (form === 'count' || namedBy || scalars.every((schema) => fitsIn(target.key.field.schema, schema))) return [];

  const names = [...target.fields.values()].filter(
    (field) => !field.isConcealed && scalars.every((one) => fitsIn(field.schema, one)),
  );
  // The digits of a key may be sent as text, where the name or the description says that they are a key.
  const isSaidToBeKey = ({ description = '' }: Schema): boolean => SAYS_ID.test(description);
  const { sent = [], all = [] } = propertyNamed(draft, name) ?? {};
  const sendsText = sent.some((schema) => is(schema.items ?? schema, 'string'));
  const mayBeNames = sendsText && !/ids?$/.test(plain(name)) && !all.some(isSaidToBeKey) && names.length > 0;
  const reason = `${draft.name}.${name} has a plain value for a ${target.name}, of another type than its key.`;
  return [
    question(
      draft,
      name,
      reason,
      [...names, ...(mayBeNames ? [target.key.field] : [])].map((field) => `x-field: ${name}.${field.name}`),
      mayBeNames,
    ),
  ];
}

/** A nested value that comes back as a resource's record, with more in it than was sent. */
function copyOfRecord(draft: ResourceDraft, value: PlainValue, drafts: readonly ResourceDraft[]): Question | undefined {
  const { name } = value;
  const shown = withAlternatives(...recordsIn(value.shown)).filter(({ union }) => !union);
  const [target, ...others] = new Set(shown.flatMap((schema) => describedBy(drafts, schema, name) ?? []));
  if (!target) return undefined;
  if (isList(value) && referencesTo(target, draft).length > 1)
    return question(draft, name, whichRecords(draft, name, target), [...waysBack(target, draft, name), AS_IT_IS]);

  const sent = new Set(
    recordsIn(value.sent).flatMap((schema) =>
      [...propertiesOf(schema)].filter(([, one]) => !one.readOnly).map(([member]) => member),
    ),
  );
  const key = target.key.field.name;
  const unsent = shown.flatMap(({ properties }) => [...properties.keys()]).filter((member) => !sent.has(member));
  const isReference = unsent.includes(key) || (sent.has(key) && unsent.length > 0);
  if (sent.size === 0 || !isReference || !standsAlone(target)) return undefined;

  const reason = `${draft.name}.${name} comes back as a ${target.name}, with a "${unsent[0]}" that a copy of what is sent would lack.`;
  return question(draft, name, reason, [...(others.length === 0 ? ['x-match: true', 'x-match: false'] : []), AS_IT_IS]);
}

/** Words that say what a name is for, and not what it is of. */
const ownWords = (name: string): string[] =>
  words(name)
    .map(noun)
    .filter((word) => !IDLE_NAME_WORD.test(word));

const membersOf = (schema: Schema): string => [...propertiesOf(schema.items ?? schema).keys()].sort().join();

/** A property that no response shows, beside one that no request fills and that looks like the same thing. */
function sentUnderOtherName(draft: ResourceDraft, value: PlainValue): Question | undefined {
  if (!isNeverShown(draft, value)) return undefined;

  const { name, field } = value;
  const own = ownWords(name);
  const isAlike = (other: PlainValue): boolean => {
    const theirs = ownWords(other.name);
    const [fewer = [], more = []] = [own, theirs].sort((a, b) => a.length - b.length);
    const isNamedAlike = fewer.length > 0 && fewer.every((word) => more.includes(word));
    const hasSameMembers = membersOf(field.schema) !== '' && membersOf(field.schema) === membersOf(other.field.schema);
    return fitsIn(field.schema, other.field.schema) && (isNamedAlike || hasSameMembers);
  };
  const fields = plainValuesOf(draft, 'x-stored')
    .filter((other) => isNeverFilled(draft, other) && isAlike(other))
    .map((other) => other.name);

  const related = [...draft.relations.values()].flatMap((relation) => {
    const { join, writable, target, form } = relation;
    const isSet =
      writable ||
      (join.kind === 'one' &&
        (join.field.writable || draft.filledByOperations.has(join.field) || join.field === draft.owner));
    const isTwinSet = [...draft.relations.values()].some((other) => other.writable && isSameJoin(other.join, join));
    const theirs = ownWords(relation.name);
    if (isSet || isTwinSet || form === 'count' || theirs.length === 0 || !theirs.every((word) => own.includes(word)))
      return [];

    const item = field.schema.items ?? field.schema;
    if (isRecord(item)) return relation.name;
    const fitting = [...target.fields.values()].filter((one) => !one.isConcealed && fitsIn(one.schema, item));
    const named = fitting.filter((one) => words(name).map(noun).includes(noun(one.name)));
    return (named.length > 0 ? named : fitting).map((one) => `${relation.name}.${one.name}`);
  });

  const [first] = [...fields, ...related];
  if (first === undefined) return undefined;
  const reason = `No response shows ${draft.name}.${name}, and no request fills "${first.split('.')[0]}". They may be one thing.`;
  return question(draft, name, reason, [...[...fields, ...related].map((path) => `x-field: ${path}`), AS_IT_IS]);
}

/** A value that is named like another resource. Beside a hidden reference to that, it would be a second home for one fact. */
function likeReference(
  draft: ResourceDraft,
  value: PlainValue,
  drafts: readonly ResourceDraft[],
): Question | undefined {
  const { name, field } = value;
  const target = withNoun(drafts, noun(name)) ?? referredInRole(value, drafts)?.target;
  if (!target || target === draft || !isScalar(field.schema) || field === draft.key.field || field.kind.isBoolean)
    return undefined;

  const isBeside =
    noun(name) === target.noun && hiddenReferencesOf(draft).some(({ reference }) => reference?.target === target);
  const asKey = isKeyShaped(field, target) ? [`x-references: ${target.name}`] : [];
  const named = isBeside
    ? [...target.fields.values()].filter(
        (one) => !one.isConcealed && one !== target.key.field && fitsIn(one.schema, field.schema),
      )
    : [];
  const lines = [...asKey, ...named.map((one) => `x-field: ${name}.${one.name}`)];
  if (lines.length === 0) return undefined;
  return question(
    draft,
    name,
    `${draft.name}.${name} may stand for a ${target.name}.`,
    [...lines, 'x-references: false'],
    isBeside,
  );
}

export function questionsOn(draft: ResourceDraft, drafts: readonly ResourceDraft[]): Question[] {
  const values = plainValuesOf(draft);
  const ofValues = values.flatMap(
    (value) =>
      copyOfRecord(draft, value, drafts) ??
      sentUnderOtherName(draft, value) ??
      likeReference(draft, value, drafts) ??
      [],
  );
  const ofSingles = pointingBack(draft, drafts).map(({ name, child, own, back }) => {
    const reason = `${draft.name}.${name} may be the ${child.name} whose ${back.name} is this ${draft.name}, if there is only ever one.`;
    return question(draft, name, reason, [`x-via: ${back.name}`, `x-field: ${own.name}`], false);
  });
  return [...ofValues, ...ofSingles, ...[...draft.relations.values()].flatMap((one) => ofRelation(draft, one, drafts))];
}
