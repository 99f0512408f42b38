import { challengeOf } from '../../auth/authenticate.js';
import { isJsonType } from '../../contract/media-types.js';
import { responseFor } from '../../contract/messages.js';
import type { Content, Operation } from '../../contract/types.js';
import { HttpError, Refusal, refusal } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { stringifyJson, toJson } from '../../values/json.js';
import type { Incoming } from '../request/incoming.js';
import type { Engine, Outcome } from '../types.js';
import { errorBody, problemDetails, type Failure } from './error-body.js';

/** Invalid input is 422, or 400 where only that is declared. */
function statusOf(error: HttpError, operation: Operation | undefined): number {
  const declares = (status: string): boolean =>
    operation?.responses.some((response) => response.status === status) ?? false;
  return error.status === 422 && error.problems.length > 0 && declares('400') && !declares('422') ? 400 : error.status;
}

function contentFor(operation: Operation | undefined, status: number): Content | undefined {
  const contents = operation && responseFor(operation, status)?.contents;
  return contents?.find(({ mediaType }) => isJsonType(mediaType) || mediaType === 'text/plain');
}

/** The answer for whatever was thrown. Anything but an HttpError is logged, and the caller learns nothing of it. */
export function errorOutcome(
  thrown: unknown,
  incoming: Incoming,
  operation: Operation | undefined,
  { log, formatError }: Engine,
): Outcome {
  const requestId = incoming.id;
  if (!(thrown instanceof HttpError))
    log.error({ requestId, operation: operation?.id, err: thrown }, 'The request failed');
  const error = thrown instanceof HttpError ? thrown : refusal('internal', 'Internal Server Error');
  const status = statusOf(error, operation);
  const problems = error.problems.slice(0, LIMITS.reportedProblems);
  const failure: Failure = {
    status,
    message: error.message,
    code: error instanceof Refusal ? undefined : error.code,
    problems,
    operationId: operation?.id,
    requestId,
    path: incoming.path,
  };
  const content = contentFor(operation, status);
  const headers: Outcome['headers'] = {
    ...(status === 401 && operation && { 'WWW-Authenticate': challengeOf(operation) }),
    ...error.headers,
  };
  let own;
  try {
    own = toJson(formatError?.(failure));
  } catch (fault) {
    log.error({ requestId, err: fault }, 'The error formatter failed');
  }
  const isText = content?.mediaType === 'text/plain' && own === undefined;
  const isDeclared = content?.schema !== undefined || own !== undefined || isText;
  const declaredType =
    content && !content.mediaType.includes('*') && (isText || isJsonType(content.mediaType))
      ? content.mediaType
      : 'application/json';
  headers['Content-Type'] = `${isDeclared ? declaredType : 'application/problem+json'}; charset=utf-8`;
  const body = isText
    ? error.message
    : stringifyJson(own ?? (content?.schema ? errorBody(content.schema, failure) : problemDetails(failure)));
  return { status, headers, body };
}
