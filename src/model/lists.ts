import type { Schema } from '../contract/types.js';
import { scalarText, type Json } from '../values/json.js';
import { noun, plain } from '../values/names.js';
import type { SortKey } from './plan-types.js';
import type { Field } from './types.js';

/*
 * What the values of a list's parameters mean: those that a contract offers, and those that a request sends.
 */

const BY_AGE = /^(newest|latest|recent|oldest)$/i;

/** The field that a name means: itself, `isActive` for `active`, `created_at` for `created`, `tag` for `tags`. */
export function fieldCalled(fields: readonly Field[], written: string): Field | undefined {
  const name = plain(written);
  const spellings = [
    name,
    `is${name}`,
    `has${name}`,
    name.replace(/^is/, ''),
    ...['at', 'on', 'date', 'list'].map((end) => name + end),
  ];
  const exact = spellings.map((one) => fields.find((field) => plain(field.name) === one)).find(Boolean);
  return exact ?? fields.find((field) => noun(field.name) === noun(written));
}

/** The `all` of `state: [open, closed, all]`, which filters nothing out. */
export function everyValueOf(parameter: Schema, { schema }: Field): Json | undefined {
  return parameter.enum?.find((choice) => /^(all|any)$/i.test(scalarText(choice)) && !schema.enum?.includes(choice));
}

/**
 * Reads `name`, `-name`, `name:desc`, `name,desc`, `name desc`, `name_desc` and lists of them. Undefined if a field is
 * unknown.
 */
export function parseSort(
  written: readonly string[],
  fields: readonly Field[],
  descending = false,
): SortKey[] | undefined {
  const keys: SortKey[] = [];
  for (const token of written.flatMap((text) => text.split(/[,\s:|]+/)).filter(Boolean)) {
    const last = keys.at(-1);
    const isDirection = last !== undefined && /^(asc|desc)(ending)?$/i.test(token);
    const key = isDirection ? { ...last, descending: /^d/i.test(token) } : sortKeyOf(token, fields, descending);
    if (!key) return undefined;
    if (isDirection) keys.pop();
    keys.push(key);
  }
  return keys;
}

function sortKeyOf(token: string, fields: readonly Field[], descending: boolean): SortKey | undefined {
  const whole = fieldCalled(fields, token);
  if (whole) return { field: whole, descending: token.startsWith('-') || descending };

  const created = fields.find((field) => field.stamp?.on === 'create');
  if (created && BY_AGE.test(token)) return { field: created, descending: !/^o/i.test(token) };

  const [, name = '', direction = ''] = /^(.+?)[._-]?(asc|desc)$/i.exec(token) ?? [];
  const field = fieldCalled(fields, name);
  return field && { field, descending: /^d/i.test(direction) };
}

/**
 * Whether `newest` or `-createdAt` puts the newest first. The order of creation is known even where its time is not
 * kept.
 */
export function creationOrder(written: string, descending = false): boolean | undefined {
  if (BY_AGE.test(written)) return !/^o/i.test(written);

  const [isCreation, direction] = /^created(?:at|on|date)?(asc|desc)?$/.exec(plain(written)) ?? [];
  if (isCreation === undefined) return undefined;
  return direction === undefined ? written.startsWith('-') || descending : direction === 'desc';
}
