import { LIST_CONTROLS } from '../contract/extensions.js';
import type { Findings } from '../contract/place.js';
import type { Contract } from '../contract/types.js';
import { objectOf, scalarText } from '../values/json.js';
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

    for (const filter of parameters.flatMap((parameter) => parameter.hints.keys.get('x-filter') ?? [])) {
      const { op } = objectOf(filter.value);
      if (op === undefined || known.operators.includes(scalarText(op))) continue;
      const usage = `{ field, op } with op one of ${known.operators.join(', ')}`;
      findings.error(filter.place, `x-filter cannot be ${JSON.stringify(filter.value)}. It takes ${usage}.`);
    }
  }
}
