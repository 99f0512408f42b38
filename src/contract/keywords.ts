import { listOf, sameJson, textOf, type Json, type JsonObject } from '../values/json.js';
import { didYouMean } from '../values/names.js';
import { allowsType, typeOfValue } from './json-types.js';
import { isFileType } from './media-types.js';
import { Findings, placeOf } from './place.js';
import type { JsonType } from './types.js';

/*
 * The keywords of JSON Schema that hold plain values: types, choices, bounds and defaults. Each is read from all the
 * parts of a schema at once, and common slips are read as they were meant.
 */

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
  const stated = statedTyping(parts, findings);
  const types = stated.types ?? impliedTypes(parts, stated.choices);
  const choices = types.join() === 'string' ? stated.choices?.map(asText) : stated.choices;

  const impliesNull = choices ? choices.includes(null) : types.length === 0;
  const isFlaggedNullable = parts.some((part) => part.nullable === true || part['x-nullable'] === true);
  const nullable = (stated.types ? stated.nullable : impliesNull) || isFlaggedNullable;

  const hasOnlyMediaType = types.length === 0 && !stated.format && parts.some((part) => part.contentMediaType);
  const isFile = parts.some((part) => !part.contentEncoding && isFileType(textOf(part.contentMediaType) ?? ''));
  return {
    types: hasOnlyMediaType ? ['string'] : types,
    nullable,
    format: stated.format ?? (isFile ? 'binary' : undefined),
    enum: choices?.filter((choice) => choice !== null),
  };
}

/** YAML reads the `1` and the `true` in an enum of strings as a number and a boolean. */
const asText = (choice: Json): Json => (choice === null ? null : (textOf(choice) ?? JSON.stringify(choice)));

/** What `type`, `enum`, `const` and `format` say outright. */
interface StatedTyping {
  types: JsonType[] | undefined;
  choices: Json[] | undefined;
  format: string | undefined;
  nullable: boolean;
}

function statedTyping(parts: readonly JsonObject[], findings: Findings): StatedTyping {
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
    const besidesNull = names.filter((name) => name !== 'null' && name !== null);
    nullable &&= besidesNull.length < names.length;

    const read = besidesNull.flatMap((name) => typeNamed(name, part, findings));
    format ??= read.find(([, implied]) => implied)?.[1];

    const named = read.map(([type]) => type);
    if (named.length > 0) types = intersect(types, named);
    else if (nullable) choices = [null];
  }
  return { types, choices, format, nullable };
}

function typeNamed(name: Json, part: JsonObject, findings: Findings): [JsonType, string?][] {
  const known = TYPES.find((type) => type === name);
  if (known) return [[known]];

  const text = textOf(name) ?? JSON.stringify(name);
  const place = placeOf(part, 'type');
  const fault = `"${text}" is not a JSON Schema type.`;

  const alias = TYPE_ALIASES.find(([pattern]) => pattern.test(text));
  if (alias) {
    const [, type, format] = alias;
    findings.warn(place, `${fault} It is read as ${type}.`);
    return [[type, format]];
  }

  const meant = didYouMean(text, TYPES);
  const isCatchAllOrClassName = !meant && /^(any|json|mixed|[A-Z])/.test(text);
  if (isCatchAllOrClassName) findings.warn(place, `${fault} Any value passes.`);
  else findings.error(place, fault + (meant || ` Use one of ${TYPES.join(', ')}.`));
  return [];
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
      const bound = readBound(part, keyword, findings);
      const tightest = UPPER_BOUNDS.includes(keyword) ? Math.min : Math.max;
      if (bound !== undefined) bounds[keyword] = tightest(bound, Number(bounds[keyword] ?? bound));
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

function readBound(part: JsonObject, keyword: string, findings: Findings): number | undefined {
  // OpenAPI 3.0 makes a bound exclusive with a flag beside it.
  const isFlag = part[keyword] === true;
  const value = isFlag ? part[keyword.replace('exclusiveM', 'm')] : part[keyword];
  if (value === undefined || value === false) return undefined;

  const isInclusive = keyword === 'minimum' || keyword === 'maximum';
  const isMadeExclusive = isInclusive && !isFlag && part[keyword.replace(/^m/, 'exclusiveM')] === true;
  if (isMadeExclusive) return undefined;

  const number = typeof value === 'number' || typeof value === 'string' ? Number(value) : NaN;
  const isUsable = keyword === 'multipleOf' ? number > 0 : !Number.isNaN(number);
  if (isUsable) return number;

  findings.error(placeOf(part, keyword), `"${keyword}" cannot be ${JSON.stringify(value)}: it takes a number.`);
  return undefined;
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

/** The default, unless it is of another type or none of the choices. */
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
