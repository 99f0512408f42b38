import { isFileType, isFormType, isJsonType } from './media-types.js';
import { isFile, isRecord, propertiesOf } from './shapes.js';
import type { Content, Operation, Response, Schema } from './types.js';

/*
 * The requests and responses of an operation.
 */

export const titleOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;

/** The names of a path's parameters, in order. */
export const namesInPath = (path: string): string[] => [...path.matchAll(/\{([^}]+)\}/g)].map(([, name = '']) => name);

/** The content of a request that the engine can read as fields. */
export function bodyOf(operation: Operation): Content | undefined {
  const contents = operation.body?.contents.filter(({ mediaType }) => mediaType !== JSON_PATCH);
  return contents?.find(({ mediaType }) => isJsonType(mediaType) || isFormType(mediaType));
}

/** The response to a request that went well: a create prefers 201, and any other the lowest status. */
export function successOf(operation: Operation, preferred = '200'): Response | undefined {
  const successes = operation.responses.filter(({ status }) => status.startsWith('2'));
  return successes.find(({ status }) => status === preferred) ?? successes[0];
}

/** The same, where only the method says what the operation does. */
export const usualSuccessOf = (operation: Operation): Response | undefined =>
  successOf(operation, operation.method === 'post' ? '201' : '200');

/** The response that an operation declares for a status. */
export function responseFor(operation: Operation, status: number): Response | undefined {
  const { responses } = operation;
  const find = (name: string): Response | undefined => responses.find((response) => response.status === name);
  return find(String(status)) ?? find(`${String(status).charAt(0)}XX`) ?? (status >= 400 ? find('default') : undefined);
}

export function jsonSchemaOf(response: Response | undefined): Schema | undefined {
  return response?.contents.find(({ mediaType }) => isJsonType(mediaType))?.schema;
}

export function sendsFile(operation: Operation): boolean {
  const contents = successOf(operation)?.contents ?? [];
  return contents.length > 0 && contents.every(({ mediaType, schema }) => isFile(schema) || isFileType(mediaType));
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

export const JSON_PATCH = 'application/json-patch+json';

/** Some generators list this media type for every body, so it counts only with a schema that a patch could meet. */
export function takesJsonPatch({ method, body }: Operation): boolean {
  const content = body?.contents.find(({ mediaType }) => mediaType === JSON_PATCH);
  return method === 'patch' && content !== undefined && !isRecord(content.schema);
}
