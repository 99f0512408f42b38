import { exec } from 'jsonpath-rfc9535';
import { errorText } from '../errors.js';
import { entriesOf, isObject, listOf, objectOf, own, valueAt, type Json, type JsonObject } from '../values/json.js';
import { failAt, readDocument } from './files.js';
import { Findings, NOWHERE, placeOf, rememberKey, type Place } from './place.js';

/** Applies the actions of an OpenAPI Overlay to a bundled document, in order. */
export function applyOverlay(document: JsonObject, file: string, findings: Findings): void {
  const overlay = objectOf(readDocument(file).parsed);
  if (overlay.overlay === undefined || !Array.isArray(overlay.actions)) {
    failAt(file, '#', 'An overlay needs "overlay: 1.0.0" and a list of "actions".');
  }
  for (const action of overlay.actions.map(objectOf)) {
    // Last first, so that removing an item does not move the next match.
    for (const path of targets(document, action, findings).reverse()) {
      if (action.remove === true) remove(valueAt(document, path.slice(0, -1)), path.at(-1));
      else if (action.update !== undefined) update(document, path, action.update);
      else findings.error(placeOf(action), 'An action needs "update" or "remove: true".');
    }
  }
}

function targets(document: JsonObject, action: JsonObject, findings: Findings): (string | number)[][] {
  const target = typeof action.target === 'string' ? action.target : '';
  try {
    const found: (string | number)[][] = [];
    // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- a copy with no undefined members
    exec(JSON.parse(JSON.stringify(document)), target, (_, path) => found.push(path.map(unescaped)));
    if (found.length === 0) findings.error(placeOf(action, 'target'), `${target} matches nothing in the contract.`);
    return found;
  } catch (error) {
    findings.error(placeOf(action, 'target'), `The target "${target}" is not a JSONPath: ${errorText(error)}`);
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

function update(document: JsonObject, path: (string | number)[], value: Json): void {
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
