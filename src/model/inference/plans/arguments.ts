import { titleOf } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { is } from '../../../contract/shapes.js';
import type { Contract, Parameter } from '../../../contract/types.js';
import { plain } from '../../../values/names.js';
import type { Argument, Builtin, Listing, Scope, Unsupported } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { viewOf } from '../../views.js';
import { statedUse } from '../operations/parameter-keys.js';
import { isVersion } from '../operations/routes.js';
import { actingSources, isNamedIn, operationSources } from '../operations/sources.js';
import { FIELDS_PARAMETER, KNOWN_REQUEST_HEADER } from '../parameter-words.js';
import { parameterFix } from './fixes.js';
import { argumentsOf, inferListing, statedOf } from './listing.js';
import type { Proposal } from './proposal.js';
import { undescribedView, withheldFields } from './secrets.js';
import { compileWhere } from './terms.js';

/** What the parameters do that the path and the credentials have not used. */
export function readArguments(
  proposal: Proposal,
  contract: Contract,
  findings: Findings,
): Pick<Builtin, 'listing' | 'choosers' | 'unsupported'> {
  const { classified, draft, action } = proposal;
  const { operation } = classified.route;
  const carriers = contract.securitySchemes.map((scheme) => plain(scheme.carrier));
  const open = operation.parameters.filter(
    (one) => !isSpokenFor(one, proposal, carriers) && !one.hints.keys.has('x-where'),
  );
  const all = argumentsOf(open).filter((argument) => statedOf(operation, argument).op !== 'ignore');
  const choosers = choosersAmong(all, proposal);
  const candidates = all.filter((argument) => !Object.values(choosers).includes(argument));
  const conditions = conditionsOf(proposal, findings);

  // What an expression reads has been applied, unless that only guards a list.
  const sources = action.isFiltered ? actingSources(operation) : operationSources(operation);
  const unsupportedAmong = (some: readonly Argument[], listed?: Resource): Unsupported[] =>
    some
      .filter(({ parameter }) => !isNamedIn(sources, parameter))
      .map((argument) => ({ argument, fix: parameterFix(argument, operation, listed) }));
  if (!action.isFiltered) return { listing: undefined, choosers, unsupported: unsupportedAmong(candidates) };

  const view = classified.output ? viewOf(draft, classified.output.schema) : undescribedView(draft);
  const shown = view.entries.flatMap((entry) =>
    entry.is === 'field' ? entry.field : (respeltField(draft, entry.name) ?? []),
  );
  const isPaged = action.answer === 'records' && !action.isBulk;
  const showing = { view, shown, withheld: withheldFields(draft), isPaged };
  const { listing, unread } = inferListing(operation, candidates, draft, showing, findings);
  return { listing: { ...listing, conditions }, choosers, unsupported: unsupportedAmong(unread, draft) };
}

/** `expand` takes relations out of a response that does not ask for them, so it is never guessed. */
function choosersAmong(all: readonly Argument[], { classified, draft, action }: Proposal): Builtin['choosers'] {
  const { operation } = classified.route;
  if (action.answer !== 'record' && action.answer !== 'records') return {};

  const stated = (op: string): Argument | undefined => all.find((argument) => statedOf(operation, argument).op === op);
  const looksLikeFields = (argument: Argument): boolean =>
    argument.name === FIELDS_PARAMETER &&
    argument.parameter.in === 'query' &&
    is(argument.schema.items ?? argument.schema, 'string') &&
    !draft.schema.properties.has(argument.name) &&
    !statedUse(operation, argument.parameter);
  const guessed = draft.infers && action.permission === 'read' ? all.find(looksLikeFields) : undefined;
  return { fields: stated('fields') ?? guessed, expand: stated('expand') };
}

function conditionsOf({ classified, draft, action }: Proposal, findings: Findings): Listing['conditions'] {
  const { operation } = classified.route;
  return operation.parameters.flatMap((parameter) => {
    const { name, schema, hints } = parameter;
    const hint = hints.keys.get('x-where');
    if (hint && !action.isFiltered)
      findings.error(hint.place, `Only a list has filters. Put x-where on ${titleOf(operation)} itself.`);
    const expression = hint && compileWhere(hint, operation, draft, findings, schema);
    return expression ? [{ argument: { parameter, member: undefined, name, schema }, expression }] : [];
  });
}

function isSpokenFor(parameter: Parameter, { scope, lookup }: Proposal, carriers: readonly string[]): boolean {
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

function respeltField({ mappings }: Resource, name: string): Field | undefined {
  const mapping = mappings.get(name);
  return mapping?.is === 'field' ? mapping.field : undefined;
}
