import { readError, type ApiProblem } from '../../values/errors/read.js';
import { ERRORS, type operations } from './contract.js';
import type { Result } from './facts.js';
import type { ErrorBody } from './types.js';

/** The operation that each response came from. */
export const operationIds = new WeakMap<Response, string>();

/** A response that is not a success. */
export class ApiError<Body = unknown> extends Error {
  readonly status: number;
  readonly body: Body;
  readonly response: Response;
  readonly operationId: string | undefined;
  /** The error's code, if its body has a place for one. */
  readonly code: string | undefined;
  /** The name of the resource that it is about, if its body has a place for one. */
  readonly resource: string | undefined;
  /** The bad values, whatever shape the contract gives them. */
  readonly problems: readonly ApiProblem[];

  constructor(response: Response, body: Body) {
    const operationId = operationIds.get(response);
    const { message, code, resource, problems } = readError(ERRORS, operationId ?? '', response.status, body);
    super(`${response.status} ${message ?? response.statusText}`);

    this.name = 'ApiError';
    this.status = response.status;
    this.body = body;
    this.response = response;
    this.operationId = operationId;
    this.code = code;
    this.resource = resource;
    this.problems = problems;
  }
}

/** Whether an operation answered with a status. If so, the error's body has the type declared for it. */
export function isApiError<Id extends keyof operations, Status extends number>(
  error: unknown,
  operationId: Id,
  status: Status,
): error is ApiError<ErrorBody<Id, Status>> {
  return error instanceof ApiError && error.operationId === operationId && error.status === status;
}

type DataOf<Given> = Given extends { data: infer Data } ? Data : never;

/** The data of a call that succeeds. Any other throws an ApiError. */
export function unwrap<Given extends Result>(call: Given | Promise<Given>): Promise<DataOf<Given>>;
export async function unwrap(call: Result | Promise<Result>): Promise<unknown> {
  const { data, error, response } = await call;
  if (!response.ok) throw new ApiError(response, error);
  return data;
}
