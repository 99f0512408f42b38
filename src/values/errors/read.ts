import { declaredFor, isMembers, type ErrorFact, type ErrorShape, type ErrorTable, type ProblemFact } from './shape.js';
import { shapeOfBody } from './unplanned.js';

/** One bad value, as an error body reports it. */
export interface ApiProblem {
  /** `body`, `query`, `path`, `header` or `cookie`, if the error says. */
  readonly in?: string | undefined;
  /** Empty if it is about no field. */
  readonly path: readonly string[];
  readonly message: string;
}

/** What an error body says. Whatever its shape has no place for is undefined. */
export interface ErrorReading {
  readonly message: string | undefined;
  readonly code: string | undefined;
  readonly resource: string | undefined;
  readonly problems: readonly ApiProblem[];
}

type Hole = ErrorFact | ProblemFact | 'choice';

/** The values in the holes of a shape, in the shape's order. */
interface Holes {
  readonly facts: [Hole, unknown][];
  readonly lists: ApiProblem[][];
}

export function readError(table: ErrorTable, operationId: string, status: number, body: unknown): ErrorReading {
  const planned = table.shapes[declaredFor(table.operations[operationId], status) ?? 0];
  const reading = planned && fitsShape(planned, body) ? readByShape(planned, status, body) : undefined;

  const saysSomething = reading && (reading.message !== undefined || reading.problems.length > 0);
  return saysSomething ? reading : readByShape(shapeOfBody(body), status, body);
}

function fitsShape(shape: ErrorShape | undefined, body: unknown): boolean {
  if (shape?.is === 'either') return fitsShape(shape.withProblems, body) || fitsShape(shape.without, body);
  if (shape?.is !== 'object') return shape !== undefined;
  return isMembers(body) && Object.keys(body).every((key) => shape.members.some(({ name }) => name === key));
}

function readByShape(shape: ErrorShape, status: number, body: unknown): ErrorReading {
  const holes = holesOf(shape, body);
  const message = textIn(holes, 'message');
  const listed = holes.lists.find((list) => list.length > 0);

  // Where a shape has no list, the message of invalid input is the list: a line for each problem, joined by `; `.
  const isInvalidInput = status === 400 || status === 422;
  const lines = isInvalidInput && message !== undefined ? problemsInLines(message) : [];
  return {
    message,
    code: textIn(holes, 'code') ?? textIn(holes, 'declaredCode') ?? textIn(holes, 'choice'),
    resource: textIn(holes, 'resource'),
    problems: listed ?? (lines.some(({ path }) => path.length > 0) ? lines : []),
  };
}

function holesOf(shape: ErrorShape | undefined, value: unknown, holes: Holes = { facts: [], lists: [] }): Holes {
  if (shape?.is === 'fact') holes.facts.push([shape.fact, value]);
  if (shape?.is === 'choice') holes.facts.push(['choice', value]);
  if (shape?.is === 'either') for (const branch of [shape.withProblems, shape.without]) holesOf(branch, value, holes);

  if (shape?.is === 'object' && isMembers(value))
    for (const member of shape.members) holesOf(member.shape, value[member.name], holes);
  if (shape?.is === 'list' && Array.isArray(value))
    holes.lists.push(value.flatMap((item) => problemsInItem(holesOf(shape.item, item))));
  if (shape?.is === 'map' && isMembers(value)) holes.lists.push(Object.entries(value).flatMap(problemsOfField));
  return holes;
}

function textIn({ facts }: Holes, wanted: Hole): string | undefined {
  for (const [fact, value] of facts) if (fact === wanted && typeof value === 'string' && value !== '') return value;
  return undefined;
}

function textsIn({ facts }: Holes, ...wanted: ProblemFact[]): string[] | undefined {
  for (const [fact, value] of facts)
    if (wanted.some((one) => one === fact) && Array.isArray(value)) return value.map(String);
  return undefined;
}

function problemsInItem(item: Holes): ApiProblem[] {
  const line = textIn(item, 'problemLine') ?? textIn(item, 'problemLineOrMessage');
  const message = textIn(item, 'problemMessage') ?? textsIn(item, 'problemMessages')?.[0] ?? line;
  if (message === undefined) return [];

  const loc = textsIn(item, 'loc', 'locAsTexts');
  if (loc) return [{ in: loc[0], path: loc.slice(1), message }];

  const place = textIn(item, 'pointer') ?? textIn(item, 'dottedPath') ?? textIn(item, 'field');
  const steps = textsIn(item, 'steps', 'field');
  if (line !== undefined && place === undefined && !steps) return problemsInLines(line);
  return [{ in: textIn(item, 'in'), path: steps ?? stepsIn(place ?? ''), message }];
}

function problemsOfField([field, messages]: [string, unknown]): ApiProblem[] {
  return [messages].flat().flatMap((message) => {
    if (typeof message !== 'string') return [];
    const isWholeError = field === 'detail' || (field === 'body' && /^\S+: /.test(message));
    return isWholeError ? problemsInLines(message) : [{ path: stepsIn(field), message }];
  });
}

/** `title: Field required; lines.0.count: Too few` */
function problemsInLines(text: string): ApiProblem[] {
  return text.split(/; (?=[^\s:]+: )/).map((line) => {
    const [, place = '', message = line] = /^([^\s:]+): ([^]*)$/.exec(line) ?? [];
    return { path: stepsIn(place), message };
  });
}

/** The steps of `lines.0.count`, `lines[0].count` or `/lines/0/count`. */
function stepsIn(place: string): string[] {
  if (!/^#?\//.test(place)) return place.split(/[.[\]]+/).filter(Boolean);

  const [, ...escaped] = place.split('/');
  return escaped.map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'));
}
