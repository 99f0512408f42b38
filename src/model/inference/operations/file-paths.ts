import { fileParts, sendsFile } from '../../../contract/messages.js';
import type { Operation } from '../../../contract/types.js';
import { isPlural, noun } from '../../../values/names.js';
import type { InferredAction } from '../../action.js';
import type { ParsedRoute } from './routes.js';

/** `avatar` in `PUT /users/{id}/avatar`, if the operation takes, sends or deletes one file. */
export function fileNamedBy(
  { operation, subject, parents, verb }: ParsedRoute,
  stated: string | undefined,
): string | undefined {
  const isOfParent = stated !== undefined && parents.some((step) => noun(stated).endsWith(step.noun));
  const isStatedRecord = operation.method === 'delete' && stated !== undefined && !isOfParent;
  const endsInSingular = !subject.parameter && !verb && subject.segment !== '' && !isPlural(subject.segment);
  const isPartOfRecord = endsInSingular && parents.length > 0 && !isStatedRecord;
  return isPartOfRecord && handlesOneFile(operation) ? subject.segment : undefined;
}

function handlesOneFile(operation: Operation): boolean {
  if (operation.method === 'get') return sendsFile(operation);
  return operation.method === 'delete' || fileParts(operation).length === 1;
}

export function fileAction({ method }: Operation): InferredAction {
  if (method === 'get') return 'download';
  return method === 'delete' ? 'delete' : 'update';
}
