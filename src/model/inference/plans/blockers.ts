import { allowsType } from '../../../contract/json-types.js';
import { bodyOf } from '../../../contract/messages.js';
import { isFile, isRecord, isScalar, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { LIMITS } from '../../../limits.js';
import { noun, plain } from '../../../values/names.js';
import { isLinking, storesBody, type Action } from '../../action.js';
import type { Match, Scope, Unserved } from '../../plan-types.js';
import type { Field } from '../../types.js';
import { referredNoun, stemNoun } from '../names.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import { propertiesIn, type ResourceDraft } from '../resources/draft.js';
import { withNoun } from '../resources/embeds.js';
import { lookupParameter } from '../resources/keys.js';
import { accountFixes, isOwnerLike, ownerFix } from './fixes.js';

/*
 * Reasons not to serve an operation that belongs to a resource.
 */

export interface Proposal {
  readonly classified: ClassifiedOperation;
  readonly action: Action;
  readonly draft: ResourceDraft;
  readonly drafts: readonly ResourceDraft[];
  readonly scope: Scope;
  readonly lookup: Match | undefined;
  readonly file: Field | undefined;
}

type Blocker = (one: Proposal) => Unserved | string | undefined | false;

const needsAccount: Blocker = ({ scope, action, draft }) =>
  (scope.isCaller || action.answer === 'token') &&
  !draft.account && {
    reason: `${draft.name} is not marked as the account that callers sign in as.`,
    fixes: accountFixes(draft),
  };

/** Served like any other collection, `/me/orders` would show everybody's. */
const needsOwner: Blocker = ({ classified, draft, scope }) => {
  const { anyone, signedIn, roles } = draft.access.read;
  const isPrivate = (draft.owner && !anyone && !signedIn && roles.length === 0) || draft.guardedBy;
  if (!classified.route.isMine || scope.isCaller || isPrivate || classified.stated !== undefined) return undefined;
  return {
    reason: `Its path is about the caller's own records, and nothing limits ${draft.name} to those.`,
    fixes: draft.owner ? [] : [ownerFix(draft, [...draft.fields.values()].find(isOwnerLike)?.name ?? 'owner_id')],
  };
};

const unknownLookup: Blocker = ({ classified, lookup, draft }) => {
  const parameter = lookupParameter(classified);
  return parameter && !lookup && `{${parameter.name}} is not a field of ${draft.name}.`;
};

/** `/subscriptions/{postId}` names a post, so it is not the key of a subscription. */
const othersKey: Blocker = ({ lookup, draft, drafts, classified }) => {
  if (lookup?.field !== draft.key.field || plain(lookup.field.name) === plain(lookup.parameter.name)) return undefined;
  const other = withNoun(drafts, referredNoun(lookup.parameter.name));
  const isOther = other && other !== draft && !draft.noun.endsWith(other.noun) && classified.stated === undefined;
  return isOther && `{${lookup.parameter.name}} is the key of a ${other.name}, and no field of ${draft.name} holds it.`;
};

const noUpload: Blocker = ({ classified, action, file, draft }) =>
  (classified.fileName !== undefined || action.answer === 'file') &&
  !file &&
  `No operation uploads this file to a ${draft.name}.`;

const noBody: Blocker = ({ classified, action, file }) =>
  action.body !== 'none' && !classified.input && !file && 'It has no JSON or form body to store.';

const manyFiles: Blocker = ({ classified }) =>
  [...propertiesOf(classified.input?.schema).values()].some(({ items }) => isFile(items)) &&
  'A field holds one file, and this takes a list of them.';

const unreadBody: Blocker = ({ classified, action }) =>
  (action.isFiltered || action.name === 'delete') &&
  isRecord(bodyOf(classified.route.operation)?.schema) &&
  (action.isFiltered || classified.route.operation.body?.required === true) &&
  'The engine does not know what its body asks for.';

const noRecordNamed: Blocker = ({ classified, action, draft, lookup, scope }) => {
  if (!action.needsRecord || lookup || scope.isCaller) return undefined;
  const isKeyInBody =
    action.body !== 'none' && propertiesOf(classified.input?.schema).get(draft.key.field.name)?.readOnly === false;
  return !isKeyInBody && `Nothing in the request says which ${draft.name} it is about.`;
};

const answersWithOther: Blocker = ({ classified, action, draft, drafts }) => {
  const shown = classified.output?.schema;
  if (!shown?.name || draft.views.has(shown) || isLinking(action) || action.answer === 'token') return undefined;
  const other = drafts.find((one) => one.views.has(shown) && stemNoun(shown.name, one.noun) === noun(one.name));
  return other && `It answers with a ${other.name}, and works on a ${draft.name}.`;
};

/** A key goes in and an object comes out, and no resource has that object. */
const changesType: Blocker = ({ classified, action, draft }) => {
  if (!storesBody(action)) return undefined;
  const changed = propertiesIn(draft).find(({ name, shown }) => {
    const sent = propertiesOf(classified.input?.schema).get(name);
    if (!sent || sent.readOnly || !draft.fields.get(name)?.kind.isNested) return false;
    return shown.some((one) => !canShow(one, sent));
  });
  return changed && `"${changed.name}" is sent as one type and returned as another.`;
};

/** Children belong to the record that they were made in, so a list of their keys says nothing that can be stored. */
const childrenByKey: Blocker = ({ classified, action, draft }) => {
  const sent = action.body !== 'none' ? [...propertiesOf(classified.input?.schema)] : [];
  const [name] =
    sent.find(
      ([one, { items, readOnly }]) =>
        items && isScalar(items) && !readOnly && draft.relations.get(one)?.join.kind === 'many',
    ) ?? [];
  return name !== undefined && `"${name}" is sent as keys, and each of those records already has its ${draft.name}.`;
};

function canShow(shown: Schema, sent: Schema, depth = 0): boolean {
  if (shown.types.length === 0 || sent.types.length === 0 || depth > LIMITS.embeddingDepth) return true;
  if (!sent.types.every((type) => allowsType(shown.types, type))) return false;
  return !shown.items || !sent.items || canShow(shown.items, sent.items, depth + 1);
}

/** A value that is kept as it is sent cannot gain the `id` that each of its items must have. */
const gainsProperty: Blocker = ({ classified, action, draft }) => {
  if (!storesBody(action)) return undefined;
  for (const { name, shown } of propertiesIn(draft)) {
    const sent = propertiesOf(classified.input?.schema).get(name);
    if (!sent || sent.readOnly || !isRecord(sent.items ?? sent) || !draft.fields.has(name)) continue;
    const lacking = shown.flatMap((one) => unsentIn(one.items ?? one, sent.items ?? sent))[0];
    if (lacking !== undefined) return `Responses require "${name}.${lacking}", which no request supplies.`;
  }
  return undefined;
};

function unsentIn(shown: Schema, sent: Schema): string[] {
  const isSent = (name: string): boolean => propertiesOf(sent).get(name)?.readOnly === false;
  return [...shown.properties]
    .filter(
      ([name, { nullable, default: start, writeOnly }]) =>
        shown.required.has(name) && !nullable && !writeOnly && start === undefined,
    )
    .map(([name]) => name)
    .filter((name) => !isSent(name));
}

const OPERATION_BLOCKERS = [
  needsAccount,
  needsOwner,
  unknownLookup,
  othersKey,
  noUpload,
  noBody,
  manyFiles,
  unreadBody,
  noRecordNamed,
  answersWithOther,
];

/** Why the engine cannot do this operation at all. */
export const operationBlocker = (one: Proposal): Unserved | undefined => firstOf(OPERATION_BLOCKERS, one);

/** Why it cannot store what is sent as it is. A handler may still call it, with values of its own. */
export const valueBlocker = (one: Proposal): Unserved | undefined =>
  firstOf([changesType, childrenByKey, gainsProperty], one);

function firstOf(blockers: readonly Blocker[], one: Proposal): Unserved | undefined {
  for (const blocker of blockers) {
    const found = blocker(one);
    if (found) return typeof found === 'string' ? { reason: found, fixes: [] } : found;
  }
  return undefined;
}
