import type { Response, Schema } from '../contract/types.js';
import type { Builtin, Slot, View } from '../model/plan-types.js';

/*
 * What `builtin()` gives. It lacks the properties that a response requires and nothing stores, so a handler that returns it
 * as it is does not compile.
 */

/** A schema with other properties. It is the same one if they are. */
function withProperties(schema: Schema, change: (name: string, property: Schema) => Schema | undefined): Schema {
  const changed = [...schema.properties].map(([name, property]) => [name, change(name, property)] as const);
  if (changed.every(([name, property]) => property === schema.properties.get(name))) return schema;

  const properties = new Map(changed.flatMap(([name, property]) => (property ? [[name, property] as const] : [])));
  return { ...schema, name: undefined, lineage: [], properties };
}

function throughItems(schema: Schema, change: (item: Schema) => Schema): Schema {
  if (!schema.items) return change(schema);
  const items = change(schema.items);
  return items === schema.items ? schema : { ...schema, name: undefined, lineage: [], items };
}

function shownBy({ entries }: View, schema: Schema): Schema {
  return withProperties(schema, (name, property) => {
    const entry = entries.find((one) => one.name === name);
    if (!entry) return schema.required.has(name) && !property.writeOnly ? undefined : property;
    const isEmbedding = entry.is === 'relation' && entry.relation.form === 'records';
    return isEmbedding ? throughItems(property, (item) => shownBy(entry.view, item)) : property;
  });
}

function filledBy(slot: Slot | undefined, schema: Schema, view: View): Schema {
  if (slot?.is === 'record' || slot?.is === 'records') return throughItems(schema, (item) => shownBy(view, item));
  if (slot?.is !== 'object' || slot.inRecord) return schema;
  return withProperties(schema, (name, property) => filledBy(slot.members.get(name), property, view));
}

export function asSupplied(response: Response, { response: { body, view } }: Builtin): Response {
  const contents = response.contents.map((content) => ({
    ...content,
    schema: content.schema && view ? filledBy(body, content.schema, view) : content.schema,
  }));
  return { ...response, contents };
}
