import type { ErrorObject } from 'ajv';
import { branchesFor, propertiesOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import type { Problem, ValuePath } from '../errors.js';
import { isObject, listOf, objectOf, scalarText, toJson, valueAt, type Json } from '../values/json.js';
import { stepsOf } from '../values/pointer.js';
import { counted, listInWords } from '../values/text.js';

/*
 * Ajv's errors in the words and with the type names of Pydantic 2. No message repeats the value that was sent.
 */

type Wording = Pick<Problem, 'type' | 'message' | 'limit'>;

const BOUNDS: Partial<Record<string, [type: string, limit: string, say: (limit: Json) => string]>> = {
  minimum: ['greater_than_equal', 'ge', (n) => `Input should be greater than or equal to ${scalarText(n)}`],
  maximum: ['less_than_equal', 'le', (n) => `Input should be less than or equal to ${scalarText(n)}`],
  exclusiveMinimum: ['greater_than', 'gt', (n) => `Input should be greater than ${scalarText(n)}`],
  exclusiveMaximum: ['less_than', 'lt', (n) => `Input should be less than ${scalarText(n)}`],
  multipleOf: ['multiple_of', 'multiple_of', (n) => `Input should be a multiple of ${scalarText(n)}`],
  minLength: [
    'string_too_short',
    'min_length',
    (n) => `String should have at least ${counted(Number(n), 'character')}`,
  ],
  maxLength: ['string_too_long', 'max_length', (n) => `String should have at most ${counted(Number(n), 'character')}`],
  minItems: ['too_short', 'min_length', (n) => `List should have at least ${counted(Number(n), 'item')}`],
  maxItems: ['too_long', 'max_length', (n) => `List should have at most ${counted(Number(n), 'item')}`],
  minProperties: ['too_short', 'min_length', (n) => `Object should have at least ${counted(Number(n), 'field')}`],
  maxProperties: ['too_long', 'max_length', (n) => `Object should have at most ${counted(Number(n), 'field')}`],
  pattern: ['string_pattern_mismatch', 'pattern', (pattern) => `String should match pattern '${scalarText(pattern)}'`],
};

const FORMATS: Partial<Record<string, [type: string, what: string]>> = {
  date: ['date_from_datetime_parsing', 'a valid date, such as 2030-01-31'],
  'date-time': ['datetime_from_date_parsing', 'a valid datetime with a time zone, such as 2030-01-31T09:30:00Z'],
  time: ['time_parsing', 'a valid time, such as 19:30:00'],
  uuid: ['uuid_parsing', 'a valid UUID'],
  uuid4: ['uuid_parsing', 'a valid UUID'],
  uri: ['url_parsing', 'a valid URL'],
  url: ['url_parsing', 'a valid URL'],
  email: ['value_error', 'a valid email address'],
  decimal: ['decimal_parsing', 'a valid decimal'],
};

const TYPES: Partial<Record<string, [type: string, what: string]>> = {
  string: ['string', 'string'],
  integer: ['int', 'integer'],
  number: ['float', 'number'],
  boolean: ['bool', 'boolean'],
  array: ['list', 'list'],
  object: ['dict', 'object'],
};

const PARSED_FROM_TEXT = new Set(['int', 'float', 'bool']);
/** Formats that are types of their own in Pydantic. */
const FORMATS_WITH_A_TYPE = new Set(['date', 'date-time', 'time', 'uuid']);

export const MISSING: Wording = { type: 'missing', message: 'Field required' };
const EXTRA: Wording = { type: 'extra_forbidden', message: 'Extra inputs are not permitted' };

/** Keywords whose wording depends on neither the schema nor the value. */
const FIXED_WORDINGS: Partial<Record<string, Wording>> = {
  required: MISSING,
  dependentRequired: MISSING,
  additionalProperties: EXTRA,
  unevaluatedProperties: EXTRA,
  anyOf: { type: 'value_error', message: 'Input should match one of the allowed forms' },
  oneOf: { type: 'value_error', message: 'Input should match exactly one of the allowed forms' },
  uniqueItems: { type: 'value_error', message: 'List should have no item twice' },
};

export function pathOf(error: ErrorObject, root: Json): ValuePath {
  const path: (string | number)[] = [];
  for (const step of stepsOf(error.instancePath)) {
    path.push(Array.isArray(valueAt(root, path)) ? Number(step) : step);
  }
  const { missingProperty, additionalProperty, unevaluatedProperty } = objectOf(toJson(error.params));
  const property = missingProperty ?? additionalProperty ?? unevaluatedProperty;
  return typeof property === 'string' ? [...path, property] : path;
}

export function schemaAt(
  root: Schema,
  value: Json,
  path: ValuePath,
): { schema: Schema | undefined; taggedPath: ValuePath } {
  const taggedPath: (string | number)[] = [];
  let schema: Schema | undefined = root;
  for (const [depth, step] of path.entries()) {
    const here = valueAt(value, path.slice(0, depth)) ?? null;
    const tag: string | undefined = schema?.union?.discriminator?.property;
    const branch: Schema | undefined = schema && tag !== undefined ? branchesFor(schema, here)[0] : undefined;
    if (branch && tag !== undefined) taggedPath.push(scalarText(objectOf(here)[tag]));
    taggedPath.push(step);
    schema =
      typeof step === 'number' ? schema?.items : (branch?.properties.get(step) ?? propertiesOf(schema).get(step));
  }
  return { schema, taggedPath };
}

export function problemOf(
  error: ErrorObject,
  path: ValuePath,
  taggedPath: ValuePath,
  schema: Schema | undefined,
): Problem {
  return { in: 'body', path, taggedPath, ...wordingOf(error, schema) };
}

function wordingOf(error: ErrorObject, schema: Schema | undefined): Wording {
  const { keyword, data } = error;
  const fixed = FIXED_WORDINGS[keyword];
  if (fixed) return fixed;

  const isNotAChoice = keyword === 'enum' || keyword === 'type';
  if (schema?.enum && isNotAChoice) return wrongChoice(schema.enum);

  const stated = toJson(error.schema) ?? null;
  const bound = BOUNDS[keyword];
  if (bound) {
    const [type, limitName, say] = bound;
    return { type, message: say(stated), limit: { [limitName]: stated } };
  }

  if (keyword === 'type') return wrongType(listOf(stated).map(scalarText), data, schema);
  if (keyword === 'format') return wrongFormat(scalarText(stated));
  if (keyword === 'tagged') return wrongTag(stated, data);
  return { type: 'value_error', message: `Input ${error.message ?? 'is not valid'}` };
}

function wrongChoice(choices: readonly Json[]): Wording {
  const expected = choicesInWords(choices);
  const type = choices.length === 1 ? 'literal_error' : 'enum';
  return { type, message: `Input should be ${expected}`, limit: { expected } };
}

function wrongFormat(format: string): Wording {
  const [type, what] = FORMATS[format] ?? ['value_error', `a valid ${format}`];
  return { type, message: `Input should be ${what}` };
}

function wrongTag(discriminator: Json, data: unknown): Wording {
  const { property, tags } = objectOf(discriminator);
  const hasTag = isObject(data) && data[scalarText(property)] !== undefined;
  const message = `Input should have '${scalarText(property)}' set to ${choicesInWords(listOf(tags))}`;
  return { type: hasTag ? 'union_tag_invalid' : 'union_tag_not_found', message };
}

function choicesInWords(choices: readonly Json[]): string {
  return listInWords(
    choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : scalarText(choice))),
    'or',
  );
}

function wrongType(types: string[], data: unknown, schema: Schema | undefined): Wording {
  const allowed = types.flatMap((type) => (TYPES[type] ? [TYPES[type]] : []));
  const [name = 'value'] = allowed[0] ?? [];
  const words = allowed.map(([, what]) => what);
  const message = `Input should be a valid ${listInWords(words, 'or')}`;

  if (name === 'int' && typeof data === 'number')
    return { type: 'int_from_float', message: `${message}, got a number with a fractional part` };
  if (typeof data === 'string' && PARSED_FROM_TEXT.has(name)) return { type: `${name}_parsing`, message };
  if (name === 'dict' && propertiesOf(schema).size > 0) return { type: 'model_attributes_type', message };

  const format = schema?.format ?? '';
  const typeName = FORMATS_WITH_A_TYPE.has(format) ? format.replace('-', '') : name;
  return { type: `${typeName}_type`, message };
}
