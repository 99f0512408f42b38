import { LIMITS } from '../../../limits.js';
import { didYouMean, noun, plain, words } from '../../../values/names.js';
import { fieldAt, isField } from '../../derived.js';
import { isSortable } from '../../kinds/kind.js';
import type { View } from '../../plan-types.js';
import { isToOne, relationNamed, withoutIdEnding } from '../../resources.js';
import type { Field, Resource } from '../../types.js';
import { notInSql } from '../resources/in-sql.js';

/*
 * The related, nested, counted and computed values that a list's parameters may mean.
 */

const fieldsAt = (resource: Resource, paths: readonly string[]): Field[] =>
  paths.map((path) => fieldAt(resource, path)).filter(isField);

/** The paths of the single values that a view shows besides its own fields, down to one level. */
function shownPaths({ entries }: View, isTop: boolean): string[] {
  return entries.flatMap((entry) => {
    const below = (names: Iterable<string>): string[] =>
      isTop ? [...names].map((name) => `${entry.name}.${name}`) : [];
    if (entry.is === 'computed') return entry.name;
    if (entry.is === 'constant') return [];
    if (entry.is === 'field' && entry.field.kind.isNested) return below(entry.schema.properties.keys());
    if (entry.is === 'field') return isTop ? [] : entry.name;

    const { relation, view } = entry;
    if (relation.form === 'count') return entry.name;
    return relation.form === 'records' && isToOne(relation) ? below(shownPaths(view, false)) : [];
  });
}

export const sortableIn = (view: View): Field[] =>
  fieldsAt(view.resource, shownPaths(view, true)).filter(({ kind }) => isSortable(kind));

/** The field that some words spell out, as `author name` does `author.name`. It is one that some response shows. */
export function derivedCalled(resource: Resource, parts: readonly string[]): Field | undefined {
  const [found] = fieldsAt(resource, pathsCalled(resource, parts, 0).slice(0, 1));
  return found?.derived && !found.isConcealed ? found : undefined;
}

function namesOf({ fields, computed, relations }: Resource): string[] {
  const behindReferences = [...fields.values()].flatMap(({ name, reference }) =>
    reference ? withoutIdEnding(name) : [],
  );
  return [...fields.keys(), ...computed.keys(), ...relations.keys(), ...behindReferences];
}

function pathsCalled(resource: Resource, parts: readonly string[], depth: number): string[] {
  if (depth > LIMITS.embeddingDepth || parts.length === 0) return [];

  return namesOf(resource).flatMap((name) => {
    const own = words(name);
    const relation = relationNamed(resource, name);
    const isList = relation !== undefined && !isToOne(relation) && relation.form !== 'count';
    const [start, rest] = [parts.slice(0, own.length).join('_'), parts.slice(own.length)];
    if (start !== own.join('_') && !(isList && noun(start) === noun(name))) return [];

    // A relation's own name may ask for a key or for a name.
    if (rest.length === 0) return relation && relation.form !== 'count' ? [] : name;
    const members = [...(resource.fields.get(name)?.schema.properties.keys() ?? [])].filter(
      (one) => plain(one) === rest.join(''),
    );
    return (relation ? pathsCalled(relation.target, rest, depth + 1) : members).map((path) => `${name}.${path}`);
  });
}

/** Why a key cannot go by a path. */
export function whyNoField(resource: Resource, path: string, use: string): string {
  const found = fieldAt(resource, path);
  const isMissing = isField(found) || path.split('.').some((name) => found.untranslatable === `.${name}`);
  if (!isMissing) return notInSql(`${resource.name}.${path}`, use, found);
  return `${resource.name} has no stored field "${path}".${didYouMean(path, namesOf(resource))}`;
}
