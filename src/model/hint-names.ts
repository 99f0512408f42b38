import { LIST_CONTROLS } from '../contract/extensions.js';
import { passedOver } from '../contract/hints.js';
import type { Findings } from '../contract/place.js';
import { propertiesOf } from '../contract/shapes.js';
import type { Contract, Parameter } from '../contract/types.js';
import { entriesOf, objectOf, scalarText } from '../values/json.js';
import type { Actions } from './action.js';
import { OPERATORS } from './operators/operators.js';

/** The words that `x-operation` and `x-filter` take. They come from the tables of actions and operators. */
export function hintNames(actions: Actions): { actions: string[]; operators: string[] } {
  const statable = Object.values(actions).filter(({ isStatable }) => isStatable);
  return {
    actions: [...statable.map(({ name }) => name), 'me'],
    operators: [...Object.keys(OPERATORS), ...LIST_CONTROLS],
  };
}

/** Reports each action and operator that a contract names and the engine does not have. */
export function checkHintNames({ operations }: Contract, actions: Actions, findings: Findings): void {
  const known = hintNames(actions);
  for (const { hints, parameters } of operations) {
    const stated = hints.keys.get('x-operation');
    const action = scalarText(stated?.value).replace(/^.*\./, '');
    if (stated && stated.value !== 'custom' && !known.actions.includes(action)) {
      const usage = `custom, or Resource.action with one of ${known.actions.join(', ')}`;
      findings.error(stated.place, `x-operation cannot be ${JSON.stringify(stated.value)}. It takes ${usage}.`);
    }

    const uses = hints.keys.get('x-parameters');
    const entries = uses ? entriesOf(uses.value).map(([name, value]) => ({ name, value, place: uses.place })) : [];
    for (const { name, place } of entries)
      if (!parameters.some((one) => isEntryFor(name, one)))
        findings.warn(place, passedOver(`This operation has no parameter "${name}".`));

    for (const filter of [
      ...entries,
      ...parameters.flatMap((parameter) => parameter.hints.keys.get('x-filter') ?? []),
    ]) {
      const { op } = objectOf(filter.value);
      if (op === undefined || known.operators.includes(scalarText(op))) continue;
      const usage = `{ field, op } with op one of ${known.operators.join(', ')}`;
      findings.error(filter.place, `x-filter cannot be ${JSON.stringify(filter.value)}. It takes ${usage}.`);
    }
  }
}

export function isEntryFor(entry: string, { name, schema }: Parameter): boolean {
  const members = [...propertiesOf(schema).keys()].flatMap((member) => [member, `${name}[${member}]`]);
  return [name, `{${name}}`, ...members].includes(entry);
}
