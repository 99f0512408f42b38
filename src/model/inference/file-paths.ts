import { bodyOf, isFile, propertiesOf, successOf } from '../../contract/shapes.js';
import type { Operation } from '../../contract/types.js';
import { isPlural } from '../../values/names.js';
import type { Action } from '../plan-types.js';
import type { Route } from './routes.js';

export function sendsFile(operation: Operation): boolean {
  const contents = successOf(operation)?.contents ?? [];
  const isBinary = ({ mediaType, schema }: (typeof contents)[number]): boolean =>
    isFile(schema) || /^(image|audio|video)\/|octet-stream|pdf|zip/.test(mediaType);
  return contents.length > 0 && contents.every(isBinary);
}

/** The names of the parts of a request that are files; one with no name if the body itself is the file. */
export function fileParts(operation: Operation): (string | undefined)[] {
  const body = bodyOf(operation);
  if (body) return [...propertiesOf(body.schema)].filter(([, part]) => isFile(part)).map(([name]) => name);
  const isRaw = operation.body?.contents.some(
    ({ mediaType, schema }) => isFile(schema) || /^image\/|octet-stream|pdf/.test(mediaType),
  );
  return isRaw ? [undefined] : [];
}

/** `avatar` in `PUT /users/{id}/avatar`, if the operation takes, sends or deletes one file. */
export function fileNamedBy({ operation, subject, parents, verb }: Route): string | undefined {
  if (subject.parameter || verb || parents.length === 0 || isPlural(subject.segment) || subject.segment === '')
    return undefined;
  const handlesFile =
    operation.method === 'get'
      ? sendsFile(operation)
      : operation.method === 'delete' || fileParts(operation).length === 1;
  return handlesFile ? subject.segment : undefined;
}

export function fileAction({ method }: Operation, fileName: string | undefined): Action | undefined {
  if (fileName === undefined) return undefined;
  return method === 'get' ? 'download' : method === 'delete' ? 'delete' : 'update';
}
