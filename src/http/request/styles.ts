import { namesInPath } from '../../contract/messages.js';
import { is, propertiesOf } from '../../contract/shapes.js';
import type { Operation, Parameter, Schema } from '../../contract/types.js';
import { attempt } from '../../values/attempt.js';
import { parseJson, type Json, type JsonObject } from '../../values/json.js';
import { decoded } from '../router.js';
import { decodedForm, Incoming } from './incoming.js';

/*
 * OpenAPI's styles: how a parameter's value is written in a URL, a header or a cookie.
 */

/** What a request has for a parameter, before any conversion. */
export type ReadSent = (incoming: Incoming, pathValues: readonly string[]) => Json | undefined;

export function compileSent(parameter: Parameter, operation: Operation): ReadSent {
  const { name, schema, isJson } = parameter;
  const from = (text: string | undefined): Json | undefined =>
    text === undefined ? undefined : fromTexts(parameter, [text]);

  if (parameter.in === 'header') return (incoming) => from(incoming.header(name));
  if (parameter.in === 'cookie') return (incoming) => from(incoming.cookie(name));
  if (parameter.in === 'path') {
    const position = namesInPath(operation.path).indexOf(name);
    return (_, pathValues) => from(withoutPrefixes(pathValues[position] ?? '', parameter));
  }

  const members = is(schema, 'object') && !isJson ? compileMembers(parameter, operation) : undefined;
  return (incoming) => {
    if (incoming.search === '') return undefined;
    const texts = incoming.query.get(name) ?? incoming.query.get(`${name}[]`);
    return texts ? fromTexts(parameter, texts) : members?.(incoming);
  };
}

/** `.5` and `;id=5` as `5`, and `;id=3;id=4` as `3,4`. */
function withoutPrefixes(text: string, { name, style }: Parameter): string {
  if (style === 'label') return text.replace(/^\./, '');
  if (style !== 'matrix' || !text.startsWith(';')) return text;
  const parts = text.slice(1).split(';');
  return parts.map((part) => (part.startsWith(`${name}=`) ? part.slice(name.length + 1) : part)).join();
}

/** An object whose members stand in the query each by itself: `page[size]=5`, or `size=5`. */
function compileMembers(
  parameter: Parameter,
  { parameters, security }: Operation,
): (incoming: Incoming) => Json | undefined {
  const { name, schema, style, separator } = parameter;
  const properties = propertiesOf(schema);
  // One that declares no members has all that nothing else in the operation names.
  const takesRest = properties.size === 0 && schema.additional !== false && separator === undefined;
  const others = new Set([
    ...parameters.flatMap((other) => [other.name, ...propertiesOf(other.schema).keys()]),
    ...security.flat().map(({ scheme }) => scheme.carrier),
  ]);

  const memberAt = (key: string): string | undefined => {
    if (key.startsWith(`${name}[`) && key.endsWith(']')) return key.slice(name.length + 1, -1);
    const isMember = properties.has(key) || (takesRest && !others.has(key.replace(/\[.*/, '')));
    return style !== 'deepObject' && isMember ? key : undefined;
  };

  return ({ query }) => {
    const members = [...query].flatMap(([key, texts]) => {
      const member = memberAt(key);
      if (member === undefined) return [];
      const items = texts.map(decodedForm);
      return [[member, is(properties.get(member), 'array') ? items : (items.at(-1) ?? '')] as const];
    });
    return members.length > 0 ? Object.fromEntries(members) : undefined;
  };
}

/** Splits a value that is still encoded: a comma separates items, and `%2C` does not. */
export function itemsIn(text: string, separator: string | undefined): string[] {
  if (separator === undefined) return [text];
  if (text === '') return [];
  if (separator === ' ') return text.split(/%20|\+/);
  if (separator === '|') return text.split(/\||%7C/i);
  return text.split(separator);
}

const DECODERS: Record<Parameter['in'], (text: string) => string> = {
  query: decodedForm,
  header: (text) => text.trim(),
  path: decoded,
  cookie: decoded,
};

function fromTexts({ in: location, schema, separator, isJson }: Parameter, texts: readonly string[]): Json {
  const decode = DECODERS[location];
  const last = texts.at(-1) ?? '';
  if (isJson) return jsonOrText(decode(last));

  if (is(schema, 'object')) {
    const namesAndValues = itemsIn(last, separator ?? ',').flatMap((item) => item.split('='));
    return pairsOf(namesAndValues.map(decode));
  }
  if (!is(schema, 'array')) return withPlus(decode(last), schema);

  // A comma cannot be a part of a number or of a choice, so there it separates items in any style.
  const mayHoldComma = !schema.items || (is(schema.items, 'string') && !schema.items.enum && !schema.items.format);
  const between = separator ?? (mayHoldComma ? undefined : ',');
  return texts.flatMap((text) => itemsIn(text, between)).map(decode);
}

/** The `+` of a time zone that was not encoded arrives as a space. */
function withPlus(text: string, { format }: Schema): string {
  return format === 'date-time' ? text.replace(/(?<=:\d\d(\.\d+)?) (?=\d\d:?\d\d$)/, '+') : text;
}

function pairsOf(items: string[]): JsonObject {
  return Object.fromEntries(items.flatMap((name, i) => (i % 2 === 0 ? [[name, items[i + 1] ?? ''] as const] : [])));
}

export function jsonOrText(text: string): Json {
  const value = attempt(() => parseJson(text));
  return value === undefined ? text : value;
}
