import { cached } from '../values/cache.js';
import { noun, plain } from '../values/names.js';
import type { Model } from './plan-types.js';
import type { Field, Resource } from './types.js';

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

export function referrersOf({ resources }: Model, target: Resource): readonly Referrer[] {
  const referringIn = (resource: Resource): Referrer[] =>
    [...resource.fields.values()]
      .filter(({ reference }) => reference?.target === target)
      .map((field) => ({ resource, field }));
  return cached(referrers, target, () => resources.flatMap(referringIn));
}
