import { cached } from '../values/cache.js';
import { noun, plain } from '../values/names.js';
import { OPEN } from './policies.js';
import type { Field, Join, Link, Relation, Resource } from './types.js';

/** The resource that a person means by a name: its own, one of its schemas', or its collection's. */
export function findResource<R extends Resource>(resources: readonly R[], name: string): R | undefined {
  return (
    resources.find((one) => plain(one.name) === plain(name)) ??
    resources.find((one) => one.table === name) ??
    resources.find((one) => one.aliases.includes(name)) ??
    resources.find((one) => [one.collection, one.name].some((known) => noun(known) === noun(name)))
  );
}

/** A field of one resource that refers to another. */
export interface Referrer {
  readonly resource: Resource;
  readonly field: Field;
}

const referrers = new WeakMap<Resource, Referrer[]>();

export function referrersOf(
  { resources }: { readonly resources: readonly Resource[] },
  target: Resource,
): readonly Referrer[] {
  const referringIn = (resource: Resource): Referrer[] =>
    [...resource.fields.values()]
      .filter(({ reference }) => reference?.target === target)
      .map((field) => ({ resource, field }));
  return cached(referrers, target, () => resources.flatMap(referringIn));
}

/** Whether two joins reach the same records. */
export function isSameJoin(a: Join, b: Join): boolean {
  if (a.kind === 'link' || b.kind === 'link') return a.kind === 'link' && b.kind === 'link' && a.near === b.near;
  return a.kind === b.kind && a.field === b.field;
}

/** Whether a relation holds one record, and no list. */
export const isToOne = ({ join, isSingle }: Relation): boolean => join.kind === 'one' || isSingle;

/** Whether it has one record: in all, or for each parent and owner. */
export const isSingleton = ({ pathKey }: Resource): boolean => pathKey?.length === 0;

/** The same link from its other end. */
export const fromOtherEnd = (link: Link): Link => ({ ...link, near: link.far, far: link.near });

/** The properties of a resource that list the records of a join, or their keys. */
export const listsOver = ({ relations }: Resource, join: Join): Relation[] =>
  [...relations.values()].filter((relation) => relation.form !== 'count' && isSameJoin(relation.join, join));

export const withoutIdEnding = (name: string): string => name.replace(/(_id|Id|ID)$/, '');

/** A resource's relation. A reference `shelf_id` is also the relation `shelf`, though nothing has named it so. */
export function relationNamed({ relations, fields }: Resource, name: string): Relation | undefined {
  const known = relations.get(name);
  const field = [...fields.values()].find((one) => one.reference && withoutIdEnding(one.name) === name);
  if (known || fields.has(name) || !field?.reference) return known;

  const { target } = field.reference;
  return { ...UNDECLARED_RELATION, name, target, join: { kind: 'one', field }, form: 'records', access: field.access };
}

/** What holds of a relation that no schema has. */
export const UNDECLARED_RELATION = {
  access: OPEN,
  statesRead: false,
  writable: false,
  detaches: false,
  isSingle: false,
  isMatched: false,
  namedBy: undefined,
  doubt: undefined,
};
