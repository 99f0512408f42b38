import { hintValue } from '../../../contract/hints.js';
import { fileParts, jsonSchemaOf, successOf, takesJsonPatch } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import type { Contract, Operation, Schema } from '../../../contract/types.js';
import { objectOf, textsOf } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { isLinking, type Action, type Actions, type InferredAction } from '../../action.js';
import { planErrors } from '../../error-plan.js';
import type { Builtin, Fact, Input, Listing, Plan, ResponsePlan, Scope } from '../../plan-types.js';
import { factsIn } from '../../plans.js';
import { ANYONE, namesOwner, statedAccess } from '../../policies.js';
import type { Access, Field, Policy, Resource } from '../../types.js';
import type { Question } from '../accounting/questions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { envelopeOf, findOpening, findRecord, statedContent } from '../operations/envelopes.js';
import { statedPathUses } from '../operations/parameter-keys.js';
import type { ResourceDraft } from '../resources/draft.js';
import { describedBy, isLinkRoute } from '../resources/embeds.js';
import { createsAtPath } from '../resources/keys.js';
import { readPath, type ReadPath } from '../resources/paths.js';
import type { ResourceGraph } from '../resources/scopes.js';
import { GENERIC_FILE_SEGMENT } from '../words.js';
import { accountedFor } from './accounted.js';
import { readArguments } from './arguments.js';
import { accessBlocker, operationBlocker, valueBlocker } from './blockers.js';
import { bulkBlocker } from './bulk.js';
import { unshowableValues } from './hidden-values.js';
import { itemPathOf } from './item-paths.js';
import { statedOf } from './listing.js';
import { missingResponseValues, unknownRequiredParameters, unstoredResponseValues } from './missing-values.js';
import { describedAsPartial } from './partial-puts.js';
import type { Proposal } from './proposal.js';
import { quotesOf } from './quotes.js';
import type { ResponseContext } from './response-envelopes.js';
import { inferResponse } from './responses.js';
import { linkOf, termsOf } from './terms.js';
import { neverFilledIn } from './unfilled.js';
import { whyUnmatched } from './unmatched.js';

/*
 * The last stage of inference: how each operation is served, or why it cannot be.
 */

export interface Planning extends ResourceGraph {
  readonly contract: Contract;
  readonly actions: Actions;
  readonly operations: readonly ClassifiedOperation[];
  readonly questions: ReadonlyMap<Resource, readonly Question[]>;
}

/** A plan, with what was settled on the way to it. */
export interface Planned {
  readonly plan: Plan;
  readonly classified: ClassifiedOperation;
  readonly settled: Settled | undefined;
}

export interface Settled {
  readonly draft: ResourceDraft;
  readonly action: Action;
  readonly path?: ReadPath | undefined;
  readonly listing?: Listing | undefined;
  readonly choosers?: Builtin['choosers'] | undefined;
  readonly file?: Field | undefined;
  readonly facts?: ReadonlyMap<string, Fact> | undefined;
  /** The envelope of the 201, where the operation may create its record. */
  readonly created?: readonly string[] | undefined;
  /** It would reach records that the contract keeps from a caller. */
  readonly isClosed?: boolean;
}

type Served = Pick<Plan, 'builtin' | 'unserved'> & Pick<Planned, 'settled'>;

export function planOf(classified: ClassifiedOperation, planning: Planning): Planned {
  const { operation, subject } = classified.route;
  const { drafts, links, operations } = planning;
  const policy = policyOf(operation, planning.findings);
  const errors = planErrors(operation, planning.contract.hints);

  const isGuessed = statedPathUses(operation).size === 0 && !operation.hints.keys.has('x-link');
  const link = links.find(({ parent, segment }) => isGuessed && isLinkRoute(classified, parent, segment));
  const linkAction = link && subject.parameter && !classified.input ? actionOnLink(operation) : undefined;
  const name = linkAction ?? classified.action;
  const isOwnAction = name === 'stated' || classified.statedAction?.isBulk;
  const action = isOwnAction ? classified.statedAction : name && planning.actions[name];
  const draft = link?.child ?? drafts.find((one) => one.operations.includes(classified));

  const { builtin, unserved, settled } =
    draft && action
      ? serve({ ...classified, action: name }, action, draft, planning)
      : { builtin: undefined, settled: undefined, unserved: whyUnmatched(classified, drafts, operations) };
  const hidden = unshowableValues(builtin?.response.view, policy);
  const terms = termsOf(operation, policy, { builtin, unserved }, planning);
  return {
    plan: Object.freeze({ operation, policy, terms, errors, builtin, unserved: unserved ?? hidden }),
    classified,
    settled,
  };
}

/** Which part of an operation's `x-access` is meant, where it has parts. The first that is there counts. */
const ACTIONS_BY_METHOD: Partial<Record<Operation['method'], (keyof Access)[]>> = {
  post: ['create', 'update'],
  put: ['update', 'create'],
  patch: ['update'],
  delete: ['delete', 'update'],
};

function policyOf({ hints, method, place }: Operation, findings: Findings): Policy | undefined {
  if (!hints.keys.has('x-access')) return undefined;

  const stated = statedAccess([hints]);
  const meant = (ACTIONS_BY_METHOD[method] ?? ['read']).map((action) => stated[action]).find(Boolean);
  const policy = meant ?? ANYONE;
  if (!meant)
    findings.error(
      place,
      `This x-access says nothing of what a ${method.toUpperCase()} does. Name its callers directly.`,
    );
  if (namesOwner(policy)) findings.error(place, 'An operation has no owner. Put x-access: owner on the schema.');
  return policy;
}

function actionOnLink({ hints, method }: Operation): InferredAction | undefined {
  if (hintValue(hints, 'x-operation') === 'custom') return undefined;
  if (method === 'delete') return 'unlink';
  return method === 'put' || method === 'post' ? 'link' : undefined;
}

function serve(classified: ClassifiedOperation, guessed: Action, draft: ResourceDraft, planning: Planning): Served {
  const { operation, verb } = classified.route;
  const path = readPath(planning, draft, classified);
  if ('reason' in path) return { builtin: undefined, unserved: path, settled: { draft, action: guessed } };

  const scope: Scope = { ...path.scope, isCaller: verb === 'me' };
  const action = settledAction(classified, guessed, draft, scope, planning.actions);
  const file = fileFieldOf(classified, draft);
  const proposal: Proposal = { classified, action, draft, scope, lookup: path.lookup, file, drafts: planning.drafts };

  const blocker = operationBlocker(proposal);
  if (blocker) return { builtin: undefined, unserved: blocker, settled: { draft, action, path, file } };

  const { planned, context, created } = builtinOf(proposal, planning);
  const settled = {
    draft,
    action,
    path,
    file,
    listing: planned.listing,
    choosers: planned.choosers,
    facts: context.facts,
    created,
  };
  if (context.unfilled.length > 0) {
    const unserved = missingResponseValues(context.unfilled, operation);
    // A default in a login's answer would stand for something about the account.
    return { builtin: undefined, unserved: action.answer === 'token' ? { ...unserved, fixes: [] } : unserved, settled };
  }

  const { builtin, unserved: unaccounted } = accountedFor(proposal, planned, planning.questions);
  const closed = accessBlocker(proposal, builtin);
  const unserved =
    valueBlocker(proposal) ??
    unknownRequiredParameters(builtin.unsupported) ??
    bulkBlocker(proposal, builtin) ??
    unaccounted ??
    unstoredResponseValues(builtin.response.view) ??
    closed;
  return { builtin, unserved, settled: { ...settled, isClosed: closed !== undefined } };
}

/** The plan of an operation that nothing blocks, and what was gathered about its responses. */
function builtinOf(
  proposal: Proposal,
  planning: Planning,
): { planned: Builtin; context: ResponseContext } & Pick<Settled, 'created'> {
  const { classified, action, draft, scope, lookup, file } = proposal;
  const { route, output, opening } = classified;
  const { listing, choosers, unsupported } = readArguments(proposal, planning.contract, planning.findings);

  const context: ResponseContext = {
    resource: answeredWith(proposal),
    action,
    output,
    opening,
    paging: listing ?? (action.isBulk ? {} : undefined),
    unfilled: [],
    neverFilled: new Set(),
    statedFacts: objectOf(envelopeOf(route.operation).facts),
    facts: new Map(),
  };
  const isCreate = action.body === 'new';
  const response = inferResponse(successOf(route.operation, isCreate ? '201' : '200'), context);
  const created =
    !isCreate && !action.isBulk && createsAtPath(draft, classified) ? createdContent(classified, draft) : undefined;

  const planned: Builtin = {
    action,
    scope,
    lookup,
    input: inputOf(classified, file),
    response,
    createdResponse:
      created &&
      inferResponse(successOf(route.operation, '201'), { ...context, ...created, action: planning.actions.create }),
    listing: listing && withUsableCursor(listing, response, route.operation),
    choosers,
    takesPatch: action.name === 'update' && takesJsonPatch(route.operation),
    link: linkOf(proposal, planning.findings),
    file: action.body === 'changes' ? undefined : file,
    itemPath: action.isBulk ? undefined : itemPathOf(classified, draft, planning),
    unsupported,
    refused: new Map(),
    demanded: new Map(),
    neverFilled: [...context.neverFilled, ...neverFilledIn(response.view)],
    quotes: quotesOf(proposal, listing),
  };
  return { planned, context, created: created && ((created.output ?? created.opening)?.wrapper ?? []) };
}

/** A link may be answered with either of the two records. */
function answeredWith({ classified, action, scope, draft, drafts }: Proposal): ResourceDraft {
  const parent = isLinking(action) ? scope.parent?.scope.resource : undefined;
  const described = parent && describedBy(drafts, classified.output?.schema);
  return described && described === parent ? described : draft;
}

function settledAction(
  classified: ClassifiedOperation,
  action: Action,
  draft: ResourceDraft,
  { parent }: Scope,
  actions: Actions,
): Action {
  const { input, route, stated } = classified;
  if (action === actions.delete && parent?.join.kind === 'link') return actions.unlink;

  const partial = hintValue(route.operation.hints, 'x-partial');
  if (action === actions.replace && partial !== undefined) return partial ? actions.update : action;

  const isGuessed = draft.infers && (stated === undefined || route.verb === 'me');
  if (action !== actions.replace || !isGuessed) return action;
  if (describedAsPartial(classified)) return actions.update;

  // A PUT that demands nothing, where a create demands something, changes only what it is sent.
  const demands = (schema: Schema): boolean => schema.required.size > 0;
  const isPartial = input !== undefined && !demands(input.schema) && [...draft.creates].some(demands);
  const mayCreate = route.operation.responses.some(({ status }) => status === '201');
  return isPartial && !mayCreate ? actions.update : action;
}

/** Where a response has no place for a cursor, all that a client can go on from is the key of a record. */
function withUsableCursor(listing: Listing, response: ResponsePlan, operation: Operation): Listing {
  if (statedOf(operation, listing.cursor).key !== undefined) return listing;

  const facts = factsIn(response);
  const givesCursor = facts.has('nextCursor') || facts.has('nextLink') || facts.has('links');
  return listing.cursor && !givesCursor ? { ...listing, cursorIsKey: true } : listing;
}

/** The 201 of a PUT may have another body than its 200. */
function createdContent(
  { route }: ClassifiedOperation,
  { infers }: ResourceDraft,
): Pick<ResponseContext, 'output' | 'opening'> {
  const schema = jsonSchemaOf(successOf(route.operation, '201'));
  const { created, response } = envelopeOf(route.operation);
  if (created !== undefined || !infers) return statedContent(schema, textsOf(created ?? response), false);

  const opening = findOpening(schema);
  return { opening, output: opening ? undefined : findRecord(schema, route.subject.noun) };
}

function fileFieldOf({ fileName, action }: ClassifiedOperation, draft: ResourceDraft): Field | undefined {
  if (fileName === undefined && action !== 'download') return undefined;

  const files = [...draft.fields.values()].filter((field) => field.kind.isFile);
  const named = files.find((field) => plain(field.name) === plain(fileName ?? ''));
  if (named) return named;

  const isGeneric = action === 'download' && GENERIC_FILE_SEGMENT.test(fileName ?? '');
  return isGeneric && files.length === 1 ? files[0] : undefined;
}

function inputOf({ input, action, route }: ClassifiedOperation, file: Field | undefined): Input | undefined {
  if (file && action === 'update')
    return {
      wrapper: [],
      schema: input?.schema ?? ANY_SCHEMA,
      upload: { part: fileParts(route.operation)[0], field: file },
    };
  return input && { ...input, upload: undefined };
}
