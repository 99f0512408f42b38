import { is, propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { vetted } from '../../validation/hazards.js';
import type { Json, JsonObject } from '../../values/json.js';
import { jsonOrText } from './styles.js';

/** A form's fields in the shape of its schema: repeats are lists, and `a[b]` or JSON text is an object. */
export function formValue(fields: ReadonlyMap<string, readonly Json[]>, schema: Schema | undefined): Json {
  const properties = propertiesOf(schema);
  const values = new Map<string, Json>();
  const nested = new Map<string, Map<string, readonly Json[]>>();
  for (const [key, items] of fields) {
    const [, outer = '', inner = '', rest = ''] = /^([^[]+)\[([^\]]+)\](.*)$/.exec(key) ?? [];
    if (!properties.has(key) && is(properties.get(outer), 'object')) {
      nested.set(outer, (nested.get(outer) ?? new Map<string, readonly Json[]>()).set(inner + rest, items));
      continue;
    }
    const name = properties.has(key) ? key : key.replace(/\[\]$/, '');
    const property = properties.get(name);
    const parsed = (item: Json): Json => (typeof item === 'string' && /^\s*[[{]/.test(item) ? jsonOrText(item) : item);
    const last = items.at(-1) ?? '';
    // A browser sends an empty text for an input that was left blank.
    if (last === '' && items.length === 1 && property && (!is(property, 'string') || property.format || property.enum))
      continue;
    if (!is(property, 'array')) values.set(name, is(property, 'object') ? parsed(last) : last);
    else if (items.length === 1 && Array.isArray(parsed(last))) values.set(name, parsed(last));
    else values.set(name, is(property?.items, 'object') ? items.map(parsed) : [...items]);
  }
  for (const [name, members] of nested) values.set(name, formValue(members, properties.get(name)));
  const value: JsonObject = Object.fromEntries(values);
  return vetted(value);
}
