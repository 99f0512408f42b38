import { STATUS_CODES } from 'node:http';
import { isObject, type Json } from './values/json.js';

/** A fault that whoever runs Specbound can mend. The command line prints its message and no stack. */
export class UserError extends Error {}

export type ValuePath = readonly (string | number)[];

/** One bad value in a request or a record. */
export interface Problem {
  readonly in: 'body' | 'query' | 'path' | 'header' | 'cookie';
  readonly path: ValuePath;
  /** Pydantic's name for the fault, such as `missing` or `string_too_short`. */
  readonly type: string;
  readonly message: string;
  /** The path as Pydantic gives it, with the tag of each discriminated union on the way. */
  readonly taggedPath?: ValuePath;
  /** The bound that was passed, such as `{ min_length: 3 }`. */
  readonly limit?: Readonly<Record<string, Json>>;
  /** The status that a broken rule asks for. */
  readonly status?: number;
}

export interface HttpErrorOptions {
  /** A machine-readable name, for error bodies that have a place for one. */
  readonly code?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly problems?: readonly Problem[];
  /** The name of the resource that it is about. */
  readonly resource?: string | undefined;
}

const BRAND = Symbol.for('specbound.HttpError');

/**
 * An error that leaves in the shape which the operation declares for its status.
 *
 * @example
 * throw new HttpError(409, 'This event is full');
 */
export class HttpError extends Error {
  readonly code: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  readonly problems: readonly Problem[];
  readonly resource: string | undefined;

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }

  /** A project's handlers may have been loaded with another copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === HttpError
      ? typeof value === 'object' && value !== null && BRAND in value
      : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  constructor(
    readonly status: number,
    message: string = STATUS_CODES[status] ?? 'Error',
    options: HttpErrorOptions = {},
  ) {
    super(message);
    this.code = options.code;
    this.headers = options.headers ?? {};
    this.problems = options.problems ?? [];
    this.resource = options.resource;
  }
}

/** The code of each error that the engine gives, and its status. A code is public, and never changes. */
export const ERROR_STATUSES = {
  malformed_request: 400,
  not_authenticated: 401,
  bad_credentials: 401,
  forbidden: 403,
  forbidden_field: 403,
  missing_scope: 403,
  foreign_origin: 403,
  not_found: 404,
  unknown_path: 404,
  method_not_allowed: 405,
  unique: 409,
  in_use: 409,
  patch_conflict: 409,
  idempotency_conflict: 409,
  precondition_failed: 412,
  too_large: 413,
  unsupported_media_type: 415,
  invalid: 422,
  broken_rule: 422,
  idempotency_mismatch: 422,
  rate_limited: 429,
  too_many_sign_ins: 429,
  internal: 500,
  not_implemented: 501,
  database_unavailable: 503,
  issuer_unavailable: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUSES;

/** An error of the engine's own, as opposed to one that a handler throws. */
export class Refusal extends HttpError {
  constructor(
    code: ErrorCode,
    message: string,
    options: Omit<HttpErrorOptions, 'code'> = {},
    status: number = ERROR_STATUSES[code],
  ) {
    super(status, message, { ...options, code });
  }
}

/** A refusal is expected, so it skips the stack trace, which costs more than the request. */
export function refusal(code: ErrorCode, message: string, options?: Omit<HttpErrorOptions, 'code'>): HttpError {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = new Refusal(code, message, options);
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

export const notFound = ({ name }: { readonly name: string }): HttpError =>
  refusal('not_found', `${name} not found`, { resource: name });

export function invalid(problems: readonly Problem[], resource?: string): HttpError {
  // Input that is bad in itself is answered as such, whatever rules it breaks too.
  const [first] = problems;
  if (first?.status && problems.every(({ status }) => status))
    return new Refusal('broken_rule', first.message, { problems, resource }, first.status);

  const shown = problems.slice(0, 10).map(describeProblem).join('; ');
  const message = problems.length > 10 ? `${shown}; and ${problems.length - 10} more` : shown;
  return refusal('invalid', message, { problems, resource });
}

export function bodyProblem(path: ValuePath, message: string, type = 'value_error'): Problem {
  return { in: 'body', path, type, message };
}

export function describeProblem(problem: Problem): string {
  return `${problem.path.join('.') || problem.in}: ${problem.message}`;
}

/** The same error with its body problems moved, for a value that is a part of a larger one. */
export function within(prefix: ValuePath, error: unknown): unknown {
  if (!(error instanceof HttpError) || prefix.length === 0 || error.problems.length === 0) return error;
  const problems = error.problems.map((one) =>
    one.in === 'body'
      ? { ...one, path: [...prefix, ...one.path], taggedPath: [...prefix, ...(one.taggedPath ?? one.path)] }
      : one,
  );
  return error.status === 422 ? invalid(problems, error.resource) : Object.assign(error, { problems });
}

/** A text property of whatever was thrown. Errors from native code fail `instanceof` in a sandbox. */
export function errorText(error: unknown, property = 'message'): string {
  if (!isObject(error)) return property === 'message' ? String(error) : '';
  const value = error[property];
  return typeof value === 'string' ? value : '';
}

export const tooLarge = (what: string, bytes: number): HttpError =>
  refusal('too_large', `${what} is larger than the limit of ${bytes} bytes`);
