import { is, isScalar } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { errorText } from '../../errors.js';
import { coerced } from '../../validation/prepare.js';
import type { Json } from '../../values/json.js';
import { parseRecord } from '../record-text.js';
import { Unreadable } from './convention.js';
import { readDate, readMoment, readTime } from './dates.js';
import { readNumber } from './numbers.js';
import type { Style } from './style.js';

/** Turns the text of a cell that is not empty into the value that it stands for. */
export type ReadCell = (text: string) => Json | Unreadable;

const STRICT_FORMATS = ['date', 'date-time', 'time', 'uuid', 'uuid4', 'email', 'decimal'];

/** Whether a schema takes text as it is: its spaces count, and it may be empty. */
export function isFreeText(schema: Schema): boolean {
  return is(schema, 'string') && !schema.enum && !STRICT_FORMATS.includes(schema.format ?? '');
}

export function cellReader(schema: Schema, style: Style): ReadCell {
  if (is(schema, 'string')) return textReader(schema, style);
  if (is(schema, 'boolean')) return (text) => coerced(text, schema);
  if (schema.types.length > 0 && schema.types.every((type) => type === 'integer' || type === 'number')) {
    const isWhole = is(schema, 'integer');
    return (text) => readNumber(text, isWhole, style);
  }
  if (is(schema, 'array') && schema.items && isScalar(schema.items)) return listReader(schema.items, style);
  return (text) => readJson(text, is(schema, 'array') || is(schema, 'object'));
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

function textReader(schema: Schema, style: Style): ReadCell {
  const choices = schema.enum;
  if (choices) {
    return (text) => {
      if (choices.includes(text)) return text;
      const alike = choices.filter((one) => typeof one === 'string' && folded(one) === folded(text));
      return alike.length === 1 ? (alike[0] ?? text) : text;
    };
  }
  return timeReader(schema, style) ?? ((text) => text);
}

/** Undefined unless the schema is that of a date, a time or both. */
export function timeReader(schema: Schema, style: Style): ReadCell | undefined {
  const format = is(schema, 'string') ? schema.format : undefined;
  if (format === 'date') return (text) => readDate(text, style);
  if (format === 'date-time') return (text) => readMoment(text, style);
  return format === 'time' ? readTime : undefined;
}

/** A list as JSON, or as people type one: `red, green`. */
function listReader(items: Schema, style: Style): ReadCell {
  const readItem = cellReader(items, style);
  return (text) => {
    if (text.startsWith('[')) return readJson(text, true);

    const separator = [';', '|', '\n'].find((one) => text.includes(one)) ?? ',';
    if (separator === ',' && is(items, 'number') && /\d,\d/.test(text))
      return new Unreadable(`"${text}" could be one number or several. Put semicolons between numbers`);

    const parts = text.split(separator).map((part) => part.trim());
    const list: Json[] = [];
    for (const item of parts.filter(Boolean).map(readItem)) {
      if (item instanceof Unreadable) return item;
      list.push(item);
    }
    return list;
  };
}

/** Where a schema allows text too, a cell that is not JSON is text. */
function readJson(text: string, mustBeJson: boolean): Json | Unreadable {
  try {
    return parseRecord(text);
  } catch (error) {
    return mustBeJson ? new Unreadable(`This cell should hold JSON: ${errorText(error)}`) : text;
  }
}
