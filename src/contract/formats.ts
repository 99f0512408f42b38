import formats from 'ajv-formats';
import type { Ajv } from 'ajv';
import Big from 'big.js';
import { attempt } from '../values/attempt.js';
import { entriesOf, isObject, listOf, objectOf, scalarText, stringifyJson, type Json } from '../values/json.js';
import { byText } from '../values/names.js';
import { UUID } from '../values/text.js';
import { isDate, normalDateTime, normalTime } from '../values/time.js';

/** Formats that the engine reads itself, so that whatever passes can be stored. */
export const FORMATS: Record<string, RegExp | ((text: string) => boolean)> = {
  date: isDate,
  'date-time': (text) => normalDateTime(text) !== undefined,
  time: (text) => normalTime(text) !== undefined,
  uuid: UUID,
  uuid4: UUID,
  decimal: /^-?\d+(\.\d+)?$/,
  url: (text) => /^(https?|ftp):\/\/\S+$/i.test(text) && URL.canParse(text),
  byte: (text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text),
};

/** Replaces the keywords that Ajv gets wrong for prices, or takes quadratic time over. */
export function addKeywords(ajv: Pick<Ajv, 'addKeyword' | 'removeKeyword'>): void {
  ajv.removeKeyword('multipleOf').addKeyword({
    keyword: 'multipleOf',
    type: 'number',
    errors: false,
    validate: isMultiple,
  });
  ajv.removeKeyword('uniqueItems').addKeyword({
    keyword: 'uniqueItems',
    type: 'array',
    errors: false,
    validate: (_: boolean, items: Json[]) =>
      new Set(items.map((item) => stringifyJson(inOrder(item)))).size === items.length,
  });
  ajv.addKeyword({
    keyword: 'tagged',
    errors: false,
    validate: (union: Json, value: Json) => {
      const { property, tags } = objectOf(union);
      return !isObject(value) || listOf(tags).includes(value[scalarText(property)] ?? null);
    },
  });
}

function isMultiple(step: number, value: number): boolean {
  // A price is a short whole number of hundredths, which doubles can tell exactly and far sooner.
  const scale = [1, 10, 100, 1000].find((one) => 1 / one === step);
  if (scale !== undefined && Math.abs(value) < 1e11) return Math.round(value * scale) / scale === value;
  return new Big(value).mod(step).eq(0);
}

function inOrder(value: Json): Json {
  if (Array.isArray(value)) return value.map(inOrder);
  if (!isObject(value)) return value;
  const members = entriesOf(value).sort(([a], [b]) => byText(a, b));
  return Object.fromEntries(members.map(([key, member]) => [key, inOrder(member)]));
}

/** ajv-formats throws for a name that it does not have. */
function isLibraryFormat(name: string): boolean {
  return attempt((): unknown => Reflect.apply(formats.default.get, undefined, [name])) !== undefined;
}

/** Whether anything checks values of this format. Any other is only a label. */
export function isCheckedFormat(name: string): boolean {
  return Object.hasOwn(FORMATS, name) || isLibraryFormat(name);
}
