import type { Operation } from '../contract/types.js';
import { HttpError } from '../errors.js';
import type { Incoming } from './request/incoming.js';
import type { Engine } from './types.js';

export type RecordRequest = (incoming: Incoming, status: number, ms: number, failure: unknown) => void;

/** Counts and logs an operation's requests; with no operation, those for pages and for nothing. */
export function compileRecording(operation: Operation | undefined, { log, metrics, basePath }: Engine): RecordRequest {
  const tally = metrics.tallyFor(operation?.id ?? '');
  const hasSecretInPath = operation?.parameters.some(
    (one) =>
      one.in === 'path' && (one.schema.format === 'password' || /token|secret|password|api.?key/i.test(one.name)),
  );
  const template = operation && hasSecretInPath ? basePath + operation.path : undefined;
  return (incoming, status, ms, failure) => {
    tally.add(status, ms);
    const line = {
      requestId: incoming.id,
      method: incoming.request.method,
      // Never the query, the headers or the body: any of them may hold a secret.
      path: template ?? incoming.path,
      operation: operation?.id,
      status,
      ms: Math.round(ms * 10) / 10,
    };
    // Any other failure has been logged with its stack.
    if (status === 503 && failure instanceof HttpError)
      log.warn({ ...line, reason: failure.message, cause: failure.cause }, 'request');
    else log.info(line, 'request');
  };
}
