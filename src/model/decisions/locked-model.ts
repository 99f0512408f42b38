import { hintsFrom, mergeHints } from '../../contract/hints.js';
import { titleOf } from '../../contract/messages.js';
import { ContractError, located, NOWHERE, shownPath } from '../../contract/place.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Contract } from '../../contract/types.js';
import { UserError } from '../../errors.js';
import { sameJson } from '../../values/json.js';
import type { Actions } from '../action.js';
import { buildModel } from '../build.js';
import type { Model } from '../plan-types.js';
import { withDecisions, type Decision } from './decision.js';
import { bySubject, differencesBetween, sidesOf, type Difference } from './differences.js';
import { withLock } from './locking.js';

/** The model that follows from some decisions alone, with nothing inferred. */
export function modelOfDecisions(contract: Contract, actions: Actions, decisions: readonly Decision[]): Model {
  const hints = mergeHints([hintsFrom({ 'x-infer': false }, NOWHERE), contract.hints]);
  return buildModel(withDecisions({ ...contract, hints }, decisions), actions);
}

/** A contract's model with its lock file in force. `inferred` is the one that it would have without. */
export function lockedModel(contract: Contract, actions: Actions, inferred: Model, inLock: readonly Decision[]): Model {
  const { fresh, holding } = withLock(inLock, inferred);
  const differences = differencesBetween(holding, fresh);
  const isRenamed = differencesBetween(fresh, inferred.decisions).length > 0;
  if (differences.length === 0 && !isRenamed) return inferred;

  // An operation that inference leaves alone too keeps the reason for that, and its hints.
  const today = bySubject(fresh);
  const isLeftAlone = ({ name, keys }: Decision): boolean =>
    keys['x-operation'] === 'custom' && today.get(name)?.keys['x-operation'] === 'custom';
  try {
    const model = modelOfDecisions(
      contract,
      actions,
      holding.filter((one) => !isLeftAlone(one)),
    );
    const outgrown = outgrownOperations(model, inferred, inLock);
    if (outgrown.length > 0) {
      const rest = inLock.filter(({ of, name }) => of !== 'operation' || !outgrown.some((one) => one.name === name));
      const without = lockedModel(contract, actions, inferred, rest);
      return Object.freeze({ ...without, warnings: [...outgrown.map(outgrownWarning), ...without.warnings] });
    }

    const warnings = [...differences.flatMap(warningOf), ...model.warnings];
    return Object.freeze({ ...model, warnings, claims: inferred.claims });
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    const fitting = inLock.filter(({ place }) => !error.places.includes(place));
    if (fitting.length < inLock.length) return lockedModel(contract, actions, inferred, fitting);

    const file = shownPath(inLock[0]?.place.file ?? '');
    throw new UserError(
      `${error.message}\nThat comes of the decisions in ${file}. Run specbound lock to make them anew.`,
    );
  }
}

/**
 * The locked operations whose bodies have taken another shape, as by a new envelope. Read as before, they would not be
 * served, or would store properties that are of no record.
 */
function outgrownOperations(model: Model, inferred: Model, inLock: readonly Decision[]): Decision[] {
  const [locked, fresh] = [bySubject(inLock), bySubject(inferred.decisions)];
  return model.plans.flatMap(({ operation, builtin, unserved }, i) => {
    const [before, now] = [locked.get(titleOf(operation)), fresh.get(titleOf(operation))];
    const differs = ['x-operation', 'x-envelope'].some((key) => !sameJson(before?.keys[key], now?.keys[key]));
    if (!before || !differs || before.keys['x-operation'] === 'custom') return [];

    const resource = builtin?.scope.resource;
    const names = [builtin?.input?.schema, builtin?.response.view?.schema].flatMap((one) => [
      ...propertiesOf(one).keys(),
    ]);
    const isStray = (name: string): boolean =>
      resource?.fields.has(name) === true && ![locked, fresh].some((known) => known.has(`${resource.name}.${name}`));
    const isLost = unserved !== undefined && !inferred.plans[i]?.unserved && !before.keys['x-guessed'];
    return isLost || names.some(isStray) ? [before] : [];
  });
}

const outgrownWarning = ({ name, place }: Decision): string =>
  located(place, `${name} no longer fits what is locked, and is read anew. Run specbound lock to take that.`);

function warningOf(difference: Difference): string[] {
  const { subject, before: locked } = difference;
  if (!locked) return [];
  const { before, after } = sidesOf(difference);
  return [located(locked.place, `${subject} is locked with ${before}. After specbound lock it would have ${after}.`)];
}
