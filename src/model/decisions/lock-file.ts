import { existsSync } from 'node:fs';
import { failAt, readDocument } from '../../contract/files.js';
import { readHints } from '../../contract/hints.js';
import { Findings, placeOf, type Place } from '../../contract/place.js';
import { cached } from '../../values/cache.js';
import { entriesOf, objectOf, scalarText, type JsonObject } from '../../values/json.js';
import { byText } from '../../values/names.js';
import type { Decision, Subject } from './decision.js';

/*
 * The lock file is an OpenAPI Overlay with one action for each operation, and one for each resource. An operation's is
 * found by its description, so that one which has gone from the contract does not stop the start.
 */

/** The decisions in a lock file. Undefined if there is no such file. */
export function readLock(file: string): { decisions: Decision[]; warnings: string[] } | undefined {
  if (!existsSync(file)) return undefined;
  const { actions } = objectOf(readDocument(file).parsed);
  if (!Array.isArray(actions))
    failAt(file, '#', 'This lock file has no "actions". Run specbound lock to write it again.');

  const findings = new Findings();
  const decisions = actions.map(objectOf).flatMap(({ target, description, update: written }) => {
    const update = objectOf(written);
    readHints([update], target === '$' ? 'root' : 'operation', findings);
    if (target !== '$') return withParts({ of: 'operation', name: scalarText(description) }, update, 'x-parameters');
    return entriesOf(update['x-model']).flatMap(([name, entry]) =>
      withParts({ of: 'resource', name }, objectOf(entry), 'x-fields'),
    );
  });
  return { decisions, warnings: findings.settle() };
}

function withParts(subject: Subject, written: JsonObject, partsKey: string): Decision[] {
  const { [partsKey]: parts, ...keys } = written;
  const own = entriesOf(parts).map(([part, value]) => ({
    ...subject,
    part,
    keys: objectOf(value),
    place: placeOf(objectOf(parts), part),
  }));
  return [{ ...subject, keys, place: placeOf(written) }, ...own];
}

/** The actions of an overlay that states some decisions. They do not depend on the order of the contract. */
export function actionsFor(
  decisions: readonly Decision[],
  targetOf: (place: Place) => string | undefined,
): JsonObject[] {
  const parts = new Map<string, JsonObject>();
  for (const { of, name, part, keys } of decisions.toSorted((a, b) => byText(a.part ?? '', b.part ?? '')))
    if (part !== undefined) cached(parts, `${of} ${name}`, () => ({}))[part] = keys;

  return decisions
    .filter(({ part }) => part === undefined)
    .map(({ of, name, keys, place }) => {
      const own = parts.get(`${of} ${name}`);
      if (of === 'operation')
        return { description: name, target: targetOf(place), update: { ...keys, 'x-parameters': own } };
      return { description: name, target: '$', update: { 'x-model': { [name]: { ...keys, 'x-fields': own } } } };
    });
}
