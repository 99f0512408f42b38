import openapiTS, { astToString } from 'openapi-typescript';
import type { Contract } from '../contract/types.js';
import { stringifyJson } from '../values/json.js';

/** `schema.ts`: the paths and components. This is the one module that calls openapi-typescript. */
export async function schemaTypes({ document }: Contract): Promise<string> {
  const options = { defaultNonNullable: false, readWriteMarkers: true, silent: true };
  return astToString(await openapiTS(stringifyJson(document), options));
}
