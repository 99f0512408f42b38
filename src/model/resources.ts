import { noun, plain } from '../values/names.js';
import type { Resource } from './types.js';

/** The resource that a person means by a name: its own, one of its schemas', or its collection's. */
export function findResource<R extends Resource>(resources: readonly R[], name: string): R | undefined {
  return (
    resources.find((one) => plain(one.name) === plain(name)) ??
    resources.find((one) => one.table === name) ??
    resources.find((one) => one.aliases.includes(name)) ??
    resources.find((one) => [one.collection, one.name].some((known) => noun(known) === noun(name)))
  );
}
