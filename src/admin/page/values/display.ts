import { stringify } from 'lossless-json';
import {
  entriesOf,
  ExactNumber,
  isAbsent,
  isObject,
  own,
  scalarText,
  type Json,
  type JsonObject,
} from '../../../values/json.js';
import { capitalised } from '../../../values/text.js';
import type { Resource } from '../../description.js';

/*
 * Values as a person reads them.
 */

export const countOf = (count: number, { singular, plural }: Resource): string =>
  `${count.toLocaleString()} ${count === 1 ? singular : plural}`;

/** Every scalar inside a value. */
export function textsIn(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (isObject(value)) return entriesOf(value).flatMap(([, member]) => textsIn(member));
  return isAbsent(value) ? [] : [scalarText(value)];
}

export function titleOf(resource: Resource, record: JsonObject): string {
  const title = resource.titleFields.flatMap((name) => textsIn(own(record, name))).join(' ');
  const [handle = ''] = textsIn(own(record, resource.handle.name) ?? own(record, resource.key));
  if (title.trim() === '') return `${capitalised(resource.singular)} ${shortKey(handle)}`.trim();
  return title.length > 80 ? `${[...title].slice(0, 79).join('')}…` : title;
}

export const shortKey = (key: string): string => (/^[\da-f]{8}-[\da-f-]{27}$/i.test(key) ? key.slice(0, 8) : key);

/** `7.5` as `7.50`. Nothing is ever rounded. */
export function withDecimals(digits: string, decimals: number | undefined): string {
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(digits) ?? [];
  return decimals && whole ? `${whole}.${fraction.padEnd(decimals, '0')}` : digits;
}

export const indentedJson = (value: Json): string =>
  stringify(value, null, 2, [{ test: (one) => one instanceof ExactNumber, stringify: String }]) ?? '';

/** An instant as `datetime-local` writes it, in the browser's zone. Undefined if the text is not one. */
export function localTime(text: string): string | undefined {
  const date = new Date(text);
  if (!/^\d{4}-\d\d-\d\dT/.test(text) || Number.isNaN(date.getTime())) return undefined;
  const two = (part: number): string => String(part).padStart(2, '0');
  const day = [String(date.getFullYear()).padStart(4, '0'), two(date.getMonth() + 1), two(date.getDate())];
  return `${day.join('-')}T${[date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(':')}`;
}

export function instantOf(local: string): string {
  const date = new Date(local);
  return Number.isNaN(date.getTime()) ? local : date.toISOString().replace('.000Z', 'Z');
}
