import { hintValue } from '../../../contract/hints.js';
import { Findings } from '../../../contract/place.js';
import type { Operation } from '../../../contract/types.js';
import { scalarText, textsOf } from '../../../values/json.js';
import { didYouMean } from '../../../values/names.js';
import { creationOrder, parseSort } from '../../lists.js';
import type { Argument, SortKey } from '../../plan-types.js';
import type { Field } from '../../types.js';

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
  if (keys) return keys;

  const names = fields.map((field) => field.name);
  findings.error(
    hints.keys.get('x-sort')?.place ?? place,
    `x-sort names a field that is not stored: ${written.join(', ')}.${didYouMean(written.join(), names)}`,
  );
  return [];
}
