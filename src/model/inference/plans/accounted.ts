import { propertiesOf, requires } from '../../../contract/shapes.js';
import { storesBody } from '../../action.js';
import type { Builtin, Unserved, View } from '../../plan-types.js';
import type { Resource } from '../../types.js';
import type { Question } from '../accounting/questions.js';
import { incompleteChildren, missingFieldValues } from './missing-values.js';
import type { Proposal } from './proposal.js';
import { misfitKeys, uselessAnswer } from './unfilled.js';

type Questions = ReadonlyMap<Resource, readonly Question[]>;

/**
 * Checks a plan, property by property. What every request or response has stops the operation, and what a request may
 * leave out stops only the requests that it concerns.
 */
export function accountedFor(
  proposal: Proposal,
  planned: Builtin,
  questions: Questions,
): { builtin: Builtin; unserved: Unserved | undefined } {
  const { action, draft, classified } = proposal;
  const { operation } = classified.route;
  const body = storesBody(action) ? planned.input?.schema : undefined;
  const mayCreate = action.body === 'new' || (storesBody(action) && planned.createdResponse !== undefined);

  const isSent = ({ property, refusesWrites }: Question): boolean =>
    refusesWrites && propertiesOf(body).get(property)?.readOnly === false;
  const refused = new Map<string, Unserved>([
    ...(action.body === 'new' ? incompleteChildren(planned, draft, operation) : []),
    ...(questions.get(draft) ?? []).filter(isSent).map((one) => [one.property, one] as const),
  ]);
  const missing = mayCreate ? missingFieldValues(planned, draft, operation) : undefined;
  const builtin = { ...planned, refused, demanded: missing?.demanded ?? new Map<string, Unserved>() };

  const always = [...refused].find(([name]) => body !== undefined && requires(body, name))?.[1];
  const unserved =
    always ?? openInView(planned.response.view, questions) ?? missing?.unserved ?? uselessAnswer(proposal, builtin);
  return { builtin, unserved };
}

/** The question without whose answer a response cannot be made. */
function openInView(view: View | undefined, questions: Questions): Unserved | undefined {
  const open = doubtIn(view) ?? misfitKeys(view);
  if (!open) return undefined;
  const fallback = { reason: `${open.resource.name}.${open.name} has no room for the key of its record.`, fixes: [] };
  return questions.get(open.resource)?.find(({ property }) => property === open.name) ?? fallback;
}

function doubtIn(view: View | undefined): { resource: Resource; name: string } | undefined {
  for (const entry of view?.entries ?? []) {
    if (entry.is !== 'relation' || !view) continue;
    const found = entry.relation.doubt ? { resource: view.resource, name: entry.name } : doubtIn(entry.view);
    if (found) return found;
  }
  return undefined;
}
