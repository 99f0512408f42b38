import { hintValue, type Hints } from '../contract/hints.js';
import { isJsonType } from '../contract/media-types.js';
import type { Operation, Response, Schema } from '../contract/types.js';
import { cached } from '../values/cache.js';
import type { ErrorTable } from '../values/errors/shape.js';
import { entriesOf, stringifyJson, textOf, toJson, type JsonObject } from '../values/json.js';
import { errorShapeOf, PLAIN_TEXT, PROBLEM_DETAILS, type PlannedShape } from './error-shape.js';
import { isTokenEndpoint, withGrantCode } from './token-endpoint.js';

/*
 * How each operation answers when it fails.
 */

export interface ErrorResponse {
  readonly shape: PlannedShape;
  readonly mediaType: string;
  /** The media type of a body that a project's `formatError` gives. */
  readonly formattedType: string;
}

export interface ErrorPlan {
  /** The status of invalid input: 422, or 400 where only that is declared. */
  readonly invalidStatus: number;
  /** It is a login that refuses with the 400 and the codes of OAuth 2.0. */
  readonly isOAuth: boolean;
  /** By the status as the contract writes it: `404`, `4XX` or `default`. */
  readonly responses: Readonly<Record<string, ErrorResponse>>;
  /** What `x-errors` says, by the error's code. */
  readonly wording: ReadonlyMap<string, { readonly status: number | undefined; readonly message: string | undefined }>;
}

/** Of several `x-errors`, the later ones count, part by part. */
export function wordingOf(...all: Hints[]): ErrorPlan['wording'] {
  const entries = all.flatMap((hints) => entriesOf(hintValue(hints, 'x-errors')));
  const wordedAs = (code: string): JsonObject =>
    Object.fromEntries(entries.flatMap(([one, value]) => (one === code ? entriesOf(value) : [])));
  return new Map(
    entries.map(([code]) => {
      const { status, message } = wordedAs(code);
      return [code, { status: typeof status === 'number' ? status : undefined, message: textOf(message) }];
    }),
  );
}

export const UNDECLARED_ERROR: ErrorResponse = {
  shape: PROBLEM_DETAILS,
  mediaType: 'application/problem+json',
  formattedType: 'application/json',
};

/** Most operations of a contract share a few error schemas. */
const shapesBySchema = new WeakMap<Schema, PlannedShape>();

export function planErrors(operation: Operation, ofContract: Hints): ErrorPlan {
  const { responses } = operation;
  const isOAuth = isTokenEndpoint(operation);
  const declares = (wanted: string): boolean => responses.some(({ status }) => status === wanted);
  const failures = responses.filter(({ status }) => !status.startsWith('2'));
  const planned = (response: Response): ErrorResponse => {
    const usual = errorResponseOf(response);
    return isOAuth && response.status === '400' ? { ...usual, shape: withGrantCode(usual.shape) } : usual;
  };
  return {
    invalidStatus: isOAuth || (declares('400') && !declares('422')) ? 400 : 422,
    isOAuth,
    wording: wordingOf(ofContract, operation.hints),
    responses: Object.fromEntries(failures.map((response) => [response.status, planned(response)])),
  };
}

function errorResponseOf({ contents }: Response): ErrorResponse {
  const content = contents.find(({ mediaType }) => isJsonType(mediaType) || mediaType === 'text/plain');
  if (!content) return UNDECLARED_ERROR;
  if (content.mediaType === 'text/plain') return { ...UNDECLARED_ERROR, shape: PLAIN_TEXT, mediaType: 'text/plain' };

  const { schema } = content;
  const mediaType = content.mediaType.includes('*') ? 'application/json' : content.mediaType;
  if (!schema) return { ...UNDECLARED_ERROR, formattedType: mediaType };
  return { shape: cached(shapesBySchema, schema, () => errorShapeOf(schema)), mediaType, formattedType: mediaType };
}

/** The plans in the form that is sent to those who read errors: the client and the admin page. */
export function errorTable(plans: readonly { operation: Operation; errors: ErrorPlan }[]): ErrorTable {
  const shapes: PlannedShape[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (shape: PlannedShape): number =>
    cached(indexes, stringifyJson(toJson(shape) ?? null), () => shapes.push(shape) - 1);
  indexOf(PROBLEM_DETAILS);

  const operations = plans.map(({ operation, errors }) => {
    const statuses = Object.entries(errors.responses).map(([status, { shape }]) => [status, indexOf(shape)] as const);
    return [operation.id, Object.fromEntries(statuses)] as const;
  });
  return { shapes, operations: Object.fromEntries(operations) };
}
