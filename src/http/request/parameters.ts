import { namesInPath } from '../../contract/messages.js';
import { is, isScalar, propertiesOf } from '../../contract/shapes.js';
import type { Operation, Parameter, Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Validator } from '../../validation/check.js';
import { hazardsIn } from '../../validation/hazards.js';
import { coerced, needsPreparing, prepare } from '../../validation/prepare.js';
import { MISSING } from '../../validation/problems.js';
import { shape } from '../../validation/shape.js';
import { parseJson, type Json, type JsonObject } from '../../values/json.js';
import { decoded } from '../router.js';
import type { Parameters } from '../types.js';
import { decodedForm, type Incoming } from './incoming.js';

export type ReadParameters = (incoming: Incoming, pathValues: readonly string[], problems: Problem[]) => Parameters;

/** Decodes, converts and checks an operation's parameters. What is wrong goes into `problems`. */
export function compileParameters(operation: Operation, validator: Validator): ReadParameters {
  const inPath = namesInPath(operation.path);
  const readers = operation.parameters.map((parameter) => ({
    parameter,
    position: inPath.indexOf(parameter.name),
    check: validator.compile(parameter.schema, 'request'),
    isPlain: isScalar(parameter.schema) && !needsPreparing(parameter.schema),
  }));
  return (incoming, pathValues, problems) => {
    const parameters: Parameters = { path: {}, query: {}, header: {}, cookie: {} };
    for (const { parameter, position, check, isPlain } of readers) {
      const { name, schema, required } = parameter;
      const sent =
        parameter.in === 'path' ? fromTexts(parameter, [pathValues[position] ?? '']) : sentValue(parameter, incoming);
      if (sent === undefined) {
        if (required) problems.push({ in: parameter.in, path: [name], ...MISSING });
        const unsent =
          schema.default ?? (schema.properties.size > 0 ? shape({}, schema, 'request', 'everywhere') : undefined);
        if (unsent !== undefined) parameters[parameter.in][name] = unsent;
        continue;
      }
      const hazards = hazardsIn(sent);
      const value = isPlain ? coerced(sent, schema) : hazards.length > 0 ? sent : prepare(sent, schema, true);
      for (const fault of hazards.length > 0 ? hazards : check(value)) {
        problems.push({ ...fault, in: parameter.in, path: [name, ...fault.path], taggedPath: undefined });
      }
      parameters[parameter.in][name] = hazards.length > 0 ? null : shape(value, schema, 'request', 'everywhere');
    }
    return parameters;
  };
}

/** What a request has for a parameter that is not in the path, before any conversion. */
export function sentValue(parameter: Parameter, incoming: Incoming): Json | undefined {
  const { name, schema, style, isJson } = parameter;
  if (parameter.in !== 'query') {
    const text = parameter.in === 'header' ? incoming.header(name) : incoming.cookie(name);
    return text === undefined ? undefined : fromTexts(parameter, [text]);
  }
  if (incoming.search === '') return undefined;
  const texts = incoming.query.get(name) ?? incoming.query.get(`${name}[]`);
  if (texts) return fromTexts(parameter, texts);
  if (!is(schema, 'object') || isJson) return undefined;
  const properties = propertiesOf(schema);
  const members = [...incoming.query].flatMap(([key, values]) => {
    const member =
      key.startsWith(`${name}[`) && key.endsWith(']')
        ? key.slice(name.length + 1, -1)
        : style !== 'deepObject' && properties.has(key)
          ? key
          : undefined;
    const items = values.map(decodedForm);
    return member === undefined
      ? []
      : [[member, is(properties.get(member), 'array') ? items : (items.at(-1) ?? '')] as const];
  });
  return members.length > 0 ? Object.fromEntries(members) : undefined;
}

function fromTexts({ in: location, schema, separator, isJson }: Parameter, texts: readonly string[]): Json {
  const decode =
    location === 'query' ? decodedForm : location === 'header' ? (text: string): string => text.trim() : decoded;
  const last = texts.at(-1) ?? '';
  if (isJson) return jsonOrText(decode(last));
  if (is(schema, 'object')) return pairsOf(last.split(/[,=]/).map(decode));
  if (!is(schema, 'array')) return withPlus(decode(last), schema);
  // A comma cannot be a part of a number or of a choice, so there it separates items in any style.
  const mayHoldComma = !schema.items || (is(schema.items, 'string') && !schema.items.enum && !schema.items.format);
  const between =
    separator === ' ' ? /%20|\+/ : separator === '|' ? /\||%7C/i : (separator ?? (mayHoldComma ? undefined : ','));
  return texts.flatMap((text) => (between === undefined ? [text] : text === '' ? [] : text.split(between))).map(decode);
}

/** The `+` of a time zone that was not encoded arrives as a space. */
function withPlus(text: string, { format }: Schema): string {
  return format === 'date-time' ? text.replace(/(?<=:\d\d(\.\d+)?) (?=\d\d:?\d\d$)/, '+') : text;
}

function pairsOf(items: string[]): JsonObject {
  return Object.fromEntries(items.flatMap((name, i) => (i % 2 === 0 ? [[name, items[i + 1] ?? ''] as const] : [])));
}

export function jsonOrText(text: string): Json {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}
