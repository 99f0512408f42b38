import { hintValue } from '../../../contract/hints.js';
import { isNumber } from '../../../contract/shapes.js';
import { noun, plain } from '../../../values/names.js';
import type { Claim } from '../../decisions/claim.js';
import { SINGLE } from '../../fields.js';
import { referredNoun } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { has } from '../operations/groups.js';
import { entryName, statedUse } from '../operations/parameter-keys.js';
import type { ParsedRoute } from '../operations/routes.js';
import { propertyNamed, recordHints, type ResourceDraft } from '../resources/draft.js';
import { parentAt, standsAlone, withNoun } from '../resources/embeds.js';
import { generatorFor, hiddenKeyName, lookupParameter } from '../resources/keys.js';
import { readPath } from '../resources/paths.js';
import { canHoldKey } from '../resources/references.js';
import type { ResourceGraph } from '../resources/scopes.js';
import { IDENTIFYING_FIELDS, KEY_NAME, MEANINGFUL_KEY_NAME } from '../words.js';
import { claimOn, onOperation, onProperty, onResource, type Correction } from './correction.js';

/*
 * Keys that no request could supply, or that would let two parents share a child.
 */

const isStated = (draft: ResourceDraft, key: string): boolean => hintValue(recordHints(draft), key) !== undefined;

const keyClaim = (draft: ResourceDraft): Claim =>
  claimOn(draft, { is: 'key', field: draft.key.field.name, counts: draft.key.generate === 'increment' });

/** A key that the path names and no request sends is made by the server, unless its name says that it has a meaning. */
export function unsentKeys(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const { field, generate } = draft.key;
  const isSupplied =
    field.writable || draft.filledByOperations.has(field) || field === draft.owner || field.reference !== undefined;
  const hasOwnSource = propertyNamed(draft, field.name)?.hints.keys.has('x-initial') ?? false;
  const hasMeaning =
    MEANINGFUL_KEY_NAME.test(plain(field.name)) || withNoun(drafts, referredNoun(field.name)) !== undefined;
  if (generate || isSupplied || hasOwnSource || hasMeaning || isStated(draft, 'x-primary-key')) return [];

  const made = generatorFor([field.schema]);
  if (!made || !has(draft.operations, 'create')) return [];
  const keys = { 'x-primary-key': { field: field.name, by: 'server' } };
  return [{ decisions: [onResource(draft, keys)], claim: made === 'increment' ? keyClaim(draft) : undefined }];
}

/**
 * `PUT /films/{id}/captions/{lang}` names a caption among those of one film. So does `PUT /soups/{id}/herbs/{herb_id}`,
 * and by the key of another record.
 */
export function keysWithinParents(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const { field } = draft.key;
  const picking = draft.operations.filter((one) => lookupParameter(draft, one));
  const isUnderParent =
    picking.length > 0 && picking.every(({ route }) => parentAt(drafts, route.parents) !== undefined);
  const isDeclared = propertyNamed(draft, field.name) !== undefined;
  if (!isUnderParent || !isDeclared || isStated(draft, 'x-primary-key') || isStated(draft, 'x-key')) return [];

  const other = withNoun(
    drafts.filter((one) => one !== draft),
    referredNoun(field.name),
  );
  const isOthers = other !== undefined && standsAlone(other) && canHoldKey(field, other) && draft.key.clientMayChoose;
  const isNamedByPath = !draft.key.generate && !field.writable && draft.filledByOperations.has(field);
  if (!isOthers && !isNamedByPath) return [];

  const keys = { 'x-key': field.name, 'x-primary-key': { field: hiddenKeyName(draft), by: 'server' } };
  const reference = isOthers ? [onProperty(draft, field.name, { 'x-references': other.name })] : [];
  return [{ decisions: [onResource(draft, keys), ...reference], claim: keyClaim(draft) }];
}

/** Where `x-operation` gets a record by a path that names none, as `/settings` does, there is only one. */
export function singletons(draft: ResourceDraft, { drafts }: ResourceGraph): Correction[] {
  const namesNoRecord = ({ route, stated }: ClassifiedOperation): boolean => {
    const parent = parentAt(drafts, route.parents);
    const isOwnStep =
      route.parents.length > 0 && (parent === undefined || parent === draft) && !isScoping(route, draft);
    return stated !== undefined && !route.subject.parameter && route.verb !== 'me' && !isOwnStep;
  };
  const { operations } = draft;
  const hasOne = has(operations, 'get') && !has(operations, 'list', 'login') && operations.every(namesNoRecord);
  if (!hasOne || draft.account || isStated(draft, 'x-key')) return [];
  return [
    { decisions: [onResource(draft, { 'x-key': [] })], claim: claimOn(draft, { is: 'rows-without', field: SINGLE }) },
  ];
}

/** In `/tenants/{tenant}/settings` the resource is named by the last word, and not by the step before it. */
const isScoping = ({ subject }: ParsedRoute, { name }: ResourceDraft): boolean => noun(name).endsWith(subject.noun);

/** Beside `/drills/name/{name}`, the `{id}` of `/drills/{id}` is no name, though no schema shows an id. */
export function keysBesideNames(draft: ResourceDraft): Correction[] {
  const { field, generate } = draft.key;
  const parameters = draft.operations.flatMap((one) => lookupParameter(draft, one) ?? []);
  const hasId = parameters.some(({ name }) => KEY_NAME.test(plain(name)));
  const isName = MEANINGFUL_KEY_NAME.test(plain(field.name)) && field.writable && !generate;
  if (!hasId || !isName || draft.fields.has('id') || isStated(draft, 'x-primary-key') || isStated(draft, 'x-key'))
    return [];

  return [
    { decisions: [onResource(draft, { 'x-primary-key': { field: 'id', by: 'server' } })], claim: keyClaim(draft) },
  ];
}

/** In `/teams/{team}/labels/{label}` the text is the label's name, and not the hidden number that stands behind it. */
export function namesWithinParents(draft: ResourceDraft, graph: ResourceGraph): Correction[] {
  const isHidden = propertyNamed(draft, draft.key.field.name) === undefined && draft.key.generate === 'increment';
  const name = IDENTIFYING_FIELDS.map((one) => draft.fields.get(one)).find((one) => one?.writable && one.required);
  if (!isHidden || !name) return [];

  return draft.operations.flatMap((classified): Correction[] => {
    const path = readPath(graph, draft, classified);
    const { scope, lookup } = 'reason' in path ? { scope: undefined, lookup: undefined } : path;
    const join = scope?.parent?.join;
    if (lookup?.field !== draft.key.field || join?.kind !== 'many') return [];

    const { parameter } = lookup;
    const { operation } = classified.route;
    if (plain(parameter.name) !== draft.noun || isNumber(parameter.schema) || statedUse(operation, parameter))
      return [];
    const use = onOperation(operation, { op: 'lookup', field: name.name }, entryName(parameter));
    return [
      { decisions: [use], claim: claimOn(draft, { is: 'duplicates', field: name.name, within: join.field.name }) },
    ];
  });
}
