import { ANY_SCHEMA } from '../../contract/schemas.js';
import { propertiesOf, requires } from '../../contract/shapes.js';
import { hasHiddenRecords, mayRead } from '../../model/access/reading.js';
import type { Viewer } from '../../model/access/viewer.js';
import { showsField, viewsBelow } from '../../model/fetched.js';
import { fieldBehind } from '../../model/fields.js';
import { isSortable } from '../../model/kinds/kind.js';
import type { View } from '../../model/plan-types.js';
import { withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Relation } from '../../model/types.js';
import { entriesOf, isAbsent, isObject, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { canonicalText, pairEqual } from '../../values/pairing.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import type { Sending, Write } from './write.js';

/*
 * A fetched record that is sent back changes nothing. But a response has stand-ins for what it does not show: null for
 * a hidden value or record, an empty list where embedding stops, a record without its key. They are recognised here.
 */

/** Whether a value is what a view has in the place of one that it does not show. */
function isStandIn(view: View, name: string, value: Json, viewer: Viewer, stored: JsonObject): boolean {
  const { resource, schema, entries } = view;
  const entry = entries.find((one) => one.name === name);
  if (entry?.is === 'constant') return resource.relations.has(name) && sameJson(entry.value, value);

  const property = resource.fields.get(name) ?? resource.relations.get(name);
  const isShownAsNull = entry?.schema.nullable === true && requires(schema, name);
  return value === null && isShownAsNull && property !== undefined && !mayRead(resource, property, viewer, stored);
}

/** A request's edit, without what only repeats a stand-in. */
export async function withoutStandIns(
  store: Store,
  context: Context,
  write: Write,
  stored: JsonObject,
): Promise<Write> {
  const { resource, request } = write;
  if (!request) return write;

  const isMeant = ([name, value]: [string, Json]): boolean =>
    !request.fetched.some((view) => isStandIn(view, name, value, context.viewer, stored));
  const values = Object.fromEntries(entriesOf(write.values).filter(isMeant));
  const isSpared = (field: Field): boolean =>
    entriesOf(write.values).some(([name]) => !Object.hasOwn(values, name) && fieldBehind(resource, name) === field);
  let resets = write.resets?.filter((field) => !isSpared(field));

  for (const relation of resource.relations.values()) {
    const { name, join, target } = relation;
    const key = join.kind === 'one' ? stored[join.field.name] : undefined;
    if (join.kind !== 'one' || isAbsent(key)) continue;

    const { field } = join;
    const isLeftOut = own(values, name) === undefined && resets?.includes(field) && !isSentAsKey(request, field);
    const isCleared = own(values, name) === null || isLeftOut;
    if (!isCleared) continue;

    // An explicit null for a relation that the caller may not read is meant, as no response has given it.
    const isUnread = isLeftOut === true && !mayRead(resource, relation, context.viewer, stored);
    const isHidden = hasHiddenRecords(target) && !(await store.has(context, target, withKey(target, key)));
    if (!isUnread && !isHidden) continue;
    Reflect.deleteProperty(values, name);
    resets = resets?.filter((one) => one !== field);
  }
  return { ...write, values, resets };
}

const isSentAsKey = ({ schema, fetched }: Sending, field: Field): boolean =>
  propertiesOf(schema).get(field.name)?.readOnly === false &&
  fetched.some(({ entries }) => entries.some((entry) => entry.is === 'field' && entry.field === field));

/** How a request comes to have the records of a relation. */
export function sendingBelow(request: Sending | undefined, relation: Relation): Sending | undefined {
  if (!request) return undefined;
  const property = propertiesOf(request.schema).get(relation.name) ?? ANY_SCHEMA;
  return { schema: property.items ?? property, fetched: viewsBelow(request.fetched, relation) };
}

/** A stored record that an item with no key stands for, and the fields that the item says all about. */
export interface Recognised {
  readonly key: Json;
  readonly fields: readonly Field[];
}

/** Where records are shown without their keys, an item that equals one of those that meet `where` stands for it. */
export async function recognise(
  store: Store,
  context: Context,
  items: readonly Json[],
  request: Sending | undefined,
  where: Condition,
): Promise<(Recognised | undefined)[]> {
  const view = request?.fetched.find((one) => !showsField(one, one.resource.key.field));
  if (!request || !view) return [];

  const { resource } = view;
  const { field: key } = resource.key;
  const isSettable = (field: Field): boolean =>
    propertiesOf(request.schema).get(field.name)?.readOnly === false && showsField(view, field) && !field.stamp;
  const fields = [...resource.fields.values()].filter(isSettable);
  const plain = fields.filter(({ kind }) => isSortable(kind));
  const signature = (record: JsonObject): string => canonicalText(plain.map(({ name }) => own(record, name) ?? null));
  const sent = items.map((item) => (isObject(item) && isAbsent(own(item, key.name)) ? signature(item) : undefined));
  if (sent.every((one) => one === undefined)) return [];

  const shown: JsonObject[] = [];
  const reader = store.readerOfFields(resource, [key, ...plain]);
  for await (const records of reader.records(context, where)) shown.push(...records);
  return pairEqual(sent, shown.map(signature)).map((index) =>
    index === undefined ? undefined : { key: shown[index]?.[key.name] ?? null, fields },
  );
}
