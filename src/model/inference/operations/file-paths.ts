import { fileParts, sendsFile } from '../../../contract/messages.js';
import type { Operation } from '../../../contract/types.js';
import { isPlural } from '../../../values/names.js';
import type { InferredAction } from '../../action.js';
import type { ParsedRoute } from './routes.js';

/** `avatar` in `PUT /users/{id}/avatar`, if the operation takes, sends or deletes one file. */
export function fileNamedBy({ operation, subject, parents, verb }: ParsedRoute): string | undefined {
  if (subject.parameter || verb || parents.length === 0 || isPlural(subject.segment) || subject.segment === '')
    return undefined;
  const handlesFile =
    operation.method === 'get'
      ? sendsFile(operation)
      : operation.method === 'delete' || fileParts(operation).length === 1;
  return handlesFile ? subject.segment : undefined;
}

export function fileAction({ method }: Operation, fileName: string | undefined): InferredAction | undefined {
  if (fileName === undefined) return undefined;
  return method === 'get' ? 'download' : method === 'delete' ? 'delete' : 'update';
}
