import { DECISION_KEYS } from '../../contract/decision-keys.js';
import { hintValue, NO_HINTS, type Hints } from '../../contract/hints.js';
import { titleOf } from '../../contract/messages.js';
import { entriesOf, objectOf, scalarText, textsOf, type Json, type JsonObject } from '../../values/json.js';
import type { Decision } from '../decisions/decision.js';
import type { Argument, Listing } from '../plan-types.js';
import type { Field, Key, Relation } from '../types.js';
import type { Question } from './accounting/questions.js';
import { referredNoun } from './names.js';
import { entryName, statedUse } from './operations/parameter-keys.js';
import type { Planned } from './plans/plans.js';
import {
  hiddenEntriesOf,
  placeOfProperty,
  propertiesIn,
  propertyNamed,
  recordHints,
  type Property,
  type ResourceDraft,
} from './resources/draft.js';
import { createsAtPath } from './resources/keys.js';
import { throughOf } from './resources/link-tables.js';
import { usesIn } from './resources/paths.js';
import { canHoldKey } from './resources/references.js';
import { nestedReferencesOf } from './resources/value-hints.js';

/*
 * Writes down all that inference has settled, in the keys from which the same model follows with no guess.
 */

/** Leaves out what has no value. */
const present = (keys: JsonObject): JsonObject => Object.fromEntries(entriesOf(keys));
const orNothing = <Value extends Json>(isThere: boolean, value: Value): Value | undefined =>
  isThere ? value : undefined;

const statedIn = (hints: Hints, keys: JsonObject): string[] =>
  [...hints.keys.keys()].filter((key) => key in DECISION_KEYS || key in keys || key === 'x-references');

// Resources

function chooserOf({ generate, clientMayChoose }: Key): string {
  if (generate === undefined) return 'client';
  return clientMayChoose ? 'either' : 'server';
}

export function decisionsOnResource(
  draft: ResourceDraft,
  drafts: readonly ResourceDraft[],
  questions: readonly Question[],
): Decision[] {
  const { name, table, collection, source, key, pathKey, place } = draft;
  const keys = present({
    table,
    collection,
    schema: source,
    'x-primary-key': { field: key.field.name, by: chooserOf(key) },
    'x-key': pathKey?.map((field) => field.name),
  });
  const on = (part: string, partKeys: JsonObject, more: Partial<Decision>): Decision => ({
    of: 'resource',
    name,
    part,
    keys: present(partKeys),
    place: placeOfProperty(draft, part),
    ...more,
  });

  const declared = propertiesIn(draft).flatMap((property) => {
    const isAsked = questions.some((one) => one.property === property.name && one.refusesWrites);
    const found = keysOfProperty(draft, property, isAsked);
    if (!found) return [];

    const formerNames = textsOf(hintValue(property.hints, 'x-renamed-from'));
    const closes = found['x-password'] === true;
    return on(property.name, found, { stated: statedIn(property.hints, found), formerNames, closes });
  });

  const isUndeclared = ({ name: part }: { name: string }): boolean => propertyNamed(draft, part) === undefined;
  const stated = (part: string): string[] => [...(hiddenEntriesOf(draft).get(part)?.keys.keys() ?? [])];
  const references = [...draft.fields.values()]
    .filter((field) => isUndeclared(field) && field.reference)
    .map((field) =>
      on(field.name, referenceKeys(field), {
        stated: stated(field.name),
        isHidden: field !== draft.owner && stated(field.name).length === 0,
      }),
    );
  const lists = [...draft.relations.values()]
    .filter((relation) => isUndeclared(relation) && relation.join.kind !== 'one')
    .map((relation) => on(relation.name, relationKeys(relation), { stated: stated(relation.name) }));
  const nested = nestedReferencesOf(drafts, draft).map(([path, target]) =>
    on(path, { 'x-references': target.name }, {}),
  );

  return [
    { of: 'resource', name, keys, place, stated: statedIn(recordHints(draft), keys) },
    ...declared,
    ...references,
    ...lists,
    ...nested,
  ];
}

function keysOfProperty(draft: ResourceDraft, { name, hints }: Property, isAsked: boolean): JsonObject | undefined {
  const [field, relation, mapped] = [draft.fields.get(name), draft.relations.get(name), draft.standsFor.get(name)];
  if (mapped) return { 'x-field': mapped.path };
  if (relation) return relationKeys(relation);
  if (!field) return undefined;

  const { reference, stamp, secret, takesDigits, kind } = field;
  const looksLikeReference = referredNoun(name) !== undefined && field !== draft.key.field && !isAsked;
  const isStatable = reference !== undefined && canHoldKey(field, reference.target);
  return {
    'x-stored': orNothing(!isAsked, true),
    ...(isStatable ? referenceKeys(field) : { 'x-references': orNothing(looksLikeReference && !reference, false) }),
    'x-renamed-from': hintValue(draft.entry?.fields.get(name) ?? NO_HINTS, 'x-renamed-from'),
    'x-timestamp': stamp && { ...stamp },
    'x-password': orNothing(secret, true) ?? hintValue(hints, 'x-password'),
    'x-stored-as': orNothing(takesDigits, kind.isInteger ? 'integer' : 'number'),
    'x-guessed': orNothing(isAsked, true),
  };
}

function referenceKeys({ reference }: Field): JsonObject {
  return {
    'x-references': reference?.target.name,
    'x-on-delete': orNothing(reference?.onDelete !== 'restrict', reference?.onDelete ?? null),
  };
}

function relationKeys({ name, target, join, namedBy, isMatched, detaches, doubt, form }: Relation): JsonObject {
  const common = {
    'x-references': target.name,
    'x-field': namedBy && `${name}.${namedBy.name}`,
    'x-match': orNothing(isMatched, true),
    'x-guessed': orNothing(doubt !== undefined, true),
  };
  if (join.kind === 'link') return { ...common, 'x-through': throughOf(join) };
  if (join.kind === 'many')
    return { ...common, 'x-via': join.field.name, 'x-detach': orNothing(form !== 'count', detaches) };
  return { ...common, [namedBy ? 'x-via' : 'x-field']: join.field.name };
}

// Operations

const CONTROLS = ['limit', 'offset', 'page', 'cursor', 'before', 'sort', 'order'] as const;

function usesOfListing(listing: Listing): [Argument, JsonObject][] {
  const { firstPage, cursorIsKey, newestFirst, filters } = listing;
  const details: Partial<Record<string, JsonObject>> = {
    page: { first: firstPage },
    // A list that can only be paged backwards has its `before` for a cursor.
    cursor: { key: cursorIsKey, op: newestFirst ? 'before' : 'cursor' },
  };
  const controls = CONTROLS.flatMap((op): [Argument, JsonObject][] =>
    listing[op] ? [[listing[op], { op, ...details[op] }]] : [],
  );
  const filtering = filters.map(({ argument, fields, operator }): [Argument, JsonObject] => {
    const names = fields.map(({ name }) => name);
    return [argument, { op: operator, field: names.length === 1 ? names[0] : names }];
  });
  return [...controls, ...filtering];
}

const pathTo = (wrapper: readonly string[] | undefined): Json | undefined => {
  if (wrapper?.length === 1) return wrapper[0];
  return wrapper?.length ? [...wrapper] : undefined;
};

export function decisionsOnOperation({ plan, classified, settled }: Planned): Decision[] {
  const { operation } = plan;
  const { hints, place } = operation;
  const subject = { of: 'operation', name: titleOf(operation), place } as const;
  const stated = [...hints.keys.keys()].filter((key) => key in DECISION_KEYS || key === 'x-operation');
  if (!settled) return [{ ...subject, keys: { 'x-operation': 'custom' }, stated }];

  const { draft, action, path, listing, file, facts, created } = settled;
  const { input, output, opening, fileName, isConfirmed, parentKey } = classified;
  const response = (output ?? opening)?.wrapper ?? [];
  const envelope = present({
    request: pathTo(input?.wrapper),
    response: pathTo(response),
    created: orNothing(created !== undefined && created.join() !== response.join(), [...(created ?? [])]),
    view: orNothing(output !== undefined && !draft.views.has(output.schema), false),
    facts: facts?.size ? Object.fromEntries(facts) : undefined,
  });
  const isMe = scalarText(hintValue(hints, 'x-operation')).endsWith('.me');
  const keys = present({
    'x-operation': `${draft.name}.${isMe ? 'me' : action.name}`,
    'x-partial': orNothing(isMe && operation.method === 'put', action.body === 'changes'),
    'x-upsert': orNothing(action.body !== 'new' && !action.isBulk && createsAtPath(draft, classified), true),
    'x-file': file?.name ?? fileName,
    'x-envelope': orNothing(Object.keys(envelope).length > 0, envelope),
    'x-guessed': orNothing(plan.unserved !== undefined && !isConfirmed, true),
  });

  const inPath = [...(path ? usesIn(path) : [])].map(
    ([parameter, use]): [Pick<Argument, 'parameter' | 'name'>, JsonObject] => {
      const isShared = parentKey !== undefined && parameter === path?.lookup?.parameter;
      return [{ parameter, name: parameter.name }, isShared ? { ...use, key: false } : use];
    },
  );
  const choosing = Object.entries(settled.choosers ?? {}).flatMap(([op, argument]): [Argument, JsonObject][] =>
    argument ? [[argument, { op }]] : [],
  );
  const parameters = [...inPath, ...choosing, ...(listing ? usesOfListing(listing) : [])].map(
    ([{ parameter, name }, use]) => ({
      ...subject,
      part: entryName(parameter, name),
      keys: use,
      stated: [
        ...Object.keys(objectOf(statedUse(operation, parameter, name)?.value)),
        ...(parameter.hints.keys.has('x-field') ? ['field'] : []),
      ],
    }),
  );
  return [{ ...subject, keys, stated, closes: settled.isClosed === true && !isConfirmed }, ...parameters];
}
