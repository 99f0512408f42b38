import type { Findings } from '../../../contract/place.js';
import type { Contract, Parameter } from '../../../contract/types.js';
import { plain } from '../../../values/names.js';
import type { Builtin, Scope } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { viewOf } from '../../views.js';
import { isVersion } from '../operations/routes.js';
import { KNOWN_REQUEST_HEADER } from '../parameter-words.js';
import { parameterFix } from './fixes.js';
import { argumentsOf, inferListing, statedOf } from './listing.js';
import type { Proposal } from './proposal.js';
import { undescribedView, withheldFields } from './secrets.js';

/** What the parameters do that the path and the credentials have not used. */
export function readArguments(
  proposal: Proposal,
  contract: Contract,
  findings: Findings,
): Pick<Builtin, 'listing' | 'unsupported'> {
  const { classified, draft, action } = proposal;
  const { operation } = classified.route;
  const carriers = contract.securitySchemes.map((scheme) => plain(scheme.carrier));
  const candidates = argumentsOf(operation.parameters.filter((one) => !isSpokenFor(one, proposal, carriers))).filter(
    (argument) => statedOf(operation, argument).op !== 'ignore',
  );

  if (!action.isFiltered) {
    const unsupported = candidates.map((argument) => ({ argument, fix: parameterFix(argument, operation) }));
    return { listing: undefined, unsupported };
  }

  const view = classified.output ? viewOf(draft, classified.output.schema) : undescribedView(draft);
  const shown = view.entries.flatMap((entry) =>
    entry.is === 'field' ? entry.field : (respeltField(draft, entry.name) ?? []),
  );
  const isPaged = action.answer === 'records';
  const withheld = withheldFields(draft);
  const { listing, unread } = inferListing(operation, candidates, draft, { shown, withheld, isPaged }, findings);

  const unsupported = unread.map((argument) => ({ argument, fix: parameterFix(argument, operation, draft) }));
  return { listing, unsupported };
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
