import { isAbsent, own, sameJson, scalarText, type JsonObject } from '../../../values/json.js';
import type { Collection, ApiOperation } from '../../description.js';

/** A record, or as much of it as is known, and the way by which it was reached. */
export interface Located {
  readonly resource: string;
  readonly values: JsonObject;
  readonly parent?: Located;
}

/** A collection under one parent, or under none. */
export interface Shelf {
  readonly collection: Collection;
  readonly parent?: Located;
}

export const isListed = ({ listing, embeddedAs }: Collection): boolean =>
  listing !== undefined || embeddedAs !== undefined;

export const onShelf = ({ collection, parent }: Shelf, values: JsonObject = {}): Located => ({
  resource: collection.resource,
  values,
  parent,
});

/** The values of a route's path parameters for a record. Undefined if one is not known. */
export function blanksOf(route: ApiOperation, located: Located): Map<string, string> | undefined {
  const levels = [located];
  for (const { resource, key, field } of route.parents) {
    const { values, parent } = levels.at(-1) ?? located;
    const reference = field === undefined ? undefined : own(values, field);
    const parentKey = parent && own(parent.values, key);
    const isSame = isAbsent(reference) || parentKey === undefined || sameJson(reference, parentKey);
    // A record that was not reached through its parent may still say which that is.
    levels.push(parent?.resource === resource && isSame ? parent : { resource, values: { [key]: reference } });
  }
  const blanks = new Map<string, string>();
  for (const { name, up, field } of route.blanks) {
    const value = own(levels[up]?.values ?? {}, field);
    // A browser would read a segment of dots as a step up, and so send the request to another record.
    if (isAbsent(value) || /^\.{0,2}$/.test(scalarText(value))) return undefined;
    blanks.set(name, scalarText(value));
  }
  return blanks;
}

/** The first of some routes that can reach a record. */
export const routeFor = <R extends ApiOperation>(routes: readonly R[], located: Located): R | undefined =>
  routes.find((route) => blanksOf(route, located));
