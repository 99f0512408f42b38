import { hintValue } from '../../../contract/hints.js';
import { Findings } from '../../../contract/place.js';
import type { Operation } from '../../../contract/types.js';
import { scalarText, textsOf } from '../../../values/json.js';
import { fieldAt, goesThroughList, isField } from '../../derived.js';
import { isSortable } from '../../kinds/kind.js';
import { creationOrder, parseSort } from '../../lists.js';
import type { Argument, SortKey } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { whyNoField } from './derived-fields.js';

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

/** The derived fields that some spellings of an order name outright. */
function pathsIn(written: readonly string[], resource: Resource): Field[] {
  const paths = written.flatMap((text) => text.replaceAll('__', '.').match(/[\w.]+/g) ?? []);
  const fields = paths.map((path) => fieldAt(resource, path)).filter(isField);
  return fields.filter((field) => field.derived && isSortable(field.kind) && !goesThroughList(resource, field));
}

export const pathsChosenIn = ({ schema }: Argument, resource: Resource): Field[] =>
  pathsIn((schema.items ?? schema).enum?.map(scalarText) ?? [], resource);

export function statedSort(
  { hints, place }: Operation,
  resource: Resource,
  fields: readonly Field[],
  findings: Findings,
): SortKey[] {
  const written = textsOf(hintValue(hints, 'x-sort'));
  const known = [...fields, ...pathsIn(written, resource)];
  const keys = parseSort(written, known);
  if (keys) return keys;

  const unknown = written.find((one) => !parseSort([one], known))?.replace(/^-/, '') ?? '';
  findings.error(
    hints.keys.get('x-sort')?.place ?? place,
    `x-sort cannot go by that. ${whyNoField(resource, unknown, 'a list is sorted by it')}`,
  );
  return [];
}
