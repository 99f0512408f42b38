import { is, isNumber, isRecord, propertiesOf, requires } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import type { ErrorFact, ErrorMember, ErrorShape, ProblemFact } from '../values/errors/shape.js';
import { scalarText, type Json } from '../values/json.js';
import { plain } from '../values/names.js';

/*
 * Works out what each part of a declared error schema is for, by the names and types of its properties.
 */

export type PlannedShape = ErrorShape<Json>;

/** Where a schema stands in an error body. */
interface Position {
  /** Its property's name in plain letters. Empty for the body itself. */
  readonly name: string;
  readonly siblings: readonly string[];
  /** Whether it is inside an item of a list of problems. */
  readonly isInProblem: boolean;
  readonly depth: number;
}

/** An error schema may contain itself. */
const MAX_DEPTH = 5;

const MESSAGE =
  /^(error)?(message|msg|detail|details|description|reason|text|summary|issue|developermessage|usermessage)$/;
const STATUS = /^(http|error)?(status|statuscode|code)$/;
const CODE = /^(error)?(code|type|slug|kind|key|name|keyword|rule|status|id)$/;
const FIELD = /^(field|fieldname|param|parameter|property|name|path|attribute|key|target|instancepath)$/;

const fact = (name: ErrorFact | ProblemFact): PlannedShape => ({ is: 'fact', fact: name });
const constant = (value: Json): PlannedShape => ({ is: 'constant', value });
const object = (members: Record<string, PlannedShape>): PlannedShape => ({
  is: 'object',
  members: Object.entries(members).map(([name, shape]) => ({ name, shape })),
});

/** RFC 9457, for an operation that declares no error body. */
export const PROBLEM_DETAILS = object({
  type: constant('about:blank'),
  title: fact('title'),
  status: fact('status'),
  detail: fact('message'),
  code: fact('code'),
  resource: fact('resource'),
  errors: {
    is: 'list',
    holdsMessage: false,
    item: object({
      in: fact('in'),
      field: fact('dottedPath'),
      type: fact('problemType'),
      detail: fact('problemMessage'),
      limit: fact('limit'),
    }),
  },
});

export const PLAIN_TEXT = fact('message');

/** A schema that allows anything gets problem details. */
export function errorShapeOf(schema: Schema): PlannedShape {
  return shapeAt(schema, { name: '', siblings: [], isInProblem: false, depth: 0 }) ?? PROBLEM_DETAILS;
}

/** Of `string | ValidationError[]`, the list is for an error that has problems. */
function shapeAt(schema: Schema, at: Position): PlannedShape | undefined {
  if (at.depth > MAX_DEPTH) return undefined;

  const branches = schema.union?.branches ?? [];
  const first = branches[0] ?? schema;
  const list = branches.find((branch) => is(branch, 'array')) ?? first;
  const other = branches.find((branch) => !is(branch, 'array')) ?? first;
  if (list === other) return branchShape(list, at);
  return { is: 'either', withProblems: branchShape(list, at), without: branchShape(other, at) };
}

function branchShape(schema: Schema, at: Position): PlannedShape | undefined {
  if (is(schema, 'array')) return at.isInProblem ? listInProblem(schema, at) : listOfProblems(schema, at);
  if (isRecord(schema)) return objectShape(schema, at);
  if (is(schema, 'object')) return mapShape(schema, at);

  const [onlyChoice] = schema.enum ?? [];
  if (onlyChoice !== undefined && schema.enum?.length === 1) return constant(onlyChoice);
  if (is(schema, 'boolean')) return booleanShape(at);
  if (isNumber(schema)) return numberShape(at);
  if (schema.enum) return { is: 'choice', choices: schema.enum };
  if (at.name === '' && schema.types.length === 0) return undefined;

  const text = (at.isInProblem ? textOfProblem(at) : undefined) ?? textOfError(schema, at);
  const { maxLength } = schema.bounds;
  return text?.is === 'fact' && maxLength !== undefined ? { ...text, maxLength: Number(maxLength) } : text;
}

function objectShape(schema: Schema, { isInProblem, depth }: Position): PlannedShape {
  const properties = propertiesOf(schema);
  const siblings = [...properties.keys()].map(plain);
  const members = [...properties].map(([name, property]): ErrorMember<Json> => ({
    name,
    shape: shapeAt(property, { name: plain(name), siblings, isInProblem, depth: depth + 1 }),
    blank: requires(schema, name) ? (property.default ?? blankOf(property)) : undefined,
  }));

  // FastAPI adds the limit as `ctx`, whether or not its schema lists it.
  const takesContext = isInProblem && properties.has('loc') && schema.additional !== false;
  if (takesContext) members.push({ name: 'ctx', shape: fact('limit') });
  return { is: 'object', members };
}

function blankOf(schema: Schema): Json {
  if (schema.nullable) return null;

  const firstChoice = schema.enum?.[0];
  if (firstChoice !== undefined && firstChoice !== null) return firstChoice;
  if (isNumber(schema)) return Number(schema.bounds.minimum ?? 0);
  if (is(schema, 'boolean')) return false;
  return is(schema, 'object') ? {} : '';
}

function listOfProblems({ items }: Schema, at: Position): PlannedShape {
  const holdsMessage = /^(errors|messages?|detail|body|)$/.test(at.name);
  const listOf = (item: PlannedShape): PlannedShape => ({ is: 'list', item, holdsMessage });

  if (items && isRecord(items)) return listOf(objectShape(items, { ...at, isInProblem: true, depth: at.depth + 1 }));
  if (is(items, 'object')) return listOf(object({ field: fact('field'), message: fact('problemMessage') }));
  return listOf(fact('problemLine'));
}

function listInProblem({ items }: Schema, { name }: Position): PlannedShape {
  if (name === 'loc' || name === 'location') return fact(is(items, 'string') ? 'locAsTexts' : 'loc');
  return fact(name === 'path' || name === 'field' ? 'steps' : 'problemMessages');
}

function mapShape({ additional }: Schema, { name, isInProblem }: Position): PlannedShape | undefined {
  if (isInProblem) return /^(ctx|context|params|meta)$/.test(name) ? fact('limit') : undefined;
  if (name === '' && !additional) return undefined;

  const isJoined = additional ? is(additional, 'string') : false;
  return { is: 'map', isJoined, holdsMessage: /^(errors?|)$/.test(name) };
}

function booleanShape({ name }: Position): PlannedShape | undefined {
  if (name === 'success' || name === 'ok') return constant(false);
  return name === 'error' || name === 'iserror' ? constant(true) : undefined;
}

function numberShape({ name }: Position): PlannedShape | undefined {
  if (STATUS.test(name)) return fact('status');
  return name.includes('time') ? fact('epochSeconds') : undefined;
}

/** `error` and `title` hold the message, unless a property beside them does. */
function holdsMessage({ name, siblings }: Position): boolean {
  const isHeading = name === 'error' || name === 'title';
  return MESSAGE.test(name) || (isHeading && !siblings.some((sibling) => MESSAGE.test(sibling)));
}

function textOfProblem(at: Position): PlannedShape | undefined {
  const { name, siblings } = at;
  const hasField = siblings.some((sibling) => FIELD.test(sibling) || /^(loc|pointer|source)$/.test(sibling));

  if (holdsMessage(at)) return fact(hasField ? 'problemMessage' : 'problemLineOrMessage');
  if (name === 'pointer') return fact('pointer');
  if (name === 'in' || name === 'location') return fact('in');
  if (FIELD.test(name)) return fact('field');
  return CODE.test(name) && name !== 'status' ? fact('problemType') : undefined;
}

function textOfError({ format, example }: Schema, at: Position): PlannedShape | undefined {
  const { name, siblings, isInProblem } = at;
  const isProblemType = name === 'type' && (siblings.includes('title') || format?.startsWith('uri'));

  if (name === '' || holdsMessage(at)) return fact('message');
  if (name === 'error' || name === 'title') return fact('title');
  if (isProblemType) return constant('about:blank');
  if (name === 'resource' && !format) return fact('resource');
  if (/^(request|trace|correlation)id$/.test(name)) return fact('requestId');
  if (/^(timestamp|time|date)$/.test(name)) return fact('dateTime');
  if (/^(path|instance|url)$/.test(name)) return fact(format === 'uri' ? 'requestUrn' : 'requestPath');
  if (name === 'status')
    return isInProblem || /^\d+$/.test(scalarText(example)) ? fact('statusAsText') : constant('error');
  return CODE.test(name) && !format ? fact('declaredCode') : undefined;
}
