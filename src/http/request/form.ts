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
    const isMemberOfObject = !properties.has(key) && is(properties.get(outer), 'object');
    if (isMemberOfObject) {
      const members = nested.get(outer) ?? new Map<string, readonly Json[]>();
      nested.set(outer, members.set(inner + rest, items));
      continue;
    }

    const name = properties.has(key) ? key : key.replace(/\[\]$/, '');
    const property = properties.get(name);
    if (!wasLeftBlank(items, property)) values.set(name, fieldValue(items, property));
  }

  for (const [name, members] of nested) values.set(name, formValue(members, properties.get(name)));
  const value: JsonObject = Object.fromEntries(values);
  return vetted(value);
}

/** A browser sends an empty text for an input that was left blank. Only free text can be meant as empty. */
function wasLeftBlank(items: readonly Json[], property: Schema | undefined): boolean {
  const isEmpty = items.length === 1 && (items[0] ?? '') === '';
  if (!isEmpty || !property) return false;

  const isFreeText = is(property, 'string') && !property.format && !property.enum;
  return !isFreeText;
}

function fieldValue(items: readonly Json[], property: Schema | undefined): Json {
  const last = items.at(-1) ?? '';
  if (!is(property, 'array')) return is(property, 'object') ? parsed(last) : last;

  const wholeList = items.length === 1 ? parsed(last) : undefined;
  if (Array.isArray(wholeList)) return wholeList;
  return is(property?.items, 'object') ? items.map(parsed) : [...items];
}

function parsed(item: Json): Json {
  const looksLikeJson = typeof item === 'string' && /^\s*[[{]/.test(item);
  return looksLikeJson ? jsonOrText(item) : item;
}
