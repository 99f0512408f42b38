import { STATUS_CODES } from 'node:http';
import { is, isNumber, isRecord, propertiesOf, requires } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import { scalarText, type Json, type JsonObject } from '../../values/json.js';
import { plain, snake } from '../../values/names.js';
import { pointerTo } from '../../values/pointer.js';
import { dateTimeOf } from '../../values/time.js';
import type { ErrorReport } from '../types.js';

/*
 * Fills whatever error schema a contract declares, by the names and types of its properties.
 */

export interface Failure extends ErrorReport {
  readonly path: string;
}

/** The error as a whole, or one of its problems. */
interface Subject {
  readonly failure: Failure;
  readonly problem: Problem | undefined;
}

const MESSAGE =
  /^(error)?(message|msg|detail|details|description|reason|text|summary|issue|developermessage|usermessage)$/;
const STATUS = /^(http|error)?(status|statuscode|code)$/;
const CODE = /^(error)?(code|type|slug|kind|key|name|keyword|rule|status|id)$/;
const FIELD = /^(field|fieldname|param|parameter|property|name|path|attribute|key|target|instancepath)$/;

const fieldOf = (problem: Problem): string => problem.path.join('.') || problem.in;
const titleOf = ({ status }: Failure): string => STATUS_CODES[status] ?? 'Error';

/** RFC 9457, for an operation that declares no error body. */
export function problemDetails(failure: Failure): Json {
  const { status, message, code, problems } = failure;
  const errors = problems.map((one) => ({
    in: one.in,
    field: one.path.join('.'),
    type: one.type,
    detail: one.message,
    limit: one.limit && { ...one.limit },
  }));
  return {
    type: 'about:blank',
    title: titleOf(failure),
    status,
    detail: message,
    code,
    errors: errors.length > 0 ? errors : undefined,
  };
}

export function errorBody(schema: Schema, failure: Failure): Json {
  return fill('', schema, { failure, problem: undefined }, 0) ?? problemDetails(failure);
}

function fill(
  written: string,
  declared: Schema,
  subject: Subject,
  depth: number,
  siblings: string[] = [],
): Json | undefined {
  const schema = branchOf(declared, subject.failure);
  const name = plain(written);
  if (depth > 5) return undefined;
  if (is(schema, 'array')) return listFor(name, schema, subject, depth);
  if (isRecord(schema)) return objectFor(schema, subject, depth);
  if (is(schema, 'object')) return mapFor(name, schema, subject);
  if (schema.enum?.length === 1) return schema.enum[0];
  if (is(schema, 'boolean')) return /^(success|ok)$/.test(name) ? false : /^(is)?error$/.test(name) ? true : undefined;
  if (isNumber(schema))
    return STATUS.test(name) ? subject.failure.status : /time/.test(name) ? Math.floor(Date.now() / 1000) : undefined;
  if (schema.enum) return choiceFor(schema.enum, subject.failure);
  const text = name === '' && schema.types.length === 0 ? undefined : textFor(name, schema, subject, siblings);
  return text && [...text].slice(0, Number(schema.bounds.maxLength ?? Infinity)).join('');
}

/** Of `string | ValidationError[]`, the list if there are fields to list. */
function branchOf(schema: Schema, { problems }: Failure): Schema {
  const branches = schema.union?.branches ?? [];
  return branches.find((branch) => is(branch, 'array') === problems.length > 0) ?? branches[0] ?? schema;
}

function objectFor(schema: Schema, subject: Subject, depth: number): JsonObject {
  const properties = propertiesOf(schema);
  const siblings = [...properties.keys()].map(plain);
  const body: JsonObject = {};
  for (const [name, property] of properties) {
    const value = fill(name, property, subject, depth + 1, siblings);
    const isEmpty =
      value === undefined || (typeof value === 'object' && value !== null && Object.keys(value).length === 0);
    if (!isEmpty) body[name] = value;
    else if (requires(schema, name)) body[name] = value ?? property.default ?? blank(property);
  }
  const { problem } = subject;
  // FastAPI adds the limit as `ctx`, whether or not its schema lists it.
  if (problem?.limit && properties.has('loc') && schema.additional !== false) body.ctx ??= { ...problem.limit };
  return body;
}

function blank(schema: Schema): Json {
  if (schema.nullable) return null;
  return (
    schema.enum?.[0] ??
    (isNumber(schema)
      ? Number(schema.bounds.minimum ?? 0)
      : is(schema, 'boolean')
        ? false
        : is(schema, 'object')
          ? {}
          : '')
  );
}

function listFor(name: string, { items }: Schema, { failure, problem }: Subject, depth: number): Json[] {
  if (problem) {
    if (/^(loc|location)$/.test(name))
      return [problem.in, ...(problem.taggedPath ?? problem.path)].map((step) =>
        is(items, 'string') ? String(step) : step,
      );
    return /^(path|field)$/.test(name) ? problem.path.map(String) : [problem.message];
  }
  // A list that is the only place for a message carries the error's own when no field is at fault.
  const isGeneral = failure.problems.length === 0 && /^(errors|messages?|detail|body|)$/.test(name);
  const problems: readonly Problem[] = isGeneral
    ? [{ in: 'body', path: [], type: codeOf(failure), message: failure.message }]
    : failure.problems;
  if (!items || !isRecord(items)) {
    return problems.map((one) =>
      is(items, 'object')
        ? { field: fieldOf(one), message: one.message }
        : isGeneral
          ? one.message
          : `${fieldOf(one)}: ${one.message}`,
    );
  }
  return problems.map((one) => objectFor(items, { failure, problem: one }, depth + 1));
}

/** `{ "title": ["Field required"] }` */
function mapFor(name: string, schema: Schema, { failure, problem }: Subject): Json | undefined {
  if (problem) return /^(ctx|context|params|meta)$/.test(name) && problem.limit ? { ...problem.limit } : undefined;
  if (failure.problems.length === 0 && !/^(errors?|)$/.test(name)) return undefined;
  if (name === '' && !schema.additional) return undefined;
  const messages = new Map<string, string[]>(failure.problems.length > 0 ? [] : [['detail', [failure.message]]]);
  for (const one of failure.problems) messages.set(fieldOf(one), [...(messages.get(fieldOf(one)) ?? []), one.message]);
  const isText = schema.additional && is(schema.additional, 'string');
  return Object.fromEntries([...messages].map(([field, texts]) => [field, isText ? texts.join('; ') : texts]));
}

const codeOf = (failure: Failure): string => failure.code ?? snake(titleOf(failure));

function choiceFor(choices: readonly Json[], failure: Failure): Json | undefined {
  const synonyms: Partial<Record<number, RegExp>> = {
    400: /invalid|validation|bad/,
    422: /invalid|validation|unprocess/,
    401: /unauth/,
    403: /forbid|permission|denied/,
    404: /notfound/,
    409: /conflict|exists|duplicate/,
    500: /internal|server/,
  };
  const among = (matches: (choice: string) => boolean): Json | undefined =>
    choices.find((choice) => matches(plain(scalarText(choice))));
  return (
    among((one) => one === plain(codeOf(failure))) ??
    among((one) => synonyms[failure.status]?.test(one) ?? false) ??
    among((one) => /^(error|fail)/.test(one))
  );
}

function textFor(name: string, schema: Schema, { failure, problem }: Subject, siblings: string[]): string | undefined {
  const hasMessage = siblings.some((sibling) => MESSAGE.test(sibling));
  if (problem) {
    const hasField = siblings.some((sibling) => FIELD.test(sibling) || /^(loc|pointer|source)$/.test(sibling));
    if (MESSAGE.test(name) || (/^(error|title)$/.test(name) && !hasMessage))
      return hasField || problem.path.length === 0 ? problem.message : `${fieldOf(problem)}: ${problem.message}`;
    if (name === 'pointer') return pointerTo(problem.path);
    if (/^(in|location)$/.test(name)) return problem.in;
    if (FIELD.test(name)) return fieldOf(problem);
    if (CODE.test(name) && name !== 'status') return problem.type;
  }
  if (name === '' || MESSAGE.test(name)) return failure.message;
  if (name === 'error' || name === 'title') return hasMessage ? titleOf(failure) : failure.message;
  if (name === 'type' && (siblings.includes('title') || schema.format?.startsWith('uri'))) return 'about:blank';
  if (/^(request|trace|correlation)id$/.test(name)) return failure.requestId;
  if (/^(timestamp|time|date)$/.test(name)) return dateTimeOf(new Date());
  if (/^(path|instance|url)$/.test(name))
    return schema.format === 'uri' ? `urn:request:${failure.requestId}` : failure.path;
  if (name === 'status') return problem || /^\d+$/.test(scalarText(schema.example)) ? String(failure.status) : 'error';
  return CODE.test(name) && !schema.format ? codeOf(failure) : undefined;
}
