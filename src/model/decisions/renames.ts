import { entriesOf, isObject, listOf, objectOf, scalarText, type Json } from '../../values/json.js';
import type { Model } from '../plan-types.js';
import { withoutIdEnding } from '../resources.js';
import type { Decision } from './decision.js';
import { bySubject } from './differences.js';

/*
 * Locked decisions follow the resources and the properties that a contract renames.
 */

/** Every text in some keys, with each step of a path by itself. */
export function namesIn(value: Json | undefined): string[] {
  if (typeof value === 'string') return value.split('.');
  const inner = isObject(value) ? entriesOf(value).map(([, member]) => member) : listOf(value);
  return inner.flatMap(namesIn);
}

export const resourceOf = (decision: Decision | undefined): string =>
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
export function underSameNames(locked: readonly Decision[], { decisions, resources }: Model): [Decision[], Decision[]] {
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

/** One property that has a new name. */
interface Renaming {
  readonly resource: string;
  readonly from: string;
  readonly to: string;
}

/** A decision, with a property's new name in its subject and wherever one of its keys means that property. */
function following(decision: Decision, renaming: Renaming, locked: ReadonlyMap<string, Decision>): Decision {
  const { resource, from, to } = renaming;
  const { of, name, part, keys } = decision;
  const rename = (value: Json, holder: Json | undefined): Json => {
    if (Array.isArray(value)) return value.map((item) => rename(item, holder));
    return holder === resource && value === from ? to : value;
  };
  const renamePath = (path: string): string => {
    const [first = '', ...rest] = path.split('.');
    const joining = ['', '_id', 'Id'].map((ending) => locked.get(`${name}.${first}${ending}`)).find(Boolean);
    const isBehindReference = name === resource && rest.length > 0 && joining?.part === from;
    const start = isBehindReference && first !== from ? withoutIdEnding(to) : rename(first, name);
    return [start, ...rest.map((step) => rename(step, joining?.keys['x-references']))].map(scalarText).join('.');
  };

  // A parameter's `field` is of the record that it picks, and its `via` of the next one.
  const listed = resourceOf(locked.get(name));
  const renamed = entriesOf(keys).map(([key, value]): [string, Json] => {
    if (of === 'operation')
      return [key, rename(value, key === 'field' ? (keys.of ?? listed) : key === 'via' && listed)];
    if (key === 'x-field') return [key, renamePath(scalarText(value))];
    if (key === 'x-via') return [key, rename(value, keys['x-references'])];
    if (key === 'x-key') return [key, rename(value, name)];
    return [
      key,
      key === 'x-primary-key' ? { ...objectOf(value), field: rename(objectOf(value).field ?? '', name) } : value,
    ];
  });
  const isItself = of === 'resource' && name === resource && part === from;
  return { ...decision, part: isItself ? to : part, keys: Object.fromEntries(renamed) };
}

export function underPresentNames(locked: readonly Decision[], fresh: readonly Decision[]): readonly Decision[] {
  const [old, now] = [bySubject(locked), bySubject(fresh)];
  const renamings = fresh.flatMap(({ name, part = '', formerNames = [] }): Renaming[] => {
    const from = formerNames.find((one) => old.has(`${name}.${one}`) && !now.has(`${name}.${one}`));
    return from === undefined || old.has(`${name}.${part}`) ? [] : [{ resource: name, from, to: part }];
  });
  return renamings.reduce((decisions, renaming) => {
    const known = bySubject(decisions);
    return decisions.map((one) => following(one, renaming, known));
  }, locked);
}
