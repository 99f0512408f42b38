import { challengeOf } from '../../auth/authenticate.js';
import { HttpError, Refusal, refusal } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { UNDECLARED_ERROR, wordingOf } from '../../model/error-plan.js';
import { PROBLEM_DETAILS } from '../../model/error-shape.js';
import type { Plan } from '../../model/plan-types.js';
import { declaredFor } from '../../values/errors/shape.js';
import { stringifyJson, toJson, type Json } from '../../values/json.js';
import { asTokenError } from '../oauth.js';
import type { Incoming } from '../request/incoming.js';
import type { Engine, Outcome } from '../types.js';
import { errorBody, type Failure } from './error-body.js';

/** The answer for whatever was thrown. Anything but an HttpError is logged, and the caller learns nothing of it. */
export function errorOutcome(thrown: unknown, incoming: Incoming, plan: Plan | undefined, engine: Engine): Outcome {
  const isExpected = thrown instanceof HttpError;
  if (!isExpected)
    engine.log.error({ requestId: incoming.id, operation: plan?.operation.id, err: thrown }, 'The request failed');

  const error = isExpected ? thrown : refusal('internal', 'Internal Server Error');
  const wording = plan?.errors.wording ?? wordingOf(engine.store.model.contract.hints);
  const worded = error instanceof Refusal ? wording.get(error.code ?? '') : undefined;
  const usual = failureOf(plan?.errors.isOAuth ? asTokenError(error) : error, incoming, plan);
  const failure = { ...usual, status: worded?.status ?? usual.status, message: worded?.message ?? usual.message };
  const { status } = failure;
  const { mediaType, body } = contentOf(failure, plan, engine);

  const headers: Outcome['headers'] = {
    ...(status === 401 && plan && { 'WWW-Authenticate': challengeOf(plan.operation) }),
    ...error.headers,
    'Content-Type': `${mediaType}; charset=utf-8`,
  };
  return { status, headers, body };
}

function failureOf(error: HttpError, incoming: Incoming, plan: Plan | undefined): Failure {
  const isInvalidInput = error.status === 422 && error.problems.length > 0 && error.code !== 'broken_rule';
  return {
    status: isInvalidInput && plan ? plan.errors.invalidStatus : error.status,
    message: error.message,
    code: error.code,
    handlerCode: error instanceof Refusal ? undefined : error.code,
    wrapper: plan?.builtin?.input?.wrapper ?? [],
    resource: error.resource,
    problems: error.problems.slice(0, LIMITS.reportedProblems),
    operationId: plan?.operation.id,
    requestId: incoming.id,
    path: incoming.path,
  };
}

function contentOf(failure: Failure, plan: Plan | undefined, engine: Engine): { mediaType: string; body: string } {
  const { shape, mediaType, formattedType } = declaredFor(plan?.errors.responses, failure.status) ?? UNDECLARED_ERROR;
  const planned = (): Json => errorBody(shape, failure) ?? errorBody(PROBLEM_DETAILS, failure) ?? null;

  const formatted = formattedBody(failure, engine);
  if (formatted !== undefined) return { mediaType: formattedType, body: stringifyJson(formatted ?? planned()) };
  return { mediaType, body: mediaType === 'text/plain' ? failure.message : stringifyJson(planned()) };
}

/** What the project's `formatError` gives, if it has one and that does not fail. */
function formattedBody(failure: Failure, { formatError, log }: Engine): Json | undefined {
  if (!formatError) return undefined;

  const { status, message, code, resource, problems, operationId, requestId, path } = failure;
  const report = { status, message, code, resource, problems, operationId, requestId, path };
  try {
    return toJson(formatError(report));
  } catch (fault) {
    log.error({ requestId, err: fault }, 'The error formatter failed');
    return undefined;
  }
}
