import { hintValue, textsOf } from '../../contract/hints.js';
import { Findings } from '../../contract/place.js';
import type { Operation } from '../../contract/types.js';
import { scalarText } from '../../values/json.js';
import { didYouMean, plain } from '../../values/names.js';
import type { Argument, SortKey } from '../plan-types.js';
import type { Field } from '../types.js';
import { fieldCalled } from './filters.js';

const BY_AGE = /^(newest|latest|recent|oldest)$/i;

/** Reads `name`, `-name`, `name:desc`, `name,desc`, `name desc`, `name_desc` and lists of them. Undefined if a field is unknown. */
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

/** Whether `newest` or `-createdAt` puts the newest first. The order of creation is known even where its time is not kept. */
export function creationOrder(written: string, descending = false): boolean | undefined {
  if (BY_AGE.test(written)) return !/^o/i.test(written);
  const [isCreation, direction] = /^created(?:at|on|date)?(asc|desc)?$/.exec(plain(written)) ?? [];
  if (isCreation === undefined) return undefined;
  return direction === undefined ? written.startsWith('-') || descending : direction === 'desc';
}

/** Whether a parameter can sort at all. Its choices and its default that name no field are warned of. */
export function canSort({ name, schema, parameter }: Argument, fields: readonly Field[], findings: Findings): boolean {
  const isKnown = (order: string): boolean => (parseSort([order], fields) ?? creationOrder(order)) !== undefined;
  const choices = (schema.items ?? schema).enum?.map(scalarText);
  if (choices && !choices.some(isKnown)) return false;
  const usual = textsOf(schema.default).join();
  for (const choice of choices?.filter((one) => !isKnown(one) && one !== usual) ?? [])
    findings.warn(parameter.place, `${name}=${choice} names no field, so a request for it answers 501.`);
  if (!isKnown(usual))
    findings.warn(
      parameter.place,
      `The default ${name}=${usual} names no field. Say what it means with x-sort on the operation.`,
    );
  return true;
}

export function statedSort({ hints, place }: Operation, fields: readonly Field[], findings: Findings): SortKey[] {
  const written = textsOf(hintValue(hints, 'x-sort'));
  const keys = parseSort(written, fields);
  const meant = didYouMean(
    written.join(),
    fields.map((field) => field.name),
  );
  if (!keys)
    findings.error(
      hints.keys.get('x-sort')?.place ?? place,
      `x-sort names a field that is not stored: ${written.join(', ')}.${meant}`,
    );
  return keys ?? [];
}
