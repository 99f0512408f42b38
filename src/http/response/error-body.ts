import { STATUS_CODES } from 'node:http';
import { describeProblem, type Problem } from '../../errors.js';
import type { PlannedShape } from '../../model/error-shape.js';
import type { ErrorFact, ProblemFact } from '../../values/errors/shape.js';
import { scalarText, type Json, type JsonObject } from '../../values/json.js';
import { plain, snake } from '../../values/names.js';
import { pointerTo } from '../../values/pointer.js';
import { dateTimeOf } from '../../values/time.js';
import type { ErrorReport } from '../types.js';

/*
 * Writes an error into the shape that the model has planned for it.
 */

export interface Failure extends ErrorReport {
  readonly path: string;
  /** The code, if a handler gave it. Only that goes into a property that a contract declares. */
  readonly handlerCode: string | undefined;
  /** The envelope around the record in the request's body. */
  readonly wrapper: readonly string[];
}

type ShapeOf<Kind> = Extract<PlannedShape, { is: Kind }>;

const fieldOf = (problem: Problem): string => problem.path.join('.') || problem.in;
const locOf = (problem: Problem): (string | number)[] => [problem.in, ...(problem.taggedPath ?? problem.path)];
const titleOf = ({ status }: Failure): string => STATUS_CODES[status] ?? 'Error';
const declaredCodeOf = (failure: Failure): string => failure.handlerCode ?? snake(titleOf(failure));

/** Outside a list of problems, the error stands as one problem that is about no field. */
const asProblem = (failure: Failure): Problem => ({
  in: 'body',
  path: [],
  type: declaredCodeOf(failure),
  message: failure.message,
});

const FACTS: Record<ErrorFact | ProblemFact, (failure: Failure, problem: Problem) => Json | undefined> = {
  message: ({ message }) => message,
  title: titleOf,
  status: ({ status }) => status,
  statusAsText: ({ status }) => String(status),
  code: ({ code }) => code,
  declaredCode: declaredCodeOf,
  resource: ({ resource }) => resource,
  requestId: ({ requestId }) => requestId,
  requestUrn: ({ requestId }) => `urn:request:${requestId}`,
  requestPath: ({ path }) => path,
  dateTime: () => dateTimeOf(new Date()),
  epochSeconds: () => Math.floor(Date.now() / 1000),

  problemMessage: (_, { message }) => message,
  problemMessages: (_, { message }) => [message],
  problemLine: ({ problems }, problem) => (problems.length > 0 ? describeProblem(problem) : problem.message),
  problemLineOrMessage: (_, problem) => (problem.path.length > 0 ? describeProblem(problem) : problem.message),
  problemType: (_, { type }) => type,
  in: (_, problem) => problem.in,
  dottedPath: (_, { path }) => path.join('.'),
  field: (_, problem) => fieldOf(problem),
  pointer: (_, { path }) => pointerTo(path),
  steps: (_, { path }) => path.map(String),
  loc: (_, problem) => locOf(problem),
  locAsTexts: (_, problem) => locOf(problem).map(String),
  limit: (_, { limit }) => limit && { ...limit },
};

/** What the values of an enum of codes tend to contain, for each status. */
const SYNONYMS: Partial<Record<number, RegExp>> = {
  400: /invalid|validation|bad/,
  401: /unauth/,
  403: /forbid|permission|denied/,
  404: /notfound/,
  409: /conflict|exists|duplicate/,
  422: /invalid|validation|unprocess/,
  500: /internal|server/,
};

/** Undefined if the shape has no place for anything that this failure has to say. */
export function errorBody(
  shape: PlannedShape | undefined,
  failure: Failure,
  problem: Problem = asProblem(failure),
): Json | undefined {
  switch (shape?.is) {
    case undefined:
      return undefined;
    case 'constant':
      return shape.value;
    case 'fact':
      return cutTo(shape.maxLength, FACTS[shape.fact](failure, problem));
    case 'choice':
      return choiceFor(shape, failure);
    case 'object':
      return objectFor(shape, failure, problem);
    case 'list':
      return listFor(shape, failure);
    case 'map':
      return mapFor(shape, failure);
    case 'either':
      return errorBody(failure.problems.length > 0 ? shape.withProblems : shape.without, failure, problem);
  }
}

function cutTo(maxLength: number | undefined, value: Json | undefined): Json | undefined {
  return maxLength !== undefined && typeof value === 'string' ? [...value].slice(0, maxLength).join('') : value;
}

function choiceFor({ choices }: ShapeOf<'choice'>, failure: Failure): Json | undefined {
  const among = (matches: (choice: string) => boolean): Json | undefined =>
    choices.find((choice) => matches(plain(scalarText(choice))));
  return (
    among((one) => one === plain(declaredCodeOf(failure))) ??
    among((one) => SYNONYMS[failure.status]?.test(one) ?? false) ??
    among((one) => /^(error|fail)/.test(one))
  );
}

function objectFor({ members }: ShapeOf<'object'>, failure: Failure, problem: Problem): JsonObject {
  const body: JsonObject = {};
  for (const { name, shape, blank } of members) {
    const value = errorBody(shape, failure, problem);
    const isEmptyHolder = typeof value === 'object' && value !== null && Object.keys(value).length === 0;

    if (value !== undefined && !isEmptyHolder) body[name] ??= value;
    else if (blank !== undefined) body[name] = value ?? blank;
  }
  return body;
}

function listFor({ item, holdsMessage }: ShapeOf<'list'>, failure: Failure): Json[] {
  const problems = failure.problems.length === 0 && holdsMessage ? [asProblem(failure)] : failure.problems;
  return problems.map((problem) => errorBody(item, failure, problem) ?? null);
}

/** A map of errors is by the record's own fields, whatever wraps the record. */
function inRecord(problem: Problem, wrapper: readonly string[]): Problem {
  const { path } = problem;
  const isInside =
    problem.in === 'body' && path.length > wrapper.length && wrapper.every((name, i) => path[i] === name);
  return isInside ? { ...problem, path: path.slice(wrapper.length) } : problem;
}

function mapFor({ isJoined, holdsMessage }: ShapeOf<'map'>, { problems, message, wrapper }: Failure): Json | undefined {
  if (problems.length === 0) return holdsMessage ? { detail: isJoined ? message : [message] } : undefined;

  const messages = new Map<string, string[]>();
  for (const problem of problems) {
    const field = fieldOf(inRecord(problem, wrapper));
    messages.set(field, [...(messages.get(field) ?? []), problem.message]);
  }
  return Object.fromEntries([...messages].map(([field, texts]) => [field, isJoined ? texts.join('; ') : texts]));
}
