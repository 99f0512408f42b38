import openapiTS, { astToString, type OpenAPITSOptions } from 'openapi-typescript';
import ts from 'typescript';
import type { Contract } from '../contract/types.js';
import { stringifyJson } from '../values/json.js';
import { plainDocument } from './plain-document.js';

const OPTIONS: OpenAPITSOptions = {
  defaultNonNullable: false,
  readWriteMarkers: true,
  silent: true,
  transform: ({ format }) => (format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined),
};

/** `schema.ts`: the paths and components. This is the one module that calls openapi-typescript. */
export async function schemaTypes(contract: Contract): Promise<string> {
  return astToString(await openapiTS(stringifyJson(plainDocument(contract)), OPTIONS));
}
