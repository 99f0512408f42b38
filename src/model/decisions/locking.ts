import { titleOf } from '../../contract/messages.js';
import { entriesOf, isObject, listOf, sameJson, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { isEntryFor } from '../hint-names.js';
import type { Model } from '../plan-types.js';
import { subjectOf, type Decision } from './decision.js';
import { bySubject } from './differences.js';

/*
 * Lays the decisions of a lock file over those that inference makes today. A locked one holds unless the contract now
 * states otherwise, or what it speaks of has gone.
 */

/** Every text in some keys, with each step of a path by itself. */
function namesIn(value: Json | undefined): string[] {
  if (typeof value === 'string') return value.split('.');
  const inner = isObject(value) ? entriesOf(value).map(([, member]) => member) : listOf(value);
  return inner.flatMap(namesIn);
}

const resourceOf = (decision: Decision | undefined): string =>
  scalarText(decision?.keys['x-operation']).replace(/\.\w+$/, '');

function renamed(decisions: readonly Decision[], names: ReadonlyMap<string, string>): Decision[] {
  const rename = (name: string): string => names.get(name) ?? name;
  const renameIn = ([key, value]: [string, Json]): [string, Json] => {
    if (typeof value !== 'string') return [key, value];
    if (key === 'x-operation') return [key, value.replace(/^.+(?=\.\w+$)/, rename)];
    return [key, key === 'x-references' || key === 'of' ? rename(value) : value];
  };
  return decisions.map((one) => ({
    ...one,
    name: one.of === 'resource' ? rename(one.name) : one.name,
    keys: Object.fromEntries(entriesOf(one.keys).map(renameIn)),
  }));
}

/** A resource is the same one under another name if it has the same operations. Only `x-renamed-from` renames a locked one. */
function underSameNames(locked: readonly Decision[], { decisions, resources }: Model): [Decision[], Decision[]] {
  const [old, fresh] = [bySubject(locked), bySubject(decisions)];
  const [kept, followed] = [new Map<string, string>(), new Map<string, string>()];
  for (const operation of decisions.filter(({ of, part }) => of === 'operation' && part === undefined)) {
    const [before, now] = [resourceOf(old.get(operation.name)), resourceOf(operation)];
    if (!old.has(before) || fresh.has(before) || !fresh.has(now) || old.has(now)) continue;

    const isRenamed = resources.some(({ name, renamedFrom }) => name === now && renamedFrom.length > 0);
    if (isRenamed) followed.set(before, now);
    else if (![...kept.values()].includes(before)) kept.set(now, before);
  }
  const staying = locked.filter(
    ({ of, name, part }) => !(of === 'resource' && part === undefined && followed.has(name)),
  );
  return [renamed(staying, followed), renamed(decisions, kept)];
}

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
  if (isStatedOtherwise) return false;

  // What was an open question when it was locked has been decided by nobody.
  const confirmed: JsonObject = { ...locked.keys, 'x-guessed': undefined };
  const isOpen = locked.keys['x-guessed'] === true;
  return !isOpen || (locked.of === 'operation' && !sameJson(confirmed, fresh.keys));
}

/** `fresh` is what inference decides by itself, and `holding` what holds with the lock, both under the same names. */
export function withLock(inLock: readonly Decision[], model: Model): { fresh: Decision[]; holding: Decision[] } {
  const [renamedLock, fresh] = underSameNames(inLock, model);
  const now = bySubject(fresh);
  const locked = bySubject(stillFitting(renamedLock, now));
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
