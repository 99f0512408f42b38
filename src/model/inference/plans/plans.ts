import { hintValue } from '../../../contract/hints.js';
import { fileParts, jsonSchemaOf, successOf } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import type { Contract, Parameter, Schema } from '../../../contract/types.js';
import { objectOf } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { isLinking, type Action, type Actions, type InferredAction } from '../../action.js';
import type { Builtin, Input, Listing, Match, Plan, ResponsePlan, Scope } from '../../plan-types.js';
import { factsIn } from '../../plans.js';
import { OPEN, readAccess } from '../../policies.js';
import type { Field } from '../../types.js';
import { viewOf, wholeView } from '../../views.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import { findOpening, findRecord } from '../operations/envelopes.js';
import { isVersion } from '../operations/routes.js';
import type { ResourceDraft } from '../resources/draft.js';
import { describedBy, isLinkRoute } from '../resources/embeds.js';
import { createsAtPath, lookupParameter } from '../resources/keys.js';
import { lookupOf, scopeOf, stepsAbove, type ResourceGraph } from '../resources/scopes.js';
import { GENERIC_FILE_SEGMENT, KNOWN_REQUEST_HEADER } from '../words.js';
import { operationBlocker, valueBlocker } from './blockers.js';
import { parameterFix } from './fixes.js';
import { itemPathOf } from './item-paths.js';
import { argumentsOf, inferListing } from './listing.js';
import {
  missingFieldValues,
  missingResponseValues,
  unknownRequiredParameters,
  unstoredResponseValues,
} from './missing-values.js';
import type { ResponseContext } from './response-envelopes.js';
import { inferResponse } from './responses.js';
import { whyUnmatched } from './unmatched.js';

export interface Planning extends ResourceGraph {
  readonly contract: Contract;
  readonly actions: Actions;
  readonly findings: Findings;
}

type Served = Pick<Plan, 'builtin' | 'unserved'>;

export function planOf(classified: ClassifiedOperation, planning: Planning): Plan {
  const { operation } = classified.route;
  const access = operation.hints.keys.has('x-access') ? readAccess(operation.hints, OPEN) : undefined;
  const policy = operation.method === 'get' ? access?.read : access?.update;
  if (policy?.owner)
    planning.findings.error(operation.place, 'An operation has no owner. Put x-access: owner on the schema.');
  const link = planning.links.find(({ parent, segment }) => isLinkRoute(classified, parent, segment));
  const linkAction =
    link && classified.route.subject.parameter && !classified.input ? actionOnLink(classified) : undefined;
  const name = linkAction ?? classified.action;
  const action = name === 'stated' ? classified.statedAction : name && planning.actions[name];
  const draft = link?.child ?? planning.drafts.find((one) => one.operations.includes(classified));
  if (!draft || !action)
    return { operation, policy, builtin: undefined, unserved: whyUnmatched(classified, planning.drafts) };
  return { operation, policy, ...serve({ ...classified, action: name }, action, draft, planning) };
}

function actionOnLink({ route: { operation } }: ClassifiedOperation): InferredAction | undefined {
  if (hintValue(operation.hints, 'x-operation') === 'custom') return undefined;
  return operation.method === 'delete' ? 'unlink' : /^(put|post)$/.test(operation.method) ? 'link' : undefined;
}

function serve(classified: ClassifiedOperation, guessed: Action, draft: ResourceDraft, planning: Planning): Served {
  const { operation, subject, verb } = classified.route;
  const found = scopeOf(planning, draft, stepsAbove(classified), subject.segment);
  if (typeof found === 'string') return { builtin: undefined, unserved: { reason: found, fixes: [] } };
  const scope: Scope = { ...found, isCaller: verb === 'me' };
  const action = settledAction(classified, guessed, draft, scope, planning.actions);
  const parameter = lookupParameter(classified);
  const lookup = parameter && lookupOf(draft, parameter);
  const file = fileFieldOf(classified, draft);
  const proposal = { classified, action, draft, scope, lookup, file, drafts: planning.drafts };
  const blocker = operationBlocker(proposal);
  if (blocker) return { builtin: undefined, unserved: blocker };

  const { listing, unsupported } = readArguments(classified, draft, { scope, lookup, action }, planning);
  // A link may be answered with either of the two records.
  const parent = isLinking(action) ? scope.parent?.scope.resource : undefined;
  const answered = parent && describedBy(planning.drafts, classified.output?.schema) === parent ? parent : draft;
  const { output, opening } = classified;
  const context: ResponseContext = { resource: answered, action, output, opening, paging: listing, unfilled: [] };
  const creates = action.body === 'new' || createsAtPath(draft, classified);
  const reply = inferResponse(successOf(operation, action.body === 'new' ? '201' : '200'), context);
  const builtin: Builtin = {
    action,
    scope,
    lookup,
    input: inputOf(classified, file),
    response: reply,
    createdResponse:
      creates && action.body !== 'new'
        ? createdResponseOf(classified, { ...context, action: planning.actions.create })
        : undefined,
    listing: listing && withUsableCursor(listing, reply),
    file: action.body === 'changes' ? undefined : file,
    itemPath: itemPathOf(classified, draft),
    unsupported,
  };
  if (context.unfilled.length > 0) {
    const unserved = missingResponseValues(context.unfilled, operation);
    // A default in a login's answer would stand for something about the account.
    return { builtin: undefined, unserved: action.answer === 'token' ? { ...unserved, fixes: [] } : unserved };
  }
  const unsourced = creates ? missingFieldValues(builtin, draft, operation) : undefined;
  return {
    builtin,
    unserved:
      valueBlocker(proposal) ??
      unknownRequiredParameters(unsupported) ??
      unsourced ??
      unstoredResponseValues(reply.view),
  };
}

function settledAction(
  { input, route, stated }: ClassifiedOperation,
  action: Action,
  draft: ResourceDraft,
  { parent }: Scope,
  actions: Actions,
): Action {
  if (action === actions.delete && parent?.join.kind === 'link') return actions.unlink;
  // A PUT that demands nothing, where a create demands something, changes only what it is sent.
  const demands = (schema: Schema): boolean => schema.required.size > 0;
  const isPartial = input !== undefined && !demands(input.schema) && [...draft.creates].some(demands);
  const mayCreate = route.operation.responses.some(({ status }) => status === '201');
  return action === actions.replace && isPartial && (stated === undefined || route.verb === 'me') && !mayCreate
    ? actions.update
    : action;
}

/** Where a response has no place for a cursor, all that a client can go on from is the key of a record. */
function withUsableCursor(listing: Listing, reply: ResponsePlan): Listing {
  const givesCursor = [...factsIn(reply)].some((fact) => /^(nextCursor|nextLink|links)$/.test(fact));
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
function readArguments(
  { route: { operation }, output }: ClassifiedOperation,
  draft: ResourceDraft,
  { scope, lookup, action }: Pick<Builtin, 'scope' | 'lookup' | 'action'>,
  { contract, findings }: Planning,
): Pick<Builtin, 'listing' | 'unsupported'> {
  const carriers = contract.securitySchemes.map((scheme) => plain(scheme.carrier));
  const candidates = argumentsOf(operation.parameters.filter((one) => !isSpokenFor(one, scope, lookup, carriers)));
  if (!action.isFiltered) {
    const unsupported = candidates.map((argument) => ({ argument, fix: parameterFix(argument, operation) }));
    return { listing: undefined, unsupported };
  }
  const view = output ? viewOf(draft, output.schema) : wholeView(draft, { forCallers: true });
  const shown = view.entries.flatMap((entry) =>
    entry.is === 'field' ? entry.field : (draft.respelt.get(entry.name) ?? []),
  );
  const { listing, unread } = inferListing(
    operation,
    candidates,
    draft,
    { shown, isPaged: action.answer === 'records' },
    findings,
  );
  return {
    listing,
    unsupported: unread.map((argument) => ({ argument, fix: parameterFix(argument, operation, draft) })),
  };
}

function isSpokenFor(
  parameter: Parameter,
  scope: Scope | undefined,
  lookup: Match | undefined,
  carriers: string[],
): boolean {
  const name = plain(parameter.name);
  if (objectOf(hintValue(parameter.hints, 'x-filter')).op === 'ignore') return true;
  if (isVersion(name.replace(/^x/, '')) && (parameter.in !== 'query' || name !== 'version')) return true;
  if (parameter.in !== 'path')
    return carriers.includes(name) || (parameter.in === 'header' && KNOWN_REQUEST_HEADER.test(name.replace(/^x/, '')));
  for (let at = scope; at; at = at.parent?.scope)
    if (at.matches.some((match) => match.parameter === parameter)) return true;
  return lookup?.parameter === parameter;
}

function fileFieldOf({ fileName, action }: ClassifiedOperation, draft: ResourceDraft): Field | undefined {
  if (fileName === undefined && action !== 'download') return undefined;
  const files = [...draft.fields.values()].filter((field) => field.kind.isFile);
  const isGeneric = action === 'download' && GENERIC_FILE_SEGMENT.test(fileName ?? '');
  return (
    files.find((field) => plain(field.name) === plain(fileName ?? '')) ??
    (isGeneric && files.length === 1 ? files[0] : undefined)
  );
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
