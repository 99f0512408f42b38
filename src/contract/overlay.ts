import { exec } from 'jsonpath-rfc9535';
import { errorText } from '../errors.js';
import {
  entriesOf,
  isObject,
  listOf,
  objectOf,
  own,
  textOf,
  valueAt,
  type Json,
  type JsonObject,
} from '../values/json.js';
import { pointerTo } from '../values/pointer.js';
import { failAt, readDocument } from './files.js';
import { copyOf, Findings, NOWHERE, placeOf, rememberKey, type Place } from './place.js';

/** Applies the actions of an OpenAPI Overlay to a bundled document, in order. */
export function applyOverlay(document: JsonObject, file: string, findings: Findings): void {
  const overlay = objectOf(readDocument(file).parsed);
  if (overlay.overlay === undefined || !Array.isArray(overlay.actions)) {
    failAt(file, '#', 'An overlay needs "overlay: 1.0.0" and a list of "actions".');
  }
  for (const action of overlay.actions.map(objectOf)) applyAction(document, action, findings);
}

function applyAction(document: JsonObject, action: JsonObject, findings: Findings): void {
  const isCopy = action.copy !== undefined;
  const value = isCopy ? copied(document, action, findings) : action.update;

  for (const path of targets(document, action, 'target', findings).sort(lastFirst)) {
    if (action.remove === true) {
      remove(valueAt(document, path.slice(0, -1)), path.at(-1));
    } else if (value !== undefined) {
      // Each target gets a value of its own, or a later action on one would change them all.
      update(document, path, copyOf(value));
    } else if (!isCopy) {
      findings.error(placeOf(action), 'An action needs "update" or "remove: true".');
    }
  }
}

type Path = (string | number)[];

/** Removing an item must not move the next match. */
function lastFirst(a: Path, b: Path): number {
  const indexOf = (path: Path): number => Number(path.at(-1)) || 0;
  return b.length - a.length || indexOf(b) - indexOf(a);
}

function copied(document: JsonObject, action: JsonObject, findings: Findings): Json | undefined {
  const [path, other] = targets(document, action, 'copy', findings);
  if (other) findings.error(placeOf(action, 'copy'), '"copy" must match one thing, and this matches several.');
  return path && valueAt(document, path);
}

function targets(document: JsonObject, action: JsonObject, key: 'target' | 'copy', findings: Findings): Path[] {
  const target = textOf(action[key]) ?? '';
  try {
    const found = new Map<string, Path>();
    // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- a copy with no undefined members
    exec(JSON.parse(JSON.stringify(document)), target, (_, path) => found.set(pointerTo(path), path.map(unescaped)));
    if (found.size === 0) findings.error(placeOf(action, key), `${target} matches nothing in the contract.`);
    return [...found.values()];
  } catch (error) {
    findings.error(placeOf(action, key), `The target "${target}" is not a JSONPath: ${errorText(error)}`);
    return [];
  }
}

/** The library gives each name as a normalised JSONPath spells it. */
const unescaped = (step: string | number): string | number =>
  typeof step === 'string' ? step.replace(/\\(['\\])/g, '$1') : step;

function remove(parent: Json | undefined, key: string | number | undefined): void {
  if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else if (isObject(parent)) Reflect.deleteProperty(parent, String(key));
}

function update(document: JsonObject, path: Path, value: Json): void {
  const target = valueAt(document, path);
  if (Array.isArray(target)) target.push(...(Array.isArray(value) ? value : [value]));
  else if (isObject(target)) merge(target, objectOf(value));
  else objectOf(valueAt(document, path.slice(0, -1)))[String(path.at(-1))] = value;
}

function merge(target: JsonObject, patch: JsonObject): void {
  for (const [key, value] of entriesOf(patch)) {
    const present = own(target, key);
    if (isObject(present) && isObject(value)) merge(present, value);
    else {
      target[key] = Array.isArray(value) ? [...listOf(present), ...value] : value;
      rememberKey(target, key, placeOf(patch, key));
    }
  }
}

/** Gives, for a place in a contract's files, the JSONPath by which an overlay reaches it. */
export function targetsIn(written: JsonObject): (place: Place) => string | undefined {
  const found = new Map<Place, string>();
  const visit = (value: Json, target: string): void => {
    if (Array.isArray(value)) value.forEach((item, index) => visit(item, target + itemSelector(item, index)));
    if (!isObject(value)) return;
    if (!found.has(placeOf(value))) found.set(placeOf(value), target);
    for (const [key, member] of entriesOf(value))
      visit(member, target + (/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${literal(key)}]`));
  };
  visit(written, '$');
  return (place) => (place === NOWHERE ? undefined : found.get(place));
}

const literal = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** A parameter is picked by its name, so that the overlay outlives a change of their order. */
function itemSelector(item: Json, index: number): string {
  const { name, in: location } = objectOf(item);
  if (typeof name !== 'string' || typeof location !== 'string') return `[${index}]`;
  return `[?@.name == ${literal(name)} && @.in == ${literal(location)}]`;
}
