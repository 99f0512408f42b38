import { propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { isReadableByAll } from '../../model/access/reading.js';
import { isGuarded } from '../../model/access/writing.js';
import { showsField, viewsBelow } from '../../model/fetched.js';
import type { View } from '../../model/plan-types.js';
import type { Field, Resource } from '../../model/types.js';
import { dropFilledDefaults } from '../../store/writing/nested-values.js';
import { isAbsent, isObject, listOf, own, type Json, type JsonObject } from '../../values/json.js';

/** How the record in a body may have been fetched. */
interface Fetching {
  readonly views: readonly View[];
  isFetched(field: Field): boolean;
  /** A stored record in it changes only in what is sent. */
  readonly isPatch: boolean;
}

/** Undoes two things that shaping does to a record and to those inside it. A record with no `fetching` is new. */
export function settleRecord(
  resource: Resource,
  schema: Schema | undefined,
  sent: JsonObject,
  shaped: JsonObject,
  fetching: Fetching | undefined,
): void {
  const properties = propertiesOf(schema);
  const isPatched = fetching?.isPatch === true && !isAbsent(own(sent, resource.key.field.name));
  // A default must not pass for an attempt to set a value that the caller may not set, or has not seen.
  for (const field of fetching ? resource.fields.values() : []) {
    const given = own(sent, field.name);
    const filled = own(shaped, field.name);
    if (filled === undefined) continue;

    const isKept = isPatched || isGuarded(field) || field.isConcealed || !fetching?.isFetched(field);
    const isReadOnly = properties.get(field.name)?.readOnly === true && field !== resource.key.field;
    if (isReadOnly || (given === undefined && isKept)) Reflect.deleteProperty(shaped, field.name);
    else dropFilledDefaults(filled, given, field.places, 'request');
  }

  for (const relation of resource.relations.values()) {
    const { name, target } = relation;
    if (own(shaped, name) === undefined) continue;

    const key = target.key.field.name;
    const views = viewsBelow(fetching?.views ?? [], relation);
    const isShown = fetching?.views.some(({ entries }) =>
      entries.some((entry) => entry.is === 'relation' && entry.name === name),
    );
    if (fetching && own(sent, name) === undefined && !(isShown && isReadableByAll(relation)))
      Reflect.deleteProperty(shaped, name);

    const itemsIn = (holder: JsonObject): Json[] => (isObject(holder[name]) ? [holder[name]] : listOf(holder[name]));
    const originals = itemsIn(sent);
    const isFetched = (field: Field): boolean => views.some((view) => showsField(view, field));
    for (const [i, item] of itemsIn(shaped).entries()) {
      const original = originals[i];
      if (!isObject(item) || !isObject(original)) continue;
      // An embedded record's key says which record is meant, so it counts even where the schema calls it read-only.
      if (original[key] !== undefined) item[key] ??= original[key];
      const property = properties.get(name);
      settleRecord(target, property?.items ?? property, original, item, fetching && { ...fetching, views, isFetched });
    }
  }
}
