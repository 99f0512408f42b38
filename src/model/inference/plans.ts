import { hintValue } from '../../contract/hints.js';
import type { Findings } from '../../contract/place.js';
import { ANY_SCHEMA } from '../../contract/schemas.js';
import { isFile, propertiesOf, successOf } from '../../contract/shapes.js';
import type { Contract, Parameter } from '../../contract/types.js';
import { objectOf } from '../../values/json.js';
import { plain } from '../../values/names.js';
import { listInWords } from '../../values/text.js';
import { OPEN, readAccess } from '../access.js';
import type { Action, Builtin, Gap, Input, Match, Plan, Scope } from '../plan-types.js';
import type { Field } from '../types.js';
import { viewOf, wholeView } from '../views.js';
import { fileParts, type Use } from './actions.js';
import type { Draft } from './draft.js';
import { describedBy, isLinkRoute } from './embeds.js';
import { filterFix, strayGap, titleOf, unsourcedFields, unsourcedGap, valueLine } from './gaps.js';
import { createsAtPath, lookupParameter } from './keys.js';
import { argumentsOf, inferListing } from './listing.js';
import { inferReply, type Replying } from './replies.js';
import { isVersion } from './routes.js';
import { lookupOf, scopeOf, stepsAbove, type World } from './scopes.js';

/** Headers that the engine acts on by itself, or that ask nothing of an answer. */
const KNOWN_HEADERS =
  /^(x)?(ifmatch|ifnonematch|idempotencykey|(request|correlation|trace)id|traceparent|tracestate|useragent|acceptencoding|acceptlanguage|contentlength)$/;

const gap = (reason: string): Gap => ({ reason, fixes: [] });

export function planOf(use: Use, world: World, contract: Contract, findings: Findings): Plan {
  const { operation } = use.route;
  const access = operation.hints.keys.has('x-access') ? readAccess(operation.hints, OPEN) : undefined;
  const policy = operation.method === 'get' ? access?.read : access?.update;
  if (policy?.owner) findings.error(operation.place, 'An operation has no owner. Put x-access: owner on the schema.');
  const link = world.links.find(({ parent, segment }) => isLinkRoute(use, parent, segment));
  const linkAction = link && use.route.subject.parameter && !use.input ? actionOnLink(use) : undefined;
  const draft = link && (linkAction ?? use.action) ? link.child : world.drafts.find((one) => one.uses.includes(use));
  const action = linkAction ?? use.action;
  if (!draft || !action) return { operation, policy, builtin: undefined, gap: strayGap(use, world.drafts) };
  const planned = planBuiltin({ ...use, action }, action, draft, world, contract, findings);
  return 'reason' in planned
    ? { operation, policy, builtin: undefined, gap: planned }
    : { operation, policy, ...planned };
}

function actionOnLink({ route: { operation } }: Use): Action | undefined {
  if (hintValue(operation.hints, 'x-operation') === 'custom') return undefined;
  return operation.method === 'delete' ? 'unlink' : /^(put|post)$/.test(operation.method) ? 'link' : undefined;
}

function planBuiltin(
  use: Use,
  planned: Action,
  draft: Draft,
  world: World,
  contract: Contract,
  findings: Findings,
): Gap | Pick<Plan, 'builtin' | 'gap'> {
  const { operation, subject, verb } = use.route;
  const found = scopeOf(world, draft, stepsAbove(use), subject.segment);
  if (typeof found === 'string') return gap(found);
  const scope: Scope = { ...found, isCaller: verb === 'me' };
  const action = planned === 'delete' && scope.parent?.join.kind === 'link' ? 'unlink' : planned;
  if ((scope.isCaller || action === 'login') && !draft.account) {
    return {
      reason: `${draft.name} is not marked as the account that callers sign in as.`,
      fixes: [{ line: 'x-account: true', on: `the schema ${draft.name}`, place: draft.place }],
    };
  }
  const parameter = lookupParameter(use);
  const lookup = parameter && lookupOf(draft, parameter);
  const file = fileFieldOf(use, draft);
  const fault = faultOf(use, action, draft, { lookup, file, isCaller: scope.isCaller });
  if (fault) return gap(fault);

  const carriers = contract.securitySchemes.map((scheme) => plain(scheme.carrier));
  const candidates = argumentsOf(operation.parameters.filter((one) => !isSpokenFor(one, scope, lookup, carriers)));
  const view = use.output ? viewOf(draft, use.output.schema) : wholeView(draft, { forCallers: true });
  const shown = view.entries.flatMap((entry) => (entry.is === 'field' ? [entry.field] : []));
  const { listing, unread } =
    action === 'list'
      ? inferListing(operation, candidates, draft, shown, findings)
      : { listing: undefined, unread: candidates };
  const unsupported = unread.map((argument) => ({ argument, fix: filterFix(argument, operation, action === 'list') }));
  // A link may be answered with either of the two records.
  const parent = /link$/.test(action) ? scope.parent?.scope.resource : undefined;
  const answered = parent && describedBy(world.drafts, use.output?.schema) === parent ? parent : draft;
  const replying: Replying = { resource: answered, action, output: use.output, paging: listing, unfilled: [] };
  const creates = action === 'create' || createsAtPath(draft, use);
  const builtin: Builtin = {
    action,
    scope,
    lookup,
    input: inputOf(use, file),
    reply: inferReply(successOf(operation, action === 'create' ? '201' : '200'), replying),
    createdReply: creates && action !== 'create' ? inferReply(successOf(operation, '201'), replying) : undefined,
    listing,
    file: action === 'update' ? undefined : file,
    itemPath: itemPathOf(use, draft),
    unsupported,
  };

  const [unfilled] = replying.unfilled;
  if (unfilled) {
    const fixes = replying.unfilled.map(({ name, schema }) => ({
      line: valueLine(schema),
      on: `"${name}" in the response of ${titleOf(operation)}`,
      place: schema.place,
    }));
    return {
      reason: `Nothing supplies the required ${listInWords(replying.unfilled.map(({ name }) => `"${name}"`))} of its response.`,
      fixes: fixes.filter(({ line }) => line.startsWith('default') && unfilled.name !== 'list'),
    };
  }
  const blocking = unsupported.filter(({ argument }) => argument.parameter.required);
  if (blocking.length > 0) {
    const names = listInWords(blocking.map(({ argument }) => `"${argument.name}"`));
    return {
      builtin,
      gap: {
        reason: `The engine does not know what the required parameter ${names} does.`,
        fixes: blocking.map(({ fix }) => fix),
      },
    };
  }
  const unsourced = creates ? unsourcedFields(builtin) : [];
  return { builtin, gap: unsourced.length > 0 ? unsourcedGap(draft, unsourced, operation) : undefined };
}

function faultOf(
  use: Use,
  action: Action,
  draft: Draft,
  found: { lookup: Match | undefined; file: Field | undefined; isCaller: boolean },
): string | undefined {
  const parameter = lookupParameter(use);
  if (parameter && !found.lookup) return `{${parameter.name}} is not a field of ${draft.name}.`;
  if ((use.fileName !== undefined || action === 'download') && !found.file)
    return `No operation uploads this file to a ${draft.name}.`;
  const writes = action === 'create' || action === 'replace' || action === 'update' || action === 'login';
  if (writes && !use.input && !found.file) return 'It has no JSON or form body to store.';
  if ([...propertiesOf(use.input?.schema).values()].some(({ items }) => isFile(items)))
    return 'A field holds one file, and this takes a list of them.';
  if (action === 'list' && use.route.operation.body) return 'The engine does not know what its body asks for.';
  const isKeyInBody = writes && propertiesOf(use.input?.schema).has(draft.key.field.name);
  const needsOne = action !== 'list' && action !== 'create' && action !== 'login';
  return needsOne && !found.lookup && !found.isCaller && !isKeyInBody
    ? `Nothing in the request says which ${draft.name} it is about.`
    : undefined;
}

function isSpokenFor(
  parameter: Parameter,
  scope: Scope | undefined,
  lookup: Match | undefined,
  carriers: string[],
): boolean {
  const name = plain(parameter.name);
  if (
    objectOf(hintValue(parameter.hints, 'x-filter')).op === 'ignore' ||
    (isVersion(name.replace(/^x/, '')) && (parameter.in !== 'query' || name !== 'version'))
  )
    return true;
  if (parameter.in !== 'path')
    return carriers.includes(name) || (parameter.in === 'header' && KNOWN_HEADERS.test(name));
  for (let at = scope; at; at = at.parent?.scope)
    if (at.matches.some((match) => match.parameter === parameter)) return true;
  return lookup?.parameter === parameter;
}

function fileFieldOf({ fileName, action }: Use, draft: Draft): Field | undefined {
  if (fileName === undefined && action !== 'download') return undefined;
  const files = [...draft.fields.values()].filter((field) => field.kind === 'file');
  const isGeneric = action === 'download' && /^(|content|download|file|raw|data|blob)$/.test(fileName ?? '');
  return (
    files.find((field) => plain(field.name) === plain(fileName ?? '')) ??
    (isGeneric && files.length === 1 ? files[0] : undefined)
  );
}

function inputOf({ input, action, route }: Use, file: Field | undefined): Input | undefined {
  if (file && action === 'update')
    return {
      wrapper: [],
      schema: input?.schema ?? ANY_SCHEMA,
      upload: { part: fileParts(route.operation)[0], field: file },
    };
  return input && { ...input, upload: undefined };
}

/** The shortest path that gets one record, with no parameter that the operation lacks. */
function itemPathOf({ route }: Use, draft: Draft): Builtin['itemPath'] {
  const above = route.parents.map((step) => step.noun).join();
  const candidates = draft.uses
    .filter(
      (other) =>
        other.route.subject.parameter && other.fileName === undefined && other.action !== 'list' && !other.route.verb,
    )
    .filter(
      (other) => other.route.parents.length === 0 || other.route.parents.map((step) => step.noun).join() === above,
    )
    .sort(
      (a, b) =>
        Number(b.action === 'get') - Number(a.action === 'get') ||
        a.route.operation.path.length - b.route.operation.path.length,
    );
  const item = candidates[0]?.route;
  const lookup = item?.subject.parameter && lookupOf(draft, item.subject.parameter);
  if (!item || !lookup) return undefined;
  const renamed = new Map(item.parents.map((step, i) => [step.parameter?.name, route.parents[i]?.parameter?.name]));
  const template = item.operation.path.replace(
    /\{([^}]+)\}/g,
    (_, name: string) => `{${name === lookup.parameter.name ? '' : (renamed.get(name) ?? name)}}`,
  );
  return { template, lookup };
}
