import { hintValue, type Hints } from '../../../contract/hints.js';
import type { Operation, Parameter } from '../../../contract/types.js';
import { entriesOf, isObject, listOf, objectOf, scalarText, textOf, textsOf, type Json } from '../../../values/json.js';

/*
 * The text of the expressions in a contract's keys, for what must be known before they can be compiled.
 */

function criteriaAt(value: Json | undefined): string[] {
  const inner = isObject(value) ? entriesOf(value).map(([, member]) => member) : listOf(value);
  return textOf(objectOf(value).if) === undefined ? inner.flatMap(criteriaAt) : textsOf(objectOf(value).if);
}

export const criteriaSources = (hints: Hints): string[] => criteriaAt(hintValue(hints, 'x-access'));

export const setSources = ({ hints }: Operation): [string, string][] =>
  entriesOf(hintValue(hints, 'x-set')).map(([name, source]) => [name, source === null ? 'null' : scalarText(source)]);

/** Those that choose records or give values. */
export function actingSources(operation: Operation): string[] {
  const { hints } = operation;
  return [
    ...textsOf(hintValue(hints, 'x-where')),
    ...setSources(operation).map(([, source]) => source),
    ...textsOf(objectOf(hintValue(hints, 'x-link')).to),
  ];
}

export function operationSources(operation: Operation): string[] {
  const { hints, parameters } = operation;
  return [
    ...actingSources(operation),
    ...criteriaSources(hints),
    ...hints.rules.map(({ source }) => source),
    ...parameters.flatMap((parameter) => textsOf(hintValue(parameter.hints, 'x-where'))),
  ];
}

/** The properties of a variable that some expressions name: `amount`, for `body.amount`. */
export function namedOf(variable: string, sources: readonly string[]): string[] {
  const pattern = new RegExp(`\\b${variable}(?:\\.(\\w+)|\\[['"](.+?)['"]\\])`, 'g');
  return sources.flatMap((source) => [...source.matchAll(pattern)].map(([, name, quoted]) => name ?? quoted ?? ''));
}

export const isNamedIn = (sources: readonly string[], { name, in: place }: Parameter): boolean =>
  (place === 'path' || place === 'query') && namedOf(place === 'path' ? 'params' : 'query', sources).includes(name);
