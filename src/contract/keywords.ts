import { listOf, sameJson, textOf, type Json, type JsonObject } from '../values/json.js';
import { didYouMean } from '../values/names.js';
import { allowsType, typeOfValue } from './json-types.js';
import { isFileType } from './media-types.js';
import { Findings, placeOf } from './place.js';
import type { JsonType } from './types.js';

const TYPES: readonly JsonType[] = ['string', 'integer', 'number', 'boolean', 'array', 'object'];

/** Programmers' names for types, which have one sensible reading. */
const TYPE_ALIASES: [RegExp, JsonType, string?][] = [
  [/^(u?int(eger|8|16|32|64)?|long|bigint)$/i, 'integer'],
  [/^(number|numeric|float(32|64)?|double|(big)?decimal)$/i, 'number'],
  [/^bool(ean)?$/i, 'boolean'],
  [/^(str(ing)?|text|enum|(var)?char|objectid|time)$/i, 'string'],
  [/^date$/i, 'string', 'date'],
  [/^(date-?time|timestamp)$/i, 'string', 'date-time'],
  [/^[ug]uid$/i, 'string', 'uuid'],
  [/^e-?mail$/i, 'string', 'email'],
  [/^ur[il]$/i, 'string', 'uri'],
  [/^password$/i, 'string', 'password'],
  [/^file$/i, 'string', 'binary'],
  [/^(array|list)$/i, 'array'],
  [/^(object|map|dict)$/i, 'object'],
];

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties', 'minContains'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties', 'maxContains'];

export interface Typing {
  types: JsonType[];
  nullable: boolean;
  format: string | undefined;
  enum: Json[] | undefined;
}

/** The types that all the parts of a schema allow. */
export function readTyping(parts: readonly JsonObject[], findings: Findings): Typing {
  let types: JsonType[] | undefined;
  let choices: Json[] | undefined;
  let format = parts.map((part) => textOf(part.format)).find(Boolean);
  let nullable = true;
  for (const part of parts) {
    const allowed = part.const === undefined ? part.enum : [part.const];
    if (Array.isArray(allowed)) choices = choices?.filter((a) => allowed.some((b) => sameJson(a, b))) ?? allowed;
    else if (allowed !== undefined) findings.error(placeOf(part, 'enum'), '"enum" must be a list.');
    if (part.type === undefined) continue;
    const names = Array.isArray(part.type) ? part.type : [part.type];
    const read = names
      .filter((name) => name !== 'null' && name !== null)
      .flatMap((name) => typeNamed(name, part, findings));
    nullable &&= names.includes('null') || names.includes(null);
    format ??= read.find(([, implied]) => implied)?.[1];
    const named = read.map(([type]) => type);
    if (named.length > 0) types = intersect(types, named);
    else if (nullable) choices = [null];
  }
  if (types === undefined) {
    types = impliedTypes(parts, choices);
    nullable = choices ? choices.includes(null) : types.length === 0;
  }
  if (types.join() === 'string')
    choices = choices?.map((choice) => (choice === null ? null : (textOf(choice) ?? JSON.stringify(choice))));
  if (types.length === 0 && !format && parts.some((part) => part.contentMediaType)) types = ['string'];
  if (parts.some((part) => !part.contentEncoding && isFileType(textOf(part.contentMediaType) ?? '')))
    format ??= 'binary';
  nullable ||= parts.some((part) => part.nullable === true || part['x-nullable'] === true);
  return { types, nullable, format, enum: choices?.filter((choice) => choice !== null) };
}

function typeNamed(name: Json, part: JsonObject, findings: Findings): [JsonType, string?][] {
  const known = TYPES.find((type) => type === name);
  if (known) return [[known]];
  const text = textOf(name) ?? JSON.stringify(name);
  const alias = TYPE_ALIASES.find(([pattern]) => pattern.test(text));
  const meant = didYouMean(text, TYPES);
  const place = placeOf(part, 'type');
  if (alias) findings.warn(place, `"${text}" is not a JSON Schema type. It is read as ${alias[1]}.`);
  else if (!meant && /^(any|json|mixed|[A-Z])/.test(text))
    findings.warn(place, `"${text}" is not a JSON Schema type. Any value passes.`);
  else findings.error(place, `"${text}" is not a JSON Schema type.${meant || ` Use one of ${TYPES.join(', ')}.`}`);
  return alias ? [[alias[1], alias[2]]] : [];
}

function intersect(a: JsonType[] | undefined, b: JsonType[]): JsonType[] {
  if (!a) return b;

  const both = TYPES.filter(
    (type) => allowsType(a, type) && allowsType(b, type) && (a.includes(type) || b.includes(type)),
  );
  return both.length > 0 ? both : a;
}

function impliedTypes(parts: readonly JsonObject[], choices: Json[] | undefined): JsonType[] {
  if (parts.some((part) => part.properties)) return ['object'];
  if (parts.some((part) => part.items)) return ['array'];
  return [...new Set(choices?.flatMap((choice) => typeOfValue(choice) ?? []))];
}

/** The tightest of the bounds that the parts of a schema state. */
export function readBounds(parts: readonly JsonObject[], findings: Findings): JsonObject {
  const bounds: JsonObject = {};
  for (const part of parts) {
    for (const keyword of [...LOWER_BOUNDS, ...UPPER_BOUNDS, 'multipleOf']) {
      const stated = part[keyword];
      // OpenAPI 3.0 makes a bound exclusive with a flag beside it.
      const value = stated === true ? part[keyword.replace('exclusiveM', 'm')] : stated;
      if (value === undefined || value === false) continue;
      if (stated !== true && part[keyword.replace(/^m/, 'exclusiveM')] === true && /^m..imum$/.test(keyword)) continue;
      const number = typeof value === 'number' || typeof value === 'string' ? Number(value) : NaN;
      const tightest = UPPER_BOUNDS.includes(keyword) ? Math.min : Math.max;
      if (Number.isNaN(number) || (keyword === 'multipleOf' && number <= 0)) {
        findings.error(placeOf(part, keyword), `"${keyword}" cannot be ${JSON.stringify(value)}: it takes a number.`);
      } else bounds[keyword] = tightest(number, Number(bounds[keyword] ?? number));
    }
    for (const keyword of ['uniqueItems', 'dependentRequired', 'contentMediaType']) {
      if (part[keyword]) bounds[keyword] ??= part[keyword];
    }
    const pattern = readPattern(part, findings);
    if (pattern === undefined || pattern === bounds.pattern) continue;
    if (bounds.pattern === undefined) bounds.pattern = pattern;
    else bounds.allOf = [...listOf(bounds.allOf), { pattern }];
  }
  return bounds;
}

function readPattern(part: JsonObject, findings: Findings): string | undefined {
  const written = textOf(part.pattern);
  if (written === undefined) return undefined;
  const pattern = /^\/(\^.*)\/$/.exec(written)?.[1] ?? written;
  try {
    compilePattern(pattern);
    return pattern;
  } catch {
    findings.error(placeOf(part, 'pattern'), `The pattern ${written} is not a JavaScript regular expression.`);
    return undefined;
  }
}

/** A pattern in Unicode mode, or in the older one if it has escapes such as `\_` that Unicode mode forbids. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}

/** The default, unless the schema itself forbids it. */
export function readDefault(parts: readonly JsonObject[], typing: Typing, findings: Findings): Json | undefined {
  const part = parts.find((one) => one.default !== undefined);
  const written = part?.default;
  if (!part || written === undefined) return undefined;
  if (written === null) return typing.nullable ? null : undefined;

  const fits = (value: Json): boolean =>
    allowsType(typing.types, typeOfValue(value)) && (typing.enum?.some((choice) => sameJson(choice, value)) ?? true);
  const readings = typeof written === 'object' ? [written] : [written, withQuotesSwapped(written)];
  const value = readings.find(fits);
  if (value === undefined)
    findings.warn(placeOf(part, 'default'), 'This default breaks its own schema, so it is not used.');
  return value;
}

/** `5` for `"5"`, and `"5"` for `5`: in YAML it is easy to write one for the other. */
function withQuotesSwapped(written: Json): Json {
  if (written === 'true' || written === 'false') return written === 'true';
  if (typeof written === 'string' && /^-?\d+(\.\d+)?$/.test(written)) return Number(written);
  return JSON.stringify(written);
}

/** Warns of what JSON Schema can say and the normal form has no place for. */
export function warnOfUnenforced(parts: readonly JsonObject[], findings: Findings): void {
  const warn = (part: JsonObject | undefined, keyword: string, where = ''): void =>
    part && findings.warn(placeOf(part, keyword), `"${keyword}" is not enforced${where}.`);
  const having = (keyword: string): JsonObject[] => parts.filter((part) => part[keyword] !== undefined);

  for (const keyword of ['unevaluatedItems', '$dynamicRef']) warn(having(keyword)[0], keyword);

  for (const keyword of ['multipleOf', 'dependentRequired']) {
    const [first, ...others] = having(keyword);
    const differing = others.find((part) => !sameJson(part[keyword], first?.[keyword]));
    warn(differing, keyword, ' in more than one part of an allOf');
  }

  const withBothUnions = having('anyOf').find((part) => part.oneOf);
  warn(withBothUnions, 'anyOf', ' beside "oneOf". Put each in a part of an allOf');

  const withAnchor = parts.find(({ $ref }) => /^#[^/]/.test(textOf($ref) ?? ''));
  warn(withAnchor, '$ref', ' where it names an anchor. Use a path such as #/components/schemas/Pet');
}
