import { allowsType } from '../../../contract/json-types.js';
import { bodyOf, takesJsonPatch } from '../../../contract/messages.js';
import { isFile, isRecord, isScalar, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { LIMITS } from '../../../limits.js';
import { noun, plain } from '../../../values/names.js';
import { isLinking, storesBody } from '../../action.js';
import type { Builtin, Fix, Unserved } from '../../plan-types.js';
import { isSingleton } from '../../resources.js';
import { fitsIn } from '../accounting/values.js';
import { referredNoun, stemNoun } from '../names.js';
import { actingSources, namedOf } from '../operations/sources.js';
import { propertiesIn } from '../resources/draft.js';
import { withNoun } from '../resources/embeds.js';
import { lookupParameter } from '../resources/keys.js';
import { accountFixes, likelyOwner, ownerFix } from './fixes.js';
import { isLimitedToCaller, narrowsByCaller } from './guards.js';
import { DOUBTFUL_MEANINGS } from './meanings.js';
import { unnarrowedRead } from './narrowed-reads.js';
import { unownedRecords } from './own-records.js';
import { sharedKey } from './parent-keys.js';
import { maybePartial } from './partial-puts.js';
import { whyPasswordStays } from './password-changes.js';
import { unguardedPassword } from './passwords.js';
import type { Blocker, Proposal } from './proposal.js';

/*
 * Reasons not to serve an operation that belongs to a resource. To add one, write a `Blocker` and put it in one of the
 * lists at the end.
 */

const because = (reason: string, fixes: Fix[] = []): Unserved => ({ reason, fixes });

const needsAccount: Blocker = ({ scope, action, draft }) => {
  const isAboutCaller = scope.isCaller || action.answer === 'token';
  if (!isAboutCaller || draft.account) return undefined;

  return because(`${draft.name} is not marked as the account that callers sign in as.`, accountFixes(draft));
};

/** Served like any other collection, `/me/orders` would show everybody's. */
const needsOwner: Blocker = ({ classified, draft, scope }) => {
  if (!classified.route.isMine || scope.isCaller || classified.isConfirmed) return undefined;

  if (isLimitedToCaller(draft) || narrowsByCaller(classified.route.operation)) return undefined;

  const fixes = draft.owner ? [] : [ownerFix(draft, likelyOwner(draft))];
  return because(`Its path is about the caller's own records, and nothing limits ${draft.name} to those.`, fixes);
};

const unknownLookup: Blocker = ({ classified, lookup, draft }) => {
  const parameter = lookupParameter(draft, classified);
  if (!parameter || lookup) return undefined;

  const fields = [...draft.fields.values()].filter(
    ({ schema, isConcealed }) => !isConcealed && fitsIn(parameter.schema, schema),
  );
  const lines = fields.map(({ name }) => `x-field: ${name}`);
  const fix = { lines, isOpen: true, on: `the parameter ${parameter.name}`, place: parameter.place };
  const reason = draft.infers ? `is not a field of ${draft.name}` : 'has no key to say what it picks';
  return because(`{${parameter.name}} ${reason}.`, lines.length > 0 ? [fix] : []);
};

/** `/subscriptions/{postId}` names a post, so it is not the key of a subscription. */
const othersKey: Blocker = ({ lookup, draft, drafts, classified }) => {
  if (lookup?.field !== draft.key.field || classified.isConfirmed) return undefined;

  const { name } = lookup.parameter;
  if (plain(lookup.field.name) === plain(name)) return undefined;

  const other = withNoun(drafts, referredNoun(name));
  if (!other || other === draft || draft.noun.endsWith(other.noun)) return undefined;

  return because(`{${name}} is the key of a ${other.name}, and no field of ${draft.name} holds it.`);
};

const nothingToLink: Blocker = ({ action, scope, lookup, classified }) =>
  isLinking(action) && !(scope.parent && lookup) && !classified.route.operation.hints.keys.has('x-link')
    ? because('Its path does not name two records to link.')
    : undefined;

const noUpload: Blocker = ({ classified, action, file, draft }) => {
  const isAboutFile = classified.fileName !== undefined || action.answer === 'file';
  return isAboutFile && !file ? because(`No operation uploads this file to a ${draft.name}.`) : undefined;
};

const noBody: Blocker = ({ classified, action, file }) => {
  const { operation } = classified.route;
  const needsNone = (operation.hints.keys.has('x-set') && !operation.body) || takesJsonPatch(operation);
  if (action.body === 'none' || classified.input || file || needsNone) return undefined;

  return because('It has no JSON or form body to store.');
};

const manyFiles: Blocker = ({ classified }) => {
  const takesList = [...propertiesOf(classified.input?.schema).values()].some(({ items }) => isFile(items));
  return takesList ? because('A field holds one file, and this takes a list of them.') : undefined;
};

const unreadBody: Blocker = ({ classified, action }) => {
  const { operation } = classified.route;
  const isRead =
    (action.isBulk && classified.input !== undefined) || namedOf('body', actingSources(operation)).length > 0;
  if (isRead) return undefined;

  const bodyMatters = action.isFiltered || (action.name === 'delete' && operation.body?.required === true);
  if (!bodyMatters || !isRecord(bodyOf(operation)?.schema)) return undefined;

  return because('The engine does not know what its body asks for.');
};

const noRecordNamed: Blocker = ({ classified, action, draft, lookup, scope }) => {
  const isNamedByPath = lookup !== undefined || scope.isCaller || isSingleton(draft);
  if (!action.needsRecord || isNamedByPath) return undefined;

  const sentKey = propertiesOf(classified.input?.schema).get(draft.key.field.name);
  const isNamedByBody = action.body !== 'none' && sentKey?.readOnly === false;
  return isNamedByBody ? undefined : because(`Nothing in the request says which ${draft.name} it is about.`);
};

const answersWithOther: Blocker = ({ classified, action, draft, drafts }) => {
  if (isLinking(action) || action.answer === 'token') return undefined;

  const shown = classified.output?.schema;
  if (!shown?.name || draft.views.has(shown)) return undefined;

  const other = drafts.find((one) => one.views.has(shown) && stemNoun(shown.name, one.noun) === noun(one.name));
  return other && because(`It answers with a ${other.name}, and works on a ${draft.name}.`);
};

/** A key goes in and an object comes out, and no resource has that object. */
const changesType: Blocker = ({ classified, action, draft }) => {
  if (!storesBody(action)) return undefined;

  const changed = propertiesIn(draft).find(({ name, shown }) => {
    const sent = propertiesOf(classified.input?.schema).get(name);
    if (!sent || sent.readOnly || !draft.fields.get(name)?.kind.isNested) return false;
    return shown.some((one) => !canShow(one, sent));
  });
  return changed && because(`"${changed.name}" is sent as one type and returned as another.`);
};

/** Children belong to the record that they were made in, so a list of their keys says nothing that can be stored. */
const childrenByKey: Blocker = ({ classified, action, draft }) => {
  if (action.body === 'none') return undefined;

  for (const [name, { items, readOnly }] of propertiesOf(classified.input?.schema)) {
    const isSentAsKeys = items !== undefined && isScalar(items) && !readOnly;
    const { join, form, detaches } = draft.relations.get(name) ?? {};
    const holdsChildren = join?.kind === 'many' && form === 'records' && !detaches;
    if (isSentAsKeys && holdsChildren)
      return because(`"${name}" is sent as keys, and each of those records already has its ${draft.name}.`);
  }
  return undefined;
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
    if (lacking !== undefined) return because(`Responses require "${name}.${lacking}", which no request supplies.`);
  }
  return undefined;
};

function unsentIn(shown: Schema, sent: Schema): string[] {
  const needsValue = (name: string, property: Schema): boolean =>
    shown.required.has(name) && !property.nullable && !property.writeOnly && property.default === undefined;
  const isSent = (name: string): boolean => propertiesOf(sent).get(name)?.readOnly === false;

  return [...shown.properties]
    .filter(([name, property]) => needsValue(name, property) && !isSent(name))
    .map(([name]) => name);
}

const unopenedWrapper: Blocker = ({ classified: { unopenedWrapper: name }, draft }) => {
  if (name === undefined) return undefined;

  return because(`Its body has fields of ${draft.name} inside "${name}", and other properties beside that.`);
};

const keepsPassword: Blocker = ({ classified, action, draft }) => {
  const reason = storesBody(action) ? whyPasswordStays(classified, draft, action.body === 'new') : undefined;
  return reason === undefined ? undefined : because(reason);
};

const OPERATION_BLOCKERS = [
  needsAccount,
  needsOwner,
  sharedKey,
  unknownLookup,
  othersKey,
  nothingToLink,
  noUpload,
  noBody,
  manyFiles,
  unreadBody,
  noRecordNamed,
  answersWithOther,
];

const VALUE_BLOCKERS = [
  changesType,
  childrenByKey,
  gainsProperty,
  keepsPassword,
  unopenedWrapper,
  maybePartial,
  ...DOUBTFUL_MEANINGS,
];

/** Why the engine cannot do this operation at all. */
export const operationBlocker = (proposal: Proposal): Unserved | undefined => firstOf(OPERATION_BLOCKERS, proposal);

/** Why it cannot store what is sent as it is. A handler may still call it, with values of its own. */
export const valueBlocker = (proposal: Proposal): Unserved | undefined => firstOf(VALUE_BLOCKERS, proposal);

/** Why it would reach records that the contract keeps from a caller. A handler that guards it may still call it. */
export function accessBlocker(proposal: Proposal, builtin: Builtin): Unserved | undefined {
  const isNarrowed = proposal.classified.route.operation.hints.keys.has('x-where');
  return (
    unownedRecords(proposal, builtin) ??
    unguardedPassword(proposal) ??
    (isNarrowed ? undefined : unnarrowedRead(proposal, builtin))
  );
}

function firstOf(blockers: readonly Blocker[], proposal: Proposal): Unserved | undefined {
  for (const blocker of blockers) {
    const unserved = blocker(proposal);
    if (unserved) return unserved;
  }
  return undefined;
}
