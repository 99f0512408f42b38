import { hintValue } from '../../../contract/hints.js';
import { fileParts, jsonSchemaOf, successOf } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import type { Contract, Operation, Parameter, Schema } from '../../../contract/types.js';
import { objectOf } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { isLinking, type Action, type Actions, type InferredAction } from '../../action.js';
import { planErrors } from '../../error-plan.js';
import type { Builtin, Input, Listing, Plan, ResponsePlan, Scope } from '../../plan-types.js';
import { factsIn } from '../../plans.js';
import { ANYONE, namesOwner, statedAccess } from '../../policies.js';
import type { Access, Field, Policy } from '../../types.js';
import { viewOf } from '../../views.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import { findOpening, findRecord } from '../operations/envelopes.js';
import { isVersion } from '../operations/routes.js';
import type { ResourceDraft } from '../resources/draft.js';
import { describedBy, isLinkRoute } from '../resources/embeds.js';
import { createsAtPath, lookupParameter } from '../resources/keys.js';
import { lookupOf, scopeOf, stepsAbove, type ResourceGraph } from '../resources/scopes.js';
import { GENERIC_FILE_SEGMENT, KNOWN_REQUEST_HEADER } from '../words.js';
import { accessBlocker, operationBlocker, valueBlocker } from './blockers.js';
import { parameterFix } from './fixes.js';
import { unshowableValues } from './hidden-values.js';
import { itemPathOf } from './item-paths.js';
import { argumentsOf, inferListing } from './listing.js';
import {
  missingFieldValues,
  missingResponseValues,
  unknownRequiredParameters,
  unstoredResponseValues,
} from './missing-values.js';
import { parentLookup } from './parent-keys.js';
import { isDescribedAsPartial } from './partial-puts.js';
import type { Proposal } from './proposal.js';
import type { ResponseContext } from './response-envelopes.js';
import { inferResponse } from './responses.js';
import { undescribedView, withheldFields } from './secrets.js';
import { whyUnmatched } from './unmatched.js';

/*
 * The last stage of inference: how each operation is served, or why it cannot be.
 */

export interface Planning extends ResourceGraph {
  readonly contract: Contract;
  readonly actions: Actions;
  readonly findings: Findings;
}

type Served = Pick<Plan, 'builtin' | 'unserved'>;

export function planOf(classified: ClassifiedOperation, planning: Planning): Plan {
  const { operation, subject } = classified.route;
  const policy = policyOf(operation, planning.findings);
  const errors = planErrors(operation);

  const link = planning.links.find(({ parent, segment }) => isLinkRoute(classified, parent, segment));
  const linkAction = link && subject.parameter && !classified.input ? actionOnLink(operation) : undefined;
  const name = linkAction ?? classified.action;
  const action = name === 'stated' ? classified.statedAction : name && planning.actions[name];
  const draft = link?.child ?? planning.drafts.find((one) => one.operations.includes(classified));
  if (!draft || !action)
    return { operation, policy, errors, builtin: undefined, unserved: whyUnmatched(classified, planning.drafts) };

  const { builtin, unserved } = serve({ ...classified, action: name }, action, draft, planning);
  return { operation, policy, errors, builtin, unserved: unserved ?? unshowableValues(builtin?.response.view, policy) };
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
  const { operation, subject, verb } = classified.route;
  const found = scopeOf(planning, draft, stepsAbove(classified), subject.segment);
  if (typeof found === 'string') return { builtin: undefined, unserved: { reason: found, fixes: [] } };

  const scope: Scope = { ...found, isCaller: verb === 'me' };
  const action = settledAction(classified, guessed, draft, scope, planning.actions);
  const parameter = lookupParameter(classified);
  const lookup = parameter ? lookupOf(draft, parameter) : parentLookup(classified, draft);
  const file = fileFieldOf(classified, draft);
  const proposal: Proposal = { classified, action, draft, scope, lookup, file, drafts: planning.drafts };

  const blocker = operationBlocker(proposal);
  if (blocker) return { builtin: undefined, unserved: blocker };

  const { builtin, unfilled } = builtinOf(proposal, planning);
  if (unfilled.length > 0) {
    const unserved = missingResponseValues(unfilled, operation);
    // A default in a login's answer would stand for something about the account.
    return { builtin: undefined, unserved: action.answer === 'token' ? { ...unserved, fixes: [] } : unserved };
  }

  const mayCreate = action.body === 'new' || builtin.createdResponse !== undefined;
  const unserved =
    valueBlocker(proposal) ??
    unknownRequiredParameters(builtin.unsupported) ??
    (mayCreate ? missingFieldValues(builtin, draft, operation) : undefined) ??
    unstoredResponseValues(builtin.response.view) ??
    accessBlocker(proposal, builtin);
  return { builtin, unserved };
}

/** The plan of an operation that nothing blocks, and the required parts of its responses that nothing fills. */
function builtinOf(proposal: Proposal, planning: Planning): { builtin: Builtin } & Pick<ResponseContext, 'unfilled'> {
  const { classified, action, draft, scope, lookup, file } = proposal;
  const { route, output, opening } = classified;
  const { listing, unsupported } = readArguments(proposal, planning);

  const context: ResponseContext = {
    resource: answeredWith(proposal),
    action,
    output,
    opening,
    paging: listing,
    unfilled: [],
  };
  const isCreate = action.body === 'new';
  const response = inferResponse(successOf(route.operation, isCreate ? '201' : '200'), context);
  const isUpsert = !isCreate && createsAtPath(draft, classified);

  const builtin: Builtin = {
    action,
    scope,
    lookup,
    input: inputOf(classified, file),
    response,
    createdResponse: isUpsert
      ? createdResponseOf(classified, { ...context, action: planning.actions.create })
      : undefined,
    listing: listing && withUsableCursor(listing, response),
    file: action.body === 'changes' ? undefined : file,
    itemPath: itemPathOf(classified, draft),
    unsupported,
  };
  return { builtin, unfilled: context.unfilled };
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

  const isGuessed = stated === undefined || route.verb === 'me';
  if (action !== actions.replace || !isGuessed) return action;
  if (isDescribedAsPartial(classified)) return actions.update;

  // A PUT that demands nothing, where a create demands something, changes only what it is sent.
  const demands = (schema: Schema): boolean => schema.required.size > 0;
  const isPartial = input !== undefined && !demands(input.schema) && [...draft.creates].some(demands);
  const mayCreate = route.operation.responses.some(({ status }) => status === '201');
  return isPartial && !mayCreate ? actions.update : action;
}

/** Where a response has no place for a cursor, all that a client can go on from is the key of a record. */
function withUsableCursor(listing: Listing, response: ResponsePlan): Listing {
  const facts = factsIn(response);
  const givesCursor = facts.has('nextCursor') || facts.has('nextLink') || facts.has('links');
  return listing.cursor && !givesCursor ? { ...listing, cursorIsKey: true } : listing;
}

/** The 201 of a PUT may have another body than its 200. */
function createdResponseOf({ route }: ClassifiedOperation, context: ResponseContext): ResponsePlan {
  const response = successOf(route.operation, '201');
  const [schema, opening] = [jsonSchemaOf(response), findOpening(jsonSchemaOf(response))];
  const output = opening ? undefined : findRecord(schema, route.subject.noun);
  return inferResponse(response, { ...context, output, opening });
}

/** What the parameters do that the path and the credentials have not used. */
function readArguments(proposal: Proposal, { contract, findings }: Planning): Pick<Builtin, 'listing' | 'unsupported'> {
  const { classified, draft, action } = proposal;
  const { operation } = classified.route;
  const carriers = contract.securitySchemes.map((scheme) => plain(scheme.carrier));
  const candidates = argumentsOf(operation.parameters.filter((one) => !isSpokenFor(one, proposal, carriers)));

  if (!action.isFiltered) {
    const unsupported = candidates.map((argument) => ({ argument, fix: parameterFix(argument, operation) }));
    return { listing: undefined, unsupported };
  }

  const view = classified.output ? viewOf(draft, classified.output.schema) : undescribedView(draft);
  const shown = view.entries.flatMap((entry) =>
    entry.is === 'field' ? entry.field : (draft.respelt.get(entry.name) ?? []),
  );
  const isPaged = action.answer === 'records';
  const withheld = withheldFields(draft);
  const { listing, unread } = inferListing(operation, candidates, draft, { shown, withheld, isPaged }, findings);

  const unsupported = unread.map((argument) => ({ argument, fix: parameterFix(argument, operation, draft) }));
  return { listing, unsupported };
}

function isSpokenFor(parameter: Parameter, { scope, lookup }: Proposal, carriers: readonly string[]): boolean {
  if (objectOf(hintValue(parameter.hints, 'x-filter')).op === 'ignore') return true;

  const name = plain(parameter.name);
  const unprefixed = name.replace(/^x/, '');
  const mayBeFilter = parameter.in === 'query' && name === 'version';
  if (isVersion(unprefixed) && !mayBeFilter) return true;

  if (parameter.in === 'path') return lookup?.parameter === parameter || isMatchedIn(scope, parameter);
  return carriers.includes(name) || (parameter.in === 'header' && KNOWN_REQUEST_HEADER.test(unprefixed));
}

function isMatchedIn({ matches, parent }: Scope, parameter: Parameter): boolean {
  if (matches.some((match) => match.parameter === parameter)) return true;
  return parent !== undefined && isMatchedIn(parent.scope, parameter);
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
