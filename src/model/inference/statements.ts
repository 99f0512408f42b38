import { DECISION_KEYS } from '../../contract/decision-keys.js';
import { mergeHints, type Hints } from '../../contract/hints.js';
import { titleOf } from '../../contract/messages.js';
import { NOWHERE, type Place } from '../../contract/place.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Contract, Schema } from '../../contract/types.js';
import type { JsonObject } from '../../values/json.js';
import type { Decision, Subject } from '../decisions/decision.js';
import { propertiesIn, recordHints, type ResourceDraft } from './resources/draft.js';

/*
 * The keys that a contract states and that inference never guesses, such as `x-access` and `x-rules`, by their subjects.
 */

/** These are among the decisions, in one spelling. */
const DECIDED = [...Object.keys(DECISION_KEYS), 'x-operation', 'x-references', 'x-on-delete'];

function statement(subject: Subject, { keys, rules }: Hints, place: Place): Decision {
  const stated: JsonObject = Object.fromEntries(
    [...keys].filter(([key]) => !DECIDED.includes(key)).map(([key, { value }]) => [key, value]),
  );
  if (rules.length > 0) stated['x-rules'] = rules.map(({ source }) => source);
  return { ...subject, keys: stated, place };
}

function insideValue(name: string, path: string, schemas: readonly Schema[], trail: readonly Schema[]): Decision[] {
  const holders = schemas.map((schema) => schema.items ?? schema).filter((schema) => !trail.includes(schema));
  const members = new Set(holders.flatMap((holder) => [...propertiesOf(holder).keys()]));
  return [...members].flatMap((member) => {
    const inner = holders.flatMap((holder) => propertiesOf(holder).get(member) ?? []);
    const [part, hints] = [`${path}.${member}`, mergeHints(inner.flatMap((one) => [one.fieldHints, one.hints]))];
    return [
      statement({ of: 'resource', name, part }, hints, inner[0]?.place ?? NOWHERE),
      ...insideValue(name, part, inner, [...trail, ...holders]),
    ];
  });
}

function ofResource(draft: ResourceDraft): Decision[] {
  const { name, place } = draft;
  const properties = propertiesIn(draft).flatMap(({ name: part, hints, all }) => {
    const isNested = draft.fields.get(part)?.kind.isNested ?? false;
    const ofValues = isNested ? all.map((schema) => (schema.items ?? schema).hints) : [];
    const own = statement({ of: 'resource', name, part }, mergeHints([hints, ...ofValues]), place);
    return [own, ...(isNested ? insideValue(name, part, all, []) : [])];
  });
  return [statement({ of: 'resource', name }, recordHints(draft), place), ...properties];
}

export function statementsOf({ operations, hints }: Contract, drafts: readonly ResourceDraft[]): Decision[] {
  return [
    statement({ of: 'resource', name: 'The contract' }, hints, NOWHERE),
    ...operations.map((one) => statement({ of: 'operation', name: titleOf(one) }, one.hints, one.place)),
    ...drafts.flatMap(ofResource),
  ];
}
