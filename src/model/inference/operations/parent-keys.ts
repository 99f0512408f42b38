import { is, propertiesOf } from '../../../contract/shapes.js';
import { isPlural, noun, plain, words } from '../../../values/names.js';
import { isKeyName, referredNoun, stemNoun } from '../names.js';
import { ADDING_VERB, CHANGING_VERB } from '../words.js';
import type { ClassifiedOperation } from './classified.js';
import { namesIn, shownBy } from './groups.js';
import { statedPathUses } from './parameter-keys.js';
import type { ParsedRoute } from './routes.js';

/*
 * A path that ends in a parent's key, as `/lines/order/{order_id}` does, may stand for all of that parent's children.
 * Taken for the path of one record, it would allow each parent one child, and a POST to it would overwrite that.
 */

type Operations = readonly ClassifiedOperation[];

export function readParentKeys(operations: Operations): ClassifiedOperation[] {
  const collections = new Set(
    operations.filter(({ action }) => action === 'create' || action === 'list').map(({ route }) => route.subject.noun),
  );
  return operations.map((classified) => {
    const { action, route, fileName } = classified;
    const picksRecord = ['get', 'create', 'replace', 'update', 'delete'].includes(action ?? '');
    if (!picksRecord || !route.subject.parameter || fileName !== undefined) return classified;
    if (statedPathUses(route.operation).has(route.subject.parameter))
      return isCreate(classified) ? { ...classified, action: 'create' } : classified;

    return underChildren(classified, operations) ?? byParentKey(classified, operations, collections);
  });
}

const about = (operations: Operations, subject: string): Operations =>
  operations.filter(({ route }) => route.subject.noun === subject);

const parentNouns = ({ parents }: ParsedRoute): string[] => parents.map((step) => step.noun);

/** The noun of the other record whose key ends a path. */
function parentOf({ subject }: ParsedRoute, collections: ReadonlySet<string>): string | undefined {
  const name = subject.parameter?.name ?? '';
  const parent = referredNoun(name) ?? (collections.has(noun(name)) ? noun(name) : undefined);
  const isOwn = parent !== undefined && (subject.noun.endsWith(parent) || isKeyName(name, subject.noun));
  return isOwn ? undefined : parent;
}

function byParentKey(
  classified: ClassifiedOperation,
  operations: Operations,
  collections: ReadonlySet<string>,
): ClassifiedOperation {
  const { route } = classified;
  const parent = parentOf(route, collections);
  if (parent === undefined) return classified;

  const peers = about(operations, route.subject.noun);
  const shown = [...namesIn(shownBy(peers))];
  const hasOwnKey = shown.some((name) => isKeyName(name, route.subject.noun));
  const isReference =
    collections.has(parent) || (hasOwnKey && shown.includes(plain(route.subject.parameter?.name ?? '')));
  if (!isReference) return classified;

  const wanted = [...parentNouns(route), parent].join();
  const endsAlike = ({ route: other }: ClassifiedOperation): boolean =>
    [...parentNouns(other), parentOf(other, collections) ?? []].flat().join() === wanted;
  const isListed = peers.some((other) => other.action === 'list' && endsAlike(other));
  const hasMany = isListed || (route.parents.length === 0 && holdsList(about(operations, parent), route.subject.noun));
  if (!isCreate(classified)) return hasMany ? { ...classified, parentKey: parent } : classified;

  // Where other operations find one record by that key, a parent has one child, and a second is a conflict.
  const findsOne = (other: ClassifiedOperation): boolean =>
    other.action !== undefined && other.route.subject.parameter !== undefined && endsAlike(other) && !isCreate(other);
  return { ...classified, action: 'create', parentKey: hasMany || !peers.some(findsOne) ? parent : undefined };
}

function holdsList(parents: Operations, child: string): boolean {
  return shownBy(parents)
    .flatMap((schema) => [...propertiesOf(schema)])
    .some(([name, property]) => is(property, 'array') && noun(name) === child);
}

/** By itself `DELETE /lines/order/{order_id}` looks like a delete of the order, since its response shows no line. */
function underChildren(classified: ClassifiedOperation, operations: Operations): ClassifiedOperation | undefined {
  const { route, stated } = classified;
  const { subject, prefix, operation } = route;
  const segment = prefix.at(-1);
  if (segment === undefined || !isPlural(segment) || isPlural(subject.segment)) return undefined;
  if (operation.method === 'get' || (stated !== undefined && noun(stated) !== noun(segment))) return undefined;

  const child = noun(segment);
  const onPath = operations.filter((other) => other.route.operation.path === operation.path);
  const showsParent = onPath.some(({ output }) => stemNoun(output?.schema.name, subject.noun) === subject.noun);
  const existsOnlyHere = about(operations, subject.noun).every((other) => other.route.prefix.at(-1) === segment);
  const isChildrensPath = onPath.some((other) => other.route.subject.noun === child);

  const names = namesIn(about(operations, child).flatMap(({ input, output }) => [input?.schema, output?.schema]));
  const refersToParent = names.has(`${subject.noun}id`) || names.has(subject.noun);
  if (showsParent || !(isChildrensPath || (refersToParent && !existsOnlyHere))) return undefined;

  return {
    ...classified,
    route: { ...route, subject: { ...subject, segment, noun: child }, prefix: prefix.slice(0, -1) },
    action: isCreate(classified) ? 'create' : classified.action,
    parentKey: subject.noun,
  };
}

/** A POST that answers 201 and nothing else, or that is named as one which adds a record. */
function isCreate({ action, stated, route: { operation, verb } }: ClassifiedOperation): boolean {
  if (action === 'create') return true;
  if (action !== 'update' || operation.method !== 'post' || stated !== undefined || verb === 'update') return false;

  const titles = [words(operation.id), words(operation.summary ?? '')];
  if (titles.flat().some((word) => CHANGING_VERB.test(word))) return false;

  const successes = operation.responses.map(({ status }) => status).filter((status) => status.startsWith('2'));
  if (successes.includes('201')) return successes.length === 1;
  return titles.some(([first = '']) => ADDING_VERB.test(first));
}
