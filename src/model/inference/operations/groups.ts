import { propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { cached } from '../../../values/cache.js';
import { plain } from '../../../values/names.js';
import { isKeyName, stemNoun } from '../names.js';
import { STAMP_PREFIX } from '../words.js';
import type { ClassifiedOperation } from './classified.js';
import { isAcknowledgement } from './envelopes.js';

/*
 * A group is the operations that are about one kind of record.
 */

const isRead = (classified: ClassifiedOperation): boolean =>
  classified.action === 'get' || classified.action === 'list';

export const has = (operations: readonly ClassifiedOperation[], ...actions: string[]): boolean =>
  operations.some((classified) => actions.includes(classified.action ?? ''));

export const namesIn = (schemas: Iterable<Schema | undefined>): Set<string> =>
  new Set([...schemas].flatMap((schema) => [...propertiesOf(schema).keys()].map(plain)));

export const shownBy = (operations: readonly ClassifiedOperation[]): Schema[] =>
  operations.filter(isRead).flatMap((classified) => classified.output?.schema ?? []);

/** The operations of each path. Those that show their record come first, then those with the shortest path. */
function byPath(operations: readonly ClassifiedOperation[]): ClassifiedOperation[][] {
  const groups = new Map<string, ClassifiedOperation[]>();
  for (const classified of operations) {
    const { parents, prefix, subject } = classified.route;
    cached(groups, [...parents.map((step) => step.noun), ...prefix, subject.noun].join('/'), () => []).push(classified);
  }

  const rank = (group: ClassifiedOperation[]): number =>
    (shownBy(group).length > 0 ? 0 : 100) + (group[0]?.route.parents.length ?? 0);
  return [...groups.values()].sort((a, b) => rank(a) - rank(b));
}

export const inReadingOrder = (operations: readonly ClassifiedOperation[]): ClassifiedOperation[] =>
  byPath(operations).flat();

/** `/carts/{id}/items` and `/orders/{id}/items` share a noun, and are one resource only if they share a record. */
export function splitByRecord(operations: ClassifiedOperation[]): ClassifiedOperation[][] {
  const groups: ClassifiedOperation[][] = [];
  for (const group of byPath(operations)) {
    const same = groups.find((known) => isSameRecord(known, group));
    if (same) same.push(...group);
    else groups.push(group);
  }
  return groups;
}

function isSameRecord(a: ClassifiedOperation[], b: ClassifiedOperation[]): boolean {
  const [stemA, stemB] = [recordStem(a), recordStem(b)];
  if (stemA !== '' && stemA === stemB) return true;

  const areNamedApart = stemA !== '' && stemB !== '' && shownBy(a).length > 0 && shownBy(b).length > 0;
  if (areNamedApart && has(a, 'create') && has(b, 'create')) return false;

  // Half of the smaller record's fields must be shared, and more than half if their schemas are named apart.
  const subject = subjectOf(a);
  const [fewer = [], more = []] = [a, b]
    .map((group) => distinctiveNames(group, subject))
    .sort((x, y) => x.length - y.length);
  const shared = fewer.filter((name) => more.includes(name)).length;
  return areNamedApart ? shared * 2 > fewer.length : shared * 2 >= fewer.length;
}

/** The fields that a group sends or reads, less those that any record may have. */
function distinctiveNames(group: readonly ClassifiedOperation[], subject: string): string[] {
  const names = namesIn([...group.map(({ input }) => input?.schema), ...shownBy(group)]);
  return [...names].filter((name) => !isKeyName(name, subject) && !STAMP_PREFIX.test(name));
}

/** The schema that names a group's record: what is read counts before what is written. */
export function mainSchema(operations: readonly ClassifiedOperation[]): Schema | undefined {
  const subject = operations[0]?.route.subject.noun;
  const outputs = (action: string): Schema[] =>
    operations.flatMap((classified) =>
      classified.action === action && classified.output ? [classified.output.schema] : [],
    );
  const made = outputs('create').filter((schema) => propertiesOf(schema).size > 1 && !isAcknowledgement(schema));
  const named = [...outputs('get'), ...outputs('list'), ...made].filter((schema) => schema.name !== undefined);

  const isOfSubject = (schema: Schema): boolean => stemNoun(schema.name, subject).endsWith(subject ?? '');
  const sent = operations.flatMap((classified) => classified.input?.schema ?? []).filter(isOfSubject);
  const exact = named.find((schema) => stemNoun(schema.name, subject) === subject);
  return exact ?? named.find(isOfSubject) ?? named[0] ?? sent[0];
}

export const recordStem = (operations: readonly ClassifiedOperation[]): string =>
  stemNoun(mainSchema(operations)?.name, subjectOf(operations));
const subjectOf = (operations: readonly ClassifiedOperation[]): string => operations[0]?.route.subject.noun ?? '';

const isTopLevel = (operations: readonly ClassifiedOperation[]): boolean =>
  operations.some(({ route }) => route.parents.length === 0);

/**
 * `/feed` and `/users/{id}/followers` show another resource's records, chosen in a way that the contract does not say.
 */
export function mirrorsAnother(group: ClassifiedOperation[], sameStem: readonly ClassifiedOperation[][]): boolean {
  const stem = recordStem(group);
  if (stem === '' || stem === subjectOf(group)) return false;

  const creates = has(group, 'create');
  if (creates && isTopLevel(group)) return false;

  const isOriginal = (other: ClassifiedOperation[]): boolean => {
    if (subjectOf(other) === stem) return true;
    return has(other, 'create') && (!creates || isTopLevel(other));
  };
  return sameStem.some((other) => other !== group && isOriginal(other));
}
