import { titleOf } from '../../contract/messages.js';
import { sameJson, scalarText, type JsonObject } from '../../values/json.js';
import { isEntryFor } from '../hint-names.js';
import type { Model } from '../plan-types.js';
import { subjectOf, type Decision } from './decision.js';
import { bySubject } from './differences.js';
import { namesIn, resourceOf, underPresentNames, underSameNames } from './renames.js';

/*
 * Lays the decisions of a lock file over those that inference makes today. A locked one holds unless the contract now
 * states otherwise, or what it speaks of has gone.
 */

/** The locked decisions, less those that name a property which the contract no longer has. */
function stillFitting(locked: readonly Decision[], fresh: ReadonlyMap<string, Decision>): Decision[] {
  const old = bySubject(locked);
  const gone = locked.filter((one) => one.keys['x-stored'] && fresh.has(one.name) && !fresh.has(subjectOf(one)));
  const names = (one: Decision, { name, part = '' }: Decision): boolean => {
    const about = [one.name, resourceOf(old.get(one.name)), one.keys.of, one.keys['x-references']];
    return about.includes(name) && namesIn(one.keys).includes(part);
  };
  return locked.filter((one) => !gone.some((property) => property === one || names(one, property)));
}

function holds(locked: Decision, fresh: Decision): boolean {
  const isStatedOtherwise = fresh.stated?.some((key) => !sameJson(fresh.keys[key], locked.keys[key]));
  if (isStatedOtherwise || fresh.closes) return false;

  // What was an open question when it was locked has been decided by nobody.
  const confirmed: JsonObject = { ...locked.keys, 'x-guessed': undefined };
  const isOpen = locked.keys['x-guessed'] === true;
  return !isOpen || (locked.of === 'operation' && !sameJson(confirmed, fresh.keys));
}

/** `fresh` is what inference decides by itself, and `holding` what holds with the lock, both under the same names. */
export function withLock(inLock: readonly Decision[], model: Model): { fresh: Decision[]; holding: Decision[] } {
  const [renamedLock, fresh] = underSameNames(inLock, model);
  const now = bySubject(fresh);
  const locked = bySubject(stillFitting(underPresentNames(renamedLock, fresh), now));
  const choose = (one: Decision): Decision => {
    const old = locked.get(subjectOf(one));
    return old && holds(old, one) ? old : one;
  };

  // A parameter's use goes with the meaning of its operation.
  const suitsOperation = (one: Decision, among: ReadonlyMap<string, Decision>): boolean => {
    const operation = now.get(one.name);
    return operation !== undefined && resourceOf(choose(operation)) === resourceOf(among.get(one.name));
  };
  const isParameter = ({ of, part }: Decision): boolean => of === 'operation' && part !== undefined;
  const chosen = fresh.flatMap((one) => {
    if (!isParameter(one)) return choose(one);
    const isLocked = suitsOperation(one, locked) && choose(one) !== one;
    if (isLocked) return choose(one);
    return suitsOperation(one, now) ? one : [];
  });

  const operations = new Map(model.contract.operations.map((one) => [titleOf(one), one]));
  const isStillThere = (one: Decision): boolean => {
    if (one.of === 'resource') return true;
    const operation = operations.get(one.name);
    const parameter = operation?.parameters.find((it) => isEntryFor(one.part ?? '', it));
    return (
      isParameter(one) &&
      suitsOperation(one, locked) &&
      parameter !== undefined &&
      !parameter.hints.keys.has('x-filter')
    );
  };
  const onlyLocked = [...locked].filter(([subject, one]) => !now.has(subject) && isStillThere(one));
  const hidden = onlyLocked.map(([, one]) => ({ ...one, isHidden: one.of === 'resource' && now.has(one.name) }));
  return {
    fresh,
    holding: withoutUnused([
      ...chosen.map((one) => ({ ...one, isHidden: now.get(subjectOf(one))?.isHidden })),
      ...hidden,
    ]),
  };
}

/** Leaves out the resources and the hidden properties that no other decision needs. */
function withoutUnused(decisions: readonly Decision[]): Decision[] {
  const sources = decisions.filter(({ keys }) => keys.schema !== undefined).map(({ name }) => name);
  const used = new Set([...decisions.map(resourceOf), ...sources]);
  for (const name of used)
    for (const one of decisions) if (one.name === name && !one.isHidden) used.add(scalarText(one.keys['x-references']));

  const kept = decisions.filter(({ of, name, keys }) => {
    const refersToUnused = typeof keys['x-references'] === 'string' && !used.has(keys['x-references']);
    return of === 'operation' || (used.has(name) && !refersToUnused);
  });
  const named = new Set(kept.flatMap(({ keys }) => namesIn(keys)));
  return kept.filter(({ isHidden, part = '' }) => !isHidden || named.has(part));
}
