import { titleOf } from '../../../contract/messages.js';
import type { Operation } from '../../../contract/types.js';
import { cached } from '../../../values/cache.js';
import { noun, plain, words } from '../../../values/names.js';
import { isLinking } from '../../action.js';
import type { Builtin, Fix, Scope, Unserved, View } from '../../plan-types.js';
import type { Resource } from '../../types.js';
import { referredNoun } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { quoted, sentenceOf, sentencesIn, sentencesOf, type Sentence } from '../operations/prose.js';
import {
  NAMED_CALLERS_OWN,
  SAYS_ANOTHERS,
  SAYS_CALLERS_OWN,
  SAYS_NOT_ONLY,
  SAYS_THE_USERS,
  STARTS_OPTION,
} from '../prose-words.js';
import type { ResourceDraft } from '../resources/draft.js';
import { SINGULAR_CALLER_SEGMENT } from '../words.js';
import { accessFix, accountFixes, isOwnerLike, likelyAccount, likelyOwner, ownerFix } from './fixes.js';
import {
  admitsAnyCaller,
  hasCaller,
  hasStatedAccess,
  isForStaff,
  isOwnedAndShared,
  narrowsByCaller,
} from './guards.js';
import type { Proposal } from './proposal.js';

/*
 * Where a contract says in words that records are the caller's own, and no key makes them so, serving them would give
 * each caller everybody's. Words are never taken for a rule: they only stop an operation until a key states one.
 */

/** An operation that speaks of the caller's own records. */
interface Claim {
  readonly operation: Operation;
  /** The words, quoted. */
  readonly evidence: string;
}

export function unownedRecords(proposal: Proposal, builtin: Builtin): Unserved | undefined {
  const { classified, action, draft, scope } = proposal;
  const { operation } = classified.route;
  if (classified.isConfirmed || scope.isCaller || narrowsByCaller(operation)) return undefined;

  const own = claimsOn(draft).find((claim) => claim.operation === operation);
  if (own && action.isFiltered && isOwnedAndShared(draft)) {
    const wayOut = `If it lists them all, say so with x-operation: ${draft.name}.${action.name}.`;
    const reason = `It is about the caller's own records (${own.evidence}), and x-access shows them every ${draft.name}.`;
    return { reason: `${reason} ${wayOut}`, fixes: [] };
  }

  if (hasStatedAccess(draft)) return undefined;
  if (own) return refusal(own, draft, proposal);
  if (!admitsAnyCaller(operation) || isForStaff(operation)) return undefined;

  for (const { reached, isChanged } of reachedBy(proposal, builtin)) {
    if (hasStatedAccess(reached)) continue;
    const claim = isChanged ? claimsOn(reached)[0] : privacyClaimOn(reached);
    if (claim) return refusal(claim, reached, proposal);
  }
  return undefined;
}

function refusal({ operation, evidence }: Claim, draft: ResourceDraft, proposal: Proposal): Unserved {
  const { classified, action, drafts } = proposal;
  const isItself = operation === classified.route.operation;
  const speaker = isItself ? 'It' : titleOf(operation);

  // No key narrows one list of records that the public reads.
  const needsHandler = isItself && action.isFiltered && !privacyClaimOn(draft);
  return {
    reason:
      `${speaker} is about the caller's own records (${evidence}), and nothing limits ${draft.name} to those. ` +
      'If callers share them, say so with x-access on the schema, or with x-access or x-operation on the operation.',
    fixes: needsHandler ? [] : fixesFor(draft, drafts),
  };
}

function fixesFor(draft: ResourceDraft, drafts: readonly ResourceDraft[]): Fix[] {
  const owning = likelyAccount(drafts) === draft ? accountFixes(draft) : [ownerFix(draft, likelyOwner(draft))];
  // An owner alone would also close the reads, of which the contract says no such thing.
  return privacyClaimOn(draft) ? owning : [...owning, accessFix(draft, '{ read: anyone }')];
}

/** The resources whose existing records an operation changes or shows, or whose children it reaches. */
function reachedBy(
  { action, draft, drafts, scope }: Proposal,
  { response }: Builtin,
): { reached: ResourceDraft; isChanged: boolean }[] {
  const changed = isLinking(action) ? scope.parent?.scope.resource : draft;
  const changes = action.permission !== 'read' && action.body !== 'new';
  const own = action.body === 'new' ? [] : [draft];

  // What hangs from a person is not private because their account is.
  const related = new Set([...parentsIn(scope), ...embeddedIn(response.view)]);
  const others = drafts.filter((other) => related.has(other) && other !== likelyAccount(drafts));
  return [...own, ...others].map((reached) => ({ reached, isChanged: changes && reached === changed }));
}

const parentsIn = ({ parent }: Scope): Resource[] =>
  parent ? [parent.scope.resource, ...parentsIn(parent.scope)] : [];

function embeddedIn(view: View | undefined): Resource[] {
  return (view?.entries ?? []).flatMap((entry) =>
    entry.is === 'relation' && entry.relation.form === 'records'
      ? [entry.view.resource, ...embeddedIn(entry.view)]
      : [],
  );
}

/** "Delete your own post" says nothing of who reads it, and neither does "my posts" where the public reads them all. */
function privacyClaimOn(draft: ResourceDraft): Claim | undefined {
  const isPublic = draft.operations.some(
    ({ route: { operation } }) => operation.method === 'get' && !hasCaller(operation),
  );
  return isPublic ? undefined : claimsOn(draft).find(({ operation }) => operation.method === 'get');
}

const claims = new WeakMap<ResourceDraft, Claim[]>();

function claimsOn(draft: ResourceDraft): Claim[] {
  return cached(claims, draft, () =>
    draft.operations.flatMap((classified) => {
      const { operation, verb } = classified.route;
      const isStated = classified.isConfirmed || operation.hints.keys.has('x-access') || narrowsByCaller(operation);
      if (isStated || !hasCaller(operation) || verb === 'me') return [];

      const evidence = pathEvidence(classified, draft) ?? proseEvidence(classified, draft);
      return evidence === undefined ? [] : [{ operation, evidence }];
    }),
  );
}

/** Whether the request itself says whose records it means. */
function namesPerson({ parameters }: Operation): boolean {
  return parameters.some(({ name }) => SINGULAR_CALLER_SEGMENT.test(referredNoun(name) ?? plain(name)));
}

function pathEvidence({ route }: ClassifiedOperation, draft: ResourceDraft): string | undefined {
  if (route.isMine) return 'by its path';

  const segment = route.prefix.find((one) => SINGULAR_CALLER_SEGMENT.test(plain(one)));
  if (segment === undefined || noun(segment) === draft.noun || namesPerson(route.operation)) return undefined;
  if (isForStaff(route.operation)) return undefined;

  // Beside `/admin/plans`, which makes them, `/user/plans` names an audience.
  const isMadeByCallers = draft.operations.some(
    ({ action, route: { operation } }) => action === 'create' && hasCaller(operation) && !isForStaff(operation),
  );
  const canBeOwned = isMadeByCallers || [...draft.fields.values()].some(isOwnerLike);
  return canBeOwned ? `by the "${segment}" in its path` : undefined;
}

function proseEvidence(
  { route: { operation, parents } }: ClassifiedOperation,
  draft: ResourceDraft,
): string | undefined {
  const names = [draft.name, draft.collection];
  const meansCaller = parents.length === 0 && !namesPerson(operation);
  const saysOwn = ({ text }: Sentence): boolean =>
    SAYS_CALLERS_OWN.test(text) || (meansCaller && SAYS_THE_USERS.test(text) && !/\ba user\b/.test(text));

  const id = sentenceOf(operation.id, names);
  const said = sentencesOf(operation, names).filter((sentence) => !isQualified(sentence, operation));
  const refusals = operation.responses
    .filter(({ status }) => status === '403' || status === '404')
    .flatMap(({ description }) => sentencesIn(description, names));

  const found =
    said.find(saysOwn) ??
    (NAMED_CALLERS_OWN.test(id.text) || saysOwn(id) ? id : undefined) ??
    refusals.find((sentence) => SAYS_ANOTHERS.test(sentence.text) || saysOwn(sentence));
  return found && quoted(found);
}

/** "Pass mine=true for your own notes" describes a parameter, and not the operation. */
function isQualified({ text }: Sentence, { parameters }: Operation): boolean {
  const namesParameter = parameters.some(
    (parameter) => parameter.in === 'query' && ` ${text} `.includes(` ${words(parameter.name).join(' ')} `),
  );
  const option = text.search(STARTS_OPTION);
  const claim = text.search(SAYS_CALLERS_OWN);
  const isOptional = namesParameter && (/\btrue\b/.test(text) || (option >= 0 && option < claim));
  return isOptional || SAYS_NOT_ONLY.test(text);
}
